//! Splitting a table into entries.
//!
//! A title stands by itself, and so do rows that some reading is sure of. The rows between those are a
//! *stretch*. It is read as a whole, since its empty rows may be gaps, padding, or rows of blanks.

use std::cell::LazyCell;
use std::ops::Range;

use itertools::Itertools;

use super::splitter::Splitter;
use super::unread::unreadable_list;
use crate::format::cells::{Cell, decode, is_side};
use crate::format::entries::Entry;
use crate::format::entries::leftover::{judge, may_be_data};
use crate::format::layouts::one_line;
use crate::format::lines::Line;
use crate::format::table::{
    self, Answer, Certainty, Row, Table, column_labels, holds_a_puzzle, read_record,
};

/// The rows that make a sheet a long one.
const LONG_SHEET: usize = 100;

impl Splitter {
    /// Splits a table that is a block of its own, such as a sheet.
    pub fn split_table(&mut self, table: &Table<'_>) {
        self.titles.note_gap();
        self.split_rows(table, 1);
        self.titles.note_gap();
        self.header = None;
    }

    /// `line` is where the table starts.
    pub(super) fn split_rows(&mut self, table: &Table<'_>, line: usize) {
        let is_all_blank = table.rows.is_empty() && self.is_at_start();
        if let Some(side) = table.side().filter(|&side| is_side(side) && is_all_blank) {
            let finding = decode(&vec![Cell::Empty; side * side], self.known());
            return self.accept("empty fields", Entry::new(line, finding));
        }
        if let Some(answer) = self.read_at_one_go(table) {
            return self.accept_answer(answer);
        }
        let columns = LazyCell::new(|| columns_of_data(table));
        let mut stretch = 0..0;
        while let Some(row) = table.rows.get(stretch.end) {
            let rest = table.after(stretch.end);
            let read = || table::read(&rest, self.known(), Certainty::Sure);
            let answer = self.record(row).or_else(read);
            let rows = answer.as_ref().map_or(1, |answer| answer.rows);
            let sure = answer.filter(Answer::is_sure);
            // No grid can reach a title that stands in the columns of the data.
            let is_over_data = || columns.contains(&row.fields[0].column);
            if sure.is_none() && !(is_a_title(row) && is_over_data()) {
                let goes_on = |row: &&Row| !row.fields[0].is_word() && !row.has_long_text();
                stretch.end += rows.max(1 + rest.paragraph().skip(1).take_while(goes_on).count());
            } else if stretch.is_empty() {
                stretch.end += self.take(sure, row);
                stretch.start = stretch.end;
            } else {
                // Its titles may bear on this row, which is then read again.
                self.read_stretch(&table.part(stretch.clone()));
                stretch.start = stretch.end;
            }
        }
        self.read_stretch(&table.part(stretch));
    }

    /// On a long sheet with empty cells for blanks, the even spacing of its grids shows where each lies.
    fn read_at_one_go(&self, table: &Table<'_>) -> Option<Answer> {
        let first_rows = table.rows.get(..LONG_SHEET)?;
        if self.header.is_some() || !first_rows.iter().any(Row::has_holes) {
            return None;
        }
        let answer = table::read(table, self.known(), Certainty::Maybe)?;
        let is_clean = |entry: &Entry| entry.finding.is_sound() && judge(&entry.unused).is_none();
        let is_whole = answer.rows == table.rows.len();
        (is_whole && answer.entries.iter().all(is_clean)).then_some(answer)
    }

    pub(super) fn record(&self, row: &Row) -> Option<Answer> {
        let entries = read_record(row, self.header.as_ref()?, self.known())?;
        Some(Answer::sure("records under a header", 1, entries))
    }

    /// Takes the answer that starts at `row`, or else that row as a title. Returns how many rows it took.
    fn take(&mut self, answer: Option<Answer>, row: &Row) -> usize {
        if row.gap > 0 {
            self.titles.note_gap();
        }
        let is_a_heading =
            |answer: &Answer| answer.layout == table::HEADING && column_labels(row).is_none();
        let Some(answer) = answer.filter(|answer| !is_a_heading(answer)) else {
            self.titles
                .note_title(&row.text.replace('\t', " "), row.line);
            return 1;
        };
        let rows = answer.rows;
        self.accept_answer(answer);
        rows
    }

    fn read_stretch(&mut self, stretch: &Table<'_>) {
        // Words beside the data may stand in a row of blanks, so the grid may still reach them.
        let is_words = |row: &&Row| row.body().is_empty() && is_a_title(row);
        let first = stretch.rows.iter().take_while(is_words).count();
        let footer = stretch.rows[first..].iter().rev().take_while(is_words);
        let end = stretch.rows.len() - footer.count();
        let mut inner = stretch.part(first..end);
        inner.bounds = stretch.bounds.clone();

        let mut done = 0;
        while let Some(row) = stretch.rows.get(done) {
            done += match (first..end).contains(&done) {
                true => self.read_uncertain(&inner.after(done - first)),
                false => self.take(None, row),
            };
        }
    }

    /// Reads the start of `table` as well as it can be read. Returns how many rows that took.
    fn read_uncertain(&mut self, table: &Table<'_>) -> usize {
        let first = &table.rows[0];
        let answer = match table::read(table, self.known(), Certainty::Maybe) {
            Some(answer) if answer.is_sure() || answer.is_sound() => Some(answer),
            answer => unreadable_list(table, answer.is_some()).or(answer),
        };
        if answer.is_some() {
            return self.take(answer, first);
        }
        // Among empty fields, only a sheet with hardly any data has no answer.
        if !first.is_solid() {
            return table.rows.iter().map(|row| self.take(None, row)).sum();
        }
        if first.gap > 0 {
            self.titles.note_gap();
        }
        let line = Line::new(first.line, first.text.clone());
        match one_line::read(&line, self.known()) {
            Some(entry) => self.accept(one_line::LAYOUT, entry),
            None => self.take_remark(&line),
        }
        1
    }
}

fn columns_of_data(table: &Table<'_>) -> Range<usize> {
    let data = table.rows.iter().flat_map(Row::data);
    let ends = data.map(|field| field.column).minmax().into_option();
    ends.map_or(0..0, |(left, right)| left..right + 1)
}

/// A few words close together. Words far apart may be the titles of grids side by side, and a short
/// word or a failed formula is a damaged cell.
fn is_a_title(row: &Row) -> bool {
    let first = &row.fields[0];
    let text = row.text_of(first);
    let is_a_formula = text.starts_with('#') && text.ends_with(['!', '?', 'A']);
    let is_words =
        first.is_word() && text.len() > 2 && !is_a_formula && row.data().next().is_none();
    is_words && row.end() - first.column <= 4 && !holds_a_puzzle(row) && !may_be_data(&row.text)
}
