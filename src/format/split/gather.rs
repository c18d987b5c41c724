//! From the lines ahead to a table: where a block ends.

use super::csv::{Csv, Dialect};
use super::splitter::Splitter;
use crate::format::cells::{Cell, is_area, repeats};
use crate::format::entries::leftover::{are_walls, may_be_data};
use crate::format::lines::{Content, Line, Lines, names_columns};
use crate::format::source::Pace;
use crate::format::table::{
    self, Certainty, Row, Table, column_labels, coordinates, holds_a_puzzle,
};

/// This many lines without a row end any block.
const WIDEST_GAP: usize = 8;

impl Splitter {
    /// The rows of the block that starts at the present line, and the number of its lines.
    /// Without a `dialect`, each line is cut by what it holds.
    pub(super) fn gather(
        &mut self,
        lines: &mut Lines<'_>,
        dialect: Option<Dialect>,
    ) -> (Vec<Row>, usize) {
        let mut rows: Vec<Row> = Vec::with_capacity(16);
        // The lines up to the end of each row.
        let mut ends = vec![0];
        while !self.is_complete(&rows)
            && let Some((row, end)) = self.next_row(lines, ends[rows.len()], dialect, &rows)
            && !ends_before(&rows, &row, self.pace)
        {
            rows.push(row);
            ends.push(end);
        }
        let is_cut_off = lines.is_full() && lines.peek(ends[rows.len()] + WIDEST_GAP).is_none();
        if is_cut_off && let Some(kept) = whole_lists(&rows) {
            // The header takes the place of the last line read, and so is read again over the rest.
            lines.swap(0, ends[kept] - 1);
            rows.truncate(kept);
            return (rows, ends[kept] - 1);
        }
        if is_cut_off && let Some(kept) = whole_grids(&rows) {
            rows.truncate(kept);
        }
        let end = ends[rows.len()];
        (without_decoration(rows), end)
    }

    /// The row that follows `rows`, past any gap from `start` on, and the distance at which it ends.
    fn next_row(
        &mut self,
        lines: &mut Lines<'_>,
        start: usize,
        dialect: Option<Dialect>,
        rows: &[Row],
    ) -> Option<(Row, usize)> {
        for distance in start..=start + WIDEST_GAP {
            let line = lines.peek(distance).filter(|line| line.flaw.is_none())?;
            let own_dialect = dialect.filter(|dialect| dialect.fits(line));
            let is_a_cell = |first: char| first.is_alphanumeric() || ",;\t".contains(first);
            let starts_with_a_cell = line.text.chars().next().is_none_or(is_a_cell);
            if (own_dialect.is_none() || !starts_with_a_cell) && is_a_gap(line, rows) {
                continue;
            }
            let is_json = line.text.starts_with("{\"") && line.row().is_none();
            let (mut row, count) = match own_dialect {
                _ if is_json => return None,
                Some(dialect) => self.csv(dialect.delimiter).row(lines, distance),
                None if rows.is_empty() || goes_on(line, rows) => (Row::of_line(line), 1),
                None => return None,
            };
            row.gap = distance - start;
            if dialect.is_some_and(|dialect| dialect.is_trimmed) {
                row.width = 0;
            }
            return Some((row, distance + count));
        }
        None
    }

    fn csv(&mut self, delimiter: char) -> &mut Csv {
        self.csv.take_if(|csv| csv.delimiter != delimiter);
        self.csv.get_or_insert_with(|| Csv::new(delimiter).into())
    }

    /// Whether the block needs no look at the next line, for which someone may be waiting.
    fn is_complete(&self, rows: &[Row]) -> bool {
        let Some(last) = rows.last() else {
            return false;
        };
        let is_typed_to_its_end = || {
            let answer = table::read(&Table::new(rows.to_vec()), self.known(), Certainty::Maybe);
            let may_have_labels = column_labels(&rows[0]).is_some();
            answer.is_some_and(|answer| answer.is_sound() || answer.is_sure() && !may_have_labels)
        };
        let is_about_square = last.width >= 4 && rows.len() + 1 >= last.width;
        holds_a_puzzle(last) && last.fields.len() > 1
            || self.pace == Pace::Terminal && is_about_square && is_typed_to_its_end()
    }
}

