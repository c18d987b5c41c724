//! A file, or a part of one: a member of an archive, or a sheet of a workbook.

use std::io::{BufRead, BufReader, Cursor, Read};

use flate2::read::MultiGzDecoder;

use super::archive::{self, Allowance};
use super::signature::Signature;
use super::workbook;
use crate::format::lines::{Bytes, Line, Lines};
use crate::format::table::{Row, Table};

/// How many archives may lie inside one another.
const MOST_LAYERS: usize = 4;
/// So many bytes show what kind of file it is.
const HEAD_BYTES: u64 = 4096;

pub struct Part<'a> {
    /// What follows the file's name in a place, as in `book.xlsx[Sheet1]:3`.
    pub label: String,
    /// Its name, if it is a sheet.
    pub sheet: Option<String>,
    pub block: Block<'a>,
}

impl<'a> Part<'a> {
    fn new(label: String, block: Block<'a>) -> Self {
        Self {
            label,
            sheet: None,
            block,
        }
    }
}

/// What a part is made of. Text may have trees in it, which `documents` finds.
pub enum Block<'a> {
    Unopened(Stream<'a>),
    Text(Lines<'a>),
    Table(Table<'static>),
    /// The scripts and attributes of a web page, which count only if it shows no puzzle.
    Hidden(Vec<Line>),
}

impl Block<'_> {
    /// Text that is pasted into a sheet fills one column, with a line in each cell. It is still text.
    pub fn of_table(table: Table<'static>) -> Self {
        let is_in_one_column =
            |row: &Row| row.fields.len() == 1 && row.end() == table.rows[0].end();
        if table.rows.is_empty() || !table.rows.iter().all(is_in_one_column) {
            return Self::Table(table);
        }
        let mut lines = Vec::new();
        for row in table.rows.into_owned() {
            let line_of = |text: &str| Line::new(row.line, text.to_owned());
            lines.extend(std::iter::repeat_n("", row.gap.min(3)).map(line_of));
            lines.extend(row.text.lines().map(line_of));
        }
        Self::Text(Lines::prepared(lines))
    }
}

/// Who is waiting for the answers. It decides how far the reader may look past a puzzle.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Pace {
    /// Nobody: all of the input is there.
    #[default]
    File,
    Pipe,
    Terminal,
}

/// Bytes that have not been looked at yet.
pub struct Stream<'a> {
    input: Bytes<'a>,
    /// The archives that it lies in.
    layers: usize,
    allowance: Allowance,
}

impl<'a> Stream<'a> {
    pub fn new(input: Bytes<'a>) -> Self {
        let allowance = Allowance::default();
        Self {
            input,
            layers: 0,
            allowance,
        }
    }

    /// Looks at the first bytes, and returns the parts that it has. `label` is that of its own part.
    pub fn open(self, label: &str, pace: Pace) -> Result<Vec<Part<'a>>, String> {
        if self.layers > MOST_LAYERS {
            return Err("there are too many archives inside one another; unpack it first".into());
        }
        let mut input = BufReader::new(self.input);
        let mut start = input.by_ref().take(HEAD_BYTES);
        let mut head = Vec::new();
        // Where someone is waiting, only the first line is looked at.
        let read = match pace {
            Pace::File => start.read_to_end(&mut head),
            Pace::Pipe | Pace::Terminal => start.read_until(b'\n', &mut head),
        };
        let is_empty = read.map_err(|error| format!("cannot read it: {error}"))? == 0;
        let signature = Signature::of(&head);
        let input = Box::new(Cursor::new(head).chain(input));
        let inner = |input: Bytes<'a>| {
            let mut inner = Stream::new(input);
            inner.layers = self.layers + 1;
            inner.allowance = self.allowance.clone();
            Block::Unopened(inner)
        };
        let only = |block| Ok(vec![Part::new(label.into(), block)]);
        let bytes = match signature {
            _ if is_empty => return Ok(Vec::new()),
            Signature::Zip => archive::load(input)?,
            Signature::Text => return only(Block::Text(Lines::new(input))),
            Signature::Gzip => {
                let unpacked = self.allowance.meter(MultiGzDecoder::new(input));
                return only(inner(Box::new(unpacked)));
            }
            // An archive may have pictures beside its puzzles.
            Signature::Binary if !label.is_empty() => return Ok(Vec::new()),
            Signature::Binary => return Err(NO_KNOWN_KIND.into()),
            Signature::Refused(advice) => return Err(advice.into()),
        };
        let mut archive = archive::open(&bytes, &self.allowance)?;
        let mut parts = Vec::new();
        if let Some(sheets) = workbook::read(&mut archive, &bytes)? {
            for (name, rows) in sheets.all {
                let block = Block::of_table(Table::without_edges(rows));
                let mut part = Part::new(format!("{label}[{name}]"), block);
                part.sheet = Some(name);
                parts.push(part);
            }
        } else {
            for (name, bytes) in archive::members(&mut archive)? {
                let block = inner(Box::new(Cursor::new(bytes)));
                parts.push(Part::new(format!("{label}[{name}]"), block));
            }
        }
        Ok(parts)
    }
}

const NO_KNOWN_KIND: &str = "this is neither text, nor an xlsx or ods workbook, nor zip or gzip";

/// The text of a small file, such as a plan, whatever its encoding and line ends.
#[cfg(feature = "lab")]
pub fn read_text(path: &std::path::Path) -> Result<String, crate::Error> {
    let text = std::fs::File::open(path).map_err(|error| error.to_string());
    let text = text.and_then(|file| Lines::new(Box::new(file)).take_all(16));
    text.map_err(|cause| {
        crate::Error::input(format!("{}: cannot read it: {cause}", path.display()))
    })
}
