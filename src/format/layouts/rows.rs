//! A row of cells on each line: N rows of N cells, with or without a frame.

use super::context::{Context, Previous};
use super::proposal::Proposal;
use super::stack::{Dashes, Stack};
use super::{labels, long_lines};
use crate::format::cells::{Cell, Finding, is_area, is_side};
use crate::format::entries::Entry;
use crate::format::lines::{Lines, Row, Spacing};

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let first = lines.peek(0)?.content().row()?;
    let width = first.width();
    let is_long_string =
        first.spacing == Spacing::Packed && width > 37 && context.hints.shape.is_none();
    if width < 3 || is_long_string || is_saved_move(first, context) {
        return None;
    }
    let starts_with_dashes = first.is_dashes();
    if is_area(width) && !long_lines::are_rows(lines, context) {
        return None;
    }

    let stack = Stack::gather(lines, 0, Dashes::AreRows);
    let proposal = read(&stack, lines, context);
    if !stack.rows(lines).any(Row::is_dashes) {
        return proposal;
    }
    let is_other_blank = |cell: &Cell| cell.marks_a_blank() && *cell != Cell::Mark('-');
    let dashes_mark_blanks = !stack
        .rows(lines)
        .any(|row| row.cells.iter().any(is_other_blank));
    let proposal = proposal.filter(|proposal| dashes_mark_blanks && proposal.explains_everything());
    if proposal.is_some() || starts_with_dashes {
        return proposal;
    }
    read(&Stack::gather(lines, 0, Dashes::AreRules), lines, context)
}

/// A saved game lists its moves after the grid, as in `I171`.
fn is_saved_move(row: &Row, context: &Context) -> bool {
    let is_move = matches!(
        row.cells[..],
        [
            Cell::Letter('E'..='W'),
            Cell::Number(_),
            Cell::Number(_),
            Cell::Number(_),
            ..
        ]
    );
    is_move
        && row.spacing == Spacing::Packed
        && row.width() < 8
        && context.has_entries
        && context.hints.symbols.is_none()
}

fn read(stack: &Stack, lines: &Lines<'_>, context: &Context) -> Option<Proposal> {
    if stack.height() < 3 || stack.width < 4 || stack.width > 2 * 121 {
        return None;
    }
    let proposal = match stack.squares() {
        Ok(count) => read_squares(stack, count, lines, context)?,
        Err(height) => side_by_side(stack, height, lines, context)
            .or_else(|| miscounted(stack, height, lines))?,
    };
    // Empty fields on the first line may be padding, which other layouts know about.
    let first = stack.row(0, lines);
    if first.is_void() && !proposal.explains_everything() {
        return None;
    }
    if first.is_void() && stack.runs_into_a_row {
        return None;
    }
    let may_be_labels = labels::of_columns(&first.cells).is_some();
    Some(if may_be_labels {
        proposal.open_ended()
    } else {
        proposal
    })
}

fn read_squares(
    stack: &Stack,
    count: usize,
    lines: &Lines<'_>,
    context: &Context,
) -> Option<Proposal> {
    let side = stack.width;
    let drawn_box = stack.drawn_box(lines);
    let mut entries = Vec::with_capacity(count);
    for first in (0..count).map(|index| index * side) {
        if let Some(fault) = uneven_row(stack, first, side, side, lines) {
            entries.push(fault);
            continue;
        }
        let cells = stack.cells(first, side, 0..side, lines);
        let finding = context.decode(&cells, drawn_box);
        if stack.row(first, lines).spacing == Spacing::Fields
            && may_be_padded(&cells, &finding, count, context)
        {
            return None;
        }
        let row = finding.row_at_fault(side);
        entries.push(Entry::new(stack.line_number(first + row, lines), finding));
    }
    // Where the end of a long stack cannot be seen, only clashes show that a row is missing.
    let clashing = || {
        entries
            .iter()
            .filter(|entry| !entry.finding.is_sound())
            .count()
    };
    if stack.is_cut_off && clashing() > 2 {
        let last = stack.line_number(stack.height() - 1, lines);
        let reason =
            format!("the grids up to line {last} are out of step: a row is missing or doubled");
        entries = vec![Entry::fault(stack.line_number(0, lines), reason)];
    }
    Some(Proposal::grids(
        lines,
        stack.lines_used(stack.height()),
        entries,
    ))
}

