//! A file, or a part of one: a member of an archive, or a sheet of a workbook.

use std::io::{BufReader, Cursor};

use flate2::bufread::MultiGzDecoder;

use super::allowance::Allowance;
use super::encoding::{self, Signature};
use super::{archive, workbook};
use crate::format::lines::{Bytes, Line, Lines, Silence};

/// How many archives may lie inside one another.
const MOST_LAYERS: usize = 4;

pub struct Part<'a> {
    /// What follows the file's name in a place, as in `book.xlsx[Sheet1]:3`.
    pub label: String,
    pub contents: Contents<'a>,
}

pub enum Contents<'a> {
    Stream(Stream<'a>),
    Sheet {
        name: String,
        rows: Vec<Line>,
    },
    /// The scripts and attributes of a web page, which count only if it shows no puzzle.
    Hidden(Vec<Line>),
}

/// Bytes that have not been looked at yet.
pub struct Stream<'a> {
    input: Bytes<'a>,
    pub silence: Option<Silence>,
    /// The size of the file, or 0 if it is not known.
    pub length: u64,
    /// The archives that it lies in.
    layers: usize,
    allowance: Allowance,
}

pub enum Opened<'a> {
    Text(Lines<'a>),
    Parts(Vec<Part<'a>>),
}

impl<'a> Stream<'a> {
    pub fn new(input: Bytes<'a>) -> Self {
        Self {
            input,
            silence: None,
            length: 0,
            layers: 0,
            allowance: Allowance::default(),
        }
    }

    /// Looks at the first bytes, and unpacks what needs it. `label` is that of its own part.
    pub fn open(mut self, label: &str) -> Result<Opened<'a>, String> {
        if self.layers > MOST_LAYERS {
            return Err("there are too many archives inside one another; unpack it first".into());
        }
        let (signature, input) =
            encoding::sniff(self.input).map_err(|error| format!("cannot read it: {error}"))?;
        self.input = input;
        match signature {
            Signature::Narrow => Ok(Opened::Text(Lines::new(self.input, self.silence))),
            Signature::Utf16(encoding) => {
                let input = encoding::narrowed(self.input, encoding);
                Ok(Opened::Text(Lines::new(input, self.silence)))
            }
            Signature::Gzip => {
                let unpacked = self.allowance.meter(MultiGzDecoder::new(self.input));
                self.input = Box::new(BufReader::with_capacity(1 << 16, unpacked));
                self.layers += 1;
                self.open(label)
            }
            Signature::Zip => self.open_archive(label).map(Opened::Parts),
            Signature::Binary if !label.is_empty() => {
                tracing::info!("passed over a member of the archive that is not text");
                Ok(Opened::Parts(Vec::new()))
            }
            Signature::Binary => {
                Err("this is neither text, nor an xlsx or ods workbook, nor zip or gzip".into())
            }
            Signature::Refused(advice) => Err(advice.into()),
        }
    }

    fn open_archive(self, label: &str) -> Result<Vec<Part<'a>>, String> {
        let bytes = archive::load(self.input, self.length)?;
        let mut archive = archive::open(&bytes)?;
        let mut parts = Vec::new();
        if let Some(kind) = workbook::kind_of(&archive) {
            for sheet in workbook::sheets(kind, &bytes, &self.allowance)? {
                parts.push(Part {
                    label: format!("{label}[{}]", sheet.name),
                    contents: Contents::Sheet {
                        name: sheet.name,
                        rows: sheet.rows,
                    },
                });
            }
            return Ok(parts);
        }
        for member in archive::members(&mut archive, &self.allowance)? {
            let stream = Stream {
                layers: self.layers + 1,
                allowance: self.allowance.clone(),
                ..Stream::new(Box::new(Cursor::new(member.bytes)))
            };
            parts.push(Part {
                label: format!("{label}[{}]", member.name),
                contents: Contents::Stream(stream),
            });
        }
        Ok(parts)
    }
}
