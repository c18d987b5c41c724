//! Collects the cells of a workbook, one sheet after another.

use std::fmt::Write;

use calamine::{Data, DataRef};

use super::archive::{Allowance, damaged};
use crate::format::table::Row;

/// No spreadsheet program has more.
const MOST_ROWS: usize = 1 << 24;
const MOST_COLUMNS: usize = 1 << 14;
/// The memory that a cell takes beside its text.
const BYTES_OF_A_CELL: usize = 32;

#[derive(Default)]
pub struct Sheets {
    /// The name of each sheet, and its rows.
    pub all: Vec<(String, Vec<Row>)>,
    /// The text of the last cell.
    text: String,
    /// One string in the file can fill any number of cells.
    allowance: Allowance,
}

impl Sheets {
    pub fn start(&mut self, name: String) {
        self.all.push((name, Vec::new()));
    }

    pub fn add(&mut self, row: usize, column: usize, value: &DataRef<'_>) -> Result<(), String> {
        self.text.clear();
        let _ = match *value {
            DataRef::Empty => return Ok(()),
            DataRef::SharedString(text) => self.text.write_str(text),
            DataRef::String(ref text) => self.text.write_str(text),
            // This is how a spreadsheet shows a puzzle that it took for a number.
            DataRef::Float(number) if number >= 1e15 => {
                write!(self.text, "{}", format!("{number:.5E}").replace('E', "E+"))
            }
            // A whole number is much quicker to write.
            DataRef::Float(whole) if whole.fract() == 0.0 => write!(self.text, "{}", whole as i64),
            _ => write!(self.text, "{}", Data::from(value.clone())),
        };
        let bytes = self.text.len() + BYTES_OF_A_CELL;
        self.allowance.spend(bytes as u64)?;
        let is_on_a_sheet = row < MOST_ROWS && column < MOST_COLUMNS;
        let sheet = self.all.last_mut().filter(|_| is_on_a_sheet);
        let (_, rows) = sheet.ok_or_else(|| damaged("a cell lies off its sheet"))?;
        if rows.last().is_none_or(|last| last.position < row) {
            rows.push(Row::new(row + 1, row));
        }
        let is_in_order = |last: &&mut Row| last.position == row && last.end() <= column;
        let last = rows.last_mut().filter(is_in_order);
        let last = last.ok_or_else(|| damaged("its cells are out of order"))?;
        last.push(column, &self.text);
        Ok(())
    }
}
