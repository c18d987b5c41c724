//! Lists in square brackets, as JSON and Python write them: a list of rows, a flat list of cells, or a
//! list of such puzzles.

use super::cells::Cell;
use super::line;
use super::lines::{Line, PUZZLE_LIMIT};
use super::reader::{Found, Source};
use super::symbols::grid_of;

const DEPTH_LIMIT: usize = 32;

/// The text from the first bracket on, if the line opens a list: perhaps after `NAME =`, never `[Title]`.
fn opening(text: &str) -> Option<&str> {
    let (before, list) = text.split_at(text.find('[')?);
    let first_word = list.trim_start_matches(['[', ' ', '\t']).split([',', ']', ' ']).next()?;
    let is_title = first_word.len() > 1
        && first_word.starts_with(char::is_alphabetic)
        && Cell::of_word(first_word).is_none();
    (!is_title && (before.trim().is_empty() || before.contains('=') && !line::is_certain(before)))
        .then_some(list)
}

/// One puzzle's worth of lists.
#[derive(Default)]
struct Lists {
    /// The finished innermost lists, each with the line that it ends on.
    rows: Vec<(usize, Vec<Cell>)>,
    row: Vec<Cell>,
    word: String,
    quoted: bool,
    fault: Option<(usize, String)>,
}

impl Lists {
    fn end_word(&mut self, line: usize) {
        let (word, quoted) = (std::mem::take(&mut self.word), std::mem::take(&mut self.quoted));
        match Cell::of_word(&word) {
            _ if word.is_empty() && !quoted => {}
            Some(cell) => self.row.push(cell),
            None if quoted => self.rows.push((line, word.chars().map(Cell::of_char).collect())),
            None => drop(self.fault.get_or_insert((line, format!("{word:?} is not a cell")))),
        }
    }

    fn finish(self, line: usize, source: &Source<'_>) -> Found {
        let side = self.rows.len();
        let odd = self.rows.iter().position(|(_, row)| row.len() != side).filter(|_| side > 1);
        let short = odd.map(|odd| {
            let (line, row) = &self.rows[odd];
            (*line, format!("row {} has {} cells, but there are {side} rows", odd + 1, row.len()))
        });
        let cells: Vec<Cell> = self.rows.into_iter().flat_map(|row| row.1).collect();
        match self.fault.or(short) {
            Some((line, reason)) => Found::Entry { line, name: None, grid: Err(reason) },
            None => Found::Entry { line, name: None, grid: grid_of(&cells, source.shape, None) },
        }
    }
}

pub(super) fn read(source: &mut Source<'_>) -> Option<Found> {
    let next = source.lines.peek(0)?;
    let skip = if source.depth > 0 { 0 } else { next.text.len() - opening(&next.text)?.len() };
    let mut line = source.lines.take()?;
    line.text.drain(..skip);
    let (mut first, mut lists, mut length, mut row_depth) = (None, Lists::default(), 0, 0);
    let refuse = |source: &mut Source<'_>, line, reason: &str| {
        source.depth = 0;
        Some(Found::Entry { line, name: None, grid: Err(reason.to_owned()) })
    };
    loop {
        let mut quote = false;
        for (at, symbol) in line.text.char_indices() {
            match symbol {
                '"' | '\'' => (quote, lists.quoted) = (!quote, true),
                ' ' if quote => {}
                '#' => break,
                '[' if source.depth == DEPTH_LIMIT => {
                    return refuse(source, line.number, "lists are nested past the limit of 32");
                }
                '[' => {
                    first = if lists.rows.is_empty() { first.or(Some(line.number)) } else { first };
                    source.depth += 1;
                }
                ']' => {
                    lists.end_word(line.number);
                    if !lists.row.is_empty() {
                        row_depth = source.depth;
                        lists.rows.push((line.number, std::mem::take(&mut lists.row)));
                    }
                    source.depth -= 1;
                    if source.depth == 0 || !lists.rows.is_empty() && source.depth + 1 != row_depth {
                        let rest = line.text[at + 1..].trim_start_matches([',', ' ', ')', ';']);
                        source.lines.put_back(Line { number: line.number, text: rest.to_owned() });
                        let empty = lists.rows.is_empty() && lists.fault.is_none();
                        return Some(if empty {
                            Found::Nothing
                        } else {
                            lists.finish(first.unwrap_or(line.number), source)
                        });
                    }
                }
                ',' | ' ' | '\t' => lists.end_word(line.number),
                _ => lists.word.push(symbol),
            }
        }
        lists.end_word(line.number);
        length += line.text.len() + 1;
        let start = first.unwrap_or(line.number);
        match source.lines.take() {
            Some(_) if length > PUZZLE_LIMIT => {
                return refuse(source, start, "this list is longer than 1 MiB, the limit for one puzzle");
            }
            Some(next) => line = next,
            None => return refuse(source, start, "this list is never closed"),
        }
    }
}
