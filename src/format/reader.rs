//! The stream of puzzles of one file.

use std::collections::VecDeque;
use std::fmt::Write;
use std::io::BufRead;

use super::cells::{BoxOrigin, Hints, Reading};
use super::documents::{Document, Page, starts_page};
use super::entries::{Companions, Entry, Orientation, SheetEntries, join_sheets};
use super::layouts::{self, Context, Progress};
use super::lines::Lines;
use super::plain_list::PlainList;
use super::source::{Contents, Opened, Part, Stream};
use super::write::printable;
use crate::board::{Puzzle, Rule};

/// An entry that could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {reason}")]
#[non_exhaustive]
pub struct ReadError {
    /// The source and line, as `puzzles.txt:14`.
    pub place: String,
    /// What is wrong there.
    pub reason: String,
}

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
pub struct Reader<'a> {
    name: String,
    /// The parts of the file that are still to come.
    parts: VecDeque<Part<'a>>,

    // The present part.
    label: String,
    length: u64,
    lines: Lines<'a>,
    context: Context,
    document: Option<Box<Document<'a>>>,

    // Entries pass through these in turn.
    found: Vec<Entry>,
    companions: Companions,
    orientation: Orientation,
    /// The sheets so far of the workbook that is being read. Their entries wait for its end.
    sheets: Vec<SheetEntries>,
    ready: VecDeque<Item>,
    /// The list that `next` is handing out, and how far it has come.
    list: PlainList,
    listed: usize,

    state: Phase,
    /// The rules that the user was last told were inferred from words.
    rules_from_words: Vec<Rule>,
    /// What the log last said was inferred.
    inferred: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Reading,
    /// A pipe has paused. The entries so far go out before it is waited for.
    Paused,
    /// The entries of this part go out before the next one is opened.
    PartEnded,
    Done,
}

impl<'a> Reader<'a> {
    /// Reads `input`, which names and messages call `name`.
    pub fn new(input: impl BufRead + Send + 'a, name: impl Into<String>) -> Self {
        Self::of_stream(Stream::new(Box::new(input)), name.into())
    }

    pub(super) fn of_stream(stream: Stream<'a>, name: String) -> Self {
        let whole_file = Part {
            label: String::new(),
            contents: Contents::Stream(stream),
        };
        Self::of_parts(vec![whole_file], name)
    }

    pub(super) fn of_parts(parts: Vec<Part<'a>>, name: String) -> Self {
        Self {
            name,
            parts: parts.into(),
            label: String::new(),
            length: 0,
            lines: Lines::default(),
            context: Context::default(),
            document: None,
            found: Vec::new(),
            companions: Companions::default(),
            orientation: Orientation::default(),
            sheets: Vec::new(),
            ready: VecDeque::new(),
            list: PlainList::default(),
            listed: 0,
            state: Phase::PartEnded,
            rules_from_words: Vec::new(),
            inferred: String::new(),
        }
    }

    /// Settles the box shape or the symbols.
    #[must_use]
    pub fn hints(mut self, hints: Hints) -> Self {
        self.context.hints = hints;
        self
    }

    fn open_next_part(&mut self) -> Phase {
        let next = self.parts.front().map(|part| &part.contents);
        if !matches!(next, Some(Contents::Sheet { .. })) {
            self.close_workbook();
        }
        let has_entries = self.context.has_entries;
        self.context = Context::new(std::mem::take(&mut self.context.hints), has_entries);
        let Some(part) = self.parts.pop_front() else {
            self.label.clear();
            if !has_entries {
                self.add_fault(1, "no puzzle found".into());
            }
            return Phase::Done;
        };
        self.label = part.label;
        tracing::info!(
            "reading {}{}",
            printable(&self.name),
            printable(&self.label)
        );
        match part.contents {
            Contents::Sheet { name, rows } => {
                self.context.enter_sheet(&name);
                self.lines = Lines::prepared(rows);
                self.sheets.push(SheetEntries {
                    name,
                    label: self.label.clone(),
                    entries: Vec::new(),
                });
            }
            Contents::Hidden(lines) if !has_entries => {
                self.context.is_within_page = true;
                self.lines = Lines::prepared(lines);
            }
            Contents::Hidden(_) => {}
            Contents::Stream(stream) => {
                self.length = stream.length;
                match stream.open(&self.label) {
                    Ok(Opened::Text(lines)) => self.lines = lines,
                    Ok(Opened::Parts(parts)) => parts
                        .into_iter()
                        .rev()
                        .for_each(|part| self.parts.push_front(part)),
                    Err(reason) => self.add_fault(1, reason),
                }
            }
        }
        Phase::Reading
    }

