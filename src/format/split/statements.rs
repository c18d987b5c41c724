//! What a line that is no puzzle can state about the puzzles near it.

use itertools::Itertools;

use crate::board::Shape;
use crate::format::cells::Hints;

/// The numbers of a short line like `9`, `3 2` or `3x4`.
pub fn sizes(text: &str) -> Option<Vec<usize>> {
    if text.len() > 8 || text.starts_with('0') {
        return None;
    }
    // `2,,3` and `2xx3` are rows with blanks.
    let text = text
        .split_whitespace()
        .join(" ")
        .replace(" x ", "x")
        .replace(", ", ",");
    let parts = text.split(['x', 'X', '×', ' ', ',']);
    let numbers: Vec<usize> = parts.map(str::parse).try_collect().ok()?;
    (1..=3).contains(&numbers.len()).then_some(numbers)
}

/// The box in words like `box: 3x2` or `6x6 with 3×2 blocks`.
pub fn box_in_words(text: &str) -> Option<Shape> {
    let text = text.to_lowercase();
    let text = (text.contains("box") || text.contains("block")).then(|| text.replace('×', "x"))?;
    let words = text.split(|symbol: char| !symbol.is_alphanumeric());
    let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
    let names_boxes = |word: &&str| word.starts_with("box") || word.starts_with("block");
    let position = words.iter().position(names_boxes)?;
    let after = words[position + 1..].iter().take(2);
    let near = after.chain(words[..position].last());
    near.filter(|word| word.contains('x'))
        .find_map(|word| word.parse().ok())
}

/// The alphabet of a word puzzle: `a b e h l m p r t`, `WORDPLAYS` or `Letters: ABEHLMPRT`.
pub fn alphabet(text: &str) -> Option<Vec<char>> {
    let listed = text.rsplit([':', '=']).next()?;
    let listed = Some(listed).filter(|listed| listed.len() <= 72)?;
    let letters = String::from_iter(listed.chars().filter(|symbol| symbol.is_alphanumeric()));
    Hints::alphabet(&letters).filter(|_| letters.contains(char::is_alphabetic))
}

/// The same, only after a key that says what it is.
pub fn named_alphabet(text: &str) -> Option<Vec<char>> {
    let colon = memchr::memchr2(b':', b'=', text.as_bytes())?;
    let key = text[..colon].trim_end().to_lowercase();
    let names = ["symbols", "letters", "alphabet"];
    alphabet(text).filter(|_| names.iter().any(|name| key.ends_with(name)))
}

/// `order 50`, the first line of a file of Latin squares.
pub fn is_latin_order(text: &str) -> bool {
    let order = text.strip_prefix("order ");
    order.is_some_and(|order| order.parse::<u8>().is_ok())
}
