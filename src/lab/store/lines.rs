//! The lines of a run file, whatever an editor or a copy has done to their ends.

use std::io::{self, BufRead};

pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Reads up to and including the next LF, CR or CR LF. `line` is left empty at the end of the file.
pub fn read_line(input: &mut impl BufRead, line: &mut Vec<u8>) -> io::Result<()> {
    line.clear();
    while !has_line_end(line) {
        let buffer = input.fill_buf()?;
        if buffer.is_empty() {
            return Ok(());
        }
        let line_end = memchr::memchr2(b'\n', b'\r', buffer);
        let length = line_end.map_or(buffer.len(), |end| end + 1);
        line.extend_from_slice(&buffer[..length]);
        input.consume(length);
    }
    if line.ends_with(b"\r") && input.fill_buf()?.starts_with(b"\n") {
        line.push(b'\n');
        input.consume(1);
    }
    Ok(())
}

pub fn has_line_end(line: &[u8]) -> bool {
    matches!(line.last(), Some(b'\n' | b'\r'))
}

/// Without the NULs that a crash leaves where the disk had not caught up.
pub fn without_filler(mut line: &[u8]) -> &[u8] {
    while let [rest @ .., 0] = line {
        line = rest;
    }
    line
}
