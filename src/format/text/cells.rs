//! Finding the cells in one line of text.

use crate::format::encoding::plain;

/// A cell as it was written.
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
    pub fn of_char(symbol: char) -> Self {
        match symbol {
            '0'..='9' => Self::Number(symbol as u32 - u32::from(b'0')),
            'a'..='z' | 'A'..='Z' => Self::Letter(symbol.to_ascii_uppercase()),
            '.' | '_' | '-' | '*' | '?' => Self::Mark(symbol),
            _ => Self::Stray(symbol),
        }
    }

    /// The cell that a whole word or field stands for.
    pub fn of_word(word: &str) -> Self {
        let word = word.trim();
        let bare = word.trim_matches(['"', '\'', '`']).trim();
        let bare = bare
            .strip_prefix("**")
            .and_then(|bold| bold.strip_suffix("**"))
            .unwrap_or(bare);
        // A saved game writes `u5` for a value that the player placed.
        let digits = bare.strip_prefix(['u', '+']).unwrap_or(bare);
        // Spreadsheets and NumPy write `5.0`, `5.` and `5.0e+00`.
        let real = || {
            digits.parse::<f64>().ok().filter(|real| {
                (0.0..=121.0).contains(real) && real.fract() == 0.0 && !digits.starts_with('.')
            })
        };
        let mut symbols = bare.chars();
        match (symbols.next(), symbols.next()) {
            (None, _) => Self::Empty,
            (Some(symbol), None) => Self::of_char(symbol),
            _ if [
                "-1", "None", "null", "nil", "NaN", "nan", "NA", "N/A", "..", "__", "--", "&nbsp;",
            ]
            .contains(&bare) =>
            {
                Self::Mark('.')
            }
            _ if digits.len() <= 9 && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                digits.parse().map_or(Self::Word, Self::Number)
            }
            _ => real().map_or(Self::Word, |real| Self::Number(real as u32)),
        }
    }

    pub fn symbol(self) -> Option<char> {
        match self {
            Self::Number(number) => char::from_digit(number, 10),
            Self::Mark(symbol) | Self::Letter(symbol) | Self::Stray(symbol) => Some(symbol),
            Self::Empty | Self::Word => None,
        }
    }

    /// Whether it is a digit or a mark, which prose has few of.
    pub fn is_plain(self) -> bool {
        matches!(self, Self::Mark(_) | Self::Number(_) | Self::Letter('X'))
    }

    /// The least side of a board on which it is a value.
    pub fn needs(self) -> usize {
        match self {
            Self::Number(number) => number as usize,
            Self::Letter(letter) if letter != 'X' => usize::from(letter as u8 - b'A') + 1,
            _ => 0,
        }
    }
}

impl std::fmt::Display for Cell {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match (*self, self.symbol()) {
            (Self::Number(number), _) => write!(f, "{number}"),
            (_, Some(symbol)) => write!(f, "{symbol:?}"),
            _ => f.write_str("text"),
        }
    }
}

/// What a line holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// Nothing, or a comment.
    Gap,
    /// A horizontal line of a frame.
    Rule,
    Cells(Row),
    Prose,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    pub cells: Vec<Cell>,
    /// The cells between one bar and the next, if bars divide the row evenly.
    pub box_width: Option<usize>,
    /// Whether each cell is one character with nothing between.
    pub packed: bool,
}

impl Row {
    /// Whether it could as well be a horizontal line.
    pub fn is_dashes(&self) -> bool {
        self.cells.iter().all(|&cell| cell == Cell::Mark('-'))
    }
}

/// What a spreadsheet shows for a formula that failed. It is a damaged cell, not the start of a comment.
fn is_sheet_error(text: &str) -> bool {
    [
        "#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!",
    ]
    .iter()
    .any(|error| text.starts_with(error))
}

pub fn is_comment(text: &str) -> bool {
    let text = text.trim_start().trim_start_matches('"');
    // `#` can also mark a blank, or head a table's column of numbers.
    let is_row = || {
        text.matches('#').count() > 1
            && text.contains(|symbol: char| symbol.is_ascii_digit())
            && text.bytes().all(|byte| b"#123456789 |,".contains(&byte))
    };
    text.starts_with('#') && !is_row() && !is_sheet_error(text)
        || text.starts_with('%')
        || text.starts_with("//")
}

