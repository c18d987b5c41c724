//! Nested documents: JSON, lists in program code, and XML. Each syntax feeds one [`Tree`], which finds
//! the puzzles by their shape and streams them out.

mod literal;
mod nodes;
mod xml;

use self::literal::Literal;
use self::nodes::Tree;
use self::xml::Xml;
use super::lines::PUZZLE_LIMIT;
use super::reader::{DOCUMENT_LIMIT, Source, TOO_LARGE};

const TOO_LONG: &str = "one value is longer than 1 MiB, the limit for one puzzle";

pub enum Document<'a> {
    Literal(Box<Literal>),
    Xml(Box<Xml<'a>>),
}

impl<'a> Document<'a> {
    /// The document that the next line opens, if it opens one.
    pub fn start(source: &mut Source<'a>) -> Option<Self> {
        let text = source.lines.peek(0)?.text.trim_start();
        if !source.begun
            && text.strip_prefix('<').is_some_and(|tag| {
                tag.starts_with(|symbol: char| symbol.is_alphabetic() || "?!".contains(symbol))
            })
        {
            return Some(Self::Xml(Box::new(Xml::new(source))));
        }
        Literal::start(source).map(|literal| Self::Literal(Box::new(literal)))
    }

    /// Reads on, and says whether the document goes on.
    pub fn advance(&mut self, source: &mut Source<'_>) -> bool {
        let (result, line, bytes) = match self {
            Self::Literal(literal) => (literal.advance(source), literal.line, literal.bytes),
            Self::Xml(xml) => (xml.advance(source), xml.line(), xml.bytes()),
        };
        // A long file of small documents is fine, as JSON lines are.
        let too_large =
            bytes > DOCUMENT_LIMIT || bytes > PUZZLE_LIMIT as u64 && source.length > DOCUMENT_LIMIT;
        let result = if too_large {
            Err(TOO_LARGE.to_owned())
        } else {
            result
        };
        result.unwrap_or_else(|reason| {
            source.lines.abandon(line, reason);
            false
        })
    }
}
