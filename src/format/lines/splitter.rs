//! From bytes to lines, whatever their line ends and code page.

use std::io::{self, BufRead, ErrorKind};

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, IBM866, SHIFT_JIS, WINDOWS_1252};

use super::line::{Flaw, Line};
use crate::format::cells::plain;
use crate::format::limits::PUZZLE_BYTES;

pub type Bytes<'a> = Box<dyn BufRead + Send + 'a>;

/// For a pipe: says whether the writer has gone quiet, with nothing left to read.
pub type Silence = Box<dyn Fn() -> bool + Send>;

/// How much of the input is looked at in one go.
const CHUNK: usize = 1 << 16;
const CTRL_Z: u8 = 0x1A;

pub struct Splitter<'a> {
    input: Bytes<'a>,
    silence: Option<Silence>,
    /// The start of the next line, if the input paused in the middle of it.
    partial: Vec<u8>,
    lines_read: usize,
    /// The last line ended in CR, so an LF that follows belongs to it.
    after_return: bool,
    /// Nothing is left of what the input last handed over, so asking for more may mean waiting.
    is_drained: bool,
}

pub enum Next {
    Line(Line),
    /// The writer of a pipe has gone quiet.
    Pause,
    End,
}

impl<'a> Splitter<'a> {
    pub fn new(input: Bytes<'a>, silence: Option<Silence>) -> Self {
        Self {
            input,
            silence,
            partial: Vec::new(),
            lines_read: 0,
            after_return: false,
            is_drained: false,
        }
    }

    /// The number of the line that is being read.
    pub fn line_number(&self) -> usize {
        self.lines_read + 1
    }

    /// Takes the memory of a line that is done with, for the next one.
    pub fn reuse(&mut self, text: String) {
        if self.partial.capacity() == 0 {
            self.partial = text.into_bytes();
            self.partial.clear();
        }
    }

    /// The next line. Unless `patient`, it does not wait for a quiet pipe.
    pub fn next(&mut self, patient: bool) -> io::Result<Next> {
        loop {
            let may_pause = !patient && self.is_drained;
            if may_pause && self.silence.as_ref().is_some_and(|is_silent| is_silent()) {
                return Ok(Next::Pause);
            }
            let buffer = match self.input.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                other => other?,
            };
            if buffer.is_empty() {
                let is_over = self.partial.is_empty();
                return Ok(if is_over {
                    Next::End
                } else {
                    self.finish_line(None)
                });
            }
            let available = buffer.len();
            if std::mem::take(&mut self.after_return) && buffer[0] == b'\n' {
                self.consume(1, available);
                continue;
            }
            let buffer = &buffer[..buffer.len().min(CHUNK)];
            if let Some(end) = memchr::memchr2(b'\n', b'\r', buffer) {
                self.partial.extend_from_slice(&buffer[..end]);
                self.after_return = buffer[end] == b'\r';
                self.consume(end + 1, available);
                return Ok(self.finish_line(None));
            }
            let length = buffer.len();
            self.partial.extend_from_slice(buffer);
            self.consume(length, available);
            if self.must_cut() {
                return Ok(self.finish_line(Some(Flaw::Unfinished)));
            }
        }
    }

    /// Takes lines of `LENGTH` bytes for as long as `read` accepts them, and adds what it makes of them
    /// to `taken`, up to its capacity. The last line that it accepts is left. It never waits.
    #[inline]
    pub fn take_all_but_last<const LENGTH: usize, T>(
        &mut self,
        taken: &mut Vec<T>,
        read: impl Fn(&[u8; LENGTH]) -> Option<T>,
    ) {
        if self.is_drained || !self.partial.is_empty() {
            return;
        }
        // What is left of the last buffer is in memory, so this cannot fail.
        let buffer = self.input.fill_buf().unwrap_or_default();
        let mut rest = match buffer {
            [b'\n', rest @ ..] if self.after_return => rest,
            _ => buffer,
        };
        let mut start_of_last = 0;
        while taken.len() < taken.capacity()
            && let Some((line, after)) = rest.split_first_chunk()
            && let [b'\n', next @ ..] | [b'\r', b'\n', next @ ..] = after
            && let Some(item) = read(line)
        {
            taken.push(item);
            start_of_last = buffer.len() - rest.len();
            rest = next;
        }
        if taken.pop().is_some() {
            self.after_return = false;
            self.lines_read += taken.len();
            self.input.consume(start_of_last);
        }
    }

    fn consume(&mut self, count: usize, available: usize) {
        self.input.consume(count);
        self.is_drained = count == available;
    }

    /// A line past the limit is handed on in pieces, which end between characters if they can.
    fn must_cut(&self) -> bool {
        let is_between_characters = self.partial.last().is_some_and(u8::is_ascii);
        let length = self.partial.len();
        length > PUZZLE_BYTES && (is_between_characters || length > 2 * PUZZLE_BYTES)
    }

    fn finish_line(&mut self, mut flaw: Option<Flaw>) -> Next {
        let mut bytes = std::mem::take(&mut self.partial);
        let number = self.line_number();
        if flaw.is_none() {
            self.lines_read += 1;
            flaw = memchr::memchr(0, &bytes).map(|_| Flaw::NotText);
        }
        // Joined files have a byte-order mark on any line, and DOS ends a file with Ctrl-Z.
        if bytes.starts_with("\u{feff}".as_bytes()) {
            bytes.drain(..3);
        }
        bytes.pop_if(|last| *last == CTRL_Z);
        Next::Line(Line::new(number, decoded(bytes)).flawed(flaw))
    }
}

/// Text that is not UTF-8 is in the first code page that makes digits and frames of it, or else
/// in Windows-1252. The choice can garble a name, but never a cell.
pub fn decoded(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| in_a_code_page(error.as_bytes()))
}

fn in_a_code_page(bytes: &[u8]) -> String {
    let read = |page: &'static Encoding| page.decode_without_bom_handling(bytes).0.into_owned();
    let mut pages = vec![WINDOWS_1252, SHIFT_JIS, GBK, BIG5, EUC_KR];
    // In this page accented letters are the parts of a frame, so it is no choice for words.
    let has_words = bytes
        .windows(3)
        .any(|run| run.iter().all(u8::is_ascii_lowercase));
    if !has_words {
        pages.push(IBM866);
    }
    let mut readings = pages.into_iter().map(read);
    readings
        .find(|text| plain(text).is_ascii())
        .unwrap_or_else(|| read(WINDOWS_1252))
}