/// The separator of a line of fields: the commonest one outside quotes.
pub fn delimiter(text: &str) -> Option<char> {
    let count = |&symbol: &char| {
        text.split('"')
            .step_by(2)
            .map(|part| part.matches(symbol).count())
            .sum::<usize>()
    };
    [',', ';', '\t']
        .into_iter()
        .max_by_key(count)
        .filter(|symbol| count(symbol) > 0)
}

/// The fields of a line of CSV.
pub fn fields(text: &str, delimiter: char) -> Vec<String> {
    if !text.contains('"') {
        return text.split(delimiter).map(str::to_owned).collect();
    }
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder
        .has_headers(false)
        .delimiter(delimiter as u8)
        .buffer_capacity(text.len() + 1)
        .from_reader(text.as_bytes());
    reader
        .records()
        .next()
        .and_then(Result::ok)
        .unwrap_or_default()
        .iter()
        .map(str::to_owned)
        .collect()
}

pub fn content(text: &str) -> Content {
    let text = plain(text);
    if text.trim_matches(' ').is_empty() || is_comment(&text) {
        return Content::Gap;
    }
    // A row of a LaTeX table.
    let text = if text.matches('&').count() >= 3 && text.contains("\\\\") {
        text.split('\\')
            .next()
            .unwrap_or_default()
            .replace('&', ",")
            .into()
    } else {
        text
    };
    let text = uncommented(&text).trim_matches(' ');
    let inner = text
        .trim_end_matches(',')
        .strip_prefix(['[', '(', '{'])
        .and_then(|rest| rest.strip_suffix([']', ')', '}']));
    let text = inner
        .filter(|inner| !inner.contains(['[', ']', '(', '{']))
        .unwrap_or(text);
    if is_rule(text) {
        return Content::Rule;
    }
    let is_tidy = |cells: &Vec<Cell>| {
        cells.len() >= 4 && cells.iter().filter(|&&cell| cell == Cell::Word).count() <= 1
    };
    if let Some(cells) = delimited(text)
        .filter(is_tidy)
        .or_else(|| barred(text).filter(is_tidy))
    {
        let is_title = cells.contains(&Cell::Word)
            && cells.iter().filter(|&&cell| cell != Cell::Empty).count() == 1
            && row_label(text).is_none()
            && !is_sheet_error(text.trim_start_matches([',', ';', '\t']));
        return if is_title {
            Content::Prose
        } else {
            Content::Cells(Row {
                cells,
                ..Row::default()
            })
        };
    }
    if text.trim().is_empty() {
        Content::Gap
    } else {
        spaced(text)
    }
}

fn uncommented(text: &str) -> &str {
    let is_remark = |rest: &str| {
        rest.len() > 2
            && is_comment(rest)
            && !rest.bytes().all(|byte| b"#123456789 \t|".contains(&byte))
    };
    let starts = [" #", "\t#", " %", " //"]
        .iter()
        .filter_map(|opener| text.find(opener));
    starts
        .filter(|&start| is_remark(&text[start + 1..]))
        .min()
        .map_or(text, |start| &text[..start])
}

fn is_rule(text: &str) -> bool {
    let dashes = text.matches('-').count();
    let cornered = text.contains("--")
        && (text.contains([':', '\'']) || text.contains(['*', '.']) && dashes * 2 > text.len());
    let drawn = text.contains(['+', '=', '~'])
        || cornered
        || text.contains("| ---")
        || text.starts_with("```");
    text == "\\hline" || drawn && !text.contains(char::is_alphanumeric)
}

/// `r1`, `Row 1:` and the like, at the start: the length of that label.
fn row_label(text: &str) -> Option<usize> {
    let start = text.trim_start_matches([' ', '\t', ',', ';', '|', '"', '*']);
    let rest = ["Row", "row", "ROW"]
        .iter()
        .find_map(|word| start.strip_prefix(word))
        .map(|rest| rest.trim_start_matches([' ', '_']))
        .or(start.strip_prefix(['R', 'r']))?;
    let after = rest.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
    (matches!(rest.len() - after.len(), 1..=3)
        && after.starts_with([' ', '\t', ',', ';', '|', ':', '"', '*']))
    .then(|| text.len() - after.len())
}

/// Commas, semicolons or tabs between cells, and perhaps bars between boxes too.
fn delimited(text: &str) -> Option<Vec<Cell>> {
    let fields = fields(text, delimiter(text)?);
    let parts = fields.iter().flat_map(|field| {
        field
            .split('|')
            .filter(move |part| !field.contains('|') || !part.trim().is_empty())
    });
    Some(parts.map(Cell::of_word).collect())
}

