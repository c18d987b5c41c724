//! One row of a table.

use std::ops::Range;

use crate::board::Shape;
use crate::format::cells::{Cell, plain};
use crate::format::entries::Entry;
use crate::format::entries::leftover::Unused;
use crate::format::lines::Line;

/// A row keeps only the fields that have something in them.
#[derive(Clone, Default)]
pub struct Row {
    /// Its line in the file, or its number on the sheet.
    pub line: usize,
    /// The rows above it, empty ones included.
    pub position: usize,
    /// The empty rows, empty lines and rules just before it.
    pub gap: usize,
    /// Its fields, empty ones included. It is 0 where the file does not show that.
    pub width: usize,
    pub fields: Vec<Field>,
    /// The line, or the texts of the fields with tabs between them.
    pub text: String,
    /// The cells between one bar and the next, if bars divide the row evenly.
    pub box_width: Option<usize>,
}

#[derive(Clone)]
pub struct Field {
    pub column: usize,
    pub cell: Cell,
    /// Where its text lies in that of the row.
    text: Range<usize>,
}

impl Field {
    pub fn is_word(&self) -> bool {
        self.cell == Cell::Word
    }
}

impl Row {
    pub fn new(line: usize, position: usize) -> Self {
        Self {
            line,
            position,
            ..Self::default()
        }
    }

    /// Adds a field for each of `texts`.
    pub fn with_texts(mut self, texts: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        for text in texts {
            self.push(self.width, text.as_ref());
            self.width += 1;
        }
        self
    }

    pub fn of_cells(line: usize, cells: &[Cell]) -> Self {
        let mut row = Self::new(line, 0);
        row.width = cells.len();
        row.fields.reserve(cells.len());
        for (column, &cell) in cells.iter().enumerate() {
            row.add(column, cell, 0..0);
        }
        row
    }

    /// A note after the cells of a line is one more field. A line of words is all note.
    pub fn of_line(line: &Line) -> Self {
        let cells = line.row();
        let mut row = Self::of_cells(line.number, cells.map_or(&[], |row| &row.cells));
        row.box_width = cells.and_then(|row| row.box_width);
        row.text.clone_from(&line.text);
        if let Some(note) = cells.map_or(Some(&*line.text), |row| row.note.as_deref()) {
            let start = line.text.rfind(note).unwrap_or(0);
            row.add(row.width, Cell::Word, start..line.text.len());
            row.width += 1;
        }
        row
    }

    fn add(&mut self, column: usize, cell: Cell, text: Range<usize>) {
        if cell != Cell::Empty {
            self.fields.push(Field { column, cell, text });
        }
    }

    /// Adds a field to the right of the others, unless it is empty.
    pub fn push(&mut self, column: usize, text: &str) {
        let text = text.trim();
        if !text.is_empty() && !self.text.is_empty() {
            self.text.push('\t');
        }
        let start = self.text.len();
        self.text += text;
        let cell = match text.len() {
            81.. => Cell::Word,
            _ => Cell::of_word(&plain(text)),
        };
        self.add(column, cell, start..self.text.len());
    }

    pub fn text_of(&self, field: &Field) -> &str {
        &self.text[field.text.clone()]
    }

    fn field_at(&self, column: usize) -> Option<&Field> {
        let index = self.fields.partition_point(|field| field.column < column);
        self.fields
            .get(index)
            .filter(|field| field.column == column)
    }

    pub fn cell_at(&self, column: usize) -> Cell {
        let field = self.field_at(column);
        field.map_or(Cell::Empty, |field| field.cell)
    }

    pub fn text_at(&self, column: usize) -> &str {
        let field = self.field_at(column);
        field.map_or("", |field| self.text_of(field))
    }

    /// Whether a field is long enough to hold a whole puzzle.
    pub fn has_long_text(&self) -> bool {
        let is_long = |field: &Field| field.text.len() >= 16 && field.is_word();
        self.fields.iter().any(is_long)
    }

    /// Whether one of its cells passes `test`.
    pub fn has(&self, test: impl Fn(Cell) -> bool) -> bool {
        self.fields.iter().any(|field| test(field.cell))
    }

    /// Whether it shows a blank, by a mark or by an empty field.
    pub fn has_blanks(&self) -> bool {
        !self.is_solid() || self.has(Cell::marks_a_blank)
    }

    /// One past its last filled column.
    pub fn end(&self) -> usize {
        self.fields.last().map_or(0, |last| last.column + 1)
    }

    /// Whether the file shows its width, and no field is empty.
    pub fn is_solid(&self) -> bool {
        self.fields.len() == self.width
    }

    /// Whether an empty field lies between two others.
    pub fn has_holes(&self) -> bool {
        let first = self.fields.first().map_or(0, |first| first.column);
        self.end() - first > self.fields.len()
    }

    /// Its fields without the labels before them and the notes after them.
    pub fn body(&self) -> &[Field] {
        let start = self.fields.iter().take_while(|field| field.is_word());
        let rest = &self.fields[start.count()..];
        let notes = rest.iter().rev().take_while(|field| field.is_word());
        &rest[..rest.len() - notes.count()]
    }

    pub fn cells(&self) -> Vec<Cell> {
        self.body().iter().map(|field| field.cell).collect()
    }

    /// The fields that must belong to a grid. Words and large numbers need not.
    /// Nor need a number just after a word, as in `Level`, `3`.
    pub fn data(&self) -> impl Iterator<Item = &Field> {
        let mut after_word = None;
        self.fields.iter().filter(move |field| {
            if field.is_word() {
                after_word = Some(field.column + 1);
                return false;
            }
            after_word != Some(field.column) && field.cell.least_side() <= Shape::MAX_SIZE
        })
    }

    /// The fault of the row at `index` of a grid, which has `found` cells where `side` belong.
    pub fn miscounted(&self, index: usize, found: usize, side: usize) -> Entry {
        let reason = format!("row {} has {found} cells, not {side}", index + 1);
        Entry::fault(self.line, reason)
    }

    /// The fields that are words.
    pub fn notes(&self) -> impl Iterator<Item = Unused> {
        let words = self.fields.iter().filter(|field| field.is_word());
        words.map(|field| Unused::new(self.line, self.text_of(field)))
    }
}
