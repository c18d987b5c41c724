//! The stream of puzzles of one file.

use std::collections::VecDeque;
use std::io::BufRead;

use super::cells::Hints;
use super::documents::Text;
use super::entries::{Companions, Entry, Orientation, SheetEntries, join_sheets};
use super::finish::{Finisher, ReadError};
use super::layouts::digit_line;
use super::lines::{Bytes, Lines};
use super::plain_list::PlainList;
use super::source::{Block, Pace, Part, Stream};
use super::split::{Splitter, begins_a_puzzle};
use super::write::printable;
use crate::board::Puzzle;

/// What a reader comes to next.
pub enum Item {
    One(Result<Puzzle, ReadError>),
    List(PlainList),
}

/// Streams the puzzles of a text, a workbook or an archive, whatever their layout. An entry that
/// cannot be read is an error in its place, and the rest still come.
///
/// ```
/// use evodoku::format::Reader;
///
/// let text = "Monday\n1 . . 4\n. 4 . .\n2 . . .\n. . . 1\n\n1..4.4..2.....1\n";
/// let mut reader = Reader::new(text.as_bytes(), "week.txt");
/// assert_eq!(reader.next().unwrap().unwrap().name(), "Monday");
/// assert_eq!(reader.next().unwrap().unwrap_err().place, "week.txt:7");
/// ```
#[derive(Default)]
pub struct Reader<'a> {
    name: String,
    /// The parts of the file that are still to come, and the blocks of the present one.
    parts: VecDeque<Part<'a>>,
    blocks: VecDeque<Block<'a>>,
    text: Text<'a>,

    // Entries pass through these in turn.
    splitter: Splitter,
    companions: Companions,
    orientation: Orientation,
    /// The sheets so far of the workbook that is being read. Their entries wait for its end.
    sheets: Vec<SheetEntries>,
    finisher: Finisher,
    ready: VecDeque<Item>,
    /// The list that `next` is handing out, and how far it has come.
    list: PlainList,
    listed: usize,
}

impl<'a> Reader<'a> {
    /// Reads `input`, which names and messages call `name`.
    pub fn new(input: impl BufRead + Send + 'a, name: impl Into<String>) -> Self {
        Self::at_pace(Box::new(input), name.into(), Pace::File)
    }

    pub(super) fn at_pace(input: Bytes<'a>, name: String, pace: Pace) -> Self {
        let mut reader = Self::of_parts(Vec::new(), name);
        reader.blocks.push_back(Block::Unopened(Stream::new(input)));
        reader.splitter.pace = pace;
        reader
    }

    pub(super) fn of_parts(parts: Vec<Part<'a>>, name: String) -> Self {
        let mut reader = Self::default();
        reader.finisher.source.clone_from(&name);
        Self {
            name,
            parts: parts.into(),
            ..reader
        }
    }

    /// Settles the box shape or the symbols.
    #[must_use]
    pub fn hints(mut self, hints: Hints) -> Self {
        self.splitter.hints = hints;
        self
    }

    /// As `next`, but the lines of a plain list come together.
    pub(super) fn next_item(&mut self) -> Option<Item> {
        loop {
            if self.ready.is_empty() {
                self.take_plain_list();
            }
            if let Some(item) = self.ready.pop_front() {
                return Some(item);
            }
            let has_read_on = self.answer_what_is_due() || self.read_on();
            self.settle(!has_read_on);
            if !has_read_on && !self.open_next_part() && self.ready.is_empty() {
                return None;
            }
        }
    }

    /// Reads a little further into the present part. Returns false at its end.
    fn read_on(&mut self) -> bool {
        if self.text.read_on(&mut self.splitter, &mut self.blocks) {
            return true;
        }
        match self.blocks.pop_front() {
            Some(Block::Unopened(stream)) => self.open(stream),
            Some(Block::Text(lines)) => self.text.lines = lines,
            Some(Block::Table(table)) => self.splitter.split_table(&table),
            Some(Block::Hidden(_)) if self.splitter.has_entries => {}
            Some(Block::Hidden(lines)) => {
                self.splitter.start_part();
                self.text.lines = Lines::prepared(lines);
            }
            None => return false,
        }
        true
    }

    /// Its parts come before those that are waiting.
    fn open(&mut self, stream: Stream<'a>) {
        let label = &self.finisher.source[self.name.len()..];
        match stream.open(label, self.splitter.pace) {
            Ok(parts) => self.parts = parts.into_iter().chain(self.parts.drain(..)).collect(),
            Err(reason) => self.splitter.admit(Entry::fault(1, reason)),
        }
    }

