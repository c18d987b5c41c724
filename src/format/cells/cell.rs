//! One cell, as it was written.

use std::fmt;

/// Whether `word` stands for a blank in some language or program.
fn is_word_for_a_blank(word: &str) -> bool {
    let in_programs = ["none", "null", "nil", "nothing", "undefined"];
    let in_tables = ["NaN", "nan", "np.nan", "NA", "<NA>", "N/A"];
    let marks = ["-1", "..", "__", "--", "&nbsp;"];
    let is_it = |known: &&str| word.eq_ignore_ascii_case(known);
    in_programs.iter().any(is_it) || in_tables.contains(&word) || marks.contains(&word)
}

/// NumPy writes 5 as `5.000000000000000000e+00`.
const LONGEST_NUMBER: usize = 24;

/// A cell as it was written. Whether it is a value or a blank depends on the rest of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cell {
    /// A field with nothing in it: a blank, or padding.
    Empty,
    /// A mark for a blank, such as `.` or `-1`.
    Mark(char),
    /// A number, which may be 0.
    Number(u32),
    /// A number that a saved game marks as the player's, as in `+5` or `u5`.
    Entered(u32),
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
        if word.len() <= 2
            && !word.starts_with('+')
            && let Ok(number) = word.parse()
        {
            return Self::Number(number);
        }
        let word = undecorated(word);
        let mut symbols = word.chars();
        match (symbols.next(), symbols.next()) {
            (None, _) => Self::Empty,
            (Some(symbol), None) => Self::of_char(symbol),
            _ if word.len() > LONGEST_NUMBER => Self::Word,
            _ if is_word_for_a_blank(word) => Self::Mark('.'),
            _ => match word.strip_prefix(['u', '+']) {
                Some(digits) => {
                    number(digits).map_or(Self::Word, |number| Self::Number(number).entered())
                }
                None => number(word).map_or(Self::Word, Self::Number),
            },
        }
    }

    /// The same, marked as the player's if it is a number.
    fn entered(self) -> Self {
        match self {
            Self::Number(number @ 1..) => Self::Entered(number),
            other => other,
        }
    }

    /// The same, without that mark.
    pub fn unmarked(self) -> Self {
        match self {
            Self::Entered(number) => Self::Number(number),
            other => other,
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Number(_) | Self::Entered(_))
    }

    /// The one character that it can be written as.
    pub fn symbol(self) -> Option<char> {
        match self {
            Self::Number(number) | Self::Entered(number) => char::from_digit(number, 10),
            Self::Mark(symbol) | Self::Letter(symbol) | Self::Stray(symbol) => Some(symbol),
            Self::Empty | Self::Word => None,
        }
    }

    /// It as the label of a cage.
    pub fn label(self) -> String {
        match self {
            Self::Number(number) | Self::Entered(number) => number.to_string(),
            _ => self.symbol().unwrap_or('.').to_string(),
        }
    }

    /// Whether it is a number or a mark, which prose has few of.
    pub fn is_plain(self) -> bool {
        self.is_number() || matches!(self, Self::Mark(_) | Self::Letter('X'))
    }

    /// Whether it is one of the usual ways to write a blank.
    pub fn marks_a_blank(self) -> bool {
        matches!(self, Self::Mark(_) | Self::Number(0))
    }

    /// Whether it is a value on some board.
    pub fn is_value(self) -> bool {
        self.least_side() > 0
    }

    /// The side of the smallest board on which it is a value; 0 if it is none on any.
    pub fn least_side(self) -> usize {
        match self {
            Self::Number(number) | Self::Entered(number) => number as usize,
            Self::Letter(letter) if letter != 'X' => usize::from(letter as u8 - b'A') + 1,
            _ => 0,
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.unmarked(), self.symbol()) {
            (Self::Number(number), _) => write!(f, "{number}"),
            (_, Some(symbol)) => write!(f, "{symbol:?}"),
            _ => f.write_str("text"),
        }
    }
}

/// A cell for each character. Some programs write `+` before a digit that the player has placed.
pub fn packed(text: &str) -> Vec<Cell> {
    let mut cells = Vec::with_capacity(text.len());
    let mut follows_a_plus = false;
    for symbol in text.chars() {
        if symbol != '+' && !symbol.is_whitespace() {
            let cell = Cell::of_char(symbol);
            cells.push(if follows_a_plus { cell.entered() } else { cell });
        }
        follows_a_plus = symbol == '+';
    }
    cells
}

/// How many of `cells` pass `test`.
pub fn count_cells(cells: &[Cell], test: impl Fn(Cell) -> bool) -> usize {
    cells.iter().filter(|&&cell| test(cell)).count()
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
    // R writes `5L`.
    let digits = word.strip_suffix('L').unwrap_or(word);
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

/// The row and column in a name like `r2c7`.
pub fn cell_name(name: &str) -> Option<[usize; 2]> {
    let (row, column) = name.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
    Some([row.parse().ok()?, column.parse().ok()?])
}

/// The two parts of a key like `row3`, `3` or `c`.
pub fn numbered(key: &str) -> Option<(&str, usize)> {
    if let &[letter @ b'a'..=b'z'] = key.as_bytes() {
        return Some(("letter", usize::from(letter - b'a')));
    }
    let stem = key.trim_end_matches(|symbol: char| symbol.is_ascii_digit());
    Some((stem, key[stem.len()..].parse().ok()?))
}
