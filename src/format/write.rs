//! Grids as text, and users' text made safe to show.

use std::borrow::Cow;
use std::fmt::Write;

use crate::board::Grid;

/// A grid on one line: a character a cell with `.` for a blank up to 9×9, and above that numbers
/// between spaces with 0 for a blank.
pub fn line(grid: &Grid) -> String {
    if grid.shape().size() <= 9 {
        return grid
            .cells()
            .iter()
            .map(|&value| if value == 0 { '.' } else { char::from(b'0' + value) })
            .collect();
    }
    grid.cells().iter().map(u8::to_string).collect::<Vec<_>>().join(" ")
}

/// A grid in a frame that shows its boxes, ending in a line break.
pub fn framed(grid: &Grid) -> String {
    framed_with(grid, |_| ["", ""])
}

/// As [`framed`], with the two strings of `style(cell)` before and after each cell.
pub fn framed_with(grid: &Grid, style: impl Fn(usize) -> [&'static str; 2]) -> String {
    let shape = grid.shape();
    let (size, width) = (shape.size(), shape.size().to_string().len());
    let rule =
        format!("+{}", "-".repeat(shape.box_columns() * (width + 1) + 1)).repeat(shape.box_rows()) + "+\n";
    let mut text = rule.clone();
    for (cell, &value) in grid.cells().iter().enumerate() {
        let bar = if cell % shape.box_columns() == 0 { "| " } else { "" };
        let ([on, off], symbol) = (style(cell), if value == 0 { ".".to_owned() } else { value.to_string() });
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

/// `text` with the characters that a terminal would act on written as escapes.
pub fn printable(text: &str) -> Cow<'_, str> {
    let acts = |symbol: char| {
        symbol.is_control() || matches!(symbol, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(acts) {
        return text.into();
    }
    let escape =
        |symbol: char| if acts(symbol) { symbol.escape_default().to_string() } else { symbol.to_string() };
    text.chars().map(escape).collect::<String>().into()
}

/// [`printable`] text that a spreadsheet will not take for a formula.
pub fn spreadsheet_text(text: &str) -> Cow<'_, str> {
    let text = printable(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}").into() } else { text }
}
