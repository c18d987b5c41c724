//! One line of text.

use std::cell::OnceCell;

use super::content::content;
use super::prose::is_sentence;
use super::row::{Content, Row};

pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
    pub flaw: Option<Flaw>,
    /// Worked out when it is first asked for.
    content: OnceCell<Content>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It has a NUL.
    NotText,
    /// It is only a piece of a very long line, which the next one continues.
    Unfinished,
}

impl Flaw {
    pub fn reason(self) -> &'static str {
        match self {
            Self::NotText => {
                "this line is not text: it has a NUL byte; if the file is UTF-16, save it as UTF-8"
            }
            Self::Unfinished => "the line is longer than 1 MiB, the limit for one puzzle",
        }
    }
}

impl Line {
    pub fn new(number: usize, text: String) -> Self {
        Self {
            number,
            text,
            flaw: None,
            content: OnceCell::new(),
        }
    }

    pub fn flawed(self, flaw: Option<Flaw>) -> Self {
        Self { flaw, ..self }
    }

    pub fn is_sentence(&self) -> bool {
        *self.content() == Content::Sentence
    }

    pub fn is_prose(&self) -> bool {
        matches!(self.content(), Content::Prose | Content::Sentence)
    }

    pub fn is_gap(&self) -> bool {
        self.row().is_none() && !self.is_prose()
    }

    pub fn row(&self) -> Option<&Row> {
        match self.content() {
            Content::Row(row) => Some(row),
            _ => None,
        }
    }

    pub fn content(&self) -> &Content {
        self.content.get_or_init(|| match self.flaw {
            Some(_) => Content::Prose,
            None if is_sentence(&self.text) => Content::Sentence,
            None => content(&self.text),
        })
    }
}
