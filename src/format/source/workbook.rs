//! xlsx and ods workbooks, as a table for each sheet.

use std::fmt::Write;
use std::io::Cursor;
use std::panic::catch_unwind;

use calamine::{Data, Ods, Reader, SheetType, Xlsx};

use super::archive::{Archive, damaged};
use super::ods_span;
use crate::format::limits::{DOCUMENT_BYTES, TOO_LARGE};
use crate::format::table::{Row, Table};

/// The name of each sheet, and its cells.
type Sheets = Vec<(String, Table<'static>)>;

/// `None` if the archive is no workbook.
pub fn sheets(archive: &mut Archive<'_>, bytes: &[u8]) -> Result<Option<Sheets>, String> {
    let has = |name| archive.index_for_name(name).is_some();
    let read = if has("content.xml") && has("mimetype") {
        ods_span::check(archive.by_name("content.xml").map_err(damaged)?)?;
        read_ods
    } else if has("[Content_Types].xml") || has("xl/workbook.xml") {
        read_xlsx
    } else {
        return Ok(None);
    };
    // The library panics on some damaged files.
    let sheets = catch_unwind(|| read(bytes)).map_err(|_| damaged("it is damaged"))?;
    sheets.map(Some)
}

fn read_xlsx(bytes: &[u8]) -> Result<Sheets, String> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut worksheets = book.sheets_metadata().to_vec();
    worksheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut filler = Filler::default();
    let mut sheets = Vec::new();
    for sheet in worksheets {
        let mut reader = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            filler.add(
                row as usize,
                column as usize,
                cell.get_value().clone().into(),
            )?;
        }
        sheets.push((sheet.name, filler.take_table()));
    }
    Ok(sheets)
}

fn read_ods(bytes: &[u8]) -> Result<Sheets, String> {
    let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut filler = Filler::default();
    let mut sheets = Vec::new();
    for (name, range) in book.worksheets() {
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            filler.add(top as usize + row, left as usize + column, value.clone())?;
        }
        sheets.push((name, filler.take_table()));
    }
    Ok(sheets)
}

/// Collects the cells of one sheet after another.
#[derive(Default)]
struct Filler {
    rows: Vec<Row>,
    /// The text of the last cell.
    text: String,
    total_bytes: u64,
}

impl Filler {
    fn add(&mut self, row: usize, column: usize, value: Data) -> Result<(), String> {
        self.text.clear();
        let _ = match value {
            Data::Empty => return Ok(()),
            // This is how a spreadsheet shows a puzzle that it took for a number.
            Data::Float(number) if number >= 1e15 => {
                write!(self.text, "{}", format!("{number:.5E}").replace('E', "E+"))
            }
            // A whole number is much quicker to write.
            Data::Float(number) if number.fract() == 0.0 => write!(self.text, "{}", number as i64),
            other => write!(self.text, "{other}"),
        };
        // A shared string can be used any number of times.
        self.total_bytes += self.text.len() as u64;
        if self.total_bytes > DOCUMENT_BYTES {
            return Err(TOO_LARGE.into());
        }
        if self.rows.last().is_none_or(|last| last.position < row) {
            self.rows.push(Row::new(row + 1, row));
        }
        let is_in_order = |last: &&mut Row| last.position == row && last.end() <= column;
        let last = self.rows.last_mut().filter(is_in_order);
        let last = last.ok_or_else(|| damaged("its cells are out of order"))?;
        last.push(column, &self.text);
        Ok(())
    }

    fn take_table(&mut self) -> Table<'static> {
        Table::without_edges(std::mem::take(&mut self.rows))
    }
}
