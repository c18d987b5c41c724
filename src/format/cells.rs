//! Finding the cells in one line of text.

/// The longest row that can be written one character a cell: 1 to 9, then A to Z.
pub const LONGEST_ROW: usize = 35;

/// A cell as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    /// A mark for a blank, such as `.` or `-1`; a space for an empty field.
    Mark(char),
    /// A number, which may be 0.
    Number(u16),
    /// A letter, in upper case.
    Letter(char),
    /// A character that is none of those.
    Stray(char),
}

impl Cell {
    pub fn of_char(symbol: char) -> Self {
        match symbol {
            '0'..='9' => Self::Number(symbol as u16 - u16::from(b'0')),
            'a'..='z' | 'A'..='Z' => Self::Letter(symbol.to_ascii_uppercase()),
            '.' | '_' | '-' | '*' | '?' | '·' => Self::Mark(symbol),
            _ => Self::Stray(symbol),
        }
    }

    /// The cell that a whole word stands for, if it is one.
    pub fn of_word(word: &str) -> Option<Self> {
        let mut symbols = word.chars();
        match (symbols.next(), symbols.next()) {
            (None, _) => Some(Self::Mark(' ')),
            (Some(symbol), None) => Some(Self::of_char(symbol)),
            _ if matches!(word, "-1" | "None" | "null") => Some(Self::Mark('.')),
            _ if word.len() <= 3 && word.bytes().all(|byte| byte.is_ascii_digit()) => {
                word.parse().ok().map(Self::Number)
            }
            _ => None,
        }
    }

    /// Whether it is a digit or a mark, which prose has few of.
    fn is_plain(self) -> bool {
        matches!(self, Self::Mark(_) | Self::Number(_))
    }
}

/// What a line holds.
#[derive(Debug, PartialEq, Eq)]
pub enum Content {
    /// Nothing, or a comment.
    Gap,
    /// A horizontal line of a frame.
    Rule,
    Cells(Row),
    Prose,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Row {
    pub cells: Vec<Cell>,
    /// The cells between one bar and the next, if bars divide the row evenly.
    pub box_width: Option<usize>,
}

impl Row {
    /// Whether it could as well be a horizontal line.
    pub fn is_dashes(&self) -> bool {
        self.cells.iter().all(|&cell| cell == Cell::Mark('-'))
    }
}

fn is_bar(symbol: char) -> bool {
    matches!(symbol, '|' | '!' | '│' | '┃' | '║')
}

pub fn is_comment(text: &str) -> bool {
    ["#", "%", "//"].iter().any(|opener| text.trim_start().starts_with(opener))
}

pub fn content(text: &str) -> Content {
    let text = text.split_once(" #").map_or(text, |(before, _)| before).trim();
    if text.is_empty() || is_comment(text) {
        return Content::Gap;
    }
    let draws = |symbol| matches!(symbol, '+' | '=' | '─'..='╿') && !is_bar(symbol);
    let cornered = text.contains("--")
        && text.contains(['*', '.', ':', '\''])
        && text.matches('-').count() * 2 > text.len();
    if !text.contains(char::is_alphanumeric) && (text.contains(draws) || cornered) {
        return Content::Rule;
    }
    if text.contains([',', ';']) {
        let cells: Option<Vec<Cell>> =
            text.split([',', ';']).map(|field| Cell::of_word(field.trim())).collect();
        return cells.map_or(Content::Prose, |cells| Content::Cells(Row { cells, box_width: None }));
    }
    let words = || {
        text.split(|symbol: char| symbol.is_whitespace() || is_bar(symbol)).filter(|word| !word.is_empty())
    };
    let by_word =
        words().map(Cell::of_word).collect::<Option<Vec<Cell>>>().filter(|cells| !are_groups(cells, words()));
    let spaced = by_word.is_some();
    let cells = by_word.unwrap_or_else(|| words().flat_map(str::chars).map(Cell::of_char).collect());
    if cells.is_empty() {
        return Content::Rule;
    }
    if !spaced && is_prose(&cells, words()) {
        return Content::Prose;
    }
    let count =
        |part: &str| part.split_whitespace().map(|word| if spaced { 1 } else { word.chars().count() }).sum();
    let mut widths = text.split(is_bar).map(count).filter(|&width: &usize| width > 0);
    let box_width = widths
        .next()
        .filter(|&first| widths.all(|width| width == first) && (2..cells.len()).contains(&first));
    Content::Cells(Row { cells, box_width })
}

/// Whether words that read as numbers are really a few digits at a time, as in `530 070 000`.
fn are_groups<'a>(cells: &[Cell], mut words: impl Iterator<Item = &'a str>) -> bool {
    let length = words.next().map_or(0, str::len);
    let too_large =
        |cell: &Cell| matches!(*cell, Cell::Number(number) if usize::from(number) > 2 * cells.len());
    cells.len() < 4
        || (length > 1
            && words.all(|word| word.len() == length)
            && cells.len() <= 8
            && cells.iter().any(too_large))
}

fn is_prose<'a>(cells: &[Cell], words: impl Iterator<Item = &'a str> + Clone) -> bool {
    let plain = cells.iter().filter(|cell| cell.is_plain()).count();
    let mixed_case = |word: &str| word.contains(char::is_lowercase) && word.contains(char::is_uppercase);
    let fits = |cell: &Cell| match *cell {
        Cell::Letter('X') => true,
        Cell::Letter(letter) => usize::from(letter as u8 - b'A') < cells.len(),
        other => other.is_plain(),
    };
    let uneven = words.clone().any(|word| Some(word.len()) != words.clone().next().map(str::len));
    plain * 3 < cells.len() * 2 && (uneven || words.clone().any(mixed_case) || !cells.iter().all(fits))
}
