//! XML: a puzzle is an attribute, an element's text, or elements for its rows or cells.

use std::io::{self, BufRead, Read};

use quick_xml::events::{BytesStart, Event};

use super::{TOO_LONG, Tree};
use crate::format::lines::{Lines, PUZZLE_LIMIT};
use crate::format::reader::Source;

/// Elements that are members of a list, where others are named values.
const MEMBERS: [&str; 12] = [
    "row", "r", "tr", "line", "cell", "c", "td", "col", "item", "int", "v", "field",
];

/// Decoded lines as bytes again. It fails once one piece of markup is longer than a puzzle may be.
struct Feed<'a> {
    lines: Lines<'a>,
    line: usize,
    text: io::Cursor<Vec<u8>>,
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
        if self.bytes - self.event_start > PUZZLE_LIMIT as u64 {
            return Err(io::Error::other(TOO_LONG));
        }
        if self.text.fill_buf()?.is_empty() {
            match self.lines.take() {
                Some(line) => {
                    (self.line, self.text) = (
                        line.number,
                        io::Cursor::new(
                            (line.text + if line.cut { "" } else { "\n" }).into_bytes(),
                        ),
                    )
                }
                None => self
                    .lines
                    .failure
                    .take()
                    .map_or(Ok(()), |failure| Err(io::Error::other(failure.1)))?,
            }
        }
        self.text.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.bytes += count as u64;
        self.text.consume(count);
    }
}

pub struct Xml<'a> {
    reader: quick_xml::Reader<Feed<'a>>,
    buffer: Vec<u8>,
    tree: Tree,
    /// The innermost element while it has no children: its key, its line and its text.
    leaf: Option<(String, usize, String)>,
}

impl<'a> Xml<'a> {
    /// It takes all that is left of the input.
    pub fn new(source: &mut Source<'a>) -> Self {
        let lines = std::mem::replace(&mut source.lines, Lines::new(Box::new(io::empty())));
        let mut reader = quick_xml::Reader::from_reader(Feed {
            lines,
            line: 1,
            text: io::Cursor::default(),
            bytes: 0,
            event_start: 0,
        });
        reader.config_mut().expand_empty_elements = true;
        Self {
            reader,
            buffer: Vec::new(),
            tree: Tree::default(),
            leaf: None,
        }
    }

    pub fn line(&self) -> usize {
        self.reader.get_ref().line
    }

    pub fn bytes(&self) -> u64 {
        self.reader.get_ref().bytes
    }

    /// Reads one piece of markup.
    pub fn advance(&mut self, source: &mut Source<'_>) -> Result<bool, String> {
        self.buffer.clear();
        self.reader.get_mut().event_start = self.bytes();
        let event = self
            .reader
            .read_event_into(&mut self.buffer)
            .map(Event::into_owned);
        let mut add = |text: &str| self.leaf.iter_mut().for_each(|leaf| leaf.2 += text);
        match event {
            Ok(Event::Start(element)) => self.open(&element, source)?,
            Ok(Event::Text(text)) => add(&text),
            Ok(Event::CData(text)) => add(&text),
            Ok(Event::GeneralRef(name)) => {
                let reference = format!("&{};", &*name);
                add(&quick_xml::escape::unescape(&reference).unwrap_or(" ".into()));
            }
            Ok(Event::End(_)) => self.close(source)?,
            Ok(Event::Eof) if self.tree.depth() == 0 => return Ok(false),
            Ok(Event::Eof) | Err(_) => {
                self.tree.salvage(source);
                return Err(event.map_or_else(
                    |error| format!("this is not well-formed XML: {error}"),
                    |_| "an element is never closed".into(),
                ));
            }
            Ok(_) => {}
        }
        match self
            .leaf
            .as_ref()
            .is_some_and(|leaf| leaf.2.len() > PUZZLE_LIMIT)
        {
            true => Err(TOO_LONG.into()),
            false => Ok(true),
        }
    }

    fn open(&mut self, element: &BytesStart<'_>, source: &mut Source<'_>) -> Result<(), String> {
        let (tag, line) = (element.local_name().as_ref().to_lowercase(), self.line());
        let key = if MEMBERS.contains(&&*tag) {
            String::new()
        } else {
            tag
        };
        self.tree.open(&key, line)?;
        let mut valued = false;
        for attribute in element.attributes() {
            let attribute =
                attribute.map_err(|error| format!("this is not well-formed XML: {error}"))?;
            let (name, value) = (
                attribute.key.local_name().as_ref().to_owned(),
                attribute.value,
            );
            self.tree.scalar(
                &name,
                &quick_xml::escape::unescape(&value).unwrap_or(value.clone()),
                true,
                line,
                source,
            )?;
            valued |= name == "value";
        }
        self.leaf = (!valued).then_some((key, line, String::new()));
        Ok(())
    }

    /// An element that holds only text is a value of its parent.
    fn close(&mut self, source: &mut Source<'_>) -> Result<(), String> {
        match self.leaf.take() {
            Some((key, line, text))
                if key.is_empty() || text.trim().len() < 81 && self.tree.depth() > 1 =>
            {
                self.tree.close(source);
                self.tree.scalar(&key, text.trim(), true, line, source)
            }
            Some((key, line, text)) => self
                .tree
                .scalar(&key, text.trim(), true, line, source)
                .map(|()| self.tree.close(source)),
            None => {
                self.tree.close(source);
                Ok(())
            }
        }
    }
}
