//! What a line holds, judged by that line alone.

use super::fields::{barred_cells, delimited_cells};
use super::record::record_as_row;
use super::row::{Content, Row, Spacing};
use super::{latex, prose, spaced};
use crate::format::cells::{Cell, plain};

/// What a spreadsheet shows for a formula that failed. It is a damaged cell, not a comment.
const SHEET_ERRORS: [&str; 7] = [
    "#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!",
];

pub fn content(text: &str) -> Content {
    if let Some(content) = of_digits_and_dots(text.as_bytes()) {
        return content;
    }
    let text = plain(text);
    let text = unquoted(&text);
    if text.trim_matches(' ').is_empty() {
        return Content::Blank;
    }
    if is_comment(text) {
        return Content::Comment;
    }
    if let Some(row) = record_as_row(text) {
        return Content::Row(row);
    }
    let (text, remark) = split_off_comment(text);
    let text = without_matrix_label(text.trim_matches(' '));
    let mut content = match latex::without_markup(text) {
        Some(row) => of_bare_text(&row),
        None => of_bare_text(without_brackets(text)),
    };
    if let (Content::Row(row), Some(remark)) = (&mut content, remark) {
        row.note.get_or_insert_with(|| remark.into());
    }
    content
}

/// The cells in a field or a string, if it has nothing else.
pub fn cells_in(text: &str) -> Option<Vec<Cell>> {
    match content(text) {
        Content::Row(row) if row.note.is_none() => Some(row.cells),
        _ => None,
    }
}

fn of_bare_text(text: &str) -> Content {
    if is_rule(text) {
        return Content::Rule;
    }
    if prose::names_columns(text) {
        return Content::Prose;
    }
    match delimited_cells(text).or_else(|| barred_cells(text)) {
        Some(cells) if is_title_in_a_field(&cells, text) => Content::Prose,
        Some(cells) => Content::Row(Row::new(cells, Spacing::Fields)),
        None if text.trim().is_empty() => Content::Blank,
        None => spaced::content(text),
    }
}

/// A short cut for the commonest lines, which gives what the general rules would: a frame's rule,
/// or digits and dots that are packed, spaced or between commas.
fn of_digits_and_dots(bytes: &[u8]) -> Option<Content> {
    let is_cell = |byte: u8| byte.is_ascii_digit() || byte == b'.';
    let cell = |&byte: &u8| Cell::of_char(char::from(byte));
    match *bytes {
        [] => Some(Content::Blank),
        [b'+', ..] if bytes.iter().all(|byte| b"+-".contains(byte)) => Some(Content::Rule),
        // Ten characters may be a date.
        [_, _, _, _, ..] if bytes.iter().copied().all(is_cell) && bytes.len() != 10 => {
            let cells = bytes.iter().map(cell).collect();
            Some(Content::Row(Row::new(cells, Spacing::Packed)))
        }
        [b',', ..] | [_, b',', ..] => {
            let field = |text: &[u8]| match text {
                [] => Some(Cell::Empty),
                [byte] => is_cell(*byte).then(|| cell(byte)),
                _ => None,
            };
            let cells: Vec<_> = bytes
                .split(|&byte| byte == b',')
                .map(field)
                .collect::<Option<_>>()?;
            (cells.len() >= 4).then(|| Content::Row(Row::new(cells, Spacing::Fields)))
        }
        [b'|' | b' ' | b'.' | b'0'..=b'9', ..] => spaced_digits(bytes).map(Content::Row),
        _ => None,
    }
}

fn spaced_digits(bytes: &[u8]) -> Option<Row> {
    let mut row = Row::new(Vec::with_capacity(bytes.len() / 2 + 1), Spacing::Spaced);
    let mut follows_cell = false;
    let mut box_start = 0;
    // A last bar closes the last box.
    for &byte in bytes.iter().chain(b"|") {
        match byte {
            b'0'..=b'9' | b'.' if !follows_cell => row.cells.push(Cell::of_char(char::from(byte))),
            b'0'..=b'9' => match row.cells.last_mut()? {
                Cell::Number(tens @ 1..=9) => *tens = *tens * 10 + u32::from(byte - b'0'),
                _ => return None,
            },
            b'|' if row.width() > box_start => {
                let width = row.width() - box_start;
                if width == 1 || *row.box_width.get_or_insert(width) != width {
                    return None;
                }
                box_start = row.width();
            }
            b' ' | b'|' => {}
            _ => return None,
        }
        follows_cell = byte != b' ' && byte != b'|';
    }
    row.box_width = row.box_width.filter(|width| width * 2 <= row.cells.len());
    let fits = |cell: &Cell| cell.least_side() <= row.width().max(9);
    (row.width() >= 4 && row.cells.iter().all(fits)).then_some(row)
}

