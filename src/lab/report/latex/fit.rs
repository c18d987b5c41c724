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
use crate::lab::report::tables::Table;

/// The text of a default `article` is 345 points wide.
pub const TEXT_WIDTH: f64 = 342.0;
pub const BETWEEN_COLUMNS: f64 = 6.0;
/// The columns of names may take this much together. Every part of a split table repeats them.
const MOST_FOR_NAMES: f64 = 220.0;
/// A word that is wider than this may be broken.
const WIDEST_WORD: f64 = 110.0;
/// The lines of rows that leave room on a page for the caption, the heads and the notes.
const MOST_LINES: usize = 38;

/// What a column needs if its texts are wrapped, and if they are not.
#[derive(Clone, Copy)]
struct Need {
    least: f64,
    most: f64,
}

fn widest<'a>(texts: impl Iterator<Item = &'a str>) -> f64 {
    texts.map(width_of).fold(0.0, f64::max)
}

fn need_of(table: &Table, index: usize) -> Need {
    let column = &table.columns[index];
    let lines = || {
        table
            .shown_rows()
            .iter()
            .flat_map(|row| row[index].text.lines())
    };
    let body = widest(lines());
    let unbroken = match column.is_text {
        true => widest(lines().flat_map(|line| line.split(' '))),
        false => body,
    };
    let widest_word = match index < table.names {
        true => WIDEST_WORD.min(MOST_FOR_NAMES / table.names as f64 - BETWEEN_COLUMNS),
        false => WIDEST_WORD,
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
    let most = body.max(width_of(&column.head)).max(least);
    Need { least, most }
}

/// Some of the table's columns, by their numbers, each with its width.
pub type Part = Vec<(usize, f64)>;

/// Each part starts with the columns of names. Columns under one heading stay together if they can.
pub fn parts_of(table: &Table) -> Vec<Part> {
    let needs = Vec::from_iter((0..table.columns.len()).map(|index| need_of(table, index)));
    let least_of = |columns: Range<usize>| {
        let columns = (0..table.names).chain(columns);
        columns
            .map(|index| needs[index].least + BETWEEN_COLUMNS)
            .sum::<f64>()
            - BETWEEN_COLUMNS
    };
    let shares_heading = |index: usize| {
        let over = |at: usize| table.columns.get(at).map(|column| &column.over);
        over(index).is_some_and(|own| !own.is_empty()) && over(index) == over(index - 1)
    };
    let mut parts = Vec::new();
    let mut start = table.names;
    while start < needs.len() {
        let fitting =
            (start + 1..=needs.len()).take_while(|&end| least_of(start..end) <= TEXT_WIDTH);
        let last = fitting.last().unwrap_or(start + 1);
        let end = (start + 1..=last)
            .rfind(|&end| !shares_heading(end))
            .unwrap_or(last);

        // The room that is left goes to the columns in proportion to what they could still use.
        let columns = || (0..table.names).chain(start..end);
        let wanted: f64 = columns()
            .map(|index| needs[index].most - needs[index].least)
            .sum();
        let granted = ((TEXT_WIDTH - least_of(start..end)) / wanted).clamp(0.0, 1.0);
        let width = |Need { least, most }| {
            if granted < 1.0 {
                least + granted * (most - least)
            } else {
                most
            }
        };
        parts.push(
            columns()
                .map(|index| (index, width(needs[index])))
                .collect(),
        );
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
        let heights = part
            .iter()
            .map(|&(index, width)| lines_of(&row[index].text, width));
        let height = heights.max().unwrap_or(1);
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
