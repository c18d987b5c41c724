//! A whole puzzle on one line, perhaps among a name, a rating and its solution.

use super::game_codes;
use crate::format::cells::{Cell, Known, count_cells, decode, is_area, maps, packed, plain};
use crate::format::entries::leftover::Unused;
use crate::format::entries::{Entry, spoilt_number, without_companions};
use crate::format::lines::{Content, Line, Spacing, content, delimiter, parts, unquoted};

pub const LAYOUT: &str = "a puzzle on each line";

const SEVERAL: &str = "there is more than one puzzle on this line; give each its own line";

/// Fewer cells than this are a number or a date. More are a puzzle, if only a damaged one.
const LEAST_DAMAGED: usize = 24;

/// What a line falls into.
#[derive(Default)]
struct Pieces {
    /// Runs of cells that are puzzles, or were meant to be.
    grids: Vec<Vec<Cell>>,
    /// What is left between them.
    words: Vec<String>,
}

pub fn read(line: &Line, known: Known<'_>) -> Option<Entry> {
    let whole = line.row().and_then(|row| {
        let finding = decode(whole_board(&row.cells)?, known);
        let entry = Entry::new(line.number, finding);
        Some(with_words(entry, row.note.as_deref()))
    });
    let is_read = |entry: &Entry| !entry.finding.is_fault();
    // A row of a 9×9 is too short to have a puzzle in it.
    let is_a_short_row = line
        .row()
        .is_some_and(|row| row.width() < 16 && row.note.is_none());
    if whole.as_ref().is_some_and(is_read) || is_a_short_row && !line.text.contains("E+") {
        return whole;
    }
    match in_pieces(&line.text, line.number, known) {
        Some(entry) if is_read(&entry) => Some(entry),
        entry => whole.or(entry),
    }
}

/// The same for the fields of a record, with tabs between them.
pub fn in_words(text: &str, line: usize, known: Known<'_>) -> Option<Entry> {
    let mut entry = game_codes::read(text, line, known).or_else(|| in_pieces(text, line, known))?;
    entry.is_on_one_line = true;
    Some(entry)
}

/// The cells of a row that has just enough for a board, without its padding and its name.
pub fn whole_board(row: &[Cell]) -> Option<&[Cell]> {
    let padding = row.iter().rev().take_while(|&&cell| cell == Cell::Empty);
    let unpadded = &row[..row.len() - padding.count()];
    let candidates = [
        Some(row),
        row.strip_suffix(&[Cell::Empty]),
        Some(unpadded),
        unpadded.strip_suffix(&[Cell::Word]),
        row.strip_prefix(&[Cell::Word]),
    ];
    let cells = candidates
        .into_iter()
        .flatten()
        .find(|cells| is_area(cells.len()))?;
    // Empty fields with a number or two among them are padding round a note.
    let filled = count_cells(cells, |cell| cell != Cell::Empty);
    let is_a_rule = cells.iter().all(|&cell| cell == Cell::Mark('-'));
    (filled >= cells.len().isqrt() && !is_a_rule).then_some(cells)
}

fn in_pieces(text: &str, line: usize, known: Known<'_>) -> Option<Entry> {
    let pieces = Pieces::of(text);
    let mut words = pieces.words.iter().flat_map(|words| words.split(is_gap));
    let spoilt = words.find_map(spoilt_number);
    // A short run beside a long one is a hash or an identifier.
    let longest = pieces.grids.iter().map(Vec::len).max().unwrap_or(0);
    let is_long = |cells: &&Vec<Cell>| cells.len() * 3 > longest * 2;
    let entry_of = |cells: &Vec<Cell>| Entry::new(line, decode(cells, known));
    let entries = pieces.grids.iter().filter(is_long).map(entry_of);
    let mut entries = without_companions(entries.collect());

    let has_blanks = |entry: &Entry| entry.finding.grid().is_some_and(|grid| grid.blanks() > 0);
    let entry = match entries.iter().filter(|entry| has_blanks(entry)).count() {
        0 if spoilt.is_some() => Entry::fault(line, spoilt?),
        // What is left beside a solution may be the puzzle, damaged.
        0 => entries
            .into_iter()
            .min_by_key(|entry| !entry.finding.is_fault())?,
        1 => entries.swap_remove(entries.iter().position(has_blanks)?),
        _ => Entry::fault(line, SEVERAL),
    };
    Some(with_words(entry, pieces.words.iter().map(String::as_str)))
}

