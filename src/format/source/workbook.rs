//! xlsx and ods workbooks, as a line of tab-separated fields for each row of each sheet.

use std::io::{self, BufReader, Cursor, Read};

use calamine::{Data, Ods, Reader, SheetType, Xlsx};
use quick_xml::events::{BytesStart, Event};

use super::allowance::Allowance;
use super::archive::{self, Archive, damaged};
use crate::board::Shape;
use crate::format::limits::{DEPTH, DOCUMENT_BYTES, TOO_DEEP, TOO_LARGE};
use crate::format::lines::Line;

/// The rows times columns that an ods sheet may span: its library keeps every one in memory.
const ODS_SPAN_LIMIT: u64 = 2 << 20;
/// Longer runs of empty rows or columns are cut to this. No board reaches across one, and a lone
/// cell far out would otherwise cost gigabytes.
const LONGEST_GAP: usize = Shape::MAX_SIZE + 2;

#[derive(Clone, Copy)]
pub enum Kind {
    Xlsx,
    Ods,
}

pub struct Sheet {
    pub name: String,
    /// Each has the number of its row in the sheet.
    pub rows: Vec<Line>,
}

/// A cell with something in it. Rows and columns count from 0.
struct Filled {
    row: usize,
    column: usize,
    text: String,
}

pub fn kind_of(archive: &Archive<'_>) -> Option<Kind> {
    let has = |name| archive.index_for_name(name).is_some();
    if has("content.xml") && has("mimetype") {
        Some(Kind::Ods)
    } else {
        (has("[Content_Types].xml") || has("xl/workbook.xml")).then_some(Kind::Xlsx)
    }
}

pub fn sheets(kind: Kind, bytes: &[u8], allowance: &Allowance) -> Result<Vec<Sheet>, String> {
    check_limits(&mut archive::open(bytes)?, allowance)?;
    // The library panics on some damaged files.
    let read = std::panic::catch_unwind(|| match kind {
        Kind::Xlsx => read_xlsx(bytes),
        Kind::Ods => read_ods(bytes),
    });
    read.unwrap_or_else(|_| Err(damaged("it is damaged")))
}

/// Holds the archive to the limits before anything is unpacked into memory.
fn check_limits(archive: &mut Archive<'_>, allowance: &Allowance) -> Result<(), String> {
    for index in 0..archive.len() {
        // An archive can lie about its sizes.
        let file = archive.by_index(index).map_err(damaged)?;
        let declared = file.size();
        let mut unpacked = allowance.meter(file).take(declared + 1);
        if io::copy(&mut unpacked, &mut io::sink()).map_err(damaged)? > declared {
            return Err(damaged("a part is larger than it says"));
        }
        drop(unpacked);
        let file = archive.by_index(index).map_err(damaged)?;
        if file.name().is_ok_and(|name| name.ends_with(".xml")) {
            check_xml(file)?;
        }
    }
    Ok(())
}

fn check_xml(part: impl Read) -> Result<(), String> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
    let mut buffer = Vec::new();
    let mut depth = 0;
    let mut span = OdsSpan::default();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(_) if depth == DEPTH => return Err(TOO_DEEP.into()),
            Event::Start(element) => {
                depth += 1;
                span.extend(&element, true)?;
            }
            Event::Empty(element) => span.extend(&element, false)?,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// How far the filled cells of an ods sheet reach. One element can stand for a million rows.
#[derive(Default)]
struct OdsSpan {
    rows: u64,
    column: u64,
    widest: u64,
}

impl OdsSpan {
    fn extend(&mut self, element: &BytesStart<'_>, has_contents: bool) -> Result<(), String> {
        let attribute = |name: &str| element.try_get_attribute(name).ok().flatten();
        let repeats = |name| {
            attribute(name)
                .and_then(|found| found.value.parse().ok())
                .unwrap_or(1)
        };
        match element.name().as_ref() {
            "table:table" => *self = Self::default(),
            "table:table-row" => {
                self.rows = self
                    .rows
                    .saturating_add(repeats("table:number-rows-repeated"));
                self.column = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.column = self
                    .column
                    .saturating_add(repeats("table:number-columns-repeated"));
                if has_contents || attribute("office:value-type").is_some() {
                    self.widest = self.widest.max(self.column);
                    if self.rows.saturating_mul(self.widest) > ODS_SPAN_LIMIT {
                        return Err(
                            "an ods sheet spans more than the limit of 2 million cells".into()
                        );
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }
}

fn shown(value: &Data) -> String {
    match value {
        // This is how a spreadsheet shows a puzzle that it took for a number.
        Data::Float(number) if *number >= 1e15 => format!("{number:.5E}").replace('E', "E+"),
        other => other.to_string().replace(['\t', '\n', '\r', '"'], " "),
    }
}

fn read_xlsx(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let worksheets = book
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<String> = worksheets.map(|sheet| sheet.name.clone()).collect();
    let mut sheets = Vec::new();
    let mut total_bytes = 0;
    for name in names {
        let mut reader = book.worksheet_cells_reader(&name).map_err(damaged)?;
        let mut cells = Vec::new();
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let text = shown(&cell.get_value().clone().into());
            // A shared string can be used any number of times.
            total_bytes += text.len() as u64;
            if total_bytes > DOCUMENT_BYTES {
                return Err(TOO_LARGE.into());
            }
            let (row, column) = cell.get_position();
            if !text.is_empty() {
                cells.push(Filled {
                    row: row as usize,
                    column: column as usize,
                    text,
                });
            }
        }
        sheets.push(Sheet {
            name,
            rows: as_lines(cells)?,
        });
    }
    Ok(sheets)
}

fn read_ods(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for (name, range) in book.worksheets() {
        let (top, left) = range.start().unwrap_or_default();
        let cells = range.used_cells().map(|(row, column, value)| Filled {
            row: top as usize + row,
            column: left as usize + column,
            text: shown(value),
        });
        sheets.push(Sheet {
            name,
            rows: as_lines(cells.collect())?,
        });
    }
    Ok(sheets)
}

fn as_lines(mut cells: Vec<Filled>) -> Result<Vec<Line>, String> {
    cells.sort_by_key(|cell| (cell.row, cell.column));
    cells.dedup_by_key(|cell| (cell.row, cell.column));
    let last_column = cells
        .iter()
        .map(|cell| cell.column)
        .max()
        .unwrap_or(0)
        .min(LONGEST_GAP);
    let mut lines = Vec::new();
    let mut total_bytes = 0;
    let mut next_row = 0;
    for row in cells.chunk_by(|a, b| a.row == b.row) {
        let number = row[0].row;
        for empty in (next_row..number).take(LONGEST_GAP) {
            lines.push(Line::new(empty + 1, "\t".repeat(last_column)));
            total_bytes += last_column + size_of::<Line>();
        }
        let text = joined(row, last_column);
        total_bytes += text.len();
        if total_bytes as u64 > DOCUMENT_BYTES {
            return Err(TOO_LARGE.into());
        }
        lines.push(Line::new(number + 1, text));
        next_row = number + 1;
    }
    Ok(lines)
}

/// One row, with empty fields up to `last_column`.
fn joined(row: &[Filled], last_column: usize) -> String {
    let mut text = String::new();
    let mut column = 0;
    for cell in row {
        text += &"\t".repeat((cell.column - column).min(LONGEST_GAP));
        text += &cell.text;
        column = cell.column;
    }
    text + &"\t".repeat(last_column.saturating_sub(column))
}
