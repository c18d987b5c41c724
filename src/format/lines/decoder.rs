//! From bytes to lines of text, whatever their encoding and line ends.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::line::{Flaw, Line};
use crate::format::limits::PUZZLE_BYTES;

pub type Bytes<'a> = Box<dyn Read + Send + 'a>;

/// How much of the input is looked at in one go.
const CHUNK: usize = 1 << 16;
const CTRL_Z: u8 = 0x1A;

pub struct Decoder<'a> {
    input: BufReader<Bytes<'a>>,
    /// It has seen the lines so far that are not UTF-8, and names their code page.
    pub code_page: Option<Box<EncodingDetector>>,
    lines_read: usize,
    /// The last line ended in CR, so an LF that follows belongs to it.
    after_return: bool,
}

impl<'a> Decoder<'a> {
    pub fn new(input: Bytes<'a>) -> Self {
        let narrow = DecodeReaderBytesBuilder::new()
            .utf8_passthru(true)
            .build(input);
        Self {
            input: BufReader::with_capacity(CHUNK, Box::new(narrow)),
            code_page: None,
            lines_read: 0,
            after_return: false,
        }
    }

    /// The number of the line that is being read.
    pub fn line_number(&self) -> usize {
        self.lines_read + 1
    }

    /// The next line, or `None` at the end. `bytes` is memory that it may use.
    pub fn next(&mut self, mut bytes: Vec<u8>) -> io::Result<Option<Line>> {
        bytes.clear();
        loop {
            let buffer = match self.input.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                other => other?,
            };
            if buffer.is_empty() {
                return Ok((!bytes.is_empty()).then(|| self.finish_line(bytes, None)));
            }
            if std::mem::take(&mut self.after_return) && buffer[0] == b'\n' {
                self.input.consume(1);
                continue;
            }
            if let Some(end) = memchr::memchr2(b'\n', b'\r', buffer) {
                bytes.extend_from_slice(&buffer[..end]);
                self.after_return = buffer[end] == b'\r';
                self.input.consume(end + 1);
                return Ok(Some(self.finish_line(bytes, None)));
            }
            let length = buffer.len();
            bytes.extend_from_slice(buffer);
            self.input.consume(length);
            if must_cut(&bytes) {
                return Ok(Some(self.finish_line(bytes, Some(Flaw::Unfinished))));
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
        let buffer = self.input.buffer();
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

    fn finish_line(&mut self, mut bytes: Vec<u8>, mut flaw: Option<Flaw>) -> Line {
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
        let text = String::from_utf8(bytes).unwrap_or_else(|error| self.legacy(error.as_bytes()));
        Line::new(number, text).flawed(flaw)
    }

    fn legacy(&mut self, bytes: &[u8]) -> String {
        let new = || Box::new(EncodingDetector::new(Iso2022JpDetection::Deny));
        let detector = self.code_page.get_or_insert_with(new);
        detector.feed(&[bytes, b"\n"].concat(), false);
        let encoding = detector.guess(None, Utf8Detection::Deny);
        encoding.decode(bytes).0.into_owned()
    }
}

/// A line past the limit is handed on in pieces, which end between characters if they can.
fn must_cut(bytes: &[u8]) -> bool {
    let is_between_characters = bytes.last().is_some_and(u8::is_ascii);
    bytes.len() > PUZZLE_BYTES && (is_between_characters || bytes.len() > 2 * PUZZLE_BYTES)
}