/// A bar between every two cells, as in Markdown. Among padded cells, `||` is a heavy bar.
fn barred(text: &str) -> Option<Vec<Cell>> {
    let inner = text.strip_prefix('|').unwrap_or(text);
    let parts = inner.strip_suffix('|').unwrap_or(inner).split('|');
    let padded = text.contains("| ");
    let cells: Vec<Cell> = parts
        .filter(|part| !padded || !part.is_empty())
        .map(Cell::of_word)
        .collect();
    let fits = cells
        .iter()
        .all(|cell| cell.needs() <= 2 * cells.len().max(13));
    Some(cells).filter(|cells| fits && !(cells.contains(&Cell::Word) && cells.len() < 6))
}

/// Words that are cells, or else characters that are.
fn spaced(text: &str) -> Content {
    let text = row_label(text).map_or(text, |length| text[length..].trim_start_matches(':'));
    let is_bar = |symbol| matches!(symbol, '|' | '!' | ':' | '/');
    let is_gap = |symbol: char| {
        symbol.is_whitespace() || is_bar(symbol) || matches!(symbol, ',' | ';' | '"' | '\'')
    };
    let words: Vec<&str> = text.split(is_gap).filter(|word| !word.is_empty()).collect();
    let by_word: Vec<Cell> = words.iter().map(|word| Cell::of_word(word)).collect();
    // `530 070 000` is a few digits at a time, where `4 236 5` lists candidates.
    let even = words
        .iter()
        .skip(1)
        .all(|word| word.len() == words[words.len() - 1].len());
    let grouped =
        by_word.len() < 4
            || even && by_word.iter().any(
                |cell| matches!(*cell, Cell::Number(number) if number as usize > (2 * words.len()).max(12)),
            ) && (words[1].len() > 2 || words.len() < 9);
    let packed = grouped || by_word.contains(&Cell::Word);
    let cells = if packed {
        words
            .iter()
            .flat_map(|word| word.chars())
            .map(Cell::of_char)
            .collect()
    } else {
        by_word
    };
    if cells.is_empty() {
        return Content::Rule;
    }
    if packed && is_prose(&cells, &words) {
        return Content::Prose;
    }
    let count = |part: &str| {
        part.split(is_gap)
            .map(|word| {
                if packed {
                    word.chars().count()
                } else {
                    word.len().min(1)
                }
            })
            .sum()
    };
    let mut widths = text
        .split(is_bar)
        .map(count)
        .filter(|&width: &usize| width > 1);
    let box_width = widths
        .next()
        .filter(|&first| widths.all(|width| width == first) && first * 2 <= cells.len());
    Content::Cells(Row {
        cells,
        box_width,
        packed,
    })
}

fn is_prose(cells: &[Cell], words: &[&str]) -> bool {
    let plain = cells.iter().filter(|cell| cell.is_plain()).count();
    let uneven = words.iter().any(|word| word.len() != words[0].len());
    let is_name = |word: &&str| {
        word.chars().filter(|symbol| symbol.is_lowercase()).count() > 1
            && word.contains(char::is_uppercase)
    };
    let is_word = |word: &&str| {
        word.chars().count() > 3
            && word.chars().all(char::is_alphabetic)
            && !word.contains(['x', 'X'])
    };
    let marks = cells
        .iter()
        .filter(|cell| matches!(cell, Cell::Mark(_) | Cell::Number(0)))
        .count();
    let foreign = cells
        .iter()
        .any(|cell| matches!(cell, Cell::Stray(_)) || cell.needs() > cells.len());
    let spelt = plain < 20 && (words.iter().any(is_name) || uneven && words.iter().any(is_word));
    spelt
        || plain * 3 < cells.len() * 2
            && (uneven && marks * 4 < cells.len()
                || foreign && marks < 2 && !has_frequent_filler(cells))
}

/// Whether one odd character does duty for blanks among digits, as in `53oo7oooo`.
fn has_frequent_filler(cells: &[Cell]) -> bool {
    let mut others = cells.iter().filter(|cell| !matches!(cell, Cell::Number(_)));
    cells.len() >= 4
        && others
            .next()
            .is_some_and(|first| others.all(|other| other == first))
}
