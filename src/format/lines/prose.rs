//! Telling words from cells that happen to be letters.

use crate::format::cells::{Cell, numbered};

/// Whether `word` is a word of some language, rather than a cell or a mark for a blank.
pub fn is_spoken(word: &str) -> bool {
    let word = word.trim_matches(['(', ')', '[', ']', '<', '>']);
    let is_run_of_blanks = || word.bytes().all(|byte| b"xXo".contains(&byte));
    word.len() >= 2
        && word.chars().all(char::is_alphabetic)
        && !is_run_of_blanks()
        && Cell::of_word(word) == Cell::Word
}

/// A quick test for what is surely running text: many words, and nothing that cells or codes need.
pub fn is_sentence(text: &str) -> bool {
    let bytes = text.as_bytes();
    if !(24..=2000).contains(&bytes.len()) {
        return false;
    }
    // Counting without an early exit lets the compiler use vectors.
    let count = |test: fn(u8, u8) -> bool| {
        let pairs = bytes.iter().zip(&bytes[1..]);
        pairs
            .map(|(&byte, &next)| u16::from(test(byte, next)))
            .sum::<u16>()
    };
    let letter_pairs = count(|byte, next| byte.is_ascii_lowercase() & next.is_ascii_lowercase());
    if usize::from(letter_pairs) * 3 < bytes.len() {
        return false;
    }
    let words = 1 + count(|byte, next| (byte == b' ') & next.is_ascii_alphabetic());
    let digits_and_dots = count(|byte, _| byte.is_ascii_digit() | (byte == b'.'));
    let code_marks = count(|byte, next| {
        let is_unspaced = ((byte == b':') | (byte == b',') | (byte == b';')) & (next != b' ');
        is_unspaced | (byte == b'\t') | (byte == b'|') | (byte == b'\\') | (byte == b'&')
    });
    words >= 7 && digits_and_dots < 14 && code_marks == 0 && bytes[0].is_ascii_alphabetic()
}

/// Whether `words`, read as a cell for each character, are text after all.
pub fn is_prose(cells: &[Cell], words: &[&str]) -> bool {
    if words.len() == 1 && is_row_of_a_map(cells) {
        return false;
    }
    let plain = cells.iter().filter(|cell| cell.is_plain()).count();
    let blanks = cells.iter().filter(|cell| cell.marks_a_blank()).count();
    let is_uneven = words.iter().any(|word| word.len() != words[0].len());

    let has_name = words.iter().any(|word| is_capitalised(word));
    let has_long_word = words.iter().any(|word| word.len() > 3 && is_spoken(word));
    let reads_as_words = has_name || (is_uneven && has_long_word);
    if plain < 20 && reads_as_words {
        return true;
    }
    if plain * 3 >= cells.len() * 2 {
        return false;
    }
    let is_foreign =
        |cell: &Cell| matches!(cell, Cell::Stray(_)) || cell.least_side() > cells.len();
    let has_few_blanks = blanks * 4 < cells.len();
    let has_foreign_symbols = cells.iter().any(is_foreign) && blanks < 2 && !has_one_filler(cells);
    is_uneven && has_few_blanks || has_foreign_symbols
}

fn is_capitalised(word: &str) -> bool {
    let small_letters = word.chars().filter(|symbol| symbol.is_lowercase()).count();
    small_letters > 1 && word.contains(char::is_uppercase)
}

/// Whether `text` has a date, and is too short to have a whole 6×6 puzzle beside it.
pub fn is_a_dated_title(text: &str) -> bool {
    text.len() < 46 && text.contains("20") && text.split_whitespace().any(has_a_date)
}

/// `2024-01-05`, `05.01.2024` or `01/05/2024`. Beside a name, `20240105` is one too.
///
/// No row of a grid is taken for a date, since the year and the month always share a digit.
fn has_a_date(word: &str) -> bool {
    let is_year = |digits: &str| digits.len() == 4 && digits.starts_with("20");
    let is_month = |digits: &str| digits.len() == 2 && ("01"..="12").contains(&digits);
    let is_day = |digits: &str| digits.len() == 2 && ("01"..="31").contains(&digits);
    let is_date = |parts: &[&str]| match *parts {
        [first, second, third] if is_year(first) => is_month(second) && is_day(third),
        [first, second, third] if is_year(third) => {
            is_day(first) && is_month(second) || is_month(first) && is_day(second)
        }
        _ => false,
    };
    let is_unspaced_date =
        |digits: &&str| digits.len() == 8 && is_date(&[&digits[..4], &digits[4..6], &digits[6..]]);

    let numbers: Vec<&str> = word
        .split(|symbol: char| !symbol.is_ascii_digit())
        .collect();
    let has_a_name = || word.split(['-', '_']).any(is_spoken);
    numbers.windows(3).any(is_date) || numbers.iter().any(is_unspaced_date) && has_a_name()
}

/// Whether `text` only names the columns of a table, as `c1,c2,c3,c4` or `col_0 col_1 …` do.
pub fn names_columns(text: &str) -> bool {
    let mut names = text
        .split([' ', '\t', ',', ';', '|', '"'])
        .filter(|name| !name.is_empty())
        .map(numbered);
    let Some(Some((stem, first @ (0 | 1)))) = names.next() else {
        return false;
    };
    let mut last = first;
    let counts_up = names.all(|name| {
        last += 1;
        name == Some((stem, last))
    });
    stem.starts_with(char::is_alphabetic) && counts_up && last - first >= 3
}

/// `jjkklllmm`: the letters of cages or regions come in runs, as those of a word do not.
fn is_row_of_a_map(cells: &[Cell]) -> bool {
    let repeats = cells.windows(2).filter(|pair| pair[0] == pair[1]).count();
    let is_label = |cell: &Cell| cell.is_number() || matches!(cell, Cell::Letter(_));
    cells.len() >= 4 && repeats * 3 >= cells.len() && cells.iter().all(is_label)
}

/// Whether one odd character does duty for blanks among digits, as in `53oo7oooo`.
fn has_one_filler(cells: &[Cell]) -> bool {
    let mut others = cells.iter().filter(|cell| !cell.is_number());
    let first = others.next();
    cells.len() >= 4 && others.all(|other| Some(other) == first)
}
