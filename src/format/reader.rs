use std::collections::VecDeque;
use std::fmt::Write;
use std::io::{self, BufRead};

use super::encoding::{self, Bytes};
use super::lines::Lines;
use super::symbols::Reading;
use super::{text, tree, workbook};
use crate::Error;
use crate::board::{Puzzle, Shape};

/// The most that a JSON, XML or workbook document may take, unpacked.
pub(super) const DOCUMENT_LIMIT: u64 = 256 << 20;
pub(super) const TOO_LARGE: &str = "the document is past the limit of 256 MiB";
pub(super) const DEPTH_LIMIT: usize = 32;
pub(super) const TOO_DEEP: &str = "the document is nested past the limit of 32 levels";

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

/// What settles a file that can be read in more than one way.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    pub(super) shape: Option<Shape>,
    pub(super) symbols: Option<Vec<char>>,
}

impl Hints {
    /// `shape` is the box, where the usual one for the size is not wanted. `symbols` has a character
    /// for each value, in order.
    pub fn new(shape: Option<Shape>, symbols: Option<&str>) -> Result<Self, Error> {
        let symbols = symbols.map(|text| {
            encoding::plain(text)
                .chars()
                .map(|symbol| symbol.to_ascii_uppercase())
                .collect::<Vec<_>>()
        });
        if let Some(symbols) = &symbols {
            let unfit = |(index, symbol): (usize, &char)| {
                !symbol.is_alphanumeric() || symbols[..index].contains(symbol)
            };
            if symbols.len() < 4 || symbols.iter().enumerate().any(unfit) {
                return Err(Error::Setting(
                    "the symbols are a different letter or digit for each value, as in 0123456789ABCDEF"
                        .into(),
                ));
            }
        }
        Ok(Self { shape, symbols })
    }
}

pub(super) struct Entry {
    pub line: usize,
    pub name: Option<String>,
    pub reading: Result<Reading, String>,
}

/// What layouts read from and add to.
pub(super) struct Source<'a> {
    pub lines: Lines<'a>,
    pub hints: Hints,
    pub found: VecDeque<Entry>,
    /// Whether any entry has come out yet.
    pub begun: bool,
    /// The size of the file, or 0 if it is not known.
    pub length: u64,
}

/// Streams the puzzles of a text or a workbook, whatever their layout. An entry that cannot be read is
/// an error in its place, and the rest still come.
pub struct Reader<'a> {
    name: String,
    unopened: Option<Bytes<'a>>,
    source: Source<'a>,
    context: text::Context,
    document: Option<tree::Document<'a>>,
    /// A workbook's sheets that are still to come, and the name of this one as it stands in a place.
    sheets: VecDeque<workbook::Sheet>,
    sheet: String,
}

impl<'a> Reader<'a> {
    /// Reads `input`, which names and messages call `name`.
    pub fn new(input: impl BufRead + Send + 'a, name: impl Into<String>) -> Self {
        let lines = Lines::new(Box::new(io::empty()));
        Self {
            name: name.into(),
            unopened: Some(Box::new(input)),
            source: Source {
                lines,
                hints: Hints::default(),
                found: VecDeque::new(),
                begun: false,
                length: 0,
            },
            context: text::Context::default(),
            document: None,
            sheets: VecDeque::new(),
            sheet: String::new(),
        }
    }

    /// Settles the box shape or the symbols.
    #[must_use]
    pub fn hints(mut self, hints: Hints) -> Self {
        self.source.hints = hints;
        self
    }

    /// With the file's size known, a document past the limit is refused without reading it all.
    pub(super) fn length(mut self, bytes: u64) -> Self {
        self.source.length = bytes;
        self
    }

    fn open(&mut self, input: Bytes<'a>) -> Result<(), String> {
        let (head, input) =
            encoding::peek(input).map_err(|error| format!("cannot read it: {error}"))?;
        match head[..] {
            [b'P', b'K', 3, 4] => self.sheets = workbook::sheets(input, self.source.length)?,
            [0xD0, 0xCF, 0x11, 0xE0] => {
                return Err("this is an xls or a locked workbook; save it as xlsx or CSV".into());
            }
            [0x1F, 0x8B, ..] => return Err("this file is compressed; unpack it first".into()),
            [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] => {
                return Err("this is UTF-32 text; save it as UTF-8".into());
            }
            _ => self.source.lines = Lines::new(encoding::narrowed(&head, input)),
        }
        Ok(())
    }

    /// Reads on, and says whether there was anything to read.
    fn advance(&mut self) -> bool {
        let source = &mut self.source;
        if let Some(document) = &mut self.document {
            if !document.advance(source) {
                self.document = None;
            }
        } else if source.lines.peek(0).is_some() {
            if !text::read_bare_line(source, &mut self.context) {
                // A record of a table may start with anything.
                self.document = if self.context.is_in_table(source) {
                    None
                } else {
                    tree::Document::start(source)
                };
                if self.document.is_none() {
                    text::read(source, &mut self.context);
                }
            }
        } else if let Some((line, reason)) = source.lines.failure.take() {
            source.found.push_back(Entry {
                line,
                name: None,
                reading: Err(reason),
            });
        } else if let Some(sheet) = self.sheets.pop_front() {
            (source.lines, self.sheet) = (
                Lines::new(Box::new(io::Cursor::new(sheet.text))),
                format!("[{}]", sheet.name),
            );
            self.context = text::Context::of_sheet(&sheet.name, source.begun);
        } else if let Some(input) = self.unopened.take() {
            self.open(input)
                .unwrap_or_else(|reason| self.source.lines.abandon(1, reason));
        } else if !source.begun {
            source.found.push_back(Entry {
                line: 1,
                name: None,
                reading: Err("no puzzle found".into()),
            });
        } else {
            return false;
        }
        true
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Puzzle, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.source.found.is_empty() && self.advance() {}
        let Entry {
            line,
            name,
            reading,
        } = self.source.found.pop_front()?;
        self.source.begun = true;
        let mut place = String::with_capacity(self.name.len() + self.sheet.len() + 12);
        place.extend([&self.name, &self.sheet, ":"]);
        let _ = write!(place, "{line}");
        Some(match reading {
            Ok(Reading { grid, symbols }) => Ok(Puzzle::found_at(place, name, grid, symbols)),
            Err(reason) => Err(ReadError { place, reason }),
        })
    }
}
