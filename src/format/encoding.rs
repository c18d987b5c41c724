//! From bytes to text, and from typographic characters to plain ones.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{
    BIG5, Decoder, EUC_KR, GBK, IBM866, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252,
};

pub type Bytes<'a> = Box<dyn BufRead + Send + 'a>;

/// The first four bytes, and the input with them put back.
pub fn peek(mut input: Bytes<'_>) -> io::Result<(Vec<u8>, Bytes<'_>)> {
    let mut head = Vec::new();
    input.by_ref().take(4).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(input))))
}

/// The input as UTF-8 if its `head` shows UTF-16, and otherwise as it is.
pub fn narrowed<'a>(head: &[u8], input: Bytes<'a>) -> Bytes<'a> {
    let encoding = match head {
        [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0] => UTF_16LE,
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255] => UTF_16BE,
        _ => return input,
    };
    Box::new(BufReader::new(Narrowed {
        input,
        decoder: Some(encoding.new_decoder()),
    }))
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
            let last = wide.is_empty();
            let (_, read, written, _) = decoder.decode_to_utf8(wide, buffer, last);
            self.input.consume(read);
            self.decoder.take_if(|_| last);
            if written > 0 {
                return Ok(written);
            }
        }
        Ok(0)
    }
}

/// A line that is not UTF-8 is in the first code page that makes digits and frames of it, or else
/// in Windows-1252. The choice can garble a name, but never a cell.
pub fn decoded(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let read = |page: &'static encoding_rs::Encoding| {
            page.decode_without_bom_handling(error.as_bytes())
                .0
                .into_owned()
        };
        let has_words = error
            .as_bytes()
            .windows(3)
            .any(|run| run.iter().all(u8::is_ascii_lowercase));
        let pages = [WINDOWS_1252, SHIFT_JIS, GBK, BIG5, EUC_KR, IBM866]
            .into_iter()
            .filter(|&page| page != IBM866 || !has_words);
        pages
            .map(read)
            .find(|text| plain(text).is_ascii())
            .unwrap_or_else(|| read(WINDOWS_1252))
    })
}

/// `text` with full-width forms, drawn frames and typographic marks as their ASCII likes.
pub fn plain(text: &str) -> Cow<'_, str> {
    let from = |symbol: char, first: char, like: u8| {
        char::from(like + (symbol as u32 - first as u32) as u8)
    };
    let like = |symbol: char| {
        Some(match symbol {
            '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => return None,
            '！'..='～' => from(symbol, '！', b'!'),
            '٠'..='٩' => from(symbol, '٠', b'0'),
            '۰'..='۹' => from(symbol, '۰', b'0'),
            '०'..='९' => from(symbol, '०', b'0'),
            '│' | '┃' | '║' | '¦' | '┆' | '┇' | '┊' | '┋' | '╎' | '╏' => '|',
            '─'..='╿' => '=',
            '·' | '•' | '∙' | '⋅' | '・' | '。' | '□' | '■' | '○' | '◯' | '×' => {
                '.'
            }
            '‐'..='―' | '−' => '-',
            '‘' | '’' => '\'',
            '“' | '”' => '"',
            '、' => ',',
            _ if symbol.is_whitespace() && !symbol.is_ascii() => ' ',
            _ => symbol,
        })
    };
    if text.is_ascii() {
        text.into()
    } else {
        text.chars()
            .filter_map(like)
            .collect::<String>()
            .replace('…', "...")
            .into()
    }
}

/// The text of a small file, such as a plan, whatever its encoding and line ends.
#[cfg(feature = "lab")]
pub fn read_text(path: &std::path::Path) -> Result<String, crate::Error> {
    const LIMIT: u64 = 16 << 20;
    let read = || {
        let (head, input) = peek(Box::new(BufReader::new(std::fs::File::open(path)?)))?;
        let mut bytes = Vec::new();
        match narrowed(&head, input)
            .take(LIMIT + 1)
            .read_to_end(&mut bytes)? as u64
        {
            ..=LIMIT => Ok(decoded(bytes)
                .trim_start_matches('\u{feff}')
                .replace("\r\n", "\n")
                .replace('\r', "\n")),
            _ => Err(io::Error::other("it is past the limit of 16 MiB")),
        }
    };
    read().map_err(|error| {
        crate::Error::Input(format!("{}: cannot read it: {error}", path.display()))
    })
}
