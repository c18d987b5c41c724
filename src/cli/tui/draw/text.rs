//! Fitting words and numbers into small places.

use crate::format::printable;
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};

use crate::cli::tui::field::Field;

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

/// The line of a field that has the cursor, moved sideways so that the cursor is within `width`.
pub fn at_cursor(field: &Field, width: usize) -> Line<'static> {
    let (before, after) = field.text.split_at(field.cursor);
    let before = before.rsplit('\n').next().unwrap_or_default();
    let mut after = after
        .split('\n')
        .next()
        .unwrap_or_default()
        .chars()
        .take(width);
    let under = after.next().unwrap_or(' ').to_string();
    Line::from(vec![
        tail(&before.replace('\t', " "), width.saturating_sub(2)).into(),
        Span::styled(
            printable(&under.replace('\t', " ")).into_owned(),
            Modifier::REVERSED,
        ),
        printable(&after.collect::<String>().replace('\t', " "))
            .into_owned()
            .into(),
    ])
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