    fn close_workbook(&mut self) {
        let mut sheets = std::mem::take(&mut self.sheets);
        join_sheets(&mut sheets);
        for sheet in sheets {
            self.label = sheet.label;
            for entry in sheet.entries {
                let finished = self.finish(entry);
                self.ready.push_back(Item::One(finished));
            }
        }
    }

    fn add_fault(&mut self, line: usize, reason: String) {
        self.context.has_entries = true;
        self.found.push(Entry::fault(line, reason));
    }

    /// Reads a little further into the present part.
    fn read_on(&mut self) -> Phase {
        let has_line = self.lines.peek(0).is_some();
        if !has_line && self.lines.is_paused() {
            return Phase::Paused;
        }
        if self.document.is_some() {
            self.read_document();
            return Phase::Reading;
        }
        if !has_line {
            if let Some(failure) = self.lines.take_failure() {
                self.add_fault(failure.line, failure.reason);
            }
            return Phase::PartEnded;
        }
        if !self.context.is_within_page && starts_page(&mut self.lines) {
            self.read_page();
            return Phase::Reading;
        }
        let number = self.lines.seen(0).number;
        self.document = Document::start(&mut self.lines, &self.context);
        if let Some(document) = &self.document {
            self.context.note_layout(document.layout(), number);
            return Phase::Reading;
        }
        match layouts::read_on(&mut self.lines, &mut self.context, &mut self.found) {
            Progress::Made => Phase::Reading,
            Progress::NeedsMoreLines => Phase::Paused,
        }
    }

    fn read_document(&mut self) {
        let mut entries = Vec::new();
        self.document
            .take_if(|document| !document.advance(&mut self.lines, self.length, &mut entries));
        self.found.extend(
            entries
                .into_iter()
                .filter_map(|entry| self.context.admit(entry, false)),
        );
    }

    fn read_page(&mut self) {
        let number = self.lines.seen(0).number;
        self.context.note_layout("a web page", number);
        match Page::read(&mut self.lines) {
            Ok(page) => {
                if let Some(failure) = self.lines.take_failure() {
                    self.add_fault(failure.line, failure.reason);
                }
                self.lines = Lines::prepared(page.shown);
                self.context.is_within_page = true;
                self.parts.push_front(Part {
                    label: self.label.clone(),
                    contents: Contents::Hidden(page.hidden),
                });
            }
            Err(reason) => {
                self.lines.abandon();
                self.add_fault(number, reason);
            }
        }
    }

    /// Passes what was found through the stages that compare an entry with its neighbours.
    fn settle(&mut self) {
        for entry in self.found.drain(..) {
            if let Some(settled) = self.companions.push(entry) {
                self.orientation.push(settled);
            }
        }
        if let Some(rules) = self
            .context
            .take_rules_of_last_puzzle(self.state == Phase::PartEnded)
        {
            self.companions.state_rules(rules);
        }
        if self.state != Phase::Reading
            && let Some(last) = self.companions.release()
        {
            self.orientation.push(last);
        }
    }

    fn finish(&mut self, mut entry: Entry) -> Result<Puzzle, ReadError> {
        let line = entry.line;
        let place = self.place_of(line);
        let name = entry.name.take();
        let notice = self.notice_of_inferred_rules(&entry);
        let reading = match entry.into_reading(&self.context.hints) {
            Ok(reading) => reading,
            Err(reason) => return Err(ReadError { place, reason }),
        };
        if tracing::enabled!(tracing::Level::INFO) {
            self.log_inferences(line, &reading);
        }
        let mut puzzle = Puzzle::found_at(place, name, reading.grid, reading.symbols);
        puzzle.notice = notice;
        Ok(puzzle)
    }