    /// Returns false if there is none.
    fn open_next_part(&mut self) -> bool {
        if self.parts.front().is_none_or(|part| part.sheet.is_none()) {
            self.close_workbook();
        }
        self.splitter.start_part();
        self.text = Text::default();
        self.finisher.source.clone_from(&self.name);
        let Some(part) = self.parts.pop_front() else {
            let is_empty = !self.splitter.has_entries;
            if is_empty {
                self.splitter.admit(Entry::fault(1, "no puzzle found"));
            }
            return is_empty;
        };
        self.finisher.source += &part.label;
        tracing::info!("reading {}", printable(&self.finisher.source));
        self.blocks.push_back(part.block);
        // An archive has come whole, so nothing in it is waited for.
        if !part.label.is_empty() {
            self.splitter.pace = Pace::File;
        }
        if let Some(name) = part.sheet {
            self.splitter.titles.enter_sheet(&name);
            let source = self.finisher.source.clone();
            self.sheets.push(SheetEntries::new(name, source));
        }
        true
    }

    fn close_workbook(&mut self) {
        join_sheets(&mut self.sheets);
        for sheet in std::mem::take(&mut self.sheets) {
            self.finisher.source = sheet.source;
            for entry in sheet.entries {
                self.hand_out(entry);
            }
        }
    }

    /// Passes what was found through the stages that compare an entry with its neighbours.
    fn settle(&mut self, has_ended: bool) {
        for entry in self.splitter.found.drain(..) {
            self.orientation.extend(self.companions.push(entry));
        }
        if let Some(rules) = self.splitter.titles.take_rules_of_last_puzzle(has_ended) {
            let too_late = self.companions.state_rules(rules, None);
            self.orientation.extend(too_late);
        }
        if has_ended {
            self.orientation.extend(self.companions.release());
        }
        let cannot_wait = has_ended || self.splitter.pace != Pace::File;
        while let Some(entry) = self.orientation.pop(cannot_wait) {
            self.hand_out(entry);
        }
    }

    fn hand_out(&mut self, entry: Entry) {
        match self.sheets.last_mut() {
            Some(sheet) => sheet.entries.push(entry),
            None => {
                let finished = self.finisher.finish(entry, &self.splitter.hints);
                self.ready.push_back(Item::One(finished));
            }
        }
    }

    /// Passes the last entry on if someone is waiting for its answer, and returns whether it did.
    /// That depends only on the input, and never on when it came.
    fn answer_what_is_due(&mut self) -> bool {
        let pace = self.splitter.pace;
        if pace == Pace::File {
            return false;
        }
        let lines = &mut self.text.lines;
        let due = self.companions.answer_if(|entry| {
            let side = entry.finding.grid().map_or(9, |grid| grid.shape().size());
            let is_at_once = entry.is_on_one_line || entry.stands_alone || pace == Pace::Terminal;
            is_at_once || begins_a_puzzle(lines, side)
        });
        let has_one = due.is_some();
        self.orientation.extend(due);
        has_one
    }

    /// Only lines between two other puzzles are taken. The first and the last of a list go the usual
    /// way, since a solution, a map or a rule beside them may be theirs.
    fn take_plain_list(&mut self) {
        let splitter = &self.splitter;
        let is_plain = splitter.titles.is_in_a_plain_list()
            && splitter.header.is_none()
            && splitter.hints.is_empty();
        let follows_a_puzzle =
            is_plain && self.orientation.is_empty() && self.companions.holds_a_puzzle();
        let Some(decoder) = self.text.unseen().filter(|_| follows_a_puzzle) else {
            return;
        };
        let first_line = decoder.line_number();
        let mut givens = Vec::with_capacity(PlainList::MOST_PUZZLES);
        decoder.take_all_but_last(&mut givens, digit_line::sure_givens);
        if !givens.is_empty() {
            let before = self.companions.release();
            before.into_iter().for_each(|entry| self.hand_out(entry));
            let source = self.finisher.source.clone();
            self.ready.push_back(Item::List(PlainList {
                source,
                first_line,
                givens,
            }));
        }
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Puzzle, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(puzzle) = self.list.puzzle(self.listed) {
                self.listed += 1;
                return Some(Ok(puzzle));
            }
            match self.next_item()? {
                Item::One(entry) => return Some(entry),
                Item::List(list) => self.list = list,
            }
            self.listed = 0;
        }
    }
}
