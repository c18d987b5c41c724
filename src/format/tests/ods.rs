//! The ways in which an ods workbook writes its cells.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{FOUR, entries, error, grids};
use crate::testing::grid;

/// In `rows`, `row` and `cell` are short for the real tags, and `down` and `across` for their repeats.
fn workbook(rows: &str) -> Vec<u8> {
    let rows = rows
        .replace("row", "table:table-row")
        .replace("cell", "table:table-cell")
        .replace("down=", "table:number-rows-repeated=")
        .replace("across=", "table:number-columns-repeated=");
    let sheet = format!("<table:table table:name='A &amp; B'>{rows}</table:table>");
    let content = format!("<office:document-content>{sheet}</office:document-content>");
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in [("mimetype", ""), ("content.xml", &content)] {
        archive
            .start_file(name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn repeats_keep_the_place_of_each_cell() {
    let book = workbook(
        "<row down='900000'><cell across='16384'/></row>
         <row><cell office:value='1'><text:p>1,00</text:p></cell><cell across='2'/><cell office:value='4'/></row>
         <row><cell/><cell><text:p>4</text:p></cell></row>
         <row><cell office:string-value='2'><text:p>2</text:p></cell><cell/><cell office:value='4'/></row>
         <row><cell across='3'/><cell><office:annotation>a note</office:annotation><text:p>1</text:p></cell></row>
         <row down='100000'><cell across='16384'/></row>",
    );
    assert_eq!(grids(&book), [grid("1..4.4..2.4....1")]);
    assert_eq!(
        entries(&book)[0].as_ref().unwrap().place(),
        "f[A & B]:900001"
    );
}

#[test]
fn one_cell_may_hold_several_lines() {
    let lines = ["1 . . 4", ". 4<text:s/>. .", "2 . . .", ". . . 1"].join("</text:p><text:p>");
    let book = workbook(&format!("<row><cell><text:p>{lines}</text:p></cell></row>"));
    assert_eq!(grids(book), [grid(FOUR)]);
}

#[test]
fn filled_cells_cannot_be_repeated_without_end() {
    let book = workbook("<row down='1000000'><cell across='99999999999' office:value='1'/></row>");
    assert!(error(book).contains("a cell lies off its sheet"));
}
