//! What splitting keeps between one entry and the next.

use itertools::Itertools;

use super::csv::Csv;
use super::titles::{Previous, Titles};
use super::unread::{self, UNREADABLE};
use crate::format::cells::{Finding, Hints, Known};
use crate::format::entries::leftover::Unused;
use crate::format::entries::{Entry, names_a_solution};
use crate::format::lines::{Content, Line, names_columns};
use crate::format::source::Pace;
use crate::format::table::{Answer, Header};

#[derive(Default)]
pub struct Splitter {
    pub hints: Hints,
    pub pace: Pace,
    /// The entries that the reader has not taken yet.
    pub found: Vec<Entry>,
    /// Whether the file has had an entry yet.
    pub has_entries: bool,
    /// Some of the text is not UTF-8.
    pub(super) is_legacy: bool,
    pub titles: Titles,
    /// That of the table whose records are being read.
    pub header: Option<Box<Header>>,
    /// The reader of the last block of CSV.
    pub(super) csv: Option<Box<Csv>>,
    /// The layout that was logged last.
    layout: &'static str,
}

impl Splitter {
    /// Forgets what the last part of the file has stated.
    pub fn start_part(&mut self) {
        self.titles = Titles::default();
        self.header = None;
        self.layout = "";
    }

    pub(super) fn known(&self) -> Known<'_> {
        self.titles.known(&self.hints)
    }

    /// Whether nothing but comments and empty lines has come yet.
    pub fn is_at_start(&self) -> bool {
        self.titles.previous == Previous::Nothing
    }

    /// Logs the layout, if it is not that of the entry before.
    pub fn note_layout(&mut self, layout: &'static str, line: usize) {
        if self.layout != layout {
            self.layout = layout;
            tracing::info!("line {line}: the layout is {layout}");
        }
    }

    pub(super) fn accept_answer(&mut self, answer: Answer) {
        if let Some(header) = answer.header {
            let name = &header.names[header.puzzle[0]];
            tracing::info!("the puzzles start in the column {name:?}");
            self.titles.title = None;
            self.header = Some(header);
        }
        for entry in answer.entries {
            self.accept(answer.layout, entry);
        }
    }

    /// Takes an entry of text or of a table.
    pub(super) fn accept(&mut self, layout: &'static str, mut entry: Entry) {
        self.note_layout(layout, entry.line);
        if !entry.unused.is_empty() {
            // On a sheet, the words over a grid are its title.
            let is_over = |words: &mut Unused| words.line < entry.line && !entry.finding.is_fault();
            let over = entry.unused.extract_if(.., is_over);
            for (line, words) in &over.chunk_by(|words| words.line) {
                let title = words.map(|words| words.text).join(" ");
                self.titles.note_title(&title, line);
            }
            unread::read_notes(&mut entry, &self.hints);
        }
        let cells = entry.finding.grid().map_or(0, |grid| grid.cells().len());
        if self.titles.previous == Previous::Line(81) && is_cut_short(&entry) {
            let reason = format!("there are {cells} cells, but the puzzle before has 81");
            entry.finding = Finding::fault(reason);
        }
        self.titles.previous = match entry.is_on_one_line {
            true if self.titles.title.is_some() && self.has_entries => Previous::GapOrTitle,
            true => Previous::Line(cells),
            false => Previous::Grid,
        };
        if !entry.is_on_one_line && entry.name.is_none() {
            entry.name.clone_from(&self.titles.title);
        }
        self.admit(entry);
    }

    /// Gives an entry what the lines before it have stated. It is dropped if they call it a solution.
    pub fn admit(&mut self, mut entry: Entry) {
        if let Some(title) = self.titles.apply_to(&mut entry)
            && self.has_entries
        {
            // A saved game has the player's progress under `[State]`.
            entry.is_progress = title == "State";
            if is_a_solution(&title, &entry) {
                return tracing::info!("line {}: passed over the grid under {title:?}", entry.line);
            }
        }
        if let (Finding::Fault(fault), true) = (&mut entry.finding, self.is_legacy) {
            fault.reason += "; the text is in an old code page, so try saving it as UTF-8";
        }
        self.has_entries = true;
        self.found.push(entry);
    }

    /// The line is passed over, unless that would drop what may be puzzle data.
    pub(super) fn take_remark(&mut self, line: &Line) {
        if let Some(fault) = unread::fault_of(line, self.known(), self.has_entries) {
            let mut entry = Entry::new(line.number, fault);
            entry.is_on_one_line = self.known().is_in_a_list;
            return self.accept(UNREADABLE, entry);
        }
        match line.content() {
            Content::Rule => {}
            Content::Blank => self.titles.note_gap(),
            Content::Row(row) if row.is_dashes() => self.titles.note_gap(),
            Content::Comment => self.titles.note_comment(&line.text, line.number),
            Content::Prose if names_columns(&line.text) => {}
            _ => self.titles.note_title(&line.text, line.number),
        }
    }
}

/// In a list of 9×9 puzzles, a line that has lost its end may happen to be as long as a 6×6 or an
/// 8×8. A real one shows nearly all its values, and has no clash.
fn is_cut_short(entry: &Entry) -> bool {
    let grid = entry.finding.grid();
    let Some(grid) = grid.filter(|grid| matches!(grid.cells().len(), 36 | 64)) else {
        return false;
    };
    let shown = grid.cells().iter().filter(|&&value| value > 0).unique();
    let is_real = shown.count() + 1 >= grid.shape().size() && entry.finding.is_sound();
    entry.is_on_one_line && !entry.stands_alone && !is_real
}

fn is_a_solution(title: &str, entry: &Entry) -> bool {
    let is_full = entry.finding.grid().is_some_and(|grid| grid.blanks() == 0);
    is_full && names_a_solution(title)
}
