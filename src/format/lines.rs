//! Bytes to numbered lines, with a look ahead.

use std::collections::VecDeque;
use std::io::{self, BufRead};

use super::encoding::{Bytes, decoded};

/// The most text that one puzzle may take.
pub const PUZZLE_LIMIT: usize = 1 << 20;

pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
    /// It is only a piece of a line past [`PUZZLE_LIMIT`], which the next one continues.
    pub cut: bool,
}

pub struct Lines<'a> {
    input: Bytes<'a>,
    ahead: VecDeque<Line>,
    /// The bytes of text in `ahead`.
    held: usize,
    read: usize,
    after_return: bool,
    ended: bool,
    /// Why the input ended early, and on which line.
    pub failure: Option<(usize, String)>,
}

impl<'a> Lines<'a> {
    pub fn new(input: Bytes<'a>) -> Self {
        Self {
            input,
            ahead: VecDeque::new(),
            held: 0,
            read: 0,
            after_return: false,
            ended: false,
            failure: None,
        }
    }

    /// The line that is `distance` past the next one, unless that is further than one puzzle may reach.
    pub fn peek(&mut self, distance: usize) -> Option<&Line> {
        while self.ahead.len() <= distance && !self.ended && self.held <= PUZZLE_LIMIT {
            match self.read_line() {
                Ok(Some(line)) => {
                    self.held += line.text.len() + 1;
                    self.ahead.push_back(line);
                }
                Ok(None) => self.ended = true,
                Err(error) => {
                    (self.ended, self.failure) = (true, Some((self.read + 1, error.to_string())))
                }
            }
        }
        self.ahead.get(distance)
    }

    /// Whether [`peek`](Self::peek) has stopped at the limit.
    pub fn is_full(&self) -> bool {
        self.held > PUZZLE_LIMIT
    }

    pub fn take(&mut self) -> Option<Line> {
        self.held -= self.peek(0)?.text.len() + 1;
        self.ahead.pop_front()
    }

    pub fn skip(&mut self, count: usize) {
        (0..count).for_each(|_| drop(self.take()));
    }

    /// Makes `line` the next one.
    pub fn put_back(&mut self, line: Line) {
        self.held += line.text.len() + 1;
        self.ahead.push_front(line);
    }

    /// Ends the input here, for a reason.
    pub fn abandon(&mut self, line: usize, reason: String) {
        (self.ended, self.held, self.failure) = (true, 0, Some((line, reason)));
        self.ahead.clear();
    }

    fn read_line(&mut self) -> io::Result<Option<Line>> {
        let mut bytes = Vec::new();
        let cut = loop {
            let buffer = match self.input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                other => other?,
            };
            if buffer.is_empty() && bytes.is_empty() {
                return Ok(None);
            }
            if std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n') {
                self.input.consume(1);
                continue;
            }
            let buffer = &buffer[..buffer.len().min(1 << 16)];
            let end = memchr::memchr3(b'\n', b'\r', 0, buffer);
            bytes.extend_from_slice(&buffer[..end.unwrap_or(buffer.len())]);
            let (closer, used) = (
                end.map(|end| buffer[end]),
                end.map_or(buffer.len(), |end| end + 1),
            );
            self.input.consume(used);
            self.after_return = closer == Some(b'\r');
            if closer == Some(0) {
                return Err(io::Error::other(
                    "this is neither text nor an xlsx or ods workbook",
                ));
            }
            if closer.is_some() || used == 0 {
                break false;
            }
            // A cut falls between characters if it can.
            if bytes.len() > PUZZLE_LIMIT
                && (bytes.last().is_some_and(u8::is_ascii) || bytes.len() > 2 * PUZZLE_LIMIT)
            {
                break true;
            }
        };
        let number = self.read + 1;
        self.read += usize::from(!cut);
        // Joined files have a byte-order mark on any line, and DOS ends a file with Ctrl-Z.
        if bytes.starts_with("\u{feff}".as_bytes()) {
            bytes.drain(..3);
        }
        bytes.pop_if(|last| *last == 0x1A);
        Ok(Some(Line {
            number,
            text: decoded(bytes),
            cut,
        }))
    }
}
