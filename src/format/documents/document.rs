//! A document that is being read, whatever its syntax.

use super::builder::Builder;
use super::literal::Literal;
use super::xml::{self, Xml};
use super::{literal_start, yaml};
use crate::format::entries::{Entry, names_a_companion};
use crate::format::layouts::Context;
use crate::format::limits::{DOCUMENT_BYTES, PUZZLE_BYTES, TOO_LARGE};
use crate::format::lines::{Flaw, Line, Lines};

pub struct Document<'a> {
    syntax: Syntax<'a>,
    builder: Builder,
    /// It is assigned to a name like `solution`, after the puzzle.
    is_companion: bool,
}

enum Syntax<'a> {
    Literal(Literal),
    Xml(Box<Xml<'a>>),
    Yaml,
}

impl<'a> Document<'a> {
    /// The document that the present line opens, if it opens one.
    pub fn start(lines: &mut Lines<'a>, context: &Context) -> Option<Box<Self>> {
        let line = lines.peek(0)?;
        // A record of a table may start with anything.
        if context.is_in_a_table() && !line.text.starts_with("{\"") {
            return None;
        }
        let mut is_companion = false;
        let syntax = if let Some(start) = literal_start::find(line) {
            is_companion = context.has_entries && names_a_companion(&start.name.to_lowercase());
            let literal = Literal::new(&start, line.number);
            let offset = start.offset;
            let mut line = lines.take()?;
            line.text.drain(..offset);
            lines.put_back(Line::new(line.number, line.text).flawed(line.flaw));
            Syntax::Literal(literal)
        } else if !context.has_entries && !context.is_within_page && xml::starts(&line.text) {
            Syntax::Xml(Box::new(Xml::new(std::mem::take(lines))))
        } else if context.is_at_start() && yaml::starts(lines) {
            Syntax::Yaml
        } else {
            return None;
        };
        Some(Box::new(Self {
            syntax,
            builder: Builder::new(context.hints.clone()),
            is_companion,
        }))
    }

    pub fn layout(&self) -> &'static str {
        match self.syntax {
            Syntax::Literal(_) => "JSON, or a list in a program",
            Syntax::Xml(_) => "XML",
            Syntax::Yaml => "YAML",
        }
    }

    /// Reads on, and adds what it finds to `found`. Returns whether the document goes on.
    /// `file_length` is 0 if it is not known.
    pub fn advance(
        &mut self,
        lines: &mut Lines<'_>,
        file_length: u64,
        found: &mut Vec<Entry>,
    ) -> bool {
        let builder = &mut self.builder;
        let within_limit = |goes_on: bool, bytes: u64| {
            // A long file of small documents is fine, as JSON lines are.
            let is_too_large = bytes > DOCUMENT_BYTES
                || bytes > PUZZLE_BYTES as u64 && file_length > DOCUMENT_BYTES;
            if is_too_large {
                Err(TOO_LARGE.to_owned())
            } else {
                Ok(goes_on)
            }
        };
        let result = match &mut self.syntax {
            Syntax::Literal(literal) => literal
                .advance(lines, builder)
                .and_then(|goes_on| within_limit(goes_on, literal.bytes))
                .map_err(|reason| (literal.line, reason)),
            Syntax::Xml(xml) => xml
                .advance(builder)
                .and_then(|goes_on| within_limit(goes_on, xml.bytes()))
                .map_err(|reason| (xml.line(), reason)),
            Syntax::Yaml => yaml::read(lines, builder).map(|()| false),
        };
        let goes_on = result.unwrap_or_else(|(line, reason)| {
            self.give_up(lines, line, reason);
            false
        });
        if self.is_companion {
            self.builder.found.clear();
        }
        found.append(&mut self.builder.found);
        goes_on
    }

    /// A record on one line costs that line. Within a longer document there is no place to go on from.
    fn give_up(&mut self, lines: &mut Lines<'_>, line: usize, mut reason: String) {
        self.builder.salvage();
        match &self.syntax {
            Syntax::Literal(literal) if literal.is_on_one_line() && reason != TOO_LARGE => {
                while lines.peek(0).is_some_and(|piece| piece.number == line) {
                    if lines
                        .take()
                        .is_some_and(|piece| piece.flaw != Some(Flaw::Unfinished))
                    {
                        break;
                    }
                }
            }
            _ => {
                if lines.peek(0).is_some() {
                    reason += "; the rest of the file is not read";
                }
                lines.abandon();
            }
        }
        self.is_companion = false;
        self.builder.found.push(Entry::fault(line, reason));
    }
}
