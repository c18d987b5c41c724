//! XML: a puzzle is an attribute, an element's text, or elements for its rows or cells.

use std::io::{self, BufRead, Cursor, Read};

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::builder::Builder;
use crate::format::limits::{PUZZLE_BYTES, VALUE_TOO_LONG};
use crate::format::lines::Lines;

/// Elements that are the members of a list when they are repeated. Others are named values.
const MEMBERS: [&str; 13] = [
    "row", "r", "tr", "line", "cell", "c", "td", "col", "item", "int", "v", "field", "given",
];

pub struct Xml<'a> {
    reader: quick_xml::Reader<Feed<'a>>,
    buffer: Vec<u8>,
    /// The innermost element, while it has neither attributes nor children. It may be a mere value.
    leaf: Option<Leaf>,
    /// The text of the innermost element so far.
    text: String,
}

struct Leaf {
    tag: String,
    line: usize,
}

pub fn starts(text: &str) -> bool {
    let tag = text.trim_start().strip_prefix('<');
    tag.is_some_and(|tag| {
        tag.starts_with(|symbol: char| symbol.is_alphabetic() || "?!".contains(symbol))
            && !tag.starts_with("http")
    })
}

fn malformed(error: impl std::fmt::Display) -> String {
    format!("this is not well-formed XML: {error}")
}

impl<'a> Xml<'a> {
    /// It takes all that is left of the input.
    pub fn new(lines: Lines<'a>) -> Self {
        let feed = Feed {
            lines,
            line: 1,
            text: Cursor::default(),
            bytes: 0,
            event_start: 0,
        };
        let mut reader = quick_xml::Reader::from_reader(feed);
        reader.config_mut().expand_empty_elements = true;
        Self {
            reader,
            buffer: Vec::new(),
            leaf: None,
            text: String::new(),
        }
    }

    pub fn line(&self) -> usize {
        self.reader.get_ref().line
    }

    pub fn bytes(&self) -> u64 {
        self.reader.get_ref().bytes
    }

    /// Reads one piece of markup. Returns whether the document goes on.
    pub fn advance(&mut self, builder: &mut Builder) -> Result<bool, String> {
        self.buffer.clear();
        self.reader.get_mut().event_start = self.bytes();
        let event = self
            .reader
            .read_event_into(&mut self.buffer)
            .map_err(malformed)?
            .into_owned();
        match event {
            Event::Start(element) => self.open(&element, builder)?,
            Event::End(_) => self.close(builder)?,
            Event::Text(text) => self.text += &text,
            Event::CData(text) => self.text += &text,
            Event::GeneralRef(name) => {
                self.text += &unescape(&format!("&{};", &*name)).unwrap_or(" ".into())
            }
            Event::Eof if builder.depth() == 0 && self.leaf.is_none() => return Ok(false),
            Event::Eof => return Err("an element is never closed".into()),
            _ => {}
        }
        if self.text.len() > PUZZLE_BYTES {
            Err(VALUE_TOO_LONG.into())
        } else {
            Ok(true)
        }
    }

    fn open(&mut self, element: &BytesStart<'_>, builder: &mut Builder) -> Result<(), String> {
        if let Some(parent) = self.leaf.take() {
            builder.open(&parent.tag, parent.line)?;
        }
        self.text.clear();
        let line = self.line();
        let tag = element.local_name().as_ref().to_owned();
        if element.attributes().next().is_none() && builder.depth() > 0 {
            self.leaf = Some(Leaf { tag, line });
            return Ok(());
        }
        builder.open(&tag, line)?;
        for attribute in element.attributes() {
            let attribute = attribute.map_err(malformed)?;
            let value = unescape(&attribute.value).unwrap_or(attribute.value.clone());
            builder.scalar(attribute.key.local_name().as_ref(), &value, line)?;
        }
        Ok(())
    }

    fn close(&mut self, builder: &mut Builder) -> Result<(), String> {
        let text = std::mem::take(&mut self.text);
        if let Some(leaf) = self.leaf.take() {
            return builder.scalar(&leaf.tag, text.trim(), leaf.line);
        }
        if !text.trim().is_empty() {
            builder.scalar("", text.trim(), self.line())?;
        }
        let members = builder.members_mut();
        for tag in MEMBERS {
            if members.iter().filter(|member| &*member.key == tag).count() > 1 {
                members
                    .iter_mut()
                    .filter(|member| &*member.key == tag)
                    .for_each(|member| member.key = "".into());
            }
        }
        builder.close()
    }
}

/// Decoded lines as bytes again. It fails once one piece of markup is longer than a puzzle may be.
struct Feed<'a> {
    lines: Lines<'a>,
    line: usize,
    text: Cursor<Vec<u8>>,
    bytes: u64,
    event_start: u64,
}

impl Read for Feed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.text.read(buffer)
    }
}

impl BufRead for Feed<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.bytes - self.event_start > PUZZLE_BYTES as u64 {
            return Err(io::Error::other(VALUE_TOO_LONG));
        }
        if self.text.fill_buf()?.is_empty() {
            if let Some(line) = self.lines.take() {
                let ending = if line.flaw.is_some() { "" } else { "\n" };
                self.line = line.number;
                self.text = Cursor::new((line.text + ending).into_bytes());
            } else if let Some(failure) = self.lines.take_failure() {
                return Err(io::Error::other(failure.reason));
            }
        }
        self.text.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.bytes += count as u64;
        self.text.consume(count);
    }
}
