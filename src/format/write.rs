//! Grids as text, and users' text made safe to show.

use std::borrow::Cow;
use std::fmt::Write;

use itertools::Itertools;

use super::walled::walled;
use crate::board::{Grid, symbol};

/// A grid on one line: a character a cell with `.` for a blank up to 9×9, and above that numbers
/// between spaces with 0 for a blank. It holds no rules.
pub fn line(grid: &Grid) -> String {
    if grid.shape().size() > 9 {
        return grid.cells().iter().join(" ");
    }
    let byte = |&value: &u8| if value == 0 { b'.' } else { b'0' + value };
    let mut bytes = Vec::with_capacity(grid.cells().len() + 1);
    bytes.extend(grid.cells().iter().map(byte));
    String::from_utf8(bytes).unwrap_or_default()
}

/// A grid in a frame that shows its boxes and its other rules, ending in a line break.
pub fn framed(grid: &Grid) -> String {
    framed_with(grid, None, |_| ["", ""])
}

/// As [`framed`], in a puzzle's own [`symbols`](crate::Puzzle::symbols), and with the two strings of
/// `style(cell)` before and after each cell.
pub fn framed_with(
    grid: &Grid,
    symbols: Option<&[char]>,
    style: impl Fn(usize) -> [&'static str; 2],
) -> String {
    if !grid.rules().is_classic() {
        return walled(grid, symbols, style);
    }
    let shape = grid.shape();
    let size = shape.size();
    let width = symbol(shape.size() as u8, symbols).chars().count();
    let rule = format!("+{}", "-".repeat(shape.box_columns() * (width + 1) + 1))
        .repeat(shape.box_rows())
        + "+\n";
    let mut text = rule.clone();
    for (cell, &value) in grid.cells().iter().enumerate() {
        let starts_a_box = cell % shape.box_columns() == 0;
        let bar = if starts_a_box { "| " } else { "" };
        let [on, off] = style(cell);
        let symbol = symbol(value, symbols);
        let _ = write!(text, "{bar}{on}{symbol:>width$}{off} ");
        if (cell + 1) % size == 0 {
            text += "|\n";
        }
        if (cell + 1) % (size * shape.box_rows()) == 0 {
            text += &rule;
        }
    }
    text
}

/// `text` with escapes for the characters that a terminal would act on, or that XML forbids.
pub fn printable(text: &str) -> Cow<'_, str> {
    let acts = |symbol: char| {
        let turns_text = matches!(symbol, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        let is_no_character = matches!(symbol, '\u{fffe}' | '\u{ffff}');
        symbol.is_control() || turns_text || is_no_character
    };
    if !text.contains(acts) {
        return text.into();
    }
    let escape = |symbol: char| {
        if acts(symbol) {
            symbol.escape_default().to_string()
        } else {
            symbol.to_string()
        }
    };
    text.chars().map(escape).collect::<String>().into()
}

/// [`printable`] text that a spreadsheet will not take for a formula.
pub fn spreadsheet_text(text: &str) -> Cow<'_, str> {
    let text = printable(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}").into()
    } else {
        text
    }
}
