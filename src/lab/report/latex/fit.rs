//! Fitting a table on the page. Long texts are wrapped, and a table that is still too large is split.
//!
//! ```text
//!  name | a | b | c | d         name | a | b        name | c | d
//! ------+---+---+---+---   →   ------+---+---      ------+---+---
//! ```
//!
//! All widths are in points.

use std::ops::Range;

use super::text::width_of;
use crate::lab::report::tables::{Cell, Table};

/// The text of a default `article` is 345 points wide.
pub const TEXT_WIDTH: f64 = 342.0;
/// The gap between two columns, where room is short and where it is not.
const LEAST_GAP: f64 = 6.0;
const USUAL_GAP: f64 = 12.0;
/// The columns of names may take this much together. Every part of a split table repeats them.
const MOST_FOR_NAMES: f64 = 220.0;
/// A word that is wider than this may be broken.
const WIDEST_WORD: f64 = 110.0;
/// The lines of rows that leave room on a page for the caption, the heads and the notes.
const MOST_LINES: usize = 36;

/// The width of a column if all its texts are wrapped, if only its head is, and if none is.
type Need = [f64; 3];

fn widest<'a>(texts: impl Iterator<Item = &'a str>) -> f64 {
    texts.map(width_of).fold(0.0, f64::max)
}

/// A word that is wider than `widest_word` may be broken.
fn need_of(table: &Table, index: usize, widest_word: f64) -> Need {
    let column = &table.columns[index];
    let lines = || {
        table
            .shown_rows()
            .iter()
            .flat_map(|row| row[index].text.lines())
    };
    let body = widest(lines());
    let unbroken = if column.is_text {
        widest(lines().flat_map(|line| line.split(' ')))
    } else {
        body
    };

    let sharing = table
        .columns
        .iter()
        .filter(|other| other.over == column.over);
    let of_over = widest(column.over.split(' ')) / sharing.count() as f64;
    let least = unbroken
        .max(widest(column.head.split(' ')))
        .max(of_over)
        .min(widest_word);
    [
        least,
        body.max(least),
        body.max(least).max(width_of(&column.head)),
    ]
}

fn needs_of(table: &Table) -> Vec<Need> {
    let of_names =
        |widest_word: f64| (0..table.names).map(move |index| need_of(table, index, widest_word));
    let width_of_names = |widest_word| {
        of_names(widest_word)
            .map(|need| need[0] + LEAST_GAP)
            .sum::<f64>()
    };
    let mut widest_word = WIDEST_WORD;
    while width_of_names(widest_word) > MOST_FOR_NAMES && widest_word > LEAST_GAP {
        widest_word *= 0.9;
    }
    let others = (table.names..table.columns.len()).map(|index| need_of(table, index, WIDEST_WORD));
    of_names(widest_word).chain(others).collect()
}

/// Some of the table's columns.
pub struct Part {
    /// The number of each, and its width.
    pub columns: Vec<(usize, f64)>,
    pub gap: f64,
}

impl Part {
    /// The room that is left goes first to the rows, then to the gaps, and then to the heads.
    fn of(columns: Vec<usize>, needs: &[Need]) -> Self {
        let gaps = columns.len() as f64 - 1.0;
        let total = |stage: usize| {
            columns
                .iter()
                .map(|&index| needs[index][stage])
                .sum::<f64>()
        };
        let mut room = TEXT_WIDTH - total(0) - gaps * LEAST_GAP;
        let mut share_of = |wanted: f64| {
            let granted = wanted.min(room).max(0.0);
            room -= granted;
            if wanted > 0.0 { granted / wanted } else { 0.0 }
        };
        let for_rows = share_of(total(1) - total(0));
        let for_gaps = share_of(gaps * (USUAL_GAP - LEAST_GAP));
        let for_heads = share_of(total(2) - total(1));
        let width = |[least, of_rows, most]: Need| {
            least + for_rows * (of_rows - least) + for_heads * (most - of_rows)
        };
        Self {
            columns: columns
                .iter()
                .map(|&index| (index, width(needs[index])))
                .collect(),
            gap: LEAST_GAP + for_gaps * (USUAL_GAP - LEAST_GAP),
        }
    }
}

/// Each part starts with the columns of names. Columns under one heading stay together if they can.
pub fn parts_of(table: &Table) -> Vec<Part> {
    let needs = needs_of(table);
    let with_names = |columns: Range<usize>| (0..table.names).chain(columns);
    let fits = |columns: Range<usize>| {
        let widths = with_names(columns).map(|index| needs[index][0] + LEAST_GAP);
        widths.sum::<f64>() - LEAST_GAP <= TEXT_WIDTH
    };
    let shares_heading = |index: usize| {
        let over = |at: usize| table.columns.get(at).map(|column| &column.over);
        over(index).is_some_and(|own| !own.is_empty()) && over(index) == over(index - 1)
    };
    let mut parts = Vec::new();
    let mut start = table.names;
    while start < needs.len() {
        let ends = (start + 1..=needs.len()).take_while(|&end| fits(start..end));
        let last = ends.last().unwrap_or(start + 1);
        let end = (start + 1..=last)
            .rfind(|&end| !shares_heading(end))
            .unwrap_or(last);
        parts.push(Part::of(with_names(start..end).collect(), &needs));
        start = end;
    }
    parts
}

/// The rows of `part` that go on each page.
pub fn pages_of(table: &Table, part: &Part) -> Vec<Range<usize>> {
    let mut pages = Vec::new();
    let mut start = 0;
    let mut lines = 0;
    for (number, row) in table.shown_rows().iter().enumerate() {
        let height = height_of(row, part);
        if lines + height > MOST_LINES && number > start {
            pages.push(start..number);
            start = number;
            lines = 0;
        }
        lines += height;
    }
    pages.push(start..table.shown_rows().len());
    pages
}

/// In lines.
pub fn height_of(row: &[Cell], part: &Part) -> usize {
    let columns = part.columns.iter();
    let heights = columns.map(|&(index, width)| lines_of(&row[index].text, width));
    heights.max().unwrap_or(1)
}

/// About how many lines `text` takes at this `width`.
fn lines_of(text: &str, width: f64) -> usize {
    let wrapped = |line: &str| {
        let mut lines = 1;
        let mut used = 0.0;
        for word in line.split(' ').map(width_of) {
            if used > 0.0 && used + word > width {
                lines += 1;
                used = 0.0;
            }
            lines += (word / (width + 0.1)) as usize;
            used += word + width_of(" ");
        }
        lines
    };
    text.lines().map(wrapped).sum::<usize>().max(1)
}
