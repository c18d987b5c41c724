//! A table of text, and its forms for a spreadsheet and for a terminal.

use std::ops::Range;

use comfy_table::{CellAlignment, ColumnConstraint, Width, presets};

use crate::format::printable;
use crate::lab::report::data;
use crate::lab::report::labels::Labels;

/// The rows that a table of the page has room for.
pub const ROWS: usize = 60;

pub struct Table {
    /// The start of the names of its files.
    pub name: &'static str,
    pub caption: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The columns that hold names, and not numbers.
    pub names: Range<usize>,
    /// The page and the terminal show no more rows than this. The files have all.
    pub most_shown: usize,
}

impl Table {
    /// A table with no rows yet.
    pub fn new(name: &'static str, caption: &str, head: &[&str], names: Range<usize>) -> Self {
        Self {
            name,
            caption: caption.to_owned(),
            head: head.iter().map(|name| printable(name).into()).collect(),
            rows: Vec::new(),
            names,
            most_shown: ROWS,
        }
    }

    /// For a numbered row for each setting. Where the settings are one sweep, each key has a column.
    pub fn of_settings(name: &'static str, caption: &str, head: &[&str], labels: &Labels) -> Self {
        let head = [&["#"], &labels.columns()[..], head].concat();
        Self::new(name, caption, &head, 1..1 + labels.columns().len())
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = String>) {
        let mut row = Vec::from_iter(row);
        for name in &mut row[self.names.clone()] {
            *name = printable(name).into_owned();
        }
        self.rows.push(row);
    }

    /// Adds the row of the setting that has these `names`, under the next number.
    pub fn push_setting(&mut self, names: Vec<String>, fields: &[String]) {
        let number = (self.rows.len() + 1).to_string();
        self.push([&[number], &names[..], fields].concat());
    }

    pub fn shown_rows(&self) -> &[Vec<String>] {
        &self.rows[..self.rows.len().min(self.most_shown)]
    }

    /// A sentence to follow the caption. It is empty if every row is shown. `file` has no ending.
    pub fn note_on_cut(&self, file: &str) -> String {
        let shown = self.shown_rows().len();
        match self.rows.len() {
            all if all == shown => String::new(),
            all => format!(" The first {shown} of {all} are shown; {file}.csv has all."),
        }
    }

    /// A figure and its interval share one field, as on the page.
    pub fn csv(&self) -> Vec<u8> {
        let mut rows = vec![self.head.clone()];
        for row in &self.rows {
            rows.push(row.iter().map(|field| field.replace('\n', " ")).collect());
        }
        data::csv(&rows)
    }

    /// In columns, for a terminal.
    pub fn text(&self) -> String {
        /// A name that is longer than this goes on in the next line.
        const WIDEST_COLUMN: Width = Width::Fixed(200);

        let mut table = comfy_table::Table::new();
        table.load_style(presets::NOTHING);
        table.set_header(&self.head).add_rows(self.shown_rows());
        for column in table.column_iter_mut() {
            column.set_padding((2, 0));
            column.set_constraint(ColumnConstraint::UpperBoundary(WIDEST_COLUMN));
            if !self.names.contains(&column.index) {
                column.set_cell_alignment(CellAlignment::Right);
            }
        }
        match self.note_on_cut("summary").as_str() {
            "" => format!("{}\n", table.trim_fmt()),
            note => format!("{}\n {note}\n", table.trim_fmt()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_letters_keep_the_columns_in_line() {
        let mut table = Table::new("", "", &["setting", "solved"], 0..1);
        for name in ["焼きなまし", "🧬 ga", "tabu\x1b"] {
            table.push([name, "1/2"].map(String::from));
        }
        let expected = [
            "  setting     solved",
            "  焼きなまし     1/2",
            "  🧬 ga          1/2",
            "  tabu\\u{1b}     1/2",
        ];
        assert_eq!(Vec::from_iter(table.text().lines()), expected);
    }
}
