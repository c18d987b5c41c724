//! Lines whose cells stand between spaces, or side by side.

use super::prose::{is_a_dated_title, is_prose, is_spoken};
use super::row::{Content, Row, Spacing};
use crate::format::cells::{Cell, packed};

fn is_bar(symbol: char) -> bool {
    matches!(symbol, '|' | '!' | ':' | '/')
}

fn is_gap(symbol: char) -> bool {
    symbol.is_whitespace() || is_bar(symbol) || matches!(symbol, ',' | ';' | '=' | '"' | '\'')
}

fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(is_gap).filter(|word| !word.is_empty())
}

/// Words that are cells, or else characters that are.
pub fn content(text: &str) -> Content {
    let text = without_row_label(text);
    let Some(start) = start_of_note(text) else {
        return cells_alone(text);
    };
    if start < 4 {
        return Content::Prose;
    }
    match cells_alone(&text[..start]) {
        Content::Row(row) if row.width() >= 4 && is_mostly_cells(&row) => {
            let note = Some(text[start..].into());
            Content::Row(Row { note, ..row })
        }
        _ => Content::Prose,
    }
}

/// A year or a number before a title, as in `2024 Finals`, is no row with a note.
fn is_mostly_cells(row: &Row) -> bool {
    row.spacing == Spacing::Spaced || row.width() > 5 || row.cells.contains(&Cell::Mark('.'))
}

/// Without a leading `r1`, `Row 1:` or the like.
pub fn without_row_label(text: &str) -> &str {
    let start = text.trim_start_matches([' ', '\t', ',', ';', '|', '"', '*']);
    let after_word = ["Row", "row", "ROW"]
        .iter()
        .find_map(|word| start.strip_prefix(word));
    let after_word = after_word.map(|rest| rest.trim_start_matches([' ', '_']));
    let Some(number) = after_word.or(start.strip_prefix(['R', 'r'])) else {
        return text;
    };
    let rest = number.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
    let has_number = matches!(number.len() - rest.len(), 1..=3);
    if has_number && rest.starts_with([' ', '\t', ',', ';', '|', ':', '"', '*']) {
        rest.trim_start_matches(':')
    } else {
        text
    }
}

/// Where the words after the cells begin, as in `5 3 . . 7 . . . .    <- 25 givens`.
fn start_of_note(text: &str) -> Option<usize> {
    let spoken = words(text).find(|word| is_spoken(word))?;
    // `abcd e..h` is a row of letters, a box at a time.
    let is_set_apart = words(text).count() == 2 && text.contains("  ");
    if !is_set_apart && words(text).all(|word| word.len() == spoken.len()) {
        return None;
    }
    let first_word = spoken.as_ptr() as usize - text.as_ptr() as usize;
    let before = text[..first_word].trim_end();
    // A number or an arrow may open the note, if a wide gap or the frame sets it off.
    let wide_gap = before
        .rfind("  ")
        .max(before.rfind('\t'))
        .max(before.rfind('|'));
    if let Some(gap) = wide_gap {
        let opening = words(&before[gap..]).count();
        let cells_are_close = !before[..gap].trim().contains("  ");
        if opening == 1 && (cells_are_close || before[gap..].starts_with('|')) {
            return Some(gap + 1);
        }
    }
    let is_an_arrow = |word| ["<--", "<-", "<=", "--", "=>", "->"].contains(&word);
    let arrow = before
        .rsplit_once(' ')
        .filter(|&(_, last)| is_an_arrow(last));
    Some(arrow.map_or(first_word, |(cells, _)| cells.len() + 1))
}

fn cells_alone(text: &str) -> Content {
    let words: Vec<&str> = words(text).collect();
    if words.is_empty() {
        return Content::Rule;
    }
    // A saved game lists its moves after the grid, as in `I171`.
    let letter = text.trim_end_matches(|symbol: char| symbol.is_ascii_digit());
    let is_a_move = text.len() < 8 && matches!(letter.as_bytes(), [b'E'..=b'W']);
    if is_a_dated_title(text) || is_a_move {
        return Content::Prose;
    }
    let mut cells: Vec<Cell> = words.iter().map(|word| Cell::of_word(word)).collect();
    let mut spacing = Spacing::Spaced;
    if cells.len() < 4 || cells.contains(&Cell::Word) || are_groups_of_digits(&words, &cells) {
        spacing = Spacing::Packed;
        cells = packed(&words.concat());
        if is_prose(&cells, &words) {
            return Content::Prose;
        }
    }
    let box_width = box_width(text, spacing).filter(|width| width * 2 <= cells.len());
    Content::Row(Row {
        cells,
        spacing,
        box_width,
        note: None,
    })
}

/// `5300 0700 0000 0010` is a few cells at a time, where `4 236 5 1` lists candidates.
fn are_groups_of_digits(words: &[&str], cells: &[Cell]) -> bool {
    // The first word may be a label.
    let length = words[1].len();
    let are_even = words[1..].iter().all(|word| word.len() == length);
    let largest_value = (2 * words.len()).max(12);
    let is_too_large = |cell: &Cell| cell.is_number() && cell.least_side() > largest_value;
    are_even && cells.iter().any(is_too_large) && (length > 2 || words.len() < 9)
}

fn box_width(text: &str, spacing: Spacing) -> Option<usize> {
    let cells_in = |part: &str| match spacing {
        Spacing::Packed => words(part).map(|word| word.chars().count()).sum(),
        _ => words(part).count(),
    };
    // A part of one cell is a label.
    let mut widths = text
        .split(is_bar)
        .map(cells_in)
        .filter(|&width: &usize| width > 1);
    let first = widths.next()?;
    widths.all(|width| width == first).then_some(first)
}
