//! A table, and its forms for a spreadsheet and for a terminal.

use comfy_table::{CellAlignment, ColumnConstraint, Width, presets};

use crate::format::printable;
use crate::lab::layout;
use crate::lab::report::data;
use crate::lab::report::study::Study;
use crate::lab::report::wording::{DASH, Text};

/// The rows that a table of the page has room for.
pub const ROWS: usize = 60;

#[derive(Clone, Default)]
pub struct Column {
    pub head: String,
    /// A heading above its own, which it shares with its neighbours. It may be empty.
    pub over: String,
    /// The headings of its fields in a CSV file, where each number has a field of its own.
    pub fields: Vec<String>,
    /// It holds words, and not numbers.
    pub is_text: bool,
    /// A sentence that explains it, for the notes under the table.
    pub note: String,
}

impl Column {
    pub fn text(head: &str) -> Self {
        let is_text = true;
        Self {
            is_text,
            ..Self::number(head, &[head])
        }
    }

    pub fn number(head: &str, fields: &[&str]) -> Self {
        Self {
            head: printable(head).into_owned(),
            fields: fields.iter().map(|&field| field.to_owned()).collect(),
            ..Self::default()
        }
    }

    pub fn noting(self, note: impl Into<String>) -> Self {
        let note = note.into();
        Self { note, ..self }
    }

    pub fn under(self, over: &str) -> Self {
        let over = printable(over).into_owned();
        Self { over, ..self }
    }
}

#[derive(Clone, Default)]
pub struct Cell {
    /// It may have two lines.
    pub text: String,
    /// One for each field of its column.
    pub fields: Vec<String>,
}

impl From<Text> for Cell {
    fn from(text: Text) -> Self {
        Self {
            text: printable(&text.shown).into_owned(),
            fields: vec![text.plain],
        }
    }
}

impl Cell {
    pub fn words(words: impl Into<String>) -> Self {
        Text::of(words).into()
    }

    pub fn count(count: usize) -> Self {
        Self::words(count.to_string())
    }
}

pub struct Table {
    /// The path of its files, without an ending.
    pub file: String,
    pub title: String,
    /// What the notes under it say before those of its columns.
    pub note: String,
    pub columns: Vec<Column>,
    /// So many of the first columns say what a row is about.
    pub names: usize,
    pub rows: Vec<Vec<Cell>>,
    /// Only its CSV file has more rows than this.
    pub most_shown: usize,
    /// The plan has ordered it, so its LaTeX has only the user's words, and no notes.
    pub is_ordered: bool,
}

impl Table {
    /// A table with no rows yet. It has the columns `names`, and then the `others`.
    pub fn new(name: &str, title: &str, names: Vec<Column>, others: Vec<Column>) -> Self {
        Self {
            file: format!("{}/{name}", layout::TABLES),
            title: printable(title).into_owned(),
            note: String::new(),
            names: names.len(),
            columns: [names, others].concat(),
            rows: Vec::new(),
            most_shown: ROWS,
            is_ordered: false,
        }
    }

    /// For a row for each setting. Where the settings are one sweep, each key has a column.
    pub fn of_settings(name: &str, title: &str, others: Vec<Column>, study: &Study<'_>) -> Self {
        let keys = study.labels.keys.iter();
        let names = keys.map(|key| Column::text(&study.wording.word(key)));
        Self::new(name, title, names.collect(), others)
    }

    /// Adds the row of the setting with this `name`.
    pub fn push_setting(&mut self, name: &str, cells: Vec<Cell>, study: &Study<'_>) {
        let names = study.labels.fields(name).iter().cloned().map(Cell::from);
        self.rows.push(names.chain(cells).collect());
    }

    /// Takes out the columns that show nothing but dashes.
    pub fn drop_empty_columns(&mut self) {
        for column in (self.names..self.columns.len()).rev() {
            let is_empty = |row: &Vec<Cell>| ["", DASH].contains(&row[column].text.as_str());
            if self.shown_rows().iter().all(is_empty) {
                self.columns.remove(column);
                self.rows
                    .iter_mut()
                    .for_each(|row| drop(row.remove(column)));
            }
        }
    }

    pub fn shown_rows(&self) -> &[Vec<Cell>] {
        &self.rows[..self.rows.len().min(self.most_shown)]
    }

    /// The headings above those of the columns, each with the number of columns that it spans.
    pub fn spans(columns: &[Column]) -> Vec<(&str, usize)> {
        if columns.iter().all(|column| column.over.is_empty()) {
            return Vec::new();
        }
        let spans = columns.chunk_by(|a, b| a.over == b.over);
        spans
            .map(|span| (span[0].over.as_str(), span.len()))
            .collect()
    }

    /// The sentences that explain it.
    pub fn notes(&self) -> String {
        let mut notes = vec![self.note.clone()];
        notes.extend(self.columns.iter().map(|column| column.note.clone()));
        let mut cells = self.shown_rows().iter().flatten();
        if cells.any(|cell| cell.text == DASH) && !self.note.contains("A dash") {
            notes
                .push("A dash means that too few runs were solved to give this figure.".to_owned());
        }
        notes.push(self.note_on_cut(&self.file));
        notes.retain(|note| !note.is_empty());
        notes.dedup();
        printable(&notes.join(" ")).into_owned()
    }

    /// It is empty if every row is shown. `file` has no ending.
    fn note_on_cut(&self, file: &str) -> String {
        let shown = self.shown_rows().len();
        match self.rows.len() {
            all if all == shown => String::new(),
            all => {
                format!("The first {shown} of {all} rows are shown, and {file}.csv has them all.")
            }
        }
    }

    pub fn csv(&self) -> Vec<u8> {
        let head = self.columns.iter().flat_map(|column| column.fields.clone());
        let mut rows = vec![head.collect()];
        for row in &self.rows {
            rows.push(row.iter().flat_map(|cell| cell.fields.clone()).collect());
        }
        data::csv(&rows)
    }

    /// In columns, for a terminal.
    pub fn text(&self) -> String {
        /// A name that is longer than this goes on in the next line.
        const WIDEST_COLUMN: Width = Width::Fixed(200);

        let mut table = comfy_table::Table::new();
        table.load_style(presets::NOTHING);
        table.set_header(self.columns.iter().map(|column| &column.head));
        for row in self.shown_rows() {
            table.add_row(row.iter().map(|cell| &cell.text));
        }
        for column in table.column_iter_mut() {
            column.set_padding((2, 0));
            column.set_constraint(ColumnConstraint::UpperBoundary(WIDEST_COLUMN));
            if !self.columns[column.index].is_text {
                column.set_cell_alignment(CellAlignment::Right);
            }
        }
        match self.note_on_cut("summary").as_str() {
            "" => format!("{}\n", table.trim_fmt()),
            note => format!("{}\n  {note}\n", table.trim_fmt()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_letters_keep_the_columns_in_line() {
        let mut table = Table::new(
            "",
            "",
            vec![Column::text("setting")],
            vec![Column::number("solved", &[])],
        );
        for name in ["焼きなまし", "🧬 ga", "tabu\x1b"] {
            table.rows.push([name, "1/2"].map(Cell::words).into());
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
