//! A drawn grid in which a blank is a space, so that only its position says which cell a symbol is in.
//!
//! ```text
//! | 1   |   4 |
//! |   4 |     |
//! ```

use super::context::Context;
use super::proposal::Proposal;
use crate::board::Shape;
use crate::format::cells::{Cell, is_side, plain};
use crate::format::entries::Entry;
use crate::format::lines::{Content, Line, Lines, Spacing, unquoted};

/// Without bars, only small boards can be read: a character or two for each of nine cells.
const WIDEST_WITHOUT_BARS: usize = 18;

struct DrawnRow {
    distance: usize,
    text: String,
}

/// For a grid whose first row has no givens, and so looks like an empty line or a rule.
pub fn from_blank_row(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let line = lines.peek(0)?;
    let is_blank_row =
        line.text.len() >= 4 && line.text.starts_with([' ', '|', '│']) && line.content().is_gap();
    if is_blank_row {
        propose(lines, context)
    } else {
        None
    }
}

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let first = lines.peek(0)?;
    let may_have_bars = first.text.contains('|') || !first.text.is_ascii();
    let is_heading = first
        .content()
        .row()
        .is_some_and(|row| row.spacing == Spacing::Spaced);
    if !may_have_bars && first.text.len() > WIDEST_WITHOUT_BARS + 2 && !is_heading {
        return None;
    }
    if !may_have_bars && *first.content() == Content::Prose {
        return None;
    }
    // Column labels may stand over the frame.
    let is_over_frame = is_heading
        && !may_have_bars
        && lines
            .peek(1)
            .is_some_and(|next| *next.content() == Content::Rule);
    let rows = gather(lines, if is_over_frame { 2 } else { 0 });
    let frame = Frame::of(&rows.first()?.text);
    let side = frame.side_for(rows.len())?;

    let mut cells = Vec::with_capacity(side * side);
    for row in &rows[..side] {
        cells.extend(frame.cells_of(&row.text, side)?);
    }
    let count = |wanted: Cell| cells.iter().filter(|&&cell| cell == wanted).count();
    let has_other_blanks = count(Cell::Number(0)).max(count(Cell::Letter('X'))) > side;
    if count(Cell::Empty) < 4
        || has_other_blanks
        || count(Cell::Empty) == cells.len() && frame.stacks == 1
    {
        return None;
    }
    let finding = context.decode(&cells, Shape::new(frame.stacks, side / frame.stacks).ok());
    if finding.is_fault() {
        return None;
    }
    let entry = Entry::new(lines.seen(rows[0].distance).number, finding);
    let proposal = Proposal::grids(lines, rows[side - 1].distance + 1, vec![entry]);
    // Three rows of a 9×9 with two bars in each are not yet a 6×6.
    let is_square_box = frame.stacks * frame.stacks == side;
    Some(if is_square_box {
        proposal
    } else {
        proposal.open_ended()
    })
}

/// The lines from `start` on that have their bars in the same places, without the rules between.
fn gather(lines: &mut Lines<'_>, start: usize) -> Vec<DrawnRow> {
    let bars = |text: &str| {
        text.match_indices('|')
            .map(|(place, _)| place)
            .collect::<Vec<_>>()
    };
    let mut rows: Vec<DrawnRow> = Vec::new();
    for distance in start..3 * Shape::MAX_SIZE {
        let Some(line) = lines.peek(distance) else {
            break;
        };
        let text = as_drawn(line);
        let is_bare = text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b" |".contains(&byte));
        let has_words = text
            .split([' ', '|'])
            .any(|word| word.bytes().filter(u8::is_ascii_lowercase).count() > 4);
        let is_like_first = rows.first().is_none_or(|first| {
            bars(&first.text) == bars(&text)
                && (text.contains('|') || text.len() == first.text.len())
        });
        if is_bare && !has_words && is_like_first && !text.is_empty() {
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
        for (stack, part) in boxes(row, self.box_width)
            .into_iter()
            .enumerate()
            .take(self.stacks)
        {
            // A first box with no frame lacks the space that the others start with.
            let mut position = if stack == 0 {
                self.box_width.saturating_sub(part.len())
            } else {
                0
            };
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
