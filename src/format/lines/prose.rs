//! Telling words from cells that happen to be letters.

use crate::format::cells::Cell;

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
    if let [word] = words {
        if is_date(word) {
            return true;
        }
        if is_row_of_a_map(cells) {
            return false;
        }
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

/// `2024-01-05` or `05.01.2024`, perhaps after a name, as in `mini-2024-01-05`.
fn is_date(word: &str) -> bool {
    let word = match word.split_once(['-', '_']) {
        Some((name, date)) if is_spoken(name) => date,
        _ => word,
    };
    let parts: Vec<usize> = word.split(['-', '.']).map(str::len).collect();
    let has_only_digits = !word.contains(char::is_alphabetic);
    has_only_digits && (parts == [4, 2, 2] || parts == [2, 2, 4]) && word.contains("20")
}

/// `jjkklllmm`: the letters of cages or regions come in runs, as those of a word do not.
fn is_row_of_a_map(cells: &[Cell]) -> bool {
    let repeats = cells.windows(2).filter(|pair| pair[0] == pair[1]).count();
    let is_label = |cell: &Cell| matches!(cell, Cell::Letter(_) | Cell::Number(_));
    cells.len() >= 4 && repeats * 3 >= cells.len() && cells.iter().all(is_label)
}

/// Whether one odd character does duty for blanks among digits, as in `53oo7oooo`.
fn has_one_filler(cells: &[Cell]) -> bool {
    let mut others = cells.iter().filter(|cell| !matches!(cell, Cell::Number(_)));
    let first = others.next();
    cells.len() >= 4 && others.all(|other| Some(other) == first)
}
