//! A puzzle as a game or a web site writes it on one line.

use percent_encoding::percent_decode_str;

use super::context::Context;
use super::proposal::Proposal;
use crate::board::Shape;
use crate::format::cells::{Cell, Finding, Stated, decode, is_area};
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
                    .find_map(|word| solo(word, line.number, context))
            })
    } else {
        short_killer(text, line.number)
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
        .and_then(|(_, fragment)| solo(fragment, line, context))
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
        entry.other_rules = Some(rules);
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

/// A game ID of Solo: `3x3:a3a8_9b2…`. A letter is a run of 1 to 26 blanks, and `_` parts two numbers.
fn solo(word: &str, line: usize, context: &Context) -> Option<Entry> {
    let (settings, description) = word.split_once(':')?;
    let is_described =
        |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"_,".contains(&byte);
    let has_run = description.contains(|symbol: char| symbol.is_ascii_lowercase() || symbol == '_');
    if !has_run || !description.bytes().all(is_described) {
        return None;
    }
    let (rows, rest) = leading_number(settings)?;
    let (columns, flags) = rest
        .strip_prefix('x')
        .and_then(leading_number)
        .unwrap_or((0, rest));
    // The flags of other rules come before those of the difficulty and the symmetry.
    let other_rules = match flags.chars().next() {
        Some('j') => Some("jigsaw (regions)"),
        Some('x') if flags.contains('k') => Some("diagonal and killer (cages)"),
        Some('k') => Some("killer (cages)"),
        Some('x') => Some("diagonal"),
        _ if columns == 0 => return None,
        _ => None,
    };
    let finding = match Shape::new(rows, columns) {
        Ok(shape) => solo_grid(description, shape, context),
        Err(error) => Finding::fault(error.to_string()),
    };
    Some(Entry {
        other_rules: other_rules.map(str::to_owned),
        ..Entry::new(line, finding)
    })
}

fn solo_grid(description: &str, shape: Shape, context: &Context) -> Finding {
    let mut cells = Vec::new();
    let mut rest = description.split(',').next().unwrap_or_default();
    while let Some(&byte) = rest.as_bytes().first() {
        if let Some((number, after)) = leading_number(rest) {
            cells.push(Cell::Number(number as u32));
            rest = after;
            continue;
        }
        if byte.is_ascii_lowercase() {
            cells.extend(std::iter::repeat_n(
                Cell::Mark('.'),
                usize::from(byte - b'a') + 1,
            ));
        }
        rest = &rest[1..];
    }
    if cells.len() != shape.area() {
        return Finding::fault(format!(
            "this game ID has {} cells, not {}",
            cells.len(),
            shape.area()
        ));
    }
    decode(
        &cells,
        &context.hints,
        Stated {
            shape: Some(shape),
            alphabet: None,
        },
    )
}

fn leading_number(text: &str) -> Option<(usize, &str)> {
    let rest = text.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
    let digits = &text[..text.len() - rest.len()];
    (!digits.is_empty()).then(|| (digits.parse::<u16>().unwrap_or(u16::MAX).into(), rest))
}

/// `G<<L<K<L<^G>^…`: for each cell, the sum of its cage or an arrow to another cell of it.
fn short_killer(text: &str, line: usize) -> Option<Entry> {
    let word = text.split(' ').next().filter(|word| word.len() == 81)?;
    let arrows = word.bytes().filter(|byte| b"<>^v".contains(byte)).count();
    let is_killer = arrows >= 27 && word.contains(['<', '^']);
    let entry = Entry::new(line, Finding::OtherRules("killer (cages)".to_owned()));
    is_killer.then_some(Entry {
        stands_alone: true,
        ..entry
    })
}
