//! The cages of a killer as a map with a list of sums.
//!
//! ```text
//! a a b b
//! c d d e
//! …
//! a=3 b=7 c=7
//! ```
//!
//! It reads the text for itself, since here `a` and `A` are two labels.

use super::context::Context;
use super::proposal::{Kind, Proposal};
use crate::format::cells::{Cell, Finding, ListedSum, StatedCages, Statement, is_no_label};
use crate::format::entries::Entry;
use crate::format::lines::{Content, Line, Lines};

const SIDES: std::ops::RangeInclusive<usize> = 4..=36;
/// The lines that may stand between a map and its sums: empty ones, and a heading.
const WIDEST_GAP: usize = 4;

pub fn with_sums(lines: &mut Lines<'_>, _: &Context) -> Option<Proposal> {
    let first = lines.peek(0)?;
    if is_plainly_a_puzzle_row(first) {
        return None;
    }
    let mut map = labels_in(&first.text)?;
    let side = map.len();
    let mut distance = 1;
    while map.len() < side * side {
        let line = lines.peek(distance)?;
        distance += 1;
        if *line.content() == Content::Rule && distance <= 3 * side {
            continue;
        }
        map.extend(labels_in(&line.text).filter(|row| row.len() == side)?);
        // Neighbours share a label within the first rows of any map, and never in a puzzle.
        if map.len() == 3 * side && joins(&map, side) == 0 {
            return None;
        }
    }
    let mut labels: Vec<&String> = map.iter().filter(|label| !is_no_label(label)).collect();
    labels.sort_unstable();
    labels.dedup();
    let count = labels.len();
    if joins(&map, side) < count / 2 {
        return None;
    }

    let (sums, end) = sums_from(distance, count, lines);
    // A region map is followed by rows of cells, which are no sums of its labels.
    let are_labelled = sums.first()?.label.is_some();
    if !are_labelled && count <= side + 1 {
        return None;
    }
    let is_short = sums.len() < count;
    let cages = StatedCages {
        map,
        sums,
        listed: Vec::new(),
    };
    let mut proposal = proposal_of(cages, end, lines);
    proposal.may_change = is_short;
    Some(proposal)
}

pub fn proposal_of(cages: StatedCages, count: usize, lines: &Lines<'_>) -> Proposal {
    let finding = Finding::OtherRules(Box::new(Statement::of_cages(cages)));
    Proposal::of(
        Kind::Grid,
        count,
        vec![Entry::new(lines.seen(0).number, finding)],
    )
}

/// A quick test that lets most files through.
fn is_plainly_a_puzzle_row(line: &Line) -> bool {
    let Some(row) = line.content().row() else {
        return false;
    };
    let blanks = row
        .cells
        .iter()
        .filter(|cell| cell.marks_a_blank() || **cell == Cell::Empty);
    let has_letters = row.cells.iter().any(|cell| matches!(cell, Cell::Letter(_)));
    let starts_with_cage_zero = row.cells.first() == Some(&Cell::Number(0))
        && row.cells.iter().find(|&&cell| cell != Cell::Number(0)) == Some(&Cell::Number(1));
    blanks.count() > 0 && !has_letters && !starts_with_cage_zero
}

fn words_in(text: &str) -> impl Iterator<Item = &str> + Clone {
    let is_between = |symbol: char| symbol.is_whitespace() || ",;|\"'[]".contains(symbol);
    text.split(is_between).filter(|word| !word.is_empty())
}

fn labels_in(text: &str) -> Option<Vec<String>> {
    let is_label = |word: &str| {
        word.len() <= 3 && word.bytes().all(|byte| byte.is_ascii_alphanumeric())
            || is_no_label(word)
    };
    let mut words = words_in(text);
    let first = words.next()?;
    let labels: Vec<String> = if words.clone().next().is_none() && SIDES.contains(&first.len()) {
        first.chars().map(String::from).collect()
    } else if is_label(first) && words.all(is_label) {
        words_in(text).map(str::to_owned).collect()
    } else {
        return None;
    };
    (SIDES.contains(&labels.len()) && labels.iter().all(|label| is_label(label))).then_some(labels)
}

/// The pairs of neighbours that have one label.
fn joins(map: &[String], side: usize) -> usize {
    let mut joins = 0;
    for (cell, label) in map.iter().enumerate() {
        if !is_no_label(label) && label != "0" {
            joins += usize::from(cell % side > 0 && map[cell - 1] == *label);
            joins += usize::from(cell >= side && map[cell - side] == *label);
        }
    }
    joins
}

/// The sums of `count` cages from the line at `start` on, and the distance of the line after them.
fn sums_from(start: usize, count: usize, lines: &mut Lines<'_>) -> (Vec<ListedSum>, usize) {
    let mut sums: Vec<ListedSum> = Vec::new();
    let mut end = start;
    let mut distance = start;
    while distance <= end + WIDEST_GAP
        && let Some(line) = lines.peek(distance)
    {
        let is_past_a_gap = distance > end;
        distance += 1;
        let text = without_heading(&line.text);
        if text.trim().is_empty() || line.content().is_gap() && sums_in(text).is_none() {
            continue;
        }
        match sums_in(text) {
            // Further sums are a fault of this list, unless a gap sets them apart.
            Some(more) if sums.len() < count || !is_past_a_gap => sums.extend(more),
            _ => break,
        }
        end = distance;
    }
    (sums, end)
}

/// Without a `Sums:` or `Cage totals` at its start.
fn without_heading(text: &str) -> &str {
    let mut rest = text.trim_start_matches(['#', ' ', '\t']);
    loop {
        let after = rest.trim_start_matches(|symbol: char| symbol.is_ascii_alphabetic());
        let word = rest[..rest.len() - after.len()].to_lowercase();
        if !matches!(
            word.trim_end_matches('s'),
            "sum" | "total" | "cage" | "clue" | "target"
        ) {
            return rest;
        }
        rest = after.trim_start_matches([':', '=', ',', ' ', '\t']);
    }
}

/// `a=3 b=15`, `a: 3`, `a 3`, `7 15` alone on its line, or just `3 15 22`.
fn sums_in(text: &str) -> Option<Vec<ListedSum>> {
    let parts = text.split(['=', ':', '{', '}']);
    let words: Vec<&str> = parts.flat_map(words_in).collect();
    let has_letters = text.contains(|symbol: char| symbol.is_ascii_alphabetic());
    let are_labelled = has_letters || text.contains(['=', ':']) || words.len() == 2;
    if words.is_empty() || are_labelled && words.len() % 2 == 1 {
        return None;
    }
    let sum_of = |words: &[&str]| {
        Some(ListedSum {
            label: are_labelled.then(|| words[0].to_owned()),
            sum: words.last()?.parse().ok().filter(|_| words[0].len() <= 3)?,
        })
    };
    words
        .chunks(if are_labelled { 2 } else { 1 })
        .map(sum_of)
        .collect()
}
