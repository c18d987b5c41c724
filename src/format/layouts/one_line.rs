//! A whole puzzle on one line, perhaps among a name, a rating and its solution.

use super::context::{Context, Previous};
use super::long_lines;
use super::proposal::{EVERYTHING, Kind, Proposal};
use crate::format::cells::{Cell, Finding, Square, is_area, maps, plain, repeats};
use crate::format::entries::leftover::Unused;
use crate::format::entries::{Entry, RulesNamed, rules_in_text, spoilt_number, without_companions};
use crate::format::lines::{Content, Lines, Row, Spacing, content, delimiter, fields, unquoted};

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

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let line = lines.peek(0)?;
    let number = line.number;
    if line.content().row().is_none() && !may_hold_cells(&line.text) {
        return None;
    }
    let whole = line
        .content()
        .row()
        .and_then(whole_board)
        .map(|cells| context.decode(cells, None));
    let is_read_whole = whole.as_ref().is_some_and(|finding| !finding.is_fault());
    let in_pieces = if is_read_whole {
        None
    } else {
        read_pieces(&line.text, number, context)
    };
    let entry = match (whole, in_pieces) {
        (_, Some(entry)) if !entry.finding.is_fault() => entry,
        (Some(finding), _) => {
            let note = line.content().row()?.note.as_deref();
            with_words(Entry::new(number, finding), note)
        }
        (None, entry) => entry?,
    };
    let is_short = line
        .content()
        .row()
        .is_some_and(|row| is_area(row.width()) && row.width() <= 121);
    if is_short && long_lines::are_rows(lines, context) {
        return None;
    }
    let may_be_a_row = is_short && lines.is_paused();
    let mut proposal = Proposal::of(
        Kind::Line,
        1,
        vec![with_named_rules(unless_cut_short(entry, context))],
    );
    proposal.may_change =
        may_be_a_row && context.hints.shape.is_none() && !is_surely_a_board(lines);
    if !proposal.explains_everything() && heads_rows_like_it(lines) {
        // Any fault that takes in those rows too explains more.
        proposal.unexplained = EVERYTHING;
    }
    Some(proposal)
}

/// Whether the next row is as wide as this one, and no whole board.
fn heads_rows_like_it(lines: &mut Lines<'_>) -> bool {
    let Some(width) = lines.seen(0).content().row().map(Row::width) else {
        return false;
    };
    let next = lines.next_after_gap().and_then(|line| line.content().row());
    next.is_some_and(|next| next.width() == width && !Square::is_surely_a_board(&next.cells))
}

fn is_surely_a_board(lines: &Lines<'_>) -> bool {
    let row = lines.seen(0).content().row();
    row.is_some_and(|row| {
        repeats(&row.cells) > 0 || row.spacing == Spacing::Packed && row.width() > 36
    })
}

/// A quick test that lets prose through cheaply: many digits, or one long word.
fn may_hold_cells(text: &str) -> bool {
    let mut cell_bytes = 0;
    let mut word_length = 0;
    let mut longest_word = 0;
    for byte in text.bytes() {
        cell_bytes +=
            usize::from(byte.is_ascii_digit() || matches!(byte, b'.' | b'+') || !byte.is_ascii());
        word_length = if byte == b' ' { 0 } else { word_length + 1 };
        longest_word = longest_word.max(word_length);
    }
    cell_bytes >= 16 || longest_word >= 16 || text.contains("E+")
}

/// The cells of a row that has just enough for a board, without its padding and its name.
fn whole_board(row: &Row) -> Option<&[Cell]> {
    let is_name = |cell: &Cell| *cell == Cell::Word;
    let candidates = [
        &row.cells[..],
        row.cells.strip_suffix(&[Cell::Empty]).unwrap_or(&row.cells),
        row.unpadded(),
        row.unpadded()
            .split_last()
            .filter(|(last, _)| is_name(last))
            .map_or(&[], |(_, rest)| rest),
        row.cells
            .split_first()
            .filter(|(first, _)| is_name(first))
            .map_or(&[], |(_, rest)| rest),
    ];
    let cells = candidates.into_iter().find(|cells| is_area(cells.len()))?;
    // Empty fields with a number or two among them are padding round a note.
    let filled = cells.iter().filter(|&&cell| cell != Cell::Empty).count();
    (filled >= cells.len().isqrt() && !row.is_dashes()).then_some(cells)
}

