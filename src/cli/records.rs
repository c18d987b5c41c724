//! A result as a line of JSON or a row of CSV.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{CompactFormatter, Formatter};

use crate::Grid;
use crate::format::{self, RuleKeys, spreadsheet_text};

/// The columns of a record about a puzzle, with a command's `own` among them.
pub fn puzzle_columns<'a>(own: &[&'a str]) -> Vec<&'a str> {
    [&["puzzle", "size", "box", "grid"], own, &RuleKeys::COLUMNS].concat()
}

/// A row under those columns, with `last` after them. An entry that could not be read has no grid.
pub fn puzzle_row(name: &str, grid: Option<&Grid>, own: &[&str], last: &[&str]) -> Vec<u8> {
    let shape = grid.map(Grid::shape);
    let common = [
        &*spreadsheet_text(name),
        &or_empty(shape.map(|shape| shape.size())),
        &or_empty(shape.filter(|shape| shape.has_boxes())),
        &grid.map(format::line).unwrap_or_default(),
    ];
    let rule_fields = |grid: &Grid| RuleKeys::of(grid.rules()).fields(grid.shape());
    let [rules, regions, cages] = &grid.map(rule_fields).unwrap_or_default();
    csv_line([&common, own, &[rules, regions, cages], last].concat())
}

/// A value that is missing is an empty field.
pub fn or_empty(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

pub fn csv_line<T: AsRef<[u8]>>(fields: impl IntoIterator<Item = T>) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .buffer_capacity(1024)
        .from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(fields);
    writer.into_inner().unwrap_or_default()
}

pub fn json_line(record: &impl Serialize) -> Vec<u8> {
    let mut text = Vec::with_capacity(128);
    let mut serializer = serde_json::Serializer::with_formatter(&mut text, QuickDigits);
    // Our records hold nothing that JSON cannot.
    let _ = record.serialize(&mut serializer);
    text.push(b'\n');
    text
}

/// Most of a record is the values of its grid. This writes a single digit without a detour.
struct QuickDigits;

impl Formatter for QuickDigits {
    #[inline]
    fn write_u8<W: Write + ?Sized>(&mut self, writer: &mut W, value: u8) -> io::Result<()> {
        match value {
            0..=9 => writer.write_all(&[b'0' + value]),
            _ => CompactFormatter.write_u8(writer, value),
        }
    }
}
