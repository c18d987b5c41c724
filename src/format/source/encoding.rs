//! What the first bytes of a file say, and text that is UTF-16.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, Encoding, UTF_16BE, UTF_16LE};

use crate::format::lines::Bytes;

pub enum Signature {
    Zip,
    Gzip,
    Utf16(&'static Encoding),
    /// Something that is not read, with advice.
    Refused(&'static str),
    /// No text at all, such as a picture.
    Binary,
    /// Text with a byte for each ASCII character.
    Narrow,
}

/// What kind of file the input is, and the input, whole again.
pub fn sniff(mut input: Bytes<'_>) -> io::Result<(Signature, Bytes<'_>)> {
    let mut head = Vec::new();
    input.by_ref().take(4).read_to_end(&mut head)?;
    let signature = match head[..] {
        [b'P', b'K', 3, 4] | [b'P', b'K', 5, 6] => Signature::Zip,
        [0x1F, 0x8B, ..] => Signature::Gzip,
        [0xD0, 0xCF, 0x11, 0xE0] => {
            Signature::Refused("this is an xls or a locked workbook; save it as xlsx or CSV")
        }
        [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] => {
            Signature::Refused("this is UTF-32 text; save it as UTF-8")
        }
        [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0] => Signature::Utf16(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255] => Signature::Utf16(UTF_16BE),
        _ => of_contents(input.fill_buf()?),
    };
    Ok((signature, Box::new(Cursor::new(head).chain(input))))
}

/// `start` begins at the fifth byte of the file.
fn of_contents(start: &[u8]) -> Signature {
    const TAR_MARK: usize = 257 - 4;
    if start.get(TAR_MARK..TAR_MARK + 5) == Some(b"ustar") {
        return Signature::Refused("this is a tar archive; unpack it first, or use zip");
    }
    // A crash leaves NULs in a text file, but it leaves no other control characters.
    let sample = &start[..start.len().min(4096)];
    let is_control = |byte: &&u8| matches!(byte, 1..=8 | 14..=25 | 28..=31);
    let controls = sample.iter().filter(is_control).count();
    if controls >= 4 && controls * 50 > sample.len() {
        return Signature::Binary;
    }
    Signature::Narrow
}

/// UTF-16 as UTF-8.
pub fn narrowed<'a>(input: Bytes<'a>, encoding: &'static Encoding) -> Bytes<'a> {
    let decoder = Some(encoding.new_decoder());
    Box::new(BufReader::new(Narrowed { input, decoder }))
}

struct Narrowed<'a> {
    input: Bytes<'a>,
    /// Gone once the input has ended.
    decoder: Option<Decoder>,
}

impl Read for Narrowed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let wide = self.input.fill_buf()?;
            let is_last = wide.is_empty();
            let (_, read, written, _) = decoder.decode_to_utf8(wide, buffer, is_last);
            self.input.consume(read);
            if is_last {
                self.decoder = None;
            }
            if written > 0 {
                return Ok(written);
            }
        }
        Ok(0)
    }
}

/// The text of a small file, such as a plan, whatever its encoding and line ends.
#[cfg(feature = "lab")]
pub fn read_text(path: &std::path::Path) -> Result<String, crate::error::Error> {
    const LIMIT: u64 = 16 << 20;
    let read = || {
        let file = BufReader::new(std::fs::File::open(path)?);
        let input = match sniff(Box::new(file))? {
            (Signature::Utf16(encoding), input) => narrowed(input, encoding),
            (_, input) => input,
        };
        let mut bytes = Vec::new();
        input.take(LIMIT + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > LIMIT {
            return Err(io::Error::other("it is past the limit of 16 MiB"));
        }
        let text = crate::format::lines::decoded(bytes);
        Ok(text
            .trim_start_matches('\u{feff}')
            .replace("\r\n", "\n")
            .replace('\r', "\n"))
    };
    read().map_err(|error| {
        crate::error::Error::input(format!("{}: cannot read it: {error}", path.display()))
    })
}
