//! From typographic characters to plain ones.

use std::borrow::Cow;

/// `text` with full-width forms, drawn frames and typographic marks as their ASCII likes.
pub fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let simplified: String = text.chars().filter_map(ascii_like).collect();
    simplified.replace('…', "...").into()
}

/// `None` for a character that shows as nothing.
fn ascii_like(symbol: char) -> Option<char> {
    // For a run of characters that keeps the order of an ASCII run.
    let shifted = |first: char, first_in_ascii: u8| {
        let offset = symbol as u32 - first as u32;
        char::from(first_in_ascii + offset as u8)
    };
    Some(match symbol {
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => return None,
        '！'..='～' => shifted('！', b'!'),
        '٠'..='٩' => shifted('٠', b'0'),
        '۰'..='۹' => shifted('۰', b'0'),
        '०'..='९' => shifted('०', b'0'),
        '│' | '┃' | '║' | '¦' | '┆' | '┇' | '┊' | '┋' | '╎' | '╏' => '|',
        '─'..='╿' => '=',
        '·' | '•' | '∙' | '⋅' | '・' | '。' | '□' | '■' | '○' | '◯' | '×' => '.',
        '‐'..='―' | '−' => '-',
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        '、' => ',',
        _ if symbol.is_whitespace() && !symbol.is_ascii() => ' ',
        _ => symbol,
    })
}
