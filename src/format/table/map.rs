//! Reading a table as the cages of a killer: a list of them, or a map with a list of sums.
//!
//! ```text
//! a a b b
//! c d d e
//! …
//! a=3 b=7 c=7
//! ```
//!
//! It reads the text of each row, since here `a` and `A` are two labels.
//! A map without sums is a square of cells like any other, and `cells/maps.rs` knows it by its labels.

use itertools::Itertools;

use super::answer::Answer;
use super::cage_list;
use super::row::{Field, Row};
use super::sparse::Table;
use crate::format::cells::{ListedSum, Statement, is_no_label};
use crate::format::entries::Entry;
use crate::format::entries::leftover::is_word_of_a_cage_list;

const SIDES: std::ops::RangeInclusive<usize> = 4..=36;

pub fn read(table: &Table<'_>) -> Option<Answer> {
    // A quick test that lets most grids through. A map or a cage may count from 0.
    let first = table.rows.first()?;
    let is_a_blank = |field: &&Field| field.cell.marks_a_blank();
    if first.fields.iter().filter(is_a_blank).count() * 2 > first.fields.len() + 1 {
        return None;
    }
    if let Some(listed) = cage_list::read(table) {
        let rows = listed.len();
        let entry = Entry::new(first.line, Statement::of_cages(listed));
        return Some(Answer::sure("a line for each cage", rows, vec![entry]));
    }
    let map = labels_of(table)?;
    let side = map.len().isqrt();
    let labels = map.iter().filter(|label| !is_no_label(label));
    let cages = labels.unique().count();
    let (sums, rows) = sums_of(&table.rows[side..], cages);
    // A map of regions is followed by rows of cells or a title, which are no sums of its labels.
    let first_label = sums.first()?.label.as_ref();
    let are_sums = first_label.is_some_and(|label| map.contains(label)) || cages > side + 1;
    let is_a_map = are_sums && joins(&map, side) >= cages / 2;
    let entry = Entry::new(first.line, Statement::of_cage_map(map, sums));
    is_a_map.then(|| Answer::sure("a map of cages", side + rows, vec![entry]))
}

fn labels_of(table: &Table<'_>) -> Option<Vec<String>> {
    let mut map = labels_in(&table.rows[0].text)?;
    let side = map.len();
    for row in table.rows.get(1..side)? {
        map.extend(labels_in(&row.text).filter(|labels| labels.len() == side)?);
        // Neighbours share a label within the first rows of any map, and never in a puzzle.
        if map.len() == 3 * side && joins(&map, side) == 0 {
            return None;
        }
    }
    Some(map)
}

fn words_in(text: &str) -> Vec<&str> {
    let is_between = |symbol: char| symbol.is_whitespace() || ",;|\"'[]".contains(symbol);
    Vec::from_iter(text.split(is_between).filter(|word| !word.is_empty()))
}

fn labels_in(text: &str) -> Option<Vec<String>> {
    let labels = match &words_in(text)[..] {
        [word] if word.len() <= *SIDES.end() => word.chars().map(String::from).collect_vec(),
        words => words.iter().map(|&word| word.to_owned()).collect(),
    };
    let is_a_label = |label: &String| {
        label.len() <= 3 && label.chars().all(char::is_alphanumeric) || is_no_label(label)
    };
    (SIDES.contains(&labels.len()) && labels.iter().all(is_a_label)).then_some(labels)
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

/// The sums of so many `cages` with which `rows` start, and the rows that they take.
fn sums_of(rows: &[Row], cages: usize) -> (Vec<ListedSum>, usize) {
    let mut sums = Vec::new();
    let mut used = 0;
    for (index, row) in rows.iter().enumerate() {
        let text = without_heading(&row.text);
        // Further sums are a fault of this list, unless a gap sets them apart.
        let is_complete = sums.len() >= cages && (row.gap > 0 || index > used);
        match sums_in(text) {
            _ if is_complete => break,
            Some(more) => sums.extend(more),
            None if text.is_empty() || row.text.starts_with('#') => continue,
            None => break,
        }
        used = index + 1;
    }
    (sums, used)
}

/// Without a `Sums:` or `Cage totals` at its start.
fn without_heading(text: &str) -> &str {
    let text = text.trim_start_matches(['#', ':', '=', ',', ' ', '\t']);
    let rest = text.trim_start_matches(char::is_alphabetic);
    let word = &text[..text.len() - rest.len()];
    if word.len() > 2 && is_word_of_a_cage_list(word) {
        without_heading(rest)
    } else {
        text
    }
}

/// `a=3 b=15`, `a: 3`, `a 3`, `7 15` alone on its line, or just `3 15 22`.
fn sums_in(text: &str) -> Option<Vec<ListedSum>> {
    let words = Vec::from_iter(text.split(['=', ':', '{', '}']).flat_map(words_in));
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
    let words_per_sum = if are_labelled { 2 } else { 1 };
    words.chunks(words_per_sum).map(sum_of).collect()
}
