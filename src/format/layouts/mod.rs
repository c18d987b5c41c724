//! The layouts of text that are no tables. Each has a mark of its own, or fits on one line.

mod partition;

// On one line.
pub mod digit_line;
pub mod game_codes;
pub mod one_line;
mod short_killer;
mod solo;

// On several lines.
mod drawn;
mod found;
mod latex_rows;
mod walled;

use crate::format::cells::Known;
use crate::format::lines::Lines;

pub use found::Found;

/// The grid that starts at the present line, if it is drawn or has the mark of its layout.
pub fn grid_at(lines: &mut Lines<'_>, known: Known<'_>) -> Option<Found> {
    match lines.peek(0)?.text.trim_start().as_bytes().first() {
        Some(b'#' | b'+') => walled::read(lines, known),
        Some(b'\\') => latex_rows::read(lines, known),
        _ => drawn::read(lines, known),
    }
}
