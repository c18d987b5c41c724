//! Rows that show all their cells, one under the other: a grid, or a stack of grids.

use itertools::Itertools;

use super::answer::Answer;
use super::labels::column_labels;
use super::lacked;
use super::row::Row;
use super::sparse::Table;
use crate::board::Shape;
use crate::format::cells::{
    Cell, Known, count_cells, decode, distinct_values, is_area, is_one_board, is_side,
    is_surely_a_board,
};
use crate::format::entries::Entry;

pub const ROW_ON_EACH_LINE: &str = "a row on each line";
const LONG_STACK: usize = 32;
const OUT_OF_STEP: &str =
    "many grids of this stack clash, so a row may be lost; part them with empty lines";

pub fn read(table: &Table<'_>, known: Known<'_>) -> Option<Answer> {
    let first_rows = table.rows.first_chunk::<3>()?;
    let mut widths = first_rows.each_ref().map(|row| row.body().len());
    widths.sort_unstable();
    let width = widths[1];
    if width < 4 || are_whole_boards(&table.rows, width, known) {
        return None;
    }
    // A grid may be double-spaced, or ruled throughout.
    let usual_gap = table.rows[1].gap.min(table.rows[2].gap);
    let rows = &table.rows[..height_of_stack(&table.rows, width, usual_gap)];
    let breaks = Vec::from_iter((1..rows.len()).filter(|&index| rows[index].gap > usual_gap));
    let (rows, entries) = match faulty_height(rows.len(), width, breaks.last()) {
        _ if rows.len() < 3 => return None,
        Some(height) => (&rows[..height], vec![miscount(&rows[..height], width)]),
        None => {
            let known = known.with_box(drawn_box(&rows[..width], &breaks));
            (rows, squares(rows, width, known))
        }
    };
    let has_a_fault = entries.iter().any(|entry| entry.finding.is_fault());
    let answer = Answer::sure(ROW_ON_EACH_LINE, rows.len(), entries).only_if(!has_a_fault);
    let is_sound = answer.is_sound();
    if rows.iter().all(Row::is_solid) {
        let marks = (!is_sound).then(|| lacked::marks_between_cells(rows));
        return marks.flatten().or(Some(answer));
    }

    // Among empty fields, the rows may be those of several grids, or have empty cells.
    let cells = rows.iter().flat_map(Row::cells).collect_vec();
    let has_marks = count_cells(&cells, Cell::marks_a_blank) > rows.len();
    let columns = |row: &Row| row.body().iter().map(|field| field.column).collect_vec();
    let is_one_grid =
        rows.iter().map(columns).all_equal() && distinct_values(&cells).len() * 2 > width;
    let marks = lacked::marks_between_cells(rows).filter(|_| has_marks);
    let is_a_stack = if has_a_fault {
        has_marks
    } else {
        is_one_grid && (has_marks || is_sound)
    };
    marks.or(is_a_stack.then_some(answer))
}

/// Whether each row is a puzzle of its own, and no row of a larger one.
fn are_whole_boards(rows: &[Row], width: usize, known: Known<'_>) -> bool {
    if !is_area(width) && width <= 36 || known.hints.asks_for_side(width) {
        return false;
    }
    if known.hints.asks_for_side(width.isqrt()) || width > 36 && is_surely_a_board(&rows[0].cells())
    {
        return true;
    }
    let is_alike = |row: &&Row| row.body().len().abs_diff(width) <= 1;
    let mut alike = rows.iter().take_while(is_alike).fuse();
    let lines = alike.by_ref().take(width).map(Row::cells).collect_vec();
    let goes_on = alike.next().is_some_and(|row| row.gap == 0);
    let is_framed = rows[0].box_width.is_some();

    lines.is_empty() || !is_one_board(&lines, is_framed, !goes_on && !known.is_in_a_list)
}