/// Whether empty fields at the edge of a square could be padding round a grid, and not its blanks.
fn may_be_padded(cells: &[Cell], finding: &Finding, stacked: usize, context: &Context) -> bool {
    let side = cells.len().isqrt();
    let is_void_row = |row: usize| {
        cells[row * side..][..side]
            .iter()
            .all(|&cell| cell == Cell::Empty)
    };
    let is_void_column = |column: usize| {
        cells[column..]
            .iter()
            .step_by(side)
            .all(|&cell| cell == Cell::Empty)
    };
    let givens = cells.iter().filter(|&&cell| cell != Cell::Empty).count();
    let has_void_column = is_void_column(0) || is_void_column(side - 1);
    // Small grids in rows and columns, with gaps between them, can add up to a square.
    let has_only_small_values = cells.iter().all(|cell| cell.least_side() * 2 <= side);
    let may_be_tiles = side > 9 && has_only_small_values && (1..side).any(is_void_column);
    if givens > 0 && (may_be_tiles || context.is_sheet && has_void_column) {
        return true;
    }
    if !is_void_row(0) && !is_void_row(side - 1) {
        return false;
    }
    if givens == 0 {
        return stacked > 1 || context.previous != Previous::Nothing;
    }
    // Where blanks have a mark, an empty row is none of the grid's.
    if cells.iter().filter(|cell| cell.marks_a_blank()).count() > 1 {
        return true;
    }
    let is_void_pair = |first| is_void_row(first) && is_void_row(first + 1);
    let has_void_pair = is_void_pair(0) || is_void_pair(side - 2);
    let may_be_out_of_step = stacked > 1 && (has_void_pair || !finding.is_sound());
    let largest_values = cells
        .iter()
        .filter(|cell| cell.least_side() >= side)
        .count();
    let may_be_smaller = has_void_column && (givens >= side || side != 9) && largest_values < 2;
    context.is_sheet || may_be_smaller || may_be_out_of_step
}

/// The first of `count` rows that is not `width` cells wide.
fn uneven_row(
    stack: &Stack,
    first: usize,
    count: usize,
    width: usize,
    lines: &Lines<'_>,
) -> Option<Entry> {
    let index = (0..count).find(|&index| stack.row(first + index, lines).width() != width)?;
    let found = stack.row(first + index, lines).width();
    let reason = format!("row {} has {found} cells, not {width}", index + 1);
    Some(Entry::fault(
        stack.line_number(first + index, lines),
        reason,
    ))
}

/// Two or three grids that share their lines, such as a puzzle and its solution.
fn side_by_side(
    stack: &Stack,
    side: usize,
    lines: &Lines<'_>,
    context: &Context,
) -> Option<Proposal> {
    let is_divided_evenly = is_side(side) && (stack.width == 2 * side || stack.width == 3 * side);
    if !is_divided_evenly || uneven_row(stack, 0, side, stack.width, lines).is_some() {
        return None;
    }
    let mut entries = Vec::new();
    for left in (0..stack.width).step_by(side) {
        let cells = stack.cells(0, side, left..left + side, lines);
        let finding = context.decode(&cells, None);
        let uses_its_values = cells.iter().any(|cell| cell.least_side() + 1 >= side);
        let is_void = |column: usize| {
            cells[column..]
                .iter()
                .step_by(side)
                .all(|&cell| cell == Cell::Empty)
        };
        let may_be_padding = is_void(0) || is_void(side - 1);
        let is_a_map = matches!(finding, Finding::OtherRules(_) | Finding::Boxes(_));
        if !is_a_map && (finding.is_fault() || !uses_its_values || may_be_padding) {
            return None;
        }
        entries.push(Entry::new(stack.line_number(0, lines), finding));
    }
    // The givens of a jigsaw need not fit the boxes.
    let has_a_map = entries
        .iter()
        .any(|entry| matches!(entry.finding, Finding::OtherRules(_)));
    let has_a_puzzle = entries.iter().any(|entry| entry.finding.grid().is_some());
    let is_likely = entries[0].finding.is_sound() || has_a_map && has_a_puzzle;
    is_likely.then(|| Proposal::grids(lines, stack.lines_used(side), entries).open_ended())
}

fn miscounted(stack: &Stack, height: usize, lines: &Lines<'_>) -> Option<Proposal> {
    let rows = || stack.rows(lines).take(height);
    let has_cells = |row: &Row| {
        row.cells
            .iter()
            .any(|cell| !matches!(cell, Cell::Empty | Cell::Word))
    };
    if rows().filter(|row| has_cells(row)).count() < 3 {
        return None;
    }
    let width = stack.width;
    let is_uneven = rows().any(|row| row.width() != width);
    let named_row =
        uneven_row(stack, 0, height, height, lines).filter(|_| is_uneven && is_side(height));
    let fault = named_row.unwrap_or_else(|| {
        let cause = if height < width {
            "rows are missing, or too long"
        } else {
            "the rows are short, or too many"
        };
        let reason = format!("there are {height} rows of {width} cells: {cause}");
        Entry::fault(stack.line_number(0, lines), reason)
    });
    let unexplained = height.abs_diff(width).max(1) * width.min(height);
    Some(Proposal::grids(lines, stack.lines_used(height), vec![fault]).leaving(unexplained))
}
