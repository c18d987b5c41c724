//! A whole puzzle on one line, perhaps among a name, a rating and its solution.

use super::Context;
use super::cells::{Cell, Content, Row, content};
use crate::board::{Grid, Shape};
use crate::format::encoding::plain;
use crate::format::reader::{Entry, Hints, Source};
use crate::format::symbols::{Reading, decode, is_area};

/// The commonest line of all, 81 digits and dots, is read without any of the general rules.
pub fn read_bare_line(source: &mut Source<'_>, context: &mut Context) -> bool {
    let Some(Ok(bytes)) = source
        .lines
        .peek(0)
        .map(|line| <[u8; 81]>::try_from(line.text.as_bytes()))
    else {
        return false;
    };
    let has = |test: fn(u8) -> bool| bytes.iter().fold(false, |any, &byte| any | test(byte));
    let is_mixed = has(|byte| byte == b'.') & has(|byte| byte == b'0');
    if has(|byte| !byte.is_ascii_digit() & (byte != b'.'))
        || is_mixed
        || source.hints.symbols.is_some()
    {
        return false;
    }
    let shape = source.hints.shape.map_or_else(|| Shape::new(3, 3), Ok);
    let Ok(grid) = shape
        .and_then(|shape| Grid::new(shape, bytes.map(|byte| byte.saturating_sub(b'0')).to_vec()))
    else {
        return false;
    };
    let line = source.lines.take().map_or(0, |line| line.number);
    emit(
        source,
        context,
        line,
        None,
        Ok(Reading {
            grid,
            symbols: None,
        }),
    );
    true
}

pub fn emit(
    source: &mut Source<'_>,
    context: &mut Context,
    line: usize,
    name: Option<String>,
    reading: Result<Reading, String>,
) {
    (context.in_list, context.after_grid) = (context.title.is_none() || !source.begun, false);
    context.emit(source, line, name, reading);
}

pub fn read(source: &mut Source<'_>, context: &mut Context, held: &Content) -> bool {
    let Some(line) = source.lines.peek(0) else {
        return false;
    };
    let (number, text) = (line.number, line.text.clone());
    let whole = match held {
        Content::Cells(row) => Some(trimmed(&row.cells)).filter(|cells| is_area(cells.len())),
        _ => None,
    };
    let found = match among_words(&text, &source.hints, context.shape) {
        Some(found)
            if whole.is_none_or(|cells| {
                cells.len() > 16 && decode(cells, &source.hints, None).is_err()
            }) =>
        {
            Some(found)
        }
        _ => match whole {
            Some(cells) if is_row(source, cells, context.in_list) => None,
            Some(cells) => Some((
                text.split_once(" #").and_then(|(_, remark)| name(remark)),
                decode(cells, &source.hints, context.shape).map_err(|fault| fault.1),
            )),
            None => before_name(&text, &source.hints, context.shape),
        },
    };
    let Some((name, reading)) = found else {
        return false;
    };
    source.lines.take();
    emit(source, context, number, name, reading);
    true
}

/// Without the empty field that a last comma leaves.
fn trimmed(cells: &[Cell]) -> &[Cell] {
    cells
        .strip_suffix(&[Cell::Empty])
        .filter(|_| !is_area(cells.len()))
        .unwrap_or(cells)
}

/// Whether the caller's box makes a board of this size.
fn asks_for(hints: &Hints, size: usize) -> bool {
    hints.shape.is_some_and(|shape| shape.size() == size)
}

/// Sixteen cells are a 4×4 or a row of a 16×16, and so on up to 121. It is a row if it, or one of the
/// lines that would share its grid, holds a value too large for the small board, or if they are
/// just enough for one grid and hold no value at all.
fn is_row(source: &mut Source<'_>, cells: &[Cell], in_list: bool) -> bool {
    let (count, side) = (cells.len(), cells.len().isqrt());
    if count > Shape::MAX_SIZE || asks_for(&source.hints, side) {
        return false;
    }
    if asks_for(&source.hints, count) {
        return true;
    }
    let (mut rows, mut large, mut framed) = (0, 0, false);
    let mut is_one_empty_grid = !in_list;
    for distance in 0..3 * count {
        match source.lines.peek(distance).map(|line| content(&line.text)) {
            Some(Content::Cells(row)) if row.packed && count > 36 => return false,
            Some(Content::Cells(row))
                if rows < count && trimmed(&row.cells).len().abs_diff(count) <= 1 =>
            {
                large += usize::from(row.cells.iter().any(|cell| {
                    cell.needs() > side || matches!(cell, Cell::Letter(_)) && count > 16
                }));
                is_one_empty_grid &= row.cells.iter().all(|cell| cell.needs() == 0);
                rows += 1;
            }
            Some(Content::Rule) => framed = true,
            Some(Content::Gap) => {}
            Some(Content::Cells(row)) if row.is_dashes() => framed = true,
            next => {
                is_one_empty_grid &=
                    !matches!(next, Some(Content::Cells(row)) if row.cells.len() == cells.len());
                break;
            }
        }
    }
    rows == count && (large > 0 || framed || is_one_empty_grid) || rows > 2 && large * 2 > rows
}

type Found = (Option<String>, Result<Reading, String>);

fn is_gap(symbol: char) -> bool {
    symbol.is_whitespace() || ",;:|\"'`=[]()#".contains(symbol)
}

fn name(text: &str) -> Option<String> {
    let text = text
        .trim_matches(|symbol: char| symbol.is_whitespace() || ",;:|\"'`#".contains(symbol))
        .trim_end_matches([' ', '=']);
    text.contains(char::is_alphabetic).then(|| text.to_owned())
}

