//! A puzzle as a game or a web site writes it on one line.

use percent_encoding::percent_decode_str;

use super::{short_killer, solo};
use crate::format::cells::{Cell, Known, count_cells, decode, is_area, packed};
use crate::format::entries::{Entry, rules_in_text, without_companions};
use crate::format::lines::unquoted;

pub fn read(text: &str, line: usize, known: Known<'_>) -> Option<Entry> {
    let text = unquoted(text).trim();
    if !text.contains(':') {
        return short_killer::read(text, line);
    }
    let mut words = text.split_whitespace();
    hodoku(text, line, known)
        .or_else(|| link(text, line, known))
        .or_else(|| words.find_map(|word| solo::read(word, line, known)))
}

/// A case of HoDoKu's library: `:0003:8:6...+53+4.7…:::829:`.
fn hodoku(text: &str, line: usize, known: Known<'_>) -> Option<Entry> {
    let givens = text.strip_prefix(':')?.split(':').nth(2)?;
    (givens.len() > 40).then(|| Entry::new(line, decode(&packed(givens), known)))
}

/// A link with the puzzle in its path, its query or its fragment.
fn link(text: &str, line: usize, known: Known<'_>) -> Option<Entry> {
    let (_, address) = text.split_once("://")?;
    let address = address.split([' ', '\t', '"', '>', ')', ']']).next()?;
    let address = percent_decode_str(address).decode_utf8_lossy();
    if address.contains("f-puzzles.com/?") {
        let reason =
            "this link of f-puzzles cannot be read; give its whole `?load=` link, alone on a line";
        return Some(Entry::fault(line, reason));
    }
    let fragment = address.rsplit('#').next()?;
    if let Some(entry) = solo::read(fragment, line, known) {
        return Some(entry);
    }
    let mut entries = Vec::new();
    let mut words = Vec::new();
    for part in address.split(['/', '?', '&', '=', '#', ';', ':']) {
        match cells_in_address(part) {
            Some(cells) => entries.push(Entry::new(line, decode(&cells, known))),
            None => words.extend(part.split(['.', ' '])),
        }
    }
    let mut entries = without_companions(entries);
    if entries.len() > 1 {
        let reason = "there is more than one grid in this link";
        return Some(Entry::fault(line, reason));
    }
    let mut entry = entries.pop()?;
    let rules = words.into_iter().find_map(|word| rules_in_text(word, None));
    entry.other_rules = rules.map(Box::new);
    Some(entry)
}

/// The long run of digits and blanks in a part like `sudoku-3040…504.html`.
fn cells_in_address(part: &str) -> Option<Vec<Cell>> {
    let part = part.trim_end_matches(".html").trim_end_matches(".htm");
    let all: Vec<Cell> = match part.contains(',') {
        true => part.split(',').map(Cell::of_word).collect(),
        false => part.chars().map(Cell::of_char).collect(),
    };
    let blanks = count_cells(&all, |cell| cell.marks_a_blank() || cell == Cell::Empty);
    if all.len() >= 81 && is_area(all.len()) && blanks * 4 > all.len() {
        return Some(all);
    }
    let runs = all.split(|cell| !cell.is_number() && *cell != Cell::Mark('.'));
    let longest = runs.max_by_key(|run| run.len())?;
    (longest.len() >= 60).then(|| longest.to_vec())
}
