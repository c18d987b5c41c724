//! A puzzle as a game or a web site writes it on one line.

use percent_encoding::percent_decode_str;

use super::context::Context;
use super::proposal::Proposal;
use super::{short_killer, solo};
use crate::format::cells::{Cell, is_area};
use crate::format::entries::{Entry, RulesNamed, rules_in_text, without_companions};
use crate::format::lines::{Lines, unquoted};

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let line = lines.peek(0)?;
    let text = unquoted(&line.text).trim();
    let entry = if text.contains(':') {
        hodoku(text, line.number, context)
            .or_else(|| link(text, line.number, context))
            .or_else(|| {
                text.split_whitespace()
                    .find_map(|word| solo::read(word, line.number, context))
            })
    } else {
        short_killer::read(text, line.number)
    };
    // These say what they are, so no other layout gets to read a faulty one.
    Some(Proposal::line(entry?).leaving(0))
}

/// A case of HoDoKu's library: `:0003:8:6...+53+4.7…:::829:`. A `+` marks a digit placed in play.
fn hodoku(text: &str, line: usize, context: &Context) -> Option<Entry> {
    let givens = text
        .strip_prefix(':')?
        .split(':')
        .nth(2)
        .filter(|givens| givens.len() > 40)?;
    let cells: Vec<Cell> = givens
        .chars()
        .filter(|&symbol| symbol != '+')
        .map(Cell::of_char)
        .collect();
    Some(Entry::new(line, context.decode(&cells, None)))
}

/// A link with the puzzle in its path, its query or its fragment.
fn link(text: &str, line: usize, context: &Context) -> Option<Entry> {
    let (_, address) = text.split_once("://")?;
    let address = address.split([' ', '\t', '"', '>', ')', ']']).next()?;
    let address = percent_decode_str(address).decode_utf8_lossy();
    if let Some(entry) = address
        .rsplit_once('#')
        .and_then(|(_, fragment)| solo::read(fragment, line, context))
    {
        return Some(entry);
    }
    let mut entries = Vec::new();
    let mut words = String::new();
    for part in address.split(['/', '?', '&', '=', '#', ';', ':']) {
        match cells_in_address(part) {
            Some(cells) => entries.push(Entry::new(line, context.decode(&cells, None))),
            None => words = words + " " + &part.replace('.', " "),
        }
    }
    let mut entries = without_companions(entries);
    let mut entry = match entries.len() {
        0 => return None,
        1 => entries.remove(0),
        _ => Entry::fault(line, "there is more than one grid in this link"),
    };
    if let Some(RulesNamed::Other(rules)) = words.split(' ').find_map(rules_in_text) {
        entry.state(*rules);
    }
    Some(entry)
}

/// The long run of digits and blanks in a part like `sudoku-3040…504.html`.
fn cells_in_address(part: &str) -> Option<Vec<Cell>> {
    let part = part.trim_end_matches(".html").trim_end_matches(".htm");
    let all: Vec<Cell> = match part.contains(',') {
        true => part.split(',').map(Cell::of_word).collect(),
        false => part.chars().map(Cell::of_char).collect(),
    };
    let blanks = all
        .iter()
        .filter(|cell| cell.marks_a_blank() || **cell == Cell::Empty)
        .count();
    if all.len() >= 81 && is_area(all.len()) && blanks * 4 > all.len() {
        return Some(all);
    }
    let runs = all.split(|cell| !matches!(cell, Cell::Number(_) | Cell::Mark('.')));
    runs.max_by_key(|run| run.len())
        .filter(|run| run.len() >= 60)
        .map(<[Cell]>::to_vec)
}
