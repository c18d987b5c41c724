//! The lines ahead as the rows of a sheet: fields that may be empty, or hold titles and notes.

use super::context::Context;
use crate::board::Shape;
use crate::format::cells::Cell;
use crate::format::lines::{Content, Line, Lines, Spacing, delimiter, fields};

/// A grid must start within this many rows of the present line.
pub const REACH: usize = 8;

/// Up to this many numbers away from a grid are notes, such as its rating. More are another grid.
pub const MOST_STRAYS: usize = 2;

pub struct Sheet {
    pub rows: Vec<SheetRow>,
    pub width: usize,
    /// Cells past the last row and column exist, and are empty. So it is in a workbook.
    pub is_boundless: bool,
}

pub struct SheetRow {
    pub distance: usize,
    pub cells: Vec<Cell>,
}

/// Whether a cell could be part of a grid. Empty fields, words and large numbers say nothing.
pub fn is_data(cell: Cell) -> bool {
    !matches!(cell, Cell::Empty | Cell::Word) && cell.least_side() <= Shape::MAX_SIZE
}

impl Sheet {
    /// `None` unless the present line is made of fields, and something like a grid is near.
    pub fn gather(lines: &mut Lines<'_>, context: &Context) -> Option<Self> {
        let first = fields_of(lines.peek(0)?, context)?;
        let height = first.len().clamp(9, Shape::MAX_SIZE) + 2 * REACH;
        Self::gather_up_to(height, lines, context)
    }

    /// The same, with at most `height` rows.
    pub fn gather_up_to(height: usize, lines: &mut Lines<'_>, context: &Context) -> Option<Self> {
        let mut sheet = Self {
            rows: Vec::new(),
            width: 0,
            is_boundless: context.is_sheet,
        };
        let mut has_data = false;
        for distance in 0..3 * height {
            let Some(line) = lines.peek(distance) else {
                break;
            };
            if *line.content() == Content::Rule && !is_short_row(line) {
                continue;
            }
            let Some(cells) = fields_of(line, context) else {
                break;
            };
            has_data |= cells.iter().any(|&cell| is_data(cell));
            sheet.width = sheet.width.max(cells.len());
            sheet.rows.push(SheetRow { distance, cells });
            if sheet.rows.len() == height || sheet.rows.len() > REACH && !has_data {
                break;
            }
        }
        has_data.then_some(sheet)
    }

    /// The rows of a text whose blanks are empty fields, if no row has kept those at its end.
    pub fn gather_trimmed(lines: &mut Lines<'_>, context: &Context) -> Option<Self> {
        let is_one_cell = |line: &Line| line.text.len() <= 2 && delimiter(&line.text).is_none();
        let start =
            (0..3).find(|&distance| lines.peek(distance).is_some_and(|line| !is_one_cell(line)))?;
        let first = &lines.seen(start).text;
        let delimiter = first.chars().find(|symbol| !symbol.is_ascii_digit())?;
        if context.is_sheet || !matches!(delimiter, ',' | ';' | '\t') {
            return None;
        }
        let mut rows = Vec::new();
        while rows.len() < Shape::MAX_SIZE + REACH
            && let Some(line) = lines.peek(rows.len())
        {
            let cells: Vec<Cell> = line.text.split(delimiter).map(Cell::of_word).collect();
            if cells.contains(&Cell::Word) {
                break;
            }
            if line.text.ends_with(delimiter) || cells.iter().any(|cell| cell.marks_a_blank()) {
                return None;
            }
            let distance = rows.len();
            rows.push(SheetRow { distance, cells });
        }
        let width = rows.iter().map(|row| row.cells.len()).max()?;
        let has_gaps = |row: &&SheetRow| row.cells.len() > 1 && row.cells.contains(&Cell::Empty);
        let is_short = |row: &&SheetRow| row.cells.len() < width;
        let is_trimmed = rows.iter().filter(has_gaps).filter(is_short).count() >= 2;
        is_trimmed.then_some(Self {
            rows,
            width,
            is_boundless: true,
        })
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell {
        let cell = self.rows.get(row).and_then(|row| row.cells.get(column));
        cell.copied().unwrap_or(Cell::Empty)
    }

    pub fn has_data_in_row(&self, row: usize) -> bool {
        self.rows
            .get(row)
            .is_some_and(|row| row.cells.iter().any(|&cell| is_data(cell)))
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.rows.iter().flat_map(|row| row.cells.iter().copied())
    }

    /// The data cells in all the rows before `end`.
    pub fn data_above(&self, end: usize) -> usize {
        let cells = self.rows.iter().take(end).flat_map(|row| &row.cells);
        cells.filter(|&&cell| is_data(cell)).count()
    }

    /// Whether the row starts with words, and has little else.
    pub fn is_title(&self, row: usize) -> bool {
        let cells = self.rows.get(row).map_or(&[][..], |row| &row.cells);
        let mut filled = cells.iter().filter(|&&cell| cell != Cell::Empty);
        filled.next() == Some(&Cell::Word) && filled.count() <= MOST_STRAYS
    }

    /// The lines that its first `count` rows use up.
    pub fn lines_used(&self, count: usize) -> usize {
        self.rows[count.min(self.rows.len()) - 1].distance + 1
    }

    pub fn line_number(&self, row: usize, lines: &Lines<'_>) -> usize {
        lines.seen(self.lines_used(row + 1) - 1).number
    }
}

/// The row of a 4×4 that has lost a field is too short to pass for a row by itself.
pub fn is_short_row(line: &Line) -> bool {
    line.text.len() <= 5 && delimiter(&line.text).is_some()
}

fn fields_of(line: &Line, context: &Context) -> Option<Vec<Cell>> {
    let split = |delimiter| {
        fields(&line.text, delimiter)
            .iter()
            .map(|field| Cell::of_word(field))
            .collect::<Vec<_>>()
    };
    match line.content() {
        Content::Row(row) if row.spacing == Spacing::Fields => Some(row.cells.clone()),
        _ if context.is_sheet => Some(split('\t')),
        _ if is_short_row(line) => Some(split(delimiter(&line.text)?)),
        // A title or a note, in a row that is otherwise empty.
        Content::Prose
            if [",,,", ";;;", "\t\t\t"]
                .iter()
                .any(|empty| line.text.contains(empty)) =>
        {
            Some(split(delimiter(&line.text)?))
        }
        _ => None,
    }
}
