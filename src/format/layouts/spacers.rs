//! A grid on a sheet with empty rows or columns between its boxes.

use super::context::Context;
use super::proposal::Proposal;
use super::sheet::{Sheet, is_data};
use crate::format::cells::{Cell, Square, is_area, is_side};
use crate::format::entries::Entry;
use crate::format::lines::Lines;

/// Without its empty rows and columns it must be a square, and a sound puzzle of just that size.
pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let first = lines.peek(0)?.content().row()?;
    if first.is_void() || is_area(first.width()) && Square::is_surely_a_board(&first.cells) {
        return None;
    }
    let sheet = Sheet::gather(lines, context)?;
    let is_used = |&column: &usize| (0..sheet.width).any(|row| is_data(sheet.cell(row, column)));
    let columns: Vec<usize> = (0..sheet.width).filter(is_used).collect();
    let side = columns.len();
    let rows: Vec<usize> = (0..sheet.rows.len())
        .filter(|&row| sheet.has_data_in_row(row))
        .take(side)
        .collect();
    if !is_side(side) || rows.len() < side || sheet.has_data_in_row(rows[side - 1] + 1) {
        return None;
    }
    let is_as_wide = |&row: &usize| {
        sheet.is_boundless || sheet.rows[row].cells.len() == sheet.rows[0].cells.len()
    };
    let has_single_spacers = |used: &[usize]| used.windows(2).all(|pair| pair[1] - pair[0] <= 2);
    if !rows.iter().all(is_as_wide) || !has_single_spacers(&rows) || !has_single_spacers(&columns) {
        return None;
    }

    let row_of = |&row: &usize| columns.iter().map(move |&column| (row, column));
    let cells: Vec<Cell> = rows
        .iter()
        .flat_map(row_of)
        .map(|(row, column)| sheet.cell(row, column))
        .collect();
    let largest = cells.iter().map(|cell| cell.least_side()).max()?;
    let shows_its_size = largest == side || !cells.contains(&Cell::Empty);
    // A 9×9 with one empty row and one empty column is no 8×8.
    let may_be_nine = side == 8 && columns[7] - columns[0] == 8 && rows[7] - rows[0] <= 8;
    let finding = context.decode(&cells, None);
    if !shows_its_size || may_be_nine || !finding.is_sound() {
        return None;
    }
    let entry = Entry::new(sheet.line_number(rows[0], lines), finding);
    Some(Proposal::grids(lines, sheet.lines_used(rows[side - 1] + 1), vec![entry]).open_ended())
}