fn is_a_gap(line: &Line, rows: &[Row]) -> bool {
    let Some(first) = rows.first() else {
        return false;
    };
    let dashes = line.row().filter(|row| row.is_dashes());
    let is_a_rule = dashes.is_some_and(|row| row.width() != first.width);
    line.is_gap() || is_a_rule && !are_walls(&line.text)
}

/// Whether `line` may be data.
pub fn is_data(line: &Line) -> bool {
    let is_listed = || may_be_data(&line.text) || coordinates::cells_in(&line.text).is_some();
    line.row().is_some()
        || *line.content() == Content::Prose && is_listed() && !names_columns(&line.text)
}

/// Whether `line` belongs to the block of `rows`. A map of cages has a heading over its sums.
fn goes_on(line: &Line, rows: &[Row]) -> bool {
    let Some(row) = line.row() else {
        return is_data(line)
            || *line.content() == Content::Prose && may_be_a_map(rows) && rows.len() < 200;
    };
    // A line as long as a board is a puzzle of its own, unless it is a row of a large one.
    let is_a_board = is_area(row.width()) && row.width() >= 81 && row.width() != rows[0].width;
    !is_a_board
}

fn may_be_a_map(rows: &[Row]) -> bool {
    let is_like_a_map = |row: &Row| row.body().is_empty() || repeats(&row.cells()) > 0;
    let has_dots = rows[0].has(|cell| matches!(cell, Cell::Mark(_)));
    rows[0].is_solid() && !has_dots && rows.iter().take(3).any(is_like_a_map)
}

/// Whether `rows` are a whole grid, and `next` starts something else.
fn ends_before(rows: &[Row], next: &Row, pace: Pace) -> bool {
    let [first, second, third, ..] = rows else {
        return false;
    };
    let width = first.width.max(third.width).max(rows[rows.len() - 1].width);
    if next.gap > second.gap.min(third.gap) {
        return rows.len() >= width
            && (!may_be_a_map(rows) || next.width >= 4 && next.has_blanks());
    }
    // In a file, the end of an unbroken stack shows whether a row is missing. A pipe cannot wait for it.
    let is_a_grid =
        || rows.iter().all(Row::is_solid) && first.has_blanks() && column_labels(first).is_none();
    pace == Pace::Pipe && width >= 4 && rows.len() == width && is_a_grid() && !may_be_a_map(rows)
}

/// The rows to keep of a list of coordinates that is cut off: all before those of its last puzzle.
fn whole_lists(rows: &[Row]) -> Option<usize> {
    let columns = coordinates::Columns::of_header(rows.first()?)?;
    let last_name = columns.name_in(rows.last()?);
    let last_kept = rows
        .iter()
        .rposition(|row| columns.name_in(row) != last_name)?;
    (last_kept > 0).then_some(last_kept + 1)
}

/// The rows to keep of any other block that is cut off, since the rest of its last grid is still to come.
/// That is after the last of its tallest paragraphs, or else after its last square.
fn whole_grids(rows: &[Row]) -> Option<usize> {
    let mut kept = rows.len() - rows.len() % rows.first()?.width.max(1);
    let mut tallest = 1;
    let mut start = 0;
    for (index, row) in rows.iter().enumerate() {
        if row.fields.is_empty() || row.gap > 0 {
            if index - start >= tallest {
                tallest = index - start;
                kept = index;
            }
            start = index + usize::from(row.fields.is_empty());
        }
    }
    (kept > 0).then_some(kept)
}

/// Without the empty header of a Markdown table, and without rules that are as wide as the rows.
fn without_decoration(mut rows: Vec<Row>) -> Vec<Row> {
    if let [header, first, second, ..] = &rows[..]
        && header.fields.is_empty()
        && header.text.starts_with('|')
        && first.gap > second.gap
    {
        rows.remove(0);
    }
    // Lines of dashes are rows of blanks only where dashes are the blanks, and the rows add up.
    let is_dash = |cell: Cell| cell == Cell::Mark('-');
    let is_dashes = |row: &Row| row.fields.len() > 3 && !row.has(|cell| !is_dash(cell));
    let has_other_blanks = |row: &Row| row.has(|cell| cell.marks_a_blank() && !is_dash(cell));
    let add_up = || rows.len().is_multiple_of(rows[0].width);
    if rows.iter().any(is_dashes) && (!add_up() || rows.iter().any(has_other_blanks)) {
        rows.retain(|row| !is_dashes(row) || are_walls(&row.text));
    }
    rows
}
