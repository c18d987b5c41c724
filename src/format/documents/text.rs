//! A block of text. A tree or a web page may start on any of its lines.

use std::collections::VecDeque;

use super::builder::Builder;
use super::literal::Literal;
use super::{fpuzzles, html, literal_start, xml, yaml};
use crate::format::entries::{Entry, names_a_companion};
use crate::format::lines::{Decoder, Line, Lines};
use crate::format::source::Block;
use crate::format::split::Splitter;

#[derive(Default)]
pub struct Text<'a> {
    pub lines: Lines<'a>,
    /// The list or record that is open. It may be a long collection, so it is read a line at a time.
    literal: Option<Box<Literal>>,
    /// It is assigned to a name like `solution`, after the puzzle.
    is_companion: bool,
    /// The text is what a web page shows, so a tag in it is only text.
    is_within_page: bool,
}

impl<'a> Text<'a> {
    /// The input itself, if no line has been looked at ahead.
    pub fn unseen(&mut self) -> Option<&mut Decoder<'a>> {
        self.lines.unseen().filter(|_| self.literal.is_none())
    }

    /// Reads a little further, and returns false at the end. A web page adds its `blocks`.
    pub fn read_on(&mut self, splitter: &mut Splitter, blocks: &mut VecDeque<Block<'a>>) -> bool {
        if let Some(mut literal) = self.literal.take() {
            let goes_on = literal.advance(&mut self.lines);
            for mut entry in std::mem::take(&mut literal.builder.found) {
                entry.is_on_one_line = literal.is_on_one_line();
                if !self.is_companion {
                    splitter.admit(entry);
                }
            }
            self.literal = goes_on.then_some(literal);
        } else if let Some(number) = self.lines.peek(0).map(|line| line.number) {
            if let Err((line, reason)) = self.read_from(number, splitter, blocks) {
                splitter.admit(Entry::fault(line, reason));
            }
        } else if let Some((line, reason)) = self.lines.failure.take() {
            splitter.admit(Entry::fault(line, reason));
        } else {
            return false;
        }
        true
    }

    /// Reads what starts at the present line, which has this `number`.
    fn read_from(
        &mut self,
        number: usize,
        splitter: &mut Splitter,
        blocks: &mut VecDeque<Block<'a>>,
    ) -> Result<(), (usize, String)> {
        let lines = &mut self.lines;
        if let Some(json) = fpuzzles::in_link(&lines.seen(0).text) {
            lines.skip(1);
            lines.put_back(Line::new(number, json));
        }
        // A record of a table may start with anything.
        let line = lines.seen(0);
        if splitter.header.is_some() && !line.text.starts_with("{\"") {
            splitter.split_text(lines);
        } else if let Some(start) = literal_start::find(line) {
            splitter.note_layout("JSON, or a list in a program", number);
            self.is_companion =
                splitter.has_entries && names_a_companion(&start.name.to_lowercase());
            self.literal = Some(Box::new(Literal::new(&start, number, &splitter.hints)));
            let rest = Line::new(number, line.text[start.offset..].to_owned()).flawed(line.flaw);
            lines.skip(1);
            lines.put_back(rest);
        } else if !self.is_within_page && html::starts(lines) {
            splitter.note_layout("a web page", number);
            self.is_within_page = true;
            blocks.extend(html::read(lines).map_err(|reason| (number, reason))?);
        } else if !self.is_within_page && !splitter.has_entries && xml::starts(&lines.seen(0).text)
        {
            return read_whole("XML", xml::read, lines, splitter);
        } else if splitter.is_at_start() && yaml::starts(lines) {
            return read_whole("YAML", yaml::read, lines, splitter);
        } else {
            splitter.split_text(lines);
        }
        Ok(())
    }
}

/// It reads a whole document. Its error has a line and a reason.
type Parser = fn(&mut Lines<'_>, &mut Builder) -> Result<(), (usize, String)>;

fn read_whole(
    layout: &'static str,
    parse: Parser,
    lines: &mut Lines<'_>,
    splitter: &mut Splitter,
) -> Result<(), (usize, String)> {
    splitter.note_layout(layout, lines.seen(0).number);
    let mut builder = Builder::new(&splitter.hints);
    let result = parse(lines, &mut builder);
    builder.salvage();
    for entry in builder.found {
        splitter.admit(entry);
    }
    result
}
