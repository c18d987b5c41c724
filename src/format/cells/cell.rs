//! One cell, as it was written.

use std::fmt;

/// Words that stand for a blank in some language or program.
const BLANK_WORDS: [&str; 20] = [
    "-1",
    "None",
    "none",
    "null",
    "Null",
    "NULL",
    "nil",
    "NIL",
    "NaN",
    "nan",
    "np.nan",
    "NA",
    "<NA>",
    "N/A",
    "nothing",
    "undefined",
    "..",
    "__",
    "--",
    "&nbsp;",
];

/// A cell as it was written. Whether it is a value or a blank depends on the rest of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cell {
    /// A field with nothing in it: a blank, or padding.
    Empty,
    /// A mark for a blank, such as `.` or `-1`.
    Mark(char),
    /// A number, which may be 0.
    Number(u32),
    /// A letter, in upper case.
    Letter(char),
    /// Any other character.
    Stray(char),
    /// Longer text, such as a label.
    Word,
}

impl Cell {
    #[inline]
    pub fn of_char(symbol: char) -> Self {
        match symbol {
            '0'..='9' => Self::Number(symbol as u32 - '0' as u32),
            '.' | '_' | '-' | '*' | '?' => Self::Mark(symbol),
            'a'..='z' | 'A'..='Z' => Self::Letter(symbol.to_ascii_uppercase()),
            _ => Self::Stray(symbol),
        }
    }

    /// The cell that a whole word or field stands for.
    pub fn of_word(word: &str) -> Self {
        let word = undecorated(word);
        let mut symbols = word.chars();
        match (symbols.next(), symbols.next()) {
            (None, _) => Self::Empty,
            (Some(symbol), None) => Self::of_char(symbol),
            _ if BLANK_WORDS.contains(&word) => Self::Mark('.'),
            _ => number(word).map_or(Self::Word, Self::Number),
        }
    }

    /// The one character that it can be written as.
    pub fn symbol(self) -> Option<char> {
        match self {
            Self::Number(number) => char::from_digit(number, 10),
            Self::Mark(symbol) | Self::Letter(symbol) | Self::Stray(symbol) => Some(symbol),
            Self::Empty | Self::Word => None,
        }
    }

    /// It as the label of a cage.
    pub fn label(self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            _ => self.symbol().unwrap_or('.').to_string(),
        }
    }

    /// Whether it is a number or a mark, which prose has few of.
    pub fn is_plain(self) -> bool {
        matches!(self, Self::Mark(_) | Self::Number(_) | Self::Letter('X'))
    }

    /// Whether it is one of the usual ways to write a blank.
    pub fn marks_a_blank(self) -> bool {
        matches!(self, Self::Mark(_) | Self::Number(0))
    }

    /// The side of the smallest board on which it is a value; 0 if it is none on any.
    pub fn least_side(self) -> usize {
        match self {
            Self::Number(number) => number as usize,
            Self::Letter(letter) if letter != 'X' => usize::from(letter as u8 - b'A') + 1,
            _ => 0,
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (*self, self.symbol()) {
            (Self::Number(number), _) => write!(f, "{number}"),
            (_, Some(symbol)) => write!(f, "{symbol:?}"),
            _ => f.write_str("text"),
        }
    }
}

/// Without spaces, quotes and Markdown's bold.
fn undecorated(word: &str) -> &str {
    let word = word.trim();
    if word.starts_with(|symbol: char| symbol.is_ascii_alphanumeric()) {
        return word.trim_end_matches(['"', '\'', '`']);
    }
    let word = word.trim_matches(['"', '\'', '`']).trim();
    let bold = word
        .strip_prefix("**")
        .and_then(|rest| rest.strip_suffix("**"));
    bold.unwrap_or(word)
}

fn number(word: &str) -> Option<u32> {
    // A saved game writes `u5` or `+5` for a value that the player placed, and R writes `5L`.
    let digits = word.strip_prefix(['u', '+']).unwrap_or(word);
    let digits = digits.strip_suffix('L').unwrap_or(digits);
    if !digits.starts_with(|symbol: char| symbol.is_ascii_digit()) {
        return None;
    }
    if digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return digits.parse().ok().filter(|_| digits.len() <= 9);
    }
    // Spreadsheets and NumPy write `5.0`, `5,0`, `5.` and `5.0e+00`.
    let real: f64 = digits.replacen(",0", ".0", 1).parse().ok()?;
    let is_value = real <= 121.0 && real.fract() == 0.0;
    is_value.then_some(real as u32)
}
