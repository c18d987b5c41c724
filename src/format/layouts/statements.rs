//! What a line that is no puzzle can state about the puzzles near it.

use crate::board::Shape;
use crate::format::cells::Hints;

/// The numbers of a short line like `9`, `3 2` or `3x4`.
pub fn sizes(text: &str) -> Option<Vec<usize>> {
    if text.len() > 8 {
        return None;
    }
    let parts = text
        .split(['x', 'X', '×', ' ', ',', '\t'])
        .filter(|part| !part.is_empty());
    let numbers: Vec<usize> = parts.map(|part| part.parse().ok()).collect::<Option<_>>()?;
    (1..=3).contains(&numbers.len()).then_some(numbers)
}

/// The box in words like `box: 3x2` or `6x6 with 3×2 blocks`.
pub fn box_in_words(text: &str) -> Option<Shape> {
    // 0xC3 is the first byte of `×`.
    memchr::memchr3(b'x', b'X', 0xC3, text.as_bytes())?;
    let has_product = text.as_bytes().windows(2).any(|pair| {
        let is_times = matches!(pair[1], b'x' | b'X' | 0xC3);
        pair[0].is_ascii_digit() && is_times
    });
    if !has_product {
        return None;
    }
    let text = text.replace('×', "x");
    let words: Vec<&str> = text
        .split(|symbol: char| !symbol.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let names_boxes = |word: &&str| {
        ["box", "block"]
            .iter()
            .any(|name| word.to_lowercase().starts_with(name))
    };
    let position = words.iter().position(names_boxes)?;
    let after = words[position + 1..].iter().take(2);
    let before = words[..position].last();
    after.chain(before).find_map(|word| word.parse().ok())
}

/// The alphabet of a word puzzle: `a b e h l m p r t`, `WORDPLAYS` or `Letters: ABEHLMPRT`.
pub fn alphabet(text: &str) -> Option<Vec<char>> {
    let listed = text.rsplit([':', '=']).next()?;
    let letters: String = listed
        .chars()
        .filter(|symbol| symbol.is_alphanumeric())
        .collect();
    Hints::alphabet(&letters).filter(|_| letters.contains(char::is_alphabetic))
}

/// The same, only after a key that says what it is.
pub fn named_alphabet(text: &str) -> Option<Vec<char>> {
    let colon = memchr::memchr2(b':', b'=', text.as_bytes())?;
    let key = text[..colon].trim_end().to_lowercase();
    let is_key = ["symbols", "letters", "alphabet"]
        .iter()
        .any(|name| key.ends_with(name));
    alphabet(text).filter(|_| is_key)
}

/// `order 50`, the first line of a file of Latin squares.
pub fn latin_order(text: &str) -> Option<usize> {
    text.strip_prefix("order ")?
        .parse()
        .ok()
        .filter(|&order| order >= 4)
}
