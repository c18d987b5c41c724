//! Lines that are long enough to be whole boards, but may be the rows of a larger one.

use super::context::{Context, Previous};
use super::proposal::{Kind, Proposal};
use crate::board::Shape;
use crate::format::cells::{Square, past_the_limit};
use crate::format::entries::Entry;
use crate::format::lines::{Content, Lines, Spacing};

/// The lines from the present one on that are about as wide as it, up to a square of them.
struct Alike {
    distances: Vec<usize>,
    is_framed: bool,
    /// Another such line follows at once.
    goes_on: bool,
}

fn alike(lines: &mut Lines<'_>, width: usize) -> Alike {
    let mut alike = Alike {
        distances: Vec::new(),
        is_framed: false,
        goes_on: false,
    };
    let mut follows_gap = false;
    for distance in 0..3 * width {
        match lines.peek(distance).map(|line| line.content()) {
            Some(Content::Row(row)) if row.width().abs_diff(width) <= 1 => {
                if alike.distances.len() == width {
                    alike.goes_on = !follows_gap;
                    break;
                }
                alike.distances.push(distance);
                follows_gap = false;
            }
            Some(Content::Row(row)) if row.is_dashes() => alike.is_framed = true,
            Some(Content::Rule) => alike.is_framed = true,
            Some(Content::Blank | Content::Comment) => follows_gap = true,
            _ => break,
        }
    }
    alike
}

impl Alike {
    fn is_one_board(&self, lines: &Lines<'_>, context: &Context) -> bool {
        let rows = self
            .distances
            .iter()
            .filter_map(|&distance| lines.seen(distance).content().row());
        let square = Square {
            lines: rows.map(|row| &row.cells[..]).collect(),
            is_framed: self.is_framed,
            stands_alone: !self.goes_on && !matches!(context.previous, Previous::Line(_)),
        };
        square.is_one_board()
    }
}

/// Whether the present line, which has as many cells as some board, is a row of a larger one.
pub fn are_rows(lines: &mut Lines<'_>, context: &Context) -> bool {
    let Some(first) = lines.seen(0).content().row() else {
        return false;
    };
    let width = first.width();
    if context.hints.asks_for_side(width) {
        return true;
    }
    let is_long_string = first.spacing == Spacing::Packed && width > 36;
    if is_long_string
        || context.hints.asks_for_side(width.isqrt())
        || Square::is_surely_a_board(&first.cells)
    {
        return false;
    }
    alike(lines, width).is_one_board(lines, context)
}

/// The rows of a board past the limit get one message between them.
pub fn oversized(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let first = lines.peek(0)?.content().row()?;
    let width = first.width();
    if width <= Shape::MAX_SIZE || first.spacing == Spacing::Packed {
        return None;
    }
    // Such a board may be longer than one can look ahead.
    if context.previous == Previous::Oversized(width) {
        return Some(Proposal::of(Kind::Oversized(width), 1, Vec::new()));
    }
    if context.hints.asks_for_side(width.isqrt()) || Square::is_surely_a_board(&first.cells) {
        return None;
    }
    let alike = alike(lines, width);
    // Padding or labels may make the rows of a board within the limit this wide.
    let is_too_tall = alike.distances.len() > Shape::MAX_SIZE + 1 || lines.is_full();
    if !is_too_tall || !alike.is_one_board(lines, context) {
        return None;
    }
    let fault = Entry::fault(lines.seen(0).number, past_the_limit(width));
    let count = alike.distances.last()? + 1;
    Some(
        Proposal::of(Kind::Oversized(width), count, vec![fault])
            .leaving(0)
            .open_ended(),
    )
}
