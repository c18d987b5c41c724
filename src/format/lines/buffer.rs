//! The lines that are still to be read, with a look ahead.

use std::collections::VecDeque;

use super::decoder::{Bytes, Decoder};
use super::line::{Flaw, Line};
use crate::format::limits::PUZZLE_BYTES;

/// The lines from the present one on. A line is addressed by its distance from that one.
#[derive(Default)]
pub struct Lines<'a> {
    /// Gone once the input has ended.
    decoder: Option<Decoder<'a>>,
    ahead: VecDeque<Line>,
    /// The bytes in `ahead` that came from the decoder.
    bytes_ahead: usize,
    /// The memory of a line that is done with, for the next one.
    spare: Vec<u8>,
    /// Some line so far was not UTF-8.
    pub is_legacy: bool,
    /// The line at which the input ended early, and why.
    pub failure: Option<(usize, String)>,
}

impl<'a> Lines<'a> {
    pub fn new(input: Bytes<'a>) -> Self {
        Self {
            decoder: Some(Decoder::new(input)),
            ..Self::default()
        }
    }

    /// Lines that are in memory already, such as those of a web page.
    pub fn prepared(lines: Vec<Line>) -> Self {
        Self {
            ahead: lines.into(),
            ..Self::default()
        }
    }

    /// The line that is `distance` past the present one, for which it waits. It is `None` at the end
    /// of the input, and further than one puzzle may reach.
    #[inline]
    pub fn peek(&mut self, distance: usize) -> Option<&Line> {
        while self.ahead.len() <= distance && self.decoder.is_some() && !self.is_full() {
            self.read_line();
        }
        self.ahead.get(distance)
    }

    /// A line that [`peek`](Self::peek) has returned before.
    pub fn seen(&self, distance: usize) -> &Line {
        &self.ahead[distance]
    }

    /// Whether [`peek`](Self::peek) has stopped at the limit for one puzzle.
    pub fn is_full(&self) -> bool {
        self.decoder.is_some() && self.bytes_ahead > PUZZLE_BYTES
    }

    /// The present line.
    pub fn take(&mut self) -> Option<Line> {
        self.peek(0)?;
        let line = self.ahead.pop_front()?;
        self.bytes_ahead = self.bytes_ahead.saturating_sub(line.text.len() + 1);
        Some(line)
    }

    /// All the text that is left, unless that is past a limit of so many MiB.
    pub fn take_all(&mut self, limit: usize) -> Result<String, String> {
        let mut text = String::new();
        while let Some(line) = self.take() {
            text += &line.text;
            text.extend((line.flaw != Some(Flaw::Unfinished)).then_some('\n'));
            if text.len() > limit << 20 {
                *self = Self::default();
                return Err(format!("the document is past the limit of {limit} MiB"));
            }
        }
        self.failure
            .take()
            .map_or(Ok(text), |(_, reason)| Err(reason))
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.spare = self.take().map(|line| line.text.into()).unwrap_or_default();
        }
    }

    /// Skips the present line, with all its pieces if it is a very long one.
    pub fn skip_whole_line(&mut self) {
        let goes_on = |piece: Line| piece.flaw == Some(Flaw::Unfinished);
        while self.take().is_some_and(goes_on) {}
    }

    /// The input itself, if no line has been looked at ahead.
    pub fn unseen(&mut self) -> Option<&mut Decoder<'a>> {
        self.decoder.as_mut().filter(|_| self.ahead.is_empty())
    }

    /// Two lines that have been seen change places.
    pub fn swap(&mut self, distance: usize, other: usize) {
        self.ahead.swap(distance, other);
    }

    /// Makes `line` the present one.
    pub fn put_back(&mut self, line: Line) {
        self.bytes_ahead += line.text.len() + 1;
        self.ahead.push_front(line);
    }

    fn read_line(&mut self) {
        let Some(decoder) = &mut self.decoder else {
            return;
        };
        match decoder.next(std::mem::take(&mut self.spare)) {
            Ok(Some(line)) => {
                self.is_legacy = decoder.code_page.is_some();
                self.bytes_ahead += line.text.len() + 1;
                self.ahead.push_back(line);
            }
            Ok(None) => self.decoder = None,
            Err(error) => {
                let line = decoder.line_number();
                let reason = format!("cannot read on from here: {error}");
                self.failure = Some((line, reason));
                self.decoder = None;
            }
        }
    }
}
