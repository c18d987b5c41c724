//! The words and numbers on a chart.
//!
//! We estimate the width of a text ourselves. plotters counts its bytes, or in WebAssembly asks the
//! browser's document, which a worker does not have.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use textwrap::core::display_width;

use crate::format::printable;

/// The usual size of the font, and the usual width of a letter in it.
pub const SIZE: u32 = 19;
pub const LETTER: f64 = 9.0;
/// From one line of text to the next.
pub const LINE: u32 = 19;

named_enum! {
    /// What stands before the decimals of a number.
    #[derive(Default)]
    pub enum Decimal as "decimal sign" {
        #[default]
        Point = ".",
        Comma = ",",
    }
}

impl Decimal {
    /// `number` is written with a point.
    pub fn in_number(self, number: &str) -> String {
        number.replace('.', self.name())
    }

    /// `number` for a chart. It has no `k` or `M`, which would be words that the user cannot replace.
    pub fn on_a_chart(self, number: f64) -> String {
        let rounded = to_digits(number, 3);
        self.in_number(&match rounded {
            1e7.. => format!("{rounded:e}"),
            _ => in_full(rounded, "\u{a0}"),
        })
    }
}

/// Black text with its middle at the place where it is drawn.
pub fn centred(size: u32) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", size)).pos(Pos::new(HPos::Center, VPos::Center))
}

/// `text` made printable, and cut in the middle to the width of `most` letters: names differ at their
/// ends. A wide letter, as in Japanese, counts as two.
pub fn fit(text: &str, most: usize) -> String {
    let text = printable(text);
    if display_width(&text) <= most {
        return text.into_owned();
    }
    let start = within(most / 3, text.chars());
    let mut end = within(most.saturating_sub(most / 3 + 1), text.chars().rev());
    end.reverse();
    format!("{}…{}", String::from_iter(start), String::from_iter(end))
}

/// `text` in a few lines, each of which fits in so many `pixels`. An empty text has none.
pub fn lines(text: &str, pixels: f64) -> Vec<String> {
    let letters = ((pixels / LETTER) as usize).max(1);
    let text = fit(text, 3 * letters);
    // A word may stand out a little, before it is broken.
    let longest_word = text.split(' ').map(display_width).max().unwrap_or(0);
    let letters = longest_word.clamp(letters, letters + letters / 6);
    let lines = textwrap::wrap(&text, letters).into_iter();
    let with_text = lines.filter(|line| !line.is_empty());
    with_text.map(String::from).collect()
}

/// In pixels.
pub fn width_of(text: &str) -> f64 {
    display_width(text) as f64 * LETTER
}

/// The first of the `letters`, as far as they fit in `room`.
fn within(room: usize, letters: impl Iterator<Item = char>) -> Vec<char> {
    let mut width = 0;
    let fits = |letter: &char| {
        width += display_width(&letter.to_string());
        width <= room
    };
    letters.take_while(fits).collect()
}

/// Three figures, with `k`, `M` or `G` for large numbers.
pub fn short(number: f64) -> String {
    let units = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
    let (scale, unit) = units
        .into_iter()
        .find(|unit| number >= unit.0 * 0.9995)
        .unwrap_or((1.0, ""));
    format!("{}{unit}", to_digits(number / scale, 3))
}

pub fn to_digits(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1)
        .parse()
        .unwrap_or(number)
}

/// A number under 100 gets three digits, and a larger one is whole.
/// From 10,000 up, the `separator` stands between its thousands.
pub fn in_full(number: f64, separator: &str) -> String {
    if number < 100.0 {
        return to_digits(number, 3).to_string();
    }
    let mut digits = number.round().to_string();
    if number >= 10_000.0 {
        for place in (1..digits.len().saturating_sub(2)).rev().step_by(3) {
            digits.insert_str(place, separator);
        }
    }
    digits
}

/// A number as a field of CSV. One that unsolved runs hide is empty.
pub fn field(number: f64) -> String {
    if number.is_finite() {
        ((number * 1e9).round() / 1e9).to_string()
    } else {
        String::new()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_written_in_full() {
        let numbers = [0.001_234, 12.35, 99.96, 1234.4, 12_345.0, 116_000.0, 1e7];
        let expected = "0.00123 12.3 100 1234 12,345 116,000 10,000,000";
        assert_eq!(numbers.map(|one| in_full(one, ",")).join(" "), expected);
    }

    #[test]
    fn a_long_name_is_cut_by_its_width() {
        assert_eq!(fit("tournament", 10), "tournament");
        assert_eq!(fit("tournament", 9), "tou…ament");
        assert_eq!(fit("遺伝的アルゴリズム", 9), "遺…ズム");
    }
}