/// Without the `> ` or `>> ` that a mail program puts before a quoted line.
pub fn unquoted(text: &str) -> &str {
    let mut rest = text;
    while let Some(after) = rest.strip_prefix('>') {
        rest = after.strip_prefix(' ').unwrap_or(after);
    }
    rest
}

fn is_comment(text: &str) -> bool {
    let text = text.trim_start().trim_start_matches('"');
    if text.starts_with('#') {
        return !hashes_mark_blanks(text) && !is_sheet_error(text);
    }
    text.starts_with('%') || text.starts_with("//") || text.starts_with(";; ")
}

/// `# # 3 # 8`
fn hashes_mark_blanks(text: &str) -> bool {
    text.bytes().all(|byte| b"#123456789 \t|,".contains(&byte))
        && text.matches('#').count() > 1
        && text.contains(|symbol: char| symbol.is_ascii_digit())
}

fn is_sheet_error(text: &str) -> bool {
    SHEET_ERRORS.iter().any(|error| text.starts_with(error))
}

fn split_off_comment(text: &str) -> (&str, Option<&str>) {
    for start in memchr::memchr3_iter(b'#', b'%', b'/', text.as_bytes()) {
        let rest = &text[start..];
        let follows_space = text[..start].ends_with([' ', '\t']);
        let may_be_cells = rest.bytes().all(|byte| b"#123456789 \t|".contains(&byte));
        if follows_space && rest.len() > 2 && is_comment(rest) && !may_be_cells {
            return (&text[..start], Some(rest));
        }
    }
    (text, None)
}

/// Without the `[1,]` that R prints before a row. Its line of column labels has no cells.
fn without_matrix_label(text: &str) -> &str {
    if text.starts_with("[,1]") {
        return "";
    }
    match text.strip_prefix('[').unwrap_or("").split_once(",] ") {
        Some((label, cells)) if label.parse::<u8>().is_ok() => cells.trim_start(),
        _ => text,
    }
}

/// The inside of `[5, 3, 0, 0],`.
fn without_brackets(text: &str) -> &str {
    let inner = text.trim_end_matches(',').strip_prefix(['[', '(', '{']);
    let inner = inner.and_then(|rest| rest.strip_suffix([']', ')', '}']));
    inner
        .filter(|inner| !inner.contains(['[', ']', '(', '{']))
        .unwrap_or(text)
}

fn is_rule(text: &str) -> bool {
    if text.starts_with('\\') {
        return latex::is_rule(text);
    }
    // A note may stand beside the frame too.
    let is_framed = text.starts_with("+--") || text.starts_with("====");
    let before_note = text.split("  ").next().filter(|_| is_framed);
    let frame = before_note.unwrap_or(text);
    if frame.contains(char::is_alphanumeric) {
        return text.starts_with("```");
    }
    let is_mostly_dashes = frame.matches('-').count() * 2 > frame.len();
    let has_corners = frame.contains([':', '\'']) || frame.contains(['*', '.']) && is_mostly_dashes;
    frame.contains(['+', '=', '~'])
        || frame.contains("--") && has_corners
        || frame.contains("| ---")
        || frame.starts_with("```")
}

/// `My puzzle,,,,,,,,`
fn is_title_in_a_field(cells: &[Cell], text: &str) -> bool {
    let has_only_words = cells
        .iter()
        .all(|cell| matches!(cell, Cell::Word | Cell::Empty));
    let is_labelled_row = || spaced::without_row_label(text).len() < text.len();
    has_only_words
        && cells.contains(&Cell::Word)
        && !is_labelled_row()
        && !is_sheet_error(text.trim_start_matches([',', ';', '\t']))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::cases(2000))]
        #[test]
        fn the_short_cut_agrees_with_the_general_rules(
            text in "[0-9.]{4,12}|([0-9.]?,){3,9}[0-9]?|([12]?[0-9] ){4,16}|(\\| )?(([0-9.] ){2,3}\\| ){1,3}([0-9.] ){2,3}"
        ) {
            if let Some(quick) = of_digits_and_dots(text.as_bytes()) {
                prop_assert_eq!(quick, of_bare_text(text.trim()));
            }
        }
    }
}