/// The cells of a word that could be a puzzle, and is no mere hash or phrase.
fn packed(word: &str) -> Option<Vec<Cell>> {
    let cells: Vec<Cell> = plain(word).chars().map(Cell::of_char).collect();
    let count = |test: fn(&Cell) -> bool| cells.iter().filter(|cell| test(cell)).count();
    let blanks = count(|cell| matches!(cell, Cell::Mark(_) | Cell::Number(0) | Cell::Letter('X')));
    let fits = cells
        .iter()
        .all(|cell| cell.is_plain() && cell.needs() <= cells.len().isqrt());
    let likely = fits
        || cells.len() >= 81
            && (blanks * 5 > cells.len() || count(|cell| matches!(cell, Cell::Stray(_))) < 2);
    (is_area(cells.len()) && likely && count(|cell| *cell == Cell::Mark('-')) < cells.len())
        .then_some(cells)
}

/// The puzzle is the longest word of a board's length. A full grid beside it is its solution.
fn among_words(text: &str, hints: &Hints, shape: Option<Shape>) -> Option<Found> {
    let mut words: Vec<_> = text
        .split(is_gap)
        .filter(|word| word.len() >= 16)
        .filter_map(|word| Some((word, packed(word)?)))
        .collect();
    let longest = words.iter().map(|word| word.1.len()).max()?;
    words.retain(|word| word.1.len() == longest);
    let may_be_row = longest <= 36 || asks_for(hints, longest);
    if words.len() == 1 && text.trim() == words[0].0 && may_be_row {
        return None;
    }
    let mut readings: Vec<_> = words
        .iter()
        .map(|word| decode(&word.1, hints, shape).map_err(|fault| fault.1))
        .collect();
    let is_full = |reading: &Result<Reading, String>| {
        reading.as_ref().is_ok_and(|read| read.grid.blanks() == 0)
    };
    readings.sort_by_key(is_full);
    if readings.get(1).is_some_and(|second| !is_full(second)) {
        return Some((
            None,
            Err("there is more than one puzzle on this line; give each its own line".into()),
        ));
    }
    // What is left beside a solution may be the puzzle, damaged.
    let rest = words
        .iter()
        .fold(text.to_owned(), |rest, word| rest.replacen(word.0, "\n", 1));
    if let Some(reason) = damage(&rest).filter(|_| is_full(&readings[0]) || longest < 81) {
        return Some((None, Err(reason)));
    }
    Some((rest.split('\n').find_map(name), readings.swap_remove(0)))
}

/// Separated cells, and then a name.
fn before_name(text: &str, hints: &Hints, shape: Option<Shape>) -> Option<Found> {
    let start = text
        .char_indices()
        .zip(text.chars().skip(1))
        .find(|((_, a), b)| a.is_alphabetic() && b.is_alphabetic())?
        .0
        .0;
    let Content::Cells(row) = content(text[..start].trim_end_matches(is_gap)) else {
        return None;
    };
    let reading = decode(&row.cells, hints, shape).ok()?;
    Some((name(&text[start..]), Ok(reading)))
}

/// The complaint about a word like `4.3E+78`.
pub fn spoilt_number(word: &str) -> Option<String> {
    let (digits, power) = word.trim().split_once(['E', 'e'])?;
    let is_spoilt = digits.replace(',', ".").parse::<f64>().is_ok()
        && power.starts_with('+')
        && power.parse::<u32>().is_ok_and(|power| power >= 10);
    is_spoilt.then(|| format!("a spreadsheet has turned the digits into the number {} (scientific notation), and most are lost; import the original with that column as text", word.trim()))
}

/// Why a line that is no puzzle looks as if it was meant to be one.
pub fn damage(text: &str) -> Option<String> {
    let text = plain(text);
    text.split(is_gap).find_map(|word| {
        let cells: Vec<Cell> = word.chars().map(Cell::of_char).collect();
        let is_digits = cells.len() >= 24
            && cells.iter().filter(|cell| cell.is_plain()).count() * 5 > cells.len() * 4
            && word.contains(|symbol: char| symbol.is_ascii_digit());
        spoilt_number(word).or_else(|| {
            is_digits
                .then(|| decode(&cells, &Hints::default(), None).err())?
                .map(|fault| fault.1)
        })
    })
}

/// Whether cells that make no puzzle are a damaged one, and not a date, a number or a saved move.
pub fn looks_damaged(row: &Row, after_grid: bool) -> bool {
    let blanks = row
        .cells
        .iter()
        .filter(|cell| matches!(cell, Cell::Mark('.' | '_') | Cell::Number(0)))
        .count();
    let is_date = row
        .cells
        .iter()
        .filter(|cell| matches!(cell, Cell::Mark('-' | '.')))
        .count()
        == 2
        && row.packed
        && row.cells.len() == 10;
    let filled = row
        .cells
        .iter()
        .filter(|&&cell| cell != Cell::Empty)
        .count();
    !is_date
        && !row.is_dashes()
        && (filled > 12 && blanks > 0
            || filled > 30
            || filled >= if after_grid { 8 } else { 6 } && blanks >= 3)
}

pub fn miscount(row: &Row, source: &Source<'_>) -> Option<String> {
    (!row.is_dashes())
        .then(|| decode(&row.cells, &source.hints, None).err())?
        .map(|fault| fault.1)
}

/// An entry for a line of a table that has no puzzle.
pub fn missing(line: usize, name: Option<String>, reason: Option<String>) -> Entry {
    Entry {
        line,
        name,
        reading: Err(reason.unwrap_or_else(|| "this record has no grid".into())),
    }
}
