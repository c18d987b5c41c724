//! Cells in row order, on lines that an editor or a mail program has broken anywhere.

use super::context::Context;
use super::proposal::Proposal;
use crate::board::Shape;
use crate::format::cells::{Cell, is_area, plain};
use crate::format::entries::Entry;
use crate::format::lines::{Content, Lines, Row, unquoted};

const MOST_CELLS: usize = 2 * Shape::MAX_SIZE * Shape::MAX_SIZE;
/// So many lines of a cell or two are meant as a puzzle, even if they make none.
const MANY_SHORT_LINES: usize = 16;

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let texts = gather(lines)?;
    let by_word: Vec<Vec<Cell>> = texts
        .iter()
        .map(|text| words(text).map(Cell::of_word).collect())
        .collect();
    let by_character: Vec<Vec<Cell>> = texts
        .iter()
        .map(|text| {
            words(text)
                .flat_map(str::chars)
                .map(Cell::of_char)
                .collect()
        })
        .collect();
    let entries = grids(&by_word, lines, context).or_else(|| grids(&by_character, lines, context));
    if let Some(entries) = entries {
        return Some(Proposal::grids(lines, texts.len(), entries).open_ended());
    }
    let are_short = texts.len() >= MANY_SHORT_LINES
        && by_word[0].len() >= by_word[texts.len() / 2].len()
        && !by_word.concat().contains(&Cell::Word)
        && by_word.iter().all(|cells| cells.len() <= 3)
        && texts.iter().all(|text| text.len() <= 8);
    are_short.then(|| {
        let cells = by_word.concat();
        let finding = context.decode(&cells, None);
        let entry = Entry::new(lines.seen(0).number, finding);
        Proposal::grids(lines, texts.len(), vec![entry]).open_ended()
    })
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    // A mail program may end each broken line with `=`.
    text.split([' ', '\t', ',', ';', '|', '='])
        .filter(|word| !word.is_empty())
}

/// The lines of cells up to the next gap, or the next line that is a whole puzzle.
fn gather(lines: &mut Lines<'_>) -> Option<Vec<String>> {
    let is_board = |row: &Row| {
        is_area(row.width())
            && row
                .cells
                .iter()
                .all(|cell| cell.least_side() <= row.width().isqrt())
    };
    let mut count = 0;
    let mut cells = 0;
    let mut small_boards = 0;
    let mut largest_value = 9;
    let mut has_ended_a_board = false;
    while cells < MOST_CELLS {
        let Some(line) = lines.peek(count) else {
            break;
        };
        let row = match line.content() {
            Content::Row(row)
                if row.note.is_none()
                    && !row.is_void()
                    && !(is_area(row.width()) && row.width() >= 81) =>
            {
                row
            }
            _ => break,
        };
        small_boards += usize::from(is_board(row));
        if small_boards == 3 && count == 2 {
            return None;
        }
        cells += row.width();
        // The first board must end with a line, and its values tell how large it can be.
        let values = row.cells.iter().map(|cell| cell.least_side());
        largest_value = values.fold(largest_value, usize::max).min(Shape::MAX_SIZE);
        if !has_ended_a_board && cells > (2 * largest_value).pow(2) {
            return None;
        }
        has_ended_a_board |= cells >= 81 && is_area(cells) || row.width() <= 3;
        count += 1;
    }
    let text_at = |distance| unquoted(&plain(&lines.seen(distance).text)).to_owned();
    (count > 1).then(|| (0..count).map(text_at).collect())
}

/// The lines must make sound puzzles of one size, each of which ends at the end of a line.
fn grids(cell_lines: &[Vec<Cell>], lines: &Lines<'_>, context: &Context) -> Option<Vec<Entry>> {
    let total: usize = cell_lines.iter().map(Vec::len).sum();
    let least_side = context.hints.shape.map_or(9, Shape::size);
    let sides = (least_side..=total.isqrt())
        .filter(|side| is_area(side * side) && total.is_multiple_of(side * side));
    sides
        .into_iter()
        .find_map(|side| grids_of_side(side, cell_lines, lines, context))
}

fn grids_of_side(
    side: usize,
    cell_lines: &[Vec<Cell>],
    lines: &Lines<'_>,
    context: &Context,
) -> Option<Vec<Entry>> {
    // If the lines are mostly rows already, one that runs into the next row is a fault.
    let are_rows = cell_lines
        .iter()
        .filter(|cells| cells.len() == side)
        .count()
        * 2
        > cell_lines.len();
    let mut entries = Vec::new();
    let mut cells = Vec::new();
    let mut first = 0;
    for (distance, line) in cell_lines.iter().enumerate() {
        if are_rows && cells.len() % side + line.len() > side {
            return None;
        }
        cells.extend_from_slice(line);
        if cells.len() < side * side {
            continue;
        }
        // Wrapping fills the first line, so a short one is a count or a title.
        let starts_short = cell_lines[first].len() * 2 < line.len();
        let uses_its_values = cells.iter().any(|cell| cell.least_side() * 2 > side);
        let finding = context.decode(&cells, None);
        if starts_short || !uses_its_values || !finding.is_sound() {
            return None;
        }
        entries.push(Entry::new(lines.seen(first).number, finding));
        cells.clear();
        first = distance + 1;
    }
    cells.is_empty().then_some(entries)
}