/// The rows up to the first break that may be the end of a grid.
fn height_of_stack(rows: &[Row], width: usize, usual_gap: usize) -> usize {
    let ends_before = |(height, row): (usize, &Row)| {
        let count = row.body().len();
        let follows_break = row.gap > usual_gap && height > 0;
        let is_unlike = count * 2 < width || count > width * 2;
        let is_between_grids = height >= width && height.is_multiple_of(width);
        count == 0
            || follows_break && (height >= width || is_unlike)
            || is_unlike && height < 2
            || is_between_grids && (count != width || column_labels(row).is_some())
            || row.body().iter().any(|field| field.is_word()) && row.has_long_text()
    };
    let end = rows.iter().enumerate().position(ends_before);
    end.unwrap_or(rows.len())
}

/// `None` if the rows make one or more whole squares. Otherwise it is the number of rows that
/// belong to the faulty grid: the next grid must neither complete it nor be lost with it.
fn faulty_height(height: usize, width: usize, last_break: Option<&usize>) -> Option<usize> {
    let Some(&last_break) = last_break.filter(|_| height != width) else {
        return Some(height).filter(|_| !height.is_multiple_of(width));
    };
    let ends_with_whole_grid = height - last_break == width;
    let break_is_nearer = last_break.abs_diff(width) < height.abs_diff(width);
    let ends_at_break = ends_with_whole_grid || break_is_nearer;
    Some(if ends_at_break { last_break } else { height })
}

/// In a long stack, a lost row puts all the later grids out of step, and a few of those still look sound.
fn squares(rows: &[Row], side: usize, known: Known<'_>) -> Vec<Entry> {
    let entries = Vec::from_iter(rows.chunks(side).map(|rows| square(rows, known)));
    let clashes = |entry: &&Entry| entry.finding.grid().is_some() && !entry.finding.is_sound();
    let is_long = entries.len() >= LONG_STACK && !known.has_no_boxes;
    if is_long && entries.iter().filter(clashes).count() * 4 > entries.len() {
        return vec![Entry::fault(rows[0].line, OUT_OF_STEP)];
    }
    entries
}

fn square(rows: &[Row], known: Known<'_>) -> Entry {
    if let Some(fault) = uneven_row(rows) {
        return fault;
    }
    let mut cells = Vec::with_capacity(rows.len().pow(2));
    for row in rows {
        cells.extend(row.body().iter().map(|field| field.cell));
    }
    let finding = decode(&cells, known);
    let mut entry = Entry::new(rows[finding.row_at_fault()].line, finding);
    entry.unused.extend(rows.iter().flat_map(Row::notes));
    entry
}

/// The box that bars or breaks show.
fn drawn_box(rows: &[Row], breaks: &[usize]) -> Option<Shape> {
    let side = rows.len();
    if let Some(width) = rows.iter().find_map(|row| row.box_width) {
        return Shape::new(side / width, width).ok();
    }
    // Breaks alone may be mere paragraphs, so they count only for the two common boxes.
    let usual = Shape::of_size(side).ok()?;
    let bands = |shape: &Shape| (0..side).step_by(shape.box_rows()).skip(1);
    let has_these_bands = |shape: &Shape| bands(shape).eq(breaks.iter().copied());
    [usual, usual.turned()].into_iter().find(has_these_bands)
}

fn miscount(rows: &[Row], width: usize) -> Entry {
    let height = rows.len();
    let is_uneven = rows.iter().any(|row| row.body().len() != width);
    let cause = if height < width {
        "rows are missing, or too long"
    } else {
        "the rows are short, or too many"
    };
    let reason = format!("there are {height} rows of {width} cells: {cause}");
    let named_row = uneven_row(rows).filter(|_| is_uneven && is_side(height));
    named_row.unwrap_or(Entry::fault(rows[0].line, reason))
}

/// The first row that has not as many cells as there are `rows`.
fn uneven_row(rows: &[Row]) -> Option<Entry> {
    let side = rows.len();
    let index = rows.iter().position(|row| row.body().len() != side)?;
    let found = rows[index].body().len();
    Some(rows[index].miscounted(index, found, side))
}
