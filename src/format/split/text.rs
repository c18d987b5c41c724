//! Splitting text into entries: what starts at the present line, and where it ends.

use super::gather::is_data;
use super::splitter::Splitter;
use super::{csv, statements};
use crate::format::cells::{Cell, Hints, count_cells, repeats};
use crate::format::entries::{Entry, without_companions};
use crate::format::layouts::{self, digit_line, game_codes, one_line};
use crate::format::lines::{Content, Line, Lines, Spacing};
use crate::format::table::coordinates::Columns;
use crate::format::table::{Row, Table};

impl Splitter {
    /// Reads what starts at the present line, which must be there.
    pub fn split_text(&mut self, lines: &mut Lines<'_>) {
        self.is_legacy |= lines.is_legacy;
        if let Some(flaw) = lines.seen(0).flaw {
            self.admit(Entry::fault(lines.seen(0).number, flaw.reason()));
            return lines.skip_whole_line();
        }
        let taken = self
            .take_record(lines)
            .or_else(|| self.take_line(lines))
            .or_else(|| self.take_squares(lines))
            .or_else(|| self.take_block(lines));
        if taken.is_none() {
            self.take_remark(lines.seen(0));
        }
        lines.skip(taken.unwrap_or(1));
    }

    /// Each of these returns how many lines it has read.
    fn take_record(&mut self, lines: &mut Lines<'_>) -> Option<usize> {
        let csv = self.csv.as_mut().filter(|_| self.header.is_some())?;
        let (row, count) = csv.row(lines, 0);
        self.accept_answer(self.record(&row)?);
        Some(count)
    }

    fn take_line(&mut self, lines: &mut Lines<'_>) -> Option<usize> {
        let line = lines.seen(0);
        let (layout, mut entry) = if let Some(finding) = digit_line::read(&line.text, &self.hints) {
            ("81 digits on a line", Entry::new(line.number, finding))
        } else if line.is_gap() || line.is_sentence() {
            return None;
        } else if let Some(entry) = game_codes::read(&line.text, line.number, self.known()) {
            ("a game's own code", entry)
        } else {
            let entry = one_line::read(line, self.known());
            let entry = entry.filter(|entry| is_alone(entry, lines, &self.hints))?;
            (one_line::LAYOUT, entry)
        };
        entry.is_on_one_line = true;
        self.accept(layout, entry);
        Some(1)
    }

    fn take_block(&mut self, lines: &mut Lines<'_>) -> Option<usize> {
        // One sentence may be the header of a table, but running text is none.
        if (0..2).all(|distance| lines.peek(distance).is_some_and(Line::is_sentence)) {
            return None;
        }
        if let Some(found) = layouts::grid_at(lines, self.known()) {
            if found.states_its_own_rules {
                self.titles.forget_rules();
            }
            self.accept(found.layout, found.entry);
            return Some(found.lines);
        }
        let dialect = csv::dialect(lines);
        let line = lines.seen(0);
        let is_a_header = || {
            *line.content() == Content::Prose && Columns::of_header(&Row::of_line(line)).is_some()
        };
        if dialect.is_none() && (!is_data(line) && !is_a_header() || is_a_count(lines)) {
            return None;
        }
        let (rows, count) = self.gather(lines, dialect);
        // Comments among the rows of a grid count as if they stood over it.
        for line in (0..count).map(|distance| lines.seen(distance)) {
            if line.text.starts_with(['#', '%', '/']) && line.is_gap() {
                self.take_remark(line);
            }
        }
        self.header.take_if(|_| dialect.is_some());
        self.split_rows(&Table::new(rows), lines.seen(0).number);
        Some(count).filter(|&count| count > 0)
    }
}

/// Whether the present line is a number or a size over a grid, and far shorter than its rows.
fn is_a_count(lines: &mut Lines<'_>) -> bool {
    let is_short = |line: &Line| {
        statements::sizes(&line.text).is_some_and(|sizes| sizes.len() < 3 && sizes[0] < 1000)
    };
    let shorts = (0..3)
        .take_while(|&distance| lines.peek(distance).is_some_and(is_short))
        .count();
    let length = lines.seen(0).text.len();
    let is_longer = |row: &Line| row.row().is_none() || row.text.len() > length;
    (1..3).contains(&shorts) && lines.peek(shorts).is_none_or(is_longer)
}

/// Whether `entry` is all that the present line can be. A row of a larger board repeats no value.
fn is_alone(entry: &Entry, lines: &mut Lines<'_>, hints: &Hints) -> bool {
    let is_read = !entry.finding.is_fault();
    let Some(row) = lines.seen(0).row() else {
        return true;
    };
    let width = row.width();
    if row.spacing == Spacing::Packed && width > 36 && !hints.asks_for_side(width) {
        // A long line of digits that is no puzzle is a damaged one, unless the next line completes it.
        let has_letters = !row.cells.iter().all(|cell| cell.is_plain());
        let completes_it = |rest: usize| width + rest <= 81 || has_letters && rest <= width;
        let may_be_wrapped = !is_read || width == 49 || width == 64;
        if !may_be_wrapped || entry.finding.is_sound() {
            return true;
        }
        let next = lines.peek(1).and_then(Line::row);
        return !next.is_some_and(|next| completes_it(next.width()));
    }
    let may_be_a_row_of_a_sheet = row.cells.contains(&Cell::Empty);
    let may_be_a_row_of_a_map =
        count_cells(&row.cells, Cell::marks_a_blank) == 0 && !entry.finding.is_sound();
    let is_doubtful = width < 81 && (may_be_a_row_of_a_sheet || may_be_a_row_of_a_map);
    is_read && repeats(&row.cells) > 0 && !is_doubtful
}

/// Whether the present line is plainly the first row of a puzzle of this side, and so no part of the one before.
pub fn begins_a_puzzle(lines: &mut Lines<'_>, side: usize) -> bool {
    lines.peek(0).and_then(Line::row).is_some_and(|row| {
        let has_dots = count_cells(&row.cells, |cell| {
            matches!(cell, Cell::Mark(_) | Cell::Empty)
        }) > 0;
        let is_no_mask = row.cells.iter().any(|cell| cell.least_side() > 1);
        let has_blanks = has_dots || row.cells.contains(&Cell::Number(0)) && is_no_mask;
        row.width() == side && has_blanks && repeats(&row.cells) == 0 && !row.is_dashes()
    })
}

/// The entries of a short text, such as a string in a document.
pub fn read_all(text: &str, hints: &Hints) -> Vec<Entry> {
    let line_of = |text: &str| Line::new(1, text.to_owned());
    let mut lines = Lines::prepared(text.lines().map(line_of).collect());
    let mut splitter = Splitter::default();
    splitter.hints = hints.clone();
    // Its lines are not those of the file, so they stay out of the log.
    tracing::subscriber::with_default(tracing::subscriber::NoSubscriber::default(), || {
        while lines.peek(0).is_some() {
            splitter.split_text(&mut lines);
        }
    });
    without_companions(splitter.found)
}