    fn place_of(&self, line: usize) -> String {
        let mut place = String::with_capacity(self.name.len() + self.label.len() + 12);
        place.extend([&self.name, &self.label, ":"]);
        let _ = write!(place, "{line}");
        place
    }

    /// A run of puzzles under the same rules gets one notice.
    fn notice_of_inferred_rules(&mut self, entry: &Entry) -> Option<Box<str>> {
        let stated = entry.other_rules.as_ref();
        let Some(stated) = stated.filter(|_| !self.context.hints.ignores_named_rules) else {
            self.rules_from_words.clear();
            return None;
        };
        if stated.named == self.rules_from_words || entry.finding.grid_under_any_rules().is_none() {
            return None;
        }
        let (line, notice) = stated.inference(entry.line)?;
        self.rules_from_words.clone_from(&stated.named);
        Some(format!("{}: {notice}", self.place_of(line)).into())
    }

    /// It says so only when they change, so that a long list gets one line.
    fn log_inferences(&mut self, line: usize, reading: &Reading) {
        let shape = reading.grid.shape();
        let origin = match reading.box_origin {
            BoxOrigin::Stated => "as stated or drawn",
            BoxOrigin::Usual => "inferred as the usual ones",
            BoxOrigin::Turned => "inferred from the givens, which fit these",
        };
        let values = match &reading.symbols {
            Some(symbols) => String::from_iter(symbols),
            None => format!("1 to {}", shape.size()),
        };
        let size = shape.size();
        let boxes = if shape.has_boxes() {
            format!("{shape} boxes, {origin}")
        } else {
            "no boxes".to_owned()
        };
        let mut inferred = format!("a {size}×{size} board with {boxes}; the values are {values}");
        if !reading.grid.rules().is_classic() {
            inferred += &format!("; the rules are {}", reading.grid.rules());
        }
        if inferred != self.inferred {
            tracing::info!("line {line}: {inferred}");
            self.inferred = inferred;
        }
    }
}

impl Reader<'_> {
    /// As `next`, but the lines of a plain list come together.
    pub(super) fn next_item(&mut self) -> Option<Item> {
        loop {
            if let Some(item) = self.ready.pop_front() {
                return Some(item);
            }
            if let Some(entry) = self.orientation.pop(self.state != Phase::Reading) {
                match self.sheets.last_mut() {
                    Some(sheet) => sheet.entries.push(entry),
                    None => return Some(Item::One(self.finish(entry))),
                }
                continue;
            }
            if let Some(list) = self.take_plain_list() {
                self.ready.push_back(Item::List(list));
                let before = self.companions.release()?;
                return Some(Item::One(self.finish(before)));
            }
            self.state = match self.state {
                Phase::Reading => self.read_on(),
                Phase::Paused => {
                    self.lines.wait();
                    Phase::Reading
                }
                Phase::PartEnded => self.open_next_part(),
                Phase::Done => return None,
            };
            self.settle();
        }
    }

    /// Only lines between two other puzzles are taken. The first and the last of a list go the usual
    /// way, since a solution, a map or a rule beside them may be theirs.
    fn take_plain_list(&mut self) -> Option<PlainList> {
        let follows_a_puzzle = self.state == Phase::Reading
            && self.document.is_none()
            && self.context.is_in_a_plain_list()
            && self.orientation.is_empty()
            && self.companions.holds_a_puzzle();
        let splitter = self.lines.unseen().filter(|_| follows_a_puzzle)?;
        let first_line = splitter.line_number();
        let mut givens = Vec::with_capacity(PlainList::MOST_PUZZLES);
        splitter.take_all_but_last(&mut givens, layouts::sure_givens);
        (!givens.is_empty()).then(|| PlainList {
            source: format!("{}{}", self.name, self.label),
            first_line,
            givens,
        })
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
