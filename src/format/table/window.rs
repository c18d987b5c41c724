//! A place on a sheet where a grid may lie.

use itertools::Itertools;

use super::span::Span;
use super::sparse::Table;
use crate::board::Shape;
use crate::format::cells::{Cell, Finding, Known, count_cells, decode, distinct_values, is_side};
use crate::format::entries::Entry;

pub struct Window {
    pub rows: Span,
    pub columns: Span,
    pub cells: Vec<Cell>,
}

impl Window {
    pub fn new(rows: Span, columns: Span, table: &Table<'_>) -> Self {
        let side = rows.side;
        let mut cells = vec![Cell::Empty; side * side];
        for row in table.rows_at(rows.lines()) {
            for field in &row.fields {
                let column = columns.index_of(field.column);
                if let Some((row, column)) = rows.index_of(row.position).zip(column) {
                    cells[row * side + column] = field.cell;
                }
            }
        }
        Self {
            rows,
            columns,
            cells,
        }
    }

    pub fn side(&self) -> usize {
        self.rows.side
    }

    /// Its gaps show the shape of its boxes.
    pub fn finding(&self, known: Known<'_>) -> Finding {
        let side = self.side();
        let by_rows = Shape::new(self.rows.per_box, side / self.rows.per_box);
        let by_columns = Shape::new(side / self.columns.per_box, self.columns.per_box);
        decode(&self.cells, known.with_box(by_rows.or(by_columns).ok()))
    }

    /// Its rows that have something in them, and its columns.
    fn used_lines(&self) -> [Vec<usize>; 2] {
        let filled = || self.cells.iter().positions(|&cell| cell != Cell::Empty);
        let rows = filled().map(|cell| cell / self.side());
        let columns = filled().map(|cell| cell % self.side()).sorted_unstable();
        [rows.dedup().collect(), columns.dedup().collect()]
    }

    pub fn touches_every_edge(&self) -> bool {
        let has_both_ends =
            |used: &Vec<usize>| used.contains(&0) && used.contains(&(self.side() - 1));
        self.used_lines().iter().all(has_both_ends)
    }

    /// Whether `cell`, on a `line` of this `axis` outside the window, may be part of its grid after all.
    /// An empty line of the window would then be a mere gap, or the board a larger one.
    pub fn may_own(&self, axis: usize, line: usize, cell: Cell) -> bool {
        let lines = [self.rows, self.columns][axis].lines();
        let is_near = line + 3 >= lines.start && line < lines.end + 3;
        let side = self.side();
        is_near
            && cell.least_side() <= side.max(9)
            && (side < 9 || self.used_lines()[axis].len() < side)
    }

    /// Whether it is no mere piece of a grid. Blanks that have a mark must reach the edges, and so must
    /// a board with a prime side, since that is so rare.
    pub fn is_spread_out(&self) -> bool {
        let side = self.side();
        let has_marks = count_cells(&self.cells, Cell::marks_a_blank) > 1;
        if has_marks || !is_side(side) {
            return self.touches_every_edge();
        }
        self.used_lines().iter().all(|used| used.len() * 2 >= side)
    }

    /// Whether it is a grid of just its size, or a map. One value too large may be a slip, but an 8×8
    /// with a 9 is a 9×9.
    pub fn is_whole(&self) -> bool {
        let side = self.side();
        let too_large = count_cells(&self.cells, |cell| is_too_large(cell, side));
        let has_its_values =
            too_large <= usize::from(side != 8) || !self.cells.contains(&Cell::Empty);
        has_its_values && shows_side(&distinct_values(&self.cells), side) && self.is_spread_out()
    }

    /// The entry for what was found in it. In CSV, a row with a field too many or too few has its cells
    /// in the wrong columns.
    pub fn entry(&self, finding: Finding, table: &Table<'_>) -> Entry {
        let rows = table.rows_at(self.rows.lines());
        let widths = rows.iter().map(|row| row.width).sorted_unstable();
        let usual = widths.as_slice()[rows.len() / 2];
        // A spreadsheet pads all rows alike, but a person may type a note after one.
        let may_have_notes = usual == self.columns.lines().end;
        let side = self.side();
        // Its first rows may be empty.
        let empty_rows = rows[0].position - self.rows.start;
        let mut line = rows[0].line.saturating_sub(empty_rows).max(1);
        for row in rows.iter().filter(|row| !row.body().is_empty()) {
            let index = self.rows.index_of(row.position).unwrap_or(0);
            let has_a_note =
                may_have_notes && row.cell_at(row.width.max(usual + 1) - 1) == Cell::Word;
            if row.width != usual && !has_a_note {
                let found = (side + row.width).saturating_sub(usual);
                return row.miscounted(index, found, side);
            }
            if index == finding.row_at_fault() {
                line = row.line;
            }
        }
        Entry::new(line, finding)
    }
}

fn is_too_large(cell: Cell, side: usize) -> bool {
    matches!(cell, Cell::Number(number) if number as usize > side)
}

/// A puzzle with one solution shows all its `values`, or all but one.
pub fn shows_side(values: &[Cell], side: usize) -> bool {
    let shown = count_cells(values, |cell| !is_too_large(cell, side));
    // A side just above one that fits every value is too rare to guess, unless it is a square.
    let may_lack_its_last = !is_side(side - 1) || side.isqrt().pow(2) == side;
    let has_its_last = values.contains(&Cell::Number(side as u32));
    shown >= side || shown + 1 == side && (has_its_last || may_lack_its_last)
}