fn read_pieces(text: &str, line: usize, context: &Context) -> Option<Entry> {
    let pieces = Pieces::of(text);
    let spoilt = pieces
        .words
        .iter()
        .flat_map(|words| words.split(is_gap))
        .find_map(spoilt_number);
    let longest = pieces.grids.iter().map(Vec::len).max().unwrap_or(0);
    // A short run beside a long one is a hash or an identifier.
    let grids = pieces
        .grids
        .iter()
        .filter(|cells| cells.len() * 3 > longest * 2);
    let entries = grids
        .map(|cells| Entry::new(line, context.decode(cells, None)))
        .collect();
    let mut entries = without_companions(entries);

    let has_blanks = |entry: &Entry| entry.finding.grid().is_some_and(|grid| grid.blanks() > 0);
    let entry = match entries.iter().filter(|entry| has_blanks(entry)).count() {
        0 if spoilt.is_some() => Entry::fault(line, spoilt?),
        // What is left beside a solution may be the puzzle, damaged.
        0 => entries
            .into_iter()
            .min_by_key(|entry| !entry.finding.is_fault())?,
        1 => entries.swap_remove(entries.iter().position(has_blanks)?),
        _ => Entry::fault(
            line,
            "there is more than one puzzle on this line; give each its own line",
        ),
    };
    Some(with_words(entry, pieces.words.iter().map(String::as_str)))
}

/// The first of the `texts` beside the cells that has a letter is the puzzle's name.
fn with_words<'t>(mut entry: Entry, texts: impl IntoIterator<Item = &'t str>) -> Entry {
    let texts = texts
        .into_iter()
        .filter(|text| text.contains(char::is_alphanumeric));
    let line = entry.line;
    entry.unused.extend(texts.map(|text| Unused {
        line,
        text: text.to_owned(),
    }));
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
        let fields =
            delimiter(trimmed).map_or_else(Vec::new, |delimiter| fields(trimmed, delimiter));
        if (2..16).contains(&fields.len()) {
            return fields.iter().for_each(|field| self.add_spaced(field));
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
                let plain = row.cells.iter().filter(|cell| cell.is_plain()).count();
                if plain * 2 > row.width() && !row.is_dashes() {
                    self.grids
                        .push(whole_board(&row).unwrap_or(&row.cells).to_vec());
                }
                self.words.extend(row.note.map(String::from));
            }
            _ => self.words.push(text.to_owned()),
        }
    }
}

/// The cells of a word that is a puzzle or a damaged one, and no mere hash or phrase.
fn packed_cells(word: &str) -> Option<Vec<Cell>> {
    // Some programs write `+` before a digit that the player has placed.
    let cells: Vec<Cell> = plain(word)
        .chars()
        .filter(|&symbol| symbol != '+')
        .map(Cell::of_char)
        .collect();
    let count = |test: fn(&Cell) -> bool| cells.iter().filter(|cell| test(cell)).count();
    let length = cells.len();
    if count(|cell| *cell == Cell::Mark('-')) == length {
        return None;
    }
    let blanks = count(|cell| cell.marks_a_blank() || *cell == Cell::Letter('X'));
    let strays = count(|cell| matches!(cell, Cell::Stray(_)));
    let fits = cells
        .iter()
        .all(|cell| cell.is_plain() && cell.least_side() <= length.isqrt());
    let is_a_map = || maps::recognise(&cells).is_some();
    let is_damaged_board = length >= 81 && (blanks * 5 > length || strays < 2);
    let is_board = is_area(length) && (fits || is_damaged_board) || is_a_map();
    let has_digits = count(|cell| matches!(cell, Cell::Number(_))) > 0;
    let is_damaged =
        length >= LEAST_DAMAGED && has_digits && count(|cell| cell.is_plain()) * 5 > length * 4;
    (is_board || is_damaged).then_some(cells)
}

fn name(text: &str) -> Option<String> {
    let is_trimming = |symbol: char| symbol.is_whitespace() || ",;:|\"'`#".contains(symbol);
    let text = unquoted(text)
        .trim_matches(is_trimming)
        .trim_end_matches([' ', '=']);
    text.contains(char::is_alphabetic).then(|| text.to_owned())
}

fn with_named_rules(mut entry: Entry) -> Entry {
    if let Some(RulesNamed::Other(rules)) = entry.name.as_deref().and_then(rules_in_text) {
        entry.state(*rules);
    }
    entry
}

/// In a list of 9×9 puzzles, a line that has lost its end may happen to be as long as a 6×6 or an
/// 8×8. A real one shows nearly all its values, and has no clash.
fn unless_cut_short(mut entry: Entry, context: &Context) -> Entry {
    if let Some(grid) = entry.finding.grid()
        && context.previous == Previous::Line(81)
        && matches!(grid.cells().len(), 36 | 64)
    {
        let side = grid.shape().size();
        let shown = (1..=side as u8)
            .filter(|value| grid.cells().contains(value))
            .count();
        if shown + 1 < side || !entry.finding.is_sound() {
            let count = grid.cells().len();
            entry.finding = Finding::fault(format!(
                "there are {count} cells, but the puzzle before has 81"
            ));
        }
    }
    entry
}
