//! Fitting words and numbers into small places.

use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Wrap};

use crate::cli::tui::field::Field;
use crate::format::printable;

/// Sentences that may hold users' text, safe to show.
pub fn paragraph(text: &str, style: Style) -> Paragraph<'static> {
    let paragraph = Paragraph::new(printable(text).into_owned());
    paragraph.style(style).wrap(Wrap { trim: true })
}

/// Users' text, safe to show, and cut at the front to `width` columns: names differ at the end.
pub fn tail(text: &str, width: usize) -> String {
    let text = printable(text);
    if Span::raw(&*text).width() <= width {
        return text.into_owned();
    }
    let starts = text.char_indices().rev().map(|(at, _)| at);
    let start = starts
        .take_while(|&at| Span::raw(&text[at..]).width() < width)
        .last()
        .unwrap_or(text.len());
    format!("…{}", &text[start..])
}

/// A count in five columns at most.
pub fn short(count: u64) -> String {
    let scaled = |unit: f64, suffix| match count as f64 / unit {
        number @ ..99.95 => format!("{number:.1}{suffix}"),
        number => format!("{number:.0}{suffix}"),
    };
    match count {
        ..100_000 => count.to_string(),
        100_000..999_500 => scaled(1e3, 'k'),
        999_500..999_500_000 => scaled(1e6, 'M'),
        _ => scaled(1e9, 'G'),
    }
}

/// The first `width` characters of the first line of typed text, safe to show.
pub fn head(text: &str, width: usize) -> String {
    let line = text.chars().take_while(|&symbol| symbol != '\n');
    let start: String = line.take(width).collect();
    printable(&start.replace('\t', " ")).into_owned()
}

/// The line of a field that has the cursor, moved sideways so that the cursor is within `width`.
pub fn at_cursor(field: &Field, width: usize) -> Line<'static> {
    let (before, after) = field.halves();
    let before = before.rsplit('\n').next().unwrap_or_default();
    let before = tail(&before.replace('\t', " "), width.saturating_sub(2));
    // At the end of the line, the cursor is on a space.
    let mut after = head(after, width) + " ";
    let cursor = Span::styled(after.remove(0).to_string(), Modifier::REVERSED);
    Line::from(vec![before.into(), cursor, after.into()])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn things_are_made_to_fit() {
        assert_eq!(
            [99_999, 123_456, 999_999, 54_321_000, 5_000_000_000].map(short),
            ["99999", "123k", "1.0M", "54.3M", "5.0G"]
        );
        assert_eq!(
            [
                tail("folder/a.txt", 6),
                tail("数独数独", 6),
                tail("a\x1b", 9)
            ],
            ["…a.txt", "…数独", r"a\u{1b}"]
        );
    }
}
