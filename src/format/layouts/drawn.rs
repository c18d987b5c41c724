//! A drawn grid in which a blank is a space, so that only its position says which cell a symbol is in.
//!
//! ```text
//! | 1   |   4 |
//! |   4 |     |
//! ```

use super::found::Found;
use crate::board::Shape;
use crate::format::cells::{Cell, Known, count_cells, decode, is_side, plain};
use crate::format::entries::Entry;
use crate::format::lines::{Content, Line, Lines, Spacing, unquoted};

const LAYOUT: &str = "a drawn grid with spaces for blanks";
/// Without bars, only small boards can be read: a character or two for each of nine cells.
const WIDEST_WITHOUT_BARS: usize = 18;

struct DrawnRow {
    distance: usize,
    text: String,
}

pub fn read(lines: &mut Lines<'_>, known: Known<'_>) -> Option<Found> {
    let first = lines.peek(0)?;
    let may_have_bars = first.text.contains('|') || !first.text.is_ascii();
    let row = first.row();
    let is_heading = !may_have_bars && row.is_some_and(|row| row.spacing == Spacing::Spaced);
    let is_narrow = (4..=WIDEST_WITHOUT_BARS + 2).contains(&first.text.len());
    let has_marked_blanks = row.is_some_and(|row| count_cells(&row.cells, Cell::marks_a_blank) > 0);
    if has_marked_blanks || !may_have_bars && (first.is_prose() || !is_narrow && !is_heading) {
        return None;
    }
    // Column labels may stand over the frame.
    let is_rule = |line: &Line| *line.content() == Content::Rule;
    let is_over_frame = is_heading && lines.peek(1).is_some_and(is_rule);
    let rows = gather(lines, if is_over_frame { 2 } else { 0 });
    let frame = Frame::of(&rows.first()?.text);
    let side = frame.side_for(rows.len())?;

    let mut cells = Vec::with_capacity(side * side);
    for row in &rows[..side] {
        cells.extend(frame.cells_of(&row.text, side)?);
    }
    let count = |wanted: Cell| count_cells(&cells, |cell| cell == wanted);
    let has_other_blanks = count(Cell::Number(0)).max(count(Cell::Letter('X'))) > side;
    let is_only_spaces = count(Cell::Empty) == cells.len() && frame.stacks == 1;
    if count(Cell::Empty) < 4 || has_other_blanks || is_only_spaces {
        return None;
    }
    let drawn_box = Shape::new(frame.stacks, side / frame.stacks).ok();
    let finding =
        Some(decode(&cells, known.with_box(drawn_box))).filter(|found| !found.is_fault())?;
    let entry = Entry::new(lines.seen(rows[0].distance).number, finding);
    Some(Found::new(LAYOUT, rows[side - 1].distance + 1, entry))
}

/// The lines from `start` on that have their bars in the same places, without the rules between.
fn gather(lines: &mut Lines<'_>, start: usize) -> Vec<DrawnRow> {
    let bars = |text: &str| Vec::from_iter(text.match_indices('|').map(|(place, _)| place));
    let is_bare = |byte: u8| byte.is_ascii_alphanumeric() || b" |".contains(&byte);
    let is_a_word = |word: &str| word.bytes().filter(u8::is_ascii_lowercase).count() > 4;
    let mut rows: Vec<DrawnRow> = Vec::new();
    for distance in start..3 * Shape::MAX_SIZE {
        let Some(line) = lines.peek(distance) else {
            break;
        };
        let text = as_drawn(line);
        let has_only_cells = text.bytes().all(is_bare) && !text.split([' ', '|']).any(is_a_word);
        let is_like_first = rows.first().is_none_or(|first| {
            bars(&first.text) == bars(&text)
                && (text.contains('|') || text.len() == first.text.len())
        });
        if has_only_cells && is_like_first && !text.is_empty() {
            rows.push(DrawnRow { distance, text });
        } else if rows.is_empty() || !(*line.content() == Content::Rule || text.contains("--")) {
            break;
        }
    }
    rows
}

/// Spaces at the end are blanks, unless it is just one after a closing bar.
fn as_drawn(line: &Line) -> String {
    let text = plain(&line.text);
    let text = unquoted(&text);
    text.strip_suffix("| ")
        .map_or_else(|| text.to_owned(), |inside| format!("{inside}|"))
}

struct Frame {
    /// The characters between two bars.
    box_width: usize,
    /// The boxes in one row.
    stacks: usize,
}

impl Frame {
    fn of(row: &str) -> Self {
        let box_width = row.split('|').map(str::len).max().unwrap_or(0);
        Self {
            box_width,
            stacks: boxes(row, box_width).len(),
        }
    }

    /// Framed grids may follow one another, so the side is the largest that the frame has room for.
    fn side_for(&self, rows: usize) -> Option<usize> {
        let largest = if self.stacks == 1 {
            9
        } else {
            self.stacks * (self.stacks + 2)
        };
        let fits = |&side: &usize| {
            let per_box = side / self.stacks;
            // Each cell takes the same number of characters, give or take the margins.
            let is_evenly_spaced =
                (1..=4).any(|pitch| self.box_width.abs_diff(per_box * pitch) <= 1);
            is_side(side)
                && rows.is_multiple_of(side)
                && side.is_multiple_of(self.stacks)
                && per_box <= self.box_width
                && is_evenly_spaced
        };
        let side = (4..=rows.min(largest)).rev().find(fits)?;
        let fits_without_bars = [side, 2 * side - 1, 2 * side].contains(&self.box_width);
        (side > self.stacks && (self.stacks > 1 || fits_without_bars)).then_some(side)
    }

    /// `None` if two symbols fall into one cell.
    fn cells_of(&self, row: &str, side: usize) -> Option<Vec<Cell>> {
        let per_box = side / self.stacks;
        let is_one_character_each = self.box_width == per_box || side < 10;
        let mut cells = vec![Cell::Empty; side];
        for (stack, part) in (0..self.stacks).zip(boxes(row, self.box_width)) {
            // A first box with no frame lacks the space that the others start with.
            let lacking = self.box_width.saturating_sub(part.len());
            let mut position = if stack == 0 { lacking } else { 0 };
            for word in part.split_inclusive(|symbol| symbol == ' ' || is_one_character_each) {
                let symbols = word.trim_end();
                let twice_the_middle = 2 * position + symbols.len();
                let column = (twice_the_middle * per_box / (2 * self.box_width)).min(per_box - 1);
                position += word.len();
                let found = Cell::of_word(symbols);
                if found != Cell::Empty
                    && std::mem::replace(&mut cells[stack * per_box + column], found) != Cell::Empty
                {
                    return None;
                }
            }
        }
        Some(cells)
    }
}

/// The stretches of a row between its bars. An edge with no frame is as wide as the inner boxes.
fn boxes(row: &str, box_width: usize) -> Vec<&str> {
    let parts: Vec<&str> = row.split('|').collect();
    // What stands before the frame is a margin or a label.
    match parts[..] {
        [margin, ref inner @ .., ""]
            if inner.len() > 1 && (margin.is_empty() || margin.len() + 1 < box_width) =>
        {
            inner.to_vec()
        }
        _ => parts,
    }
}
