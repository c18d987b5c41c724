//! A square of cells on a sheet, which may be a grid.
//!
//! Where blanks are empty fields, the edge of a grid may be as empty as the padding round it. So
//! every square *window* with nothing in the ring of cells around it is a candidate.
//!
//! ```text
//! Monday , , , , , ,
//!        ,┌───────┐,
//!        ,│1, , ,4│, ,easy      Words are never cells, so titles and notes may be anywhere.
//!        ,│ ,4, , │,
//!        ,│2, , , │,
//!        ,│ , , ,1│,
//!         └───────┘
//! ```

use std::ops::Range;

use super::context::Context;
use super::sheet::{MOST_STRAYS, Sheet, is_data};
use crate::format::cells::{Cell, likely_sides};
use crate::format::entries::Entry;
use crate::format::lines::Lines;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Window {
    pub top: usize,
    pub left: usize,
    pub side: usize,
}

impl Window {
    pub fn rows(self) -> Range<usize> {
        self.top..self.top + self.side
    }

    pub fn columns(self) -> Range<usize> {
        self.left..self.left + self.side
    }

    pub fn cells(self, sheet: &Sheet) -> Vec<Cell> {
        let row = |row: usize| self.columns().map(move |column| sheet.cell(row, column));
        self.rows().flat_map(row).collect()
    }

    /// Whether it lies on the sheet, and is set off from all other data.
    pub fn stands_apart(self, sheet: &Sheet) -> bool {
        let is_within = self.rows().end <= sheet.rows.len() && self.columns().end <= sheet.width;
        (is_within || sheet.is_boundless)
            && self.has_clear_ring(sheet)
            && !self.may_cut_the_grid(sheet)
    }

    /// The data cells that a row of the sheet has in the window's columns. A title has none, though
    /// it may have a number in it.
    fn data_across(self, row: usize, sheet: &Sheet) -> usize {
        if !self.rows().contains(&row) && sheet.is_title(row) {
            return 0;
        }
        let cells = self.columns().map(|column| sheet.cell(row, column));
        cells.filter(|&cell| is_data(cell)).count()
    }

    fn is_clear_column(self, column: usize, sheet: &Sheet) -> bool {
        !self.rows().any(|row| is_data(sheet.cell(row, column)))
    }

    fn has_clear_ring(self, sheet: &Sheet) -> bool {
        let is_clear_column = |column| self.is_clear_column(column, sheet);
        let is_clear_row =
            |row| self.data_across(row, sheet) == 0 || self.has_only_a_count(row, sheet);
        is_clear_column(self.columns().end)
            && self.left.checked_sub(1).is_none_or(is_clear_column)
            && is_clear_row(self.rows().end)
            && self.top.checked_sub(1).is_none_or(is_clear_row)
    }

    /// The one number that `row` has in the window's columns, if it is far above the window's values.
    fn lone_large_number(self, row: usize, sheet: &Sheet) -> Option<usize> {
        let mut cells = self.columns().map(|column| sheet.cell(row, column));
        let Cell::Number(number) = cells.find(|&cell| is_data(cell))? else {
            return None;
        };
        let number = number as usize;
        (number > self.side + 4 && self.data_across(row, sheet) == 1).then_some(number)
    }

    /// A lone large number is a count or a rating. But if the window has an empty edge, it may be a
    /// mistyped cell, and must prove itself by being the number of givens or of blanks.
    fn has_only_a_count(self, row: usize, sheet: &Sheet) -> bool {
        let Some(number) = self.lone_large_number(row, sheet) else {
            return false;
        };
        let givens = self
            .cells(sheet)
            .iter()
            .filter(|cell| cell.least_side() > 0)
            .count();
        let counts = [givens, self.side * self.side - givens];
        !self.has_empty_edge(sheet) || counts.contains(&number)
    }

    /// Whether a few cells lie just past the ring, while the window has an empty row. That empty
    /// row may then be a mere spacer, and those cells the rest of the grid.
    fn may_cut_the_grid(self, sheet: &Sheet) -> bool {
        let is_fragment = |rows: Vec<usize>| {
            let counts: Vec<usize> = rows
                .iter()
                .map(|&row| match self.lone_large_number(row, sheet) {
                    Some(_) => 0,
                    None => self.data_across(row, sheet),
                })
                .collect();
            let is_near = counts.first().is_some_and(|&count| count > 0);
            is_near && counts.iter().sum::<usize>() < self.side
        };
        let above = (0..self.top.saturating_sub(1)).rev().take(self.side);
        let below = (self.rows().end + 1..).take(self.side);
        let has_empty_row = self.rows().any(|row| self.data_across(row, sheet) == 0);
        has_empty_row && (is_fragment(above.collect()) || is_fragment(below.collect()))
    }

