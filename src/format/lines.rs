//! Bytes to numbered lines, with a look ahead.

use std::collections::VecDeque;
use std::io::{self, BufRead};

/// The most text that one puzzle may take.
pub const PUZZLE_LIMIT: usize = 1 << 20;

pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
}

pub struct Lines<'a> {
    input: Box<dyn BufRead + Send + 'a>,
    ahead: VecDeque<Line>,
    read: usize,
    after_return: bool,
    ended: bool,
    /// Why the input ended early, and on which line.
    pub failure: Option<(usize, String)>,
}

impl<'a> Lines<'a> {
    pub fn new(input: impl BufRead + Send + 'a) -> Self {
        Self {
            input: Box::new(input),
            ahead: VecDeque::new(),
            read: 0,
            after_return: false,
            ended: false,
            failure: None,
        }
    }

    /// The line that is `distance` past the next one.
    pub fn peek(&mut self, distance: usize) -> Option<&Line> {
        while self.ahead.len() <= distance && !self.ended {
            match self.read_line() {
                Ok(Some(line)) => self.ahead.push_back(line),
                Ok(None) => self.ended = true,
                Err(error) => (self.ended, self.failure) = (true, Some((self.read + 1, error.to_string()))),
            }
        }
        self.ahead.get(distance)
    }

    pub fn take(&mut self) -> Option<Line> {
        self.peek(0)?;
        self.ahead.pop_front()
    }

    /// Makes `line` the next one.
    pub fn put_back(&mut self, line: Line) {
        self.ahead.push_front(line);
    }

    fn read_line(&mut self) -> io::Result<Option<Line>> {
        let mut bytes = Vec::new();
        loop {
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
            let end = buffer.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            bytes.extend_from_slice(&buffer[..end.unwrap_or(buffer.len())]);
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.input.consume(used);
            if bytes.contains(&0) {
                return Err(io::Error::other("this is not UTF-8 text; save the puzzles as plain text"));
            }
            if bytes.len() > PUZZLE_LIMIT {
                return Err(io::Error::other("the line is longer than 1 MiB, the limit for one puzzle"));
            }
            if end.is_some() || used == 0 {
                break;
            }
        }
        self.read += 1;
        let text = String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        let text = text.strip_prefix('\u{feff}').map(str::to_owned).unwrap_or(text);
        Ok(Some(Line { number: self.read, text }))
    }
}