/// The first of the `texts` beside the cells that has a letter is the puzzle's name.
fn with_words<'t>(mut entry: Entry, texts: impl IntoIterator<Item = &'t str>) -> Entry {
    for text in texts {
        if text.contains(char::is_alphanumeric) {
            entry.unused.push(Unused::new(entry.line, text));
        }
    }
    entry.is_on_one_line = true;
    entry.name = entry.unused.iter().find_map(|unused| name(&unused.text));
    entry
}

fn is_gap(symbol: char) -> bool {
    symbol.is_whitespace() || ",;:|\"'`=[]()#".contains(symbol)
}

impl Pieces {
    fn of(text: &str) -> Self {
        let mut pieces = Self::default();
        let mut rest_start = 0;
        for word in text.split(is_gap).filter(|word| word.len() >= 16) {
            if let Some(cells) = packed_cells(word) {
                let start = word.as_ptr() as usize - text.as_ptr() as usize;
                pieces.add_rest(&text[rest_start..start]);
                pieces.grids.push(cells);
                rest_start = start + word.len();
            }
        }
        pieces.add_rest(&text[rest_start..]);
        pieces
    }

    /// Text with no packed puzzle in it. It may still have cells with spaces or commas between them.
    fn add_rest(&mut self, text: &str) {
        if text.len() < 2 * 16 - 1 {
            return self.words.push(text.to_owned());
        }
        let trimmed = text.trim_matches(|symbol| is_gap(symbol) && symbol != '#');
        let fields = delimiter(trimmed).map(|delimiter| Vec::from_iter(parts(trimmed, delimiter)));
        if let Some(fields) = fields.filter(|fields| (2..16).contains(&fields.len())) {
            return fields
                .iter()
                .for_each(|field| self.add_spaced(field.trim_matches('"')));
        }
        match trimmed.split_once([':', '=']) {
            Some((title, cells)) if title.len() < cells.len() => {
                self.words.push(title.to_owned());
                self.add_spaced(cells);
            }
            _ => self.add_spaced(trimmed),
        }
    }

    fn add_spaced(&mut self, text: &str) {
        match content(text) {
            Content::Row(row)
                if row.width() >= LEAST_DAMAGED
                    || is_area(row.width()) && row.spacing != Spacing::Packed =>
            {
                if count_cells(&row.cells, Cell::is_plain) * 2 > row.width() && !row.is_dashes() {
                    let cells = whole_board(&row.cells).unwrap_or(&row.cells);
                    self.grids.push(cells.to_vec());
                }
                self.words.extend(row.note.map(String::from));
            }
            _ => self.words.push(text.to_owned()),
        }
    }
}

/// The cells of a word that is a puzzle or a damaged one, and no mere hash or phrase.
fn packed_cells(word: &str) -> Option<Vec<Cell>> {
    let cells = packed(&plain(word));
    let length = cells.len();
    let count = |test: fn(Cell) -> bool| count_cells(&cells, test);
    if count(|cell| cell == Cell::Mark('-')) == length {
        return None;
    }
    let has_digits = count(Cell::is_number) > 0;
    let is_damaged =
        length >= LEAST_DAMAGED && has_digits && count(Cell::is_plain) * 5 > length * 4;
    let is_board = || {
        let blanks = count(|cell| cell.marks_a_blank() || cell == Cell::Letter('X'));
        let strays = count(|cell| matches!(cell, Cell::Stray(_)));
        let fits = |cell: &Cell| cell.is_plain() && cell.least_side() <= length.isqrt();
        let is_large = length >= 81 && (blanks * 5 > length || strays < 2);
        is_area(length) && (is_large || cells.iter().all(fits))
    };
    (is_damaged || is_board() || maps::recognise(&cells).is_some()).then_some(cells)
}

fn name(text: &str) -> Option<String> {
    let is_trimming = |symbol: char| symbol.is_whitespace() || ",;:|\"'`#".contains(symbol);
    let text = unquoted(text)
        .trim_matches(is_trimming)
        .trim_end_matches([' ', '=']);
    text.contains(char::is_alphabetic).then(|| text.to_owned())
}
