//! The lines that are still to be read, with a look ahead.

use std::collections::VecDeque;

use super::line::Line;
use super::splitter::{Bytes, Next, Silence, Splitter};
use crate::format::limits::PUZZLE_BYTES;

/// The lines from the present one on. A line is addressed by its distance from that one.
#[derive(Default)]
pub struct Lines<'a> {
    /// Gone once the input has ended.
    splitter: Option<Splitter<'a>>,
    ahead: VecDeque<Line>,
    /// The bytes in `ahead` that came from the splitter.
    bytes_ahead: usize,
    is_paused: bool,
    failure: Option<Failure>,
}

/// Why the input ended early.
pub struct Failure {
    pub line: usize,
    pub reason: String,
}

impl<'a> Lines<'a> {
    pub fn new(input: Bytes<'a>, silence: Option<Silence>) -> Self {
        Self {
            splitter: Some(Splitter::new(input, silence)),
            ..Self::default()
        }
    }

    /// Lines that are in memory already, such as the rows of a sheet.
    pub fn prepared(lines: Vec<Line>) -> Self {
        Self {
            ahead: lines.into(),
            ..Self::default()
        }
    }

    /// The line that is `distance` past the present one. It is `None` at the end of the input,
    /// where a pipe has paused, and further than one puzzle may reach.
    pub fn peek(&mut self, distance: usize) -> Option<&Line> {
        while self.ahead.len() <= distance
            && self.splitter.is_some()
            && !self.is_paused
            && !self.is_full()
        {
            self.read_line(false);
        }
        self.ahead.get(distance)
    }

    /// The next line after the present one that is no empty line, comment or rule, if it is near.
    pub fn next_after_gap(&mut self) -> Option<&Line> {
        const NEAR: usize = 3;
        let is_gap = |line: &Line| line.content().is_gap();
        let distance = (1..=NEAR).find(|&distance| !self.peek(distance).is_some_and(is_gap))?;
        self.peek(distance)
    }

    /// A line that [`peek`](Self::peek) has returned before.
    pub fn seen(&self, distance: usize) -> &Line {
        &self.ahead[distance]
    }

    /// Whether [`peek`](Self::peek) has stopped at the limit for one puzzle.
    pub fn is_full(&self) -> bool {
        self.splitter.is_some() && self.bytes_ahead > PUZZLE_BYTES
    }

    /// Whether [`peek`](Self::peek) has stopped because the writer of a pipe went quiet.
    pub fn is_paused(&self) -> bool {
        self.is_paused
    }

    /// Ends a pause, by waiting for one more line or for the end of the input.
    pub fn wait(&mut self) {
        self.is_paused = false;
        self.read_line(true);
    }

    /// The present line, for which it waits.
    pub fn take(&mut self) -> Option<Line> {
        if self.ahead.is_empty() {
            self.wait();
        }
        let line = self.ahead.pop_front()?;
        self.bytes_ahead = self.bytes_ahead.saturating_sub(line.text.len() + 1);
        Some(line)
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            if let (Some(line), Some(splitter)) = (self.take(), &mut self.splitter) {
                splitter.reuse(line.text);
            }
        }
    }

    /// The input itself, if no line has been looked at ahead.
    pub fn unseen(&mut self) -> Option<&mut Splitter<'a>> {
        self.splitter.as_mut().filter(|_| self.ahead.is_empty())
    }

    /// Makes `line` the present one.
    pub fn put_back(&mut self, line: Line) {
        self.bytes_ahead += line.text.len() + 1;
        self.ahead.push_front(line);
    }

    /// Ends the input here.
    pub fn abandon(&mut self) {
        *self = Self::default();
    }

    /// Why the input ended early, if it did. It says so once.
    pub fn take_failure(&mut self) -> Option<Failure> {
        self.failure.take()
    }

    fn read_line(&mut self, patient: bool) {
        let Some(splitter) = &mut self.splitter else {
            return;
        };
        match splitter.next(patient) {
            Ok(Next::Line(line)) => {
                self.bytes_ahead += line.text.len() + 1;
                self.ahead.push_back(line);
            }
            Ok(Next::Pause) => self.is_paused = true,
            Ok(Next::End) => self.splitter = None,
            Err(error) => {
                let line = splitter.line_number();
                let reason = format!("cannot read on from here: {error}");
                self.failure = Some(Failure { line, reason });
                self.splitter = None;
            }
        }
    }
}