    fn has_empty_edge(self, sheet: &Sheet) -> bool {
        [0, self.side - 1].into_iter().any(|edge| {
            self.data_across(self.top + edge, sheet) == 0
                || self.is_clear_column(self.left + edge, sheet)
        })
    }

    /// Whether its values go with its size.
    pub fn suits(self, cells: &[Cell], sheet: &Sheet) -> bool {
        if !cells.contains(&Cell::Empty) {
            return true;
        }
        let has_empty_edge = self.has_empty_edge(sheet);
        // Blanks that have a mark show where the grid ends.
        let has_marks = cells.iter().filter(|cell| cell.marks_a_blank()).count() > 1;
        // A corner of a sparse 9×9 can pass for a small board, but not if larger values are near.
        let is_too_large = |cell: &Cell| (self.side + 1..=9).contains(&cell.least_side());
        let may_be_a_corner = self.side < 9 && sheet.cells().any(|cell| is_too_large(&cell));
        let mut cells_in_its_rows = self
            .rows()
            .flat_map(|row| (0..sheet.width).map(move |column| sheet.cell(row, column)));
        let may_be_part_of_wider_rows =
            self.side < 9 && cells_in_its_rows.any(|cell| is_too_large(&cell));
        let has_doubtful_edge = has_empty_edge && (has_marks || may_be_a_corner);
        if may_be_part_of_wider_rows || has_doubtful_edge {
            return false;
        }
        if self.has_only_small_values(cells, sheet) {
            return false;
        }
        // A 9×9 that lacks its last value, row and column is likelier than an 8×8.
        let has_last_value = cells.iter().any(|cell| cell.least_side() == self.side);
        let is_nine_wide = sheet.width == 9 && !sheet.is_boundless;
        if self.side == 8 && (has_empty_edge || !has_last_value || is_nine_wide) {
            return false;
        }
        likely_sides(cells.iter().copied()).contains(&self.side)
    }

    /// Whether it is likelier to lie over smaller grids, or over one and a count, than to be a grid.
    fn has_only_small_values(self, cells: &[Cell], sheet: &Sheet) -> bool {
        let is_large = |cell: &&Cell| 3 * cell.least_side() > 2 * self.side;
        let large_values = cells.iter().filter(is_large).count();
        if self.side > 9 {
            return large_values <= MOST_STRAYS;
        }
        let held = cells.iter().filter(|&&cell| is_data(cell)).count();
        large_values == 0 && sheet.data_above(self.rows().end) > held + MOST_STRAYS
    }

    pub fn read(self, sheet: &Sheet, lines: &Lines<'_>, context: &Context) -> Entry {
        if let Some(fault) = self.uneven_row(sheet, lines) {
            return fault;
        }
        let finding = context.decode(&self.cells(sheet), None);
        let row = self.top + finding.row_at_fault(self.side);
        Entry::new(sheet.line_number(row, lines), finding)
    }

    /// In CSV, a row with a field too many or too few has its cells in the wrong columns.
    fn uneven_row(self, sheet: &Sheet, lines: &Lines<'_>) -> Option<Entry> {
        if sheet.is_boundless {
            return None;
        }
        let rows = &sheet.rows[self.rows()];
        let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let usual = widths[self.side / 2];
        // A spreadsheet pads all rows alike, but a person may type a note after one.
        let is_unpadded = usual == self.columns().end;
        let has_typed_note = |cells: &[Cell]| {
            is_unpadded && cells.len() > usual && cells.last() == Some(&Cell::Word)
        };
        let index = rows
            .iter()
            .position(|row| row.cells.len() != usual && !has_typed_note(&row.cells))?;

        let found = (self.side + rows[index].cells.len()).saturating_sub(usual);
        let reason = format!("row {} has {found} cells, not {}", index + 1, self.side);
        Some(Entry::fault(
            sheet.line_number(self.top + index, lines),
            reason,
        ))
    }

    /// Takes its cells off the sheet.
    pub fn clear(self, sheet: &mut Sheet) {
        for row in sheet.rows.iter_mut().skip(self.top).take(self.side) {
            for cell in row.cells.iter_mut().skip(self.left).take(self.side) {
                *cell = Cell::Empty;
            }
        }
    }
}
