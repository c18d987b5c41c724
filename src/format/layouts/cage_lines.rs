//! The cages of a killer, each on its own line: `15: r1c1 r1c2`, `15: (1,1) (1,2)` or `1,1,1,2,15`.

use super::cage_map::proposal_of;
use super::context::Context;
use super::proposal::Proposal;
use crate::format::cells::{ListedCage, Place, StatedCages, cell_name};
use crate::format::entries::leftover::is_word_of_a_cage_list;
use crate::format::lines::Lines;

/// With fewer lines than this, bare numbers could be anything.
const LEAST_BARE_LINES: usize = 4;

pub fn propose(lines: &mut Lines<'_>, _: &Context) -> Option<Proposal> {
    // A cage has something between its sum and its cells.
    let is_a_cell = |byte: u8| byte.is_ascii_digit() || byte == b'.';
    if lines.peek(0)?.text.bytes().all(is_a_cell) {
        return None;
    }
    let listed = [false, true].into_iter().find_map(|is_numbered| {
        gather(lines, is_numbered, with_named_cells)
            .or_else(|| with_pairs(lines, is_numbered, |numbers| numbers.split_first()))
            .or_else(|| with_pairs(lines, is_numbered, |numbers| numbers.split_last()))
    })?;
    let count = listed.len();
    let cages = StatedCages {
        listed,
        ..StatedCages::default()
    };
    Some(proposal_of(cages, count, lines).open_ended())
}

/// The cages on the lines ahead, as far as `read` finds one on each.
/// In a list that `is_numbered`, each line starts with the number of its cage.
fn gather(
    lines: &mut Lines<'_>,
    is_numbered: bool,
    read: impl Fn(&str) -> Option<ListedCage>,
) -> Option<Vec<ListedCage>> {
    let first_number = leading_number(&lines.peek(0)?.text).map_or(0, |(number, _)| number);
    let cage_on = |text: &str, index: usize| {
        if !is_numbered {
            return read(text);
        }
        let (number, rest) = leading_number(text)?;
        let counts_up = first_number <= 1 && number == first_number + index;
        counts_up.then(|| read(rest))?
    };
    let mut listed = Vec::new();
    while let Some(line) = lines.peek(listed.len())
        && let Some(cage) = cage_on(&line.text, listed.len())
    {
        listed.push(cage);
    }
    if is_numbered && listed.len() < LEAST_BARE_LINES {
        return None;
    }
    // With one cell each, they are givens.
    listed
        .iter()
        .any(|cage| cage.places.len() > 1)
        .then_some(listed)
}

/// The first number of `text`, and all that follows it.
fn leading_number(text: &str) -> Option<(usize, &str)> {
    let start = text.trim_start_matches(|symbol: char| !symbol.is_ascii_digit());
    let rest = start.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
    let number = start[..start.len() - rest.len()].parse().ok()?;
    Some((number, rest))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|symbol: char| !symbol.is_alphanumeric());
    words.filter(|word| !word.is_empty() && !is_word_of_a_cage_list(word))
}

/// The cages in one field of a table: `15: r1c1 r1c2; 7: r2c1 r2c2`.
pub fn cages_in_a_field(field: &str) -> Option<StatedCages> {
    let cages = field
        .split([';', '\n'])
        .filter(|cage| !cage.trim().is_empty());
    Some(StatedCages {
        listed: cages.map(with_named_cells).collect::<Option<_>>()?,
        ..StatedCages::default()
    })
}

fn with_named_cells(text: &str) -> Option<ListedCage> {
    // A quick test that lets rows of cells through.
    memchr::memchr2(b'c', b'C', text.as_bytes())?;
    let mut sum = None;
    let mut places = Vec::new();
    for word in words(text) {
        if let Some(place) = cell_name(word) {
            places.push(Place::Name(place));
        } else if sum.replace(word.parse().ok()?).is_some() {
            return None;
        }
    }
    Some(ListedCage {
        sum: sum.filter(|_| !places.is_empty())?,
        places,
    })
}

/// It takes the sum off the numbers of a line, and gives it with the rest.
type Split = fn(&[usize]) -> Option<(&usize, &[usize])>;

/// Cages whose cells are each a row and a column.
fn with_pairs(lines: &mut Lines<'_>, is_numbered: bool, split: Split) -> Option<Vec<ListedCage>> {
    let is_bracketed = lines.peek(0)?.text.contains(['(', '[']);
    let mut listed = gather(lines, is_numbered, |text| {
        // A quick test that lets most rows of cells through.
        if text.len() > 120 || text.contains('.') {
            return None;
        }
        let numbers: Vec<usize> = words(text)
            .map(|word| word.parse().ok())
            .collect::<Option<_>>()?;
        let (&sum, rest) = split(&numbers)?;
        let (pairs, []) = rest.as_chunks::<2>() else {
            return None;
        };
        may_be_a_cage(sum, pairs).then(|| ListedCage {
            sum: sum as u32,
            places: pairs.iter().copied().map(Place::Pair).collect(),
        })
    })?;
    // People count from 1, unless a 0 shows otherwise.
    let has_zero = |place: &Place| matches!(place, Place::Pair(pair) if pair.contains(&0));
    if !listed.iter().flat_map(|cage| &cage.places).any(has_zero) {
        for place in listed.iter_mut().flat_map(|cage| &mut cage.places) {
            if let Place::Pair(pair) = *place {
                *place = Place::Name(pair);
            }
        }
    }
    (is_bracketed || listed.len() >= LEAST_BARE_LINES).then_some(listed)
}

/// Different cells that hang together, and a sum that so many different values can reach.
fn may_be_a_cage(sum: usize, cells: &[[usize; 2]]) -> bool {
    let distance =
        |a: &[usize; 2], b: &[usize; 2]| a[0].abs_diff(b[0]).saturating_add(a[1].abs_diff(b[1]));
    let others_at = |cell, steps| {
        cells
            .iter()
            .filter(|other| distance(cell, other) == steps)
            .count()
    };
    let is_attached =
        |cell| others_at(cell, 0) == 1 && (cells.len() == 1 || others_at(cell, 1) > 0);
    let least_sum = cells.len() * (cells.len() + 1) / 2;
    !cells.is_empty() && (least_sum..10_000).contains(&sum) && cells.iter().all(is_attached)
}
