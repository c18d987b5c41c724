//! One line of text.

use std::cell::OnceCell;

use super::content::content;
use super::prose::is_sentence;
use super::row::Content;

pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
    pub flaw: Option<Flaw>,
    /// Worked out when a recogniser first asks, and then shared by all.
    content: OnceCell<Content>,
    is_sentence: OnceCell<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It has a NUL.
    NotText,
    /// It is only a piece of a very long line, which the next one continues.
    Unfinished,
}

impl Line {
    pub fn new(number: usize, text: String) -> Self {
        Self {
            number,
            text,
            flaw: None,
            content: OnceCell::new(),
            is_sentence: OnceCell::new(),
        }
    }

    pub fn flawed(self, flaw: Option<Flaw>) -> Self {
        Self { flaw, ..self }
    }

    pub fn is_sentence(&self) -> bool {
        *self.is_sentence.get_or_init(|| is_sentence(&self.text))
    }

    pub fn content(&self) -> &Content {
        self.content.get_or_init(|| match self.flaw {
            Some(_) => Content::Prose,
            None if self.is_sentence() => Content::Prose,
            None => content(&self.text),
        })
    }
}
