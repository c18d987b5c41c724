//! The one judge of what a reading leaves unused.
//!
//! Prose and labels pass. What looks like cells, cages or a map does not, since a puzzle that is
//! solved without it is another puzzle.

use itertools::Itertools;

use crate::format::cells::{HOW_TO_WRITE_CAGES, HOW_TO_WRITE_REGIONS, cell_name};

/// Text that stands among or beside the cells of a puzzle, and is none of them.
#[derive(Clone, Debug)]
pub struct Unused {
    pub line: usize,
    pub text: String,
}

impl Unused {
    pub fn new(line: usize, text: &str) -> Self {
        let text = text.to_owned();
        Self { line, text }
    }
}

/// What unused text looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    Cages,
    Map,
    /// Rows of numbers, which may also be those of a damaged grid.
    Numbers,
}

impl Likeness {
    pub fn reason(self, line: usize) -> String {
        let what = match self {
            Self::Cages => "the cages of a killer",
            Self::Map => "the regions of a jigsaw or the cages of a killer",
            Self::Numbers => "cells, cages or a map",
        };
        let remedy = match self {
            Self::Cages => HOW_TO_WRITE_CAGES,
            Self::Map => HOW_TO_WRITE_REGIONS,
            Self::Numbers => "if they are only notes, start each line with #",
        };
        format!(
            "line {line} starts what looks like {what}, in a layout that evodoku cannot read; {remedy}"
        )
    }
}

/// So many texts of one kind make a list. Fewer may be a date, a rating and a time.
const LIST_LENGTH: usize = 4;

/// What `texts` look like if they are no mere words, and the first line that shows it.
pub fn judge(texts: &[Unused]) -> Option<(Likeness, usize)> {
    let makeups = texts
        .iter()
        .map(|unused| Makeup::of(&unused.text))
        .collect_vec();
    let first_of = |least: usize, test: fn(&Makeup) -> bool| {
        let count = makeups.iter().filter(|makeup| test(makeup)).count();
        let first = makeups.iter().position(test).filter(|_| count >= least)?;
        Some(texts[first].line)
    };
    // One sure cage shows what the doubtful ones before it are.
    let cages = first_of(1, Makeup::is_a_cage)
        .and(first_of(1, Makeup::may_be_a_cage))
        .or_else(|| first_of(LIST_LENGTH, Makeup::may_be_a_cage))
        .or_else(|| first_of(LIST_LENGTH, |makeup| makeup.starts_with_a_sum))
        .or_else(|| first_of(LIST_LENGTH, |makeup| makeup.is_drawn_with_arrows))
        .or_else(|| first_of(LIST_LENGTH, Makeup::is_row_of_cage_labels));
    if let Some(line) = cages {
        return Some((Likeness::Cages, line));
    }
    let map = first_of(1, Makeup::is_a_whole_map)
        .or_else(|| first_of(LIST_LENGTH, Makeup::is_row_of_a_map))
        .or_else(|| first_of(LIST_LENGTH, |makeup| makeup.is_a_broken_wall));
    if let Some(line) = map {
        return Some((Likeness::Map, line));
    }

    // The rows of a grid have one length. Cages have many.
    let line = first_of(LIST_LENGTH, Makeup::is_only_numbers)?;
    let lists = makeups.iter().filter(|makeup| makeup.is_only_numbers());
    let is_ragged = lists.clone().map(Makeup::items).unique().count() >= 3;
    let with_sums = lists.clone().filter(|makeup| makeup.may_have_a_sum);
    let length = lists.count();
    if length >= 2 * LIST_LENGTH && is_ragged && with_sums.count() * 4 > length {
        return Some((Likeness::Cages, line));
    }
    Some((Likeness::Numbers, line))
}

/// Whether `text` could be one of those that [`judge`] objects to.
pub fn may_be_data(text: &str) -> bool {
    let makeup = Makeup::of(text);
    makeup.may_be_a_cage()
        || makeup.words <= 1 && makeup.places == 1 && makeup.numbers == 1
        || makeup.is_only_numbers()
        || makeup.is_a_whole_map()
        || makeup.is_row_of_a_map()
        || makeup.is_drawn_with_arrows
        || makeup.is_only_a_drawing
}

/// What one text is made of.
#[derive(Default)]
struct Makeup {
    /// `r1c2`, `A2` or `(1,2)`.
    places: usize,
    numbers: usize,
    /// `a` or `K12`.
    labels: usize,
    /// Those that no list of cages would have.
    words: usize,
    /// The letters of runs like `AAABBBCCC`.
    map_cells: usize,
    /// Places and labels that are the same as the one before, as in `C1 C1 C2`.
    repeats: usize,
    is_comment: bool,
    /// It has a number above 9, and nothing that stands for a blank.
    may_have_a_sum: bool,
    /// `15: 0,1,9`
    starts_with_a_sum: bool,
    /// `|17|< |^ |`: each arrow joins its cell to a cage.
    is_drawn_with_arrows: bool,
    is_only_a_drawing: bool,
    /// `--- ---     ---`: a line of walls with some left out.
    is_a_broken_wall: bool,
}

impl Makeup {
    /// Counting stops here, since it is then plain that the text is prose.
    const MOST_WORDS: usize = 3;

    fn of(text: &str) -> Self {
        let mut makeup = Self {
            is_comment: text.trim_start().starts_with(['#', '%', '/']),
            ..Self::default()
        };
        let mut previous = "";
        for token in text.split(|symbol: char| !symbol.is_alphanumeric()) {
            if !token.is_empty() {
                makeup.add(token, previous);
                previous = token;
            }
            if makeup.words == Self::MOST_WORDS {
                return makeup;
            }
        }
        let pairs = bracketed_pairs(text);
        makeup.places += pairs;
        makeup.numbers = makeup.numbers.saturating_sub(2 * pairs);

        let cells = text.trim_matches([' ', '\t', ',', ';']);
        // The dot of `3.4` parts a row from a column.
        let is_a_blank = |word: &str| word.starts_with('.') || word.ends_with('.');
        let has_blanks =
            cells.contains(['_', '|']) || cells.split([' ', '\t', ',', ';']).any(is_a_blank);
        makeup.may_have_a_sum &= !has_blanks;
        let sum = text.split_once(": ").or(text.split_once(" = "));
        let sum = sum.and_then(|(sum, _)| sum.parse().ok());
        makeup.starts_with_a_sum =
            matches!(sum, Some(10..=45)) && (3..8).contains(&makeup.numbers) && makeup.words == 0;

        let has_only = |marks: &str| text.chars().all(|symbol| marks.contains(symbol));
        makeup.is_drawn_with_arrows =
            has_only("0123456789|<>^v,. \t") && text.matches(['<', '^']).count() >= 2;
        makeup.is_only_a_drawing = has_only("0123456789|-_. ") && text.contains(['|', '-', '_']);
        makeup.is_a_broken_wall = has_only("-_ ") && are_walls(text);
        makeup
    }

    fn add(&mut self, token: &str, previous: &str) {
        let letters = token.trim_end_matches(|symbol: char| symbol.is_ascii_digit());
        if letters.is_empty() {
            self.numbers += 1;
            self.may_have_a_sum |= token.len() == 2;
            return;
        }
        if is_lettered_place(token) || cell_name(token).is_some() {
            self.places += 1;
        } else if letters.len() == 1 && token.len() <= 4 {
            self.labels += 1;
        } else if has_runs(token) {
            self.map_cells += token.len();
        } else if !is_word_of_a_cage_list(token) {
            self.words += 1;
        }
        self.repeats += usize::from(token == previous && !token.eq_ignore_ascii_case("x"));
    }

    fn items(&self) -> usize {
        self.places + self.numbers + self.labels
    }

    fn is_a_cage(&self) -> bool {
        self.words == 0 && self.places >= 2 && self.numbers >= 1 && self.places > self.numbers
    }

    /// Its sum may stand in another field, or after a word of another language.
    fn may_be_a_cage(&self) -> bool {
        let most_words = usize::from(!self.is_comment);
        self.words <= most_words && self.places >= 2 && self.numbers <= 2 || self.is_a_cage()
    }

    fn is_row_of_cage_labels(&self) -> bool {
        self.words == 0 && self.places >= 4 && self.repeats > 0
    }

    fn is_row_of_a_map(&self) -> bool {
        let is_spaced = self.labels >= 4 && self.repeats * 3 >= self.labels;
        self.words == 0 && (self.map_cells >= 4 || is_spaced)
    }

    fn is_a_whole_map(&self) -> bool {
        self.map_cells >= 16 || self.is_row_of_a_map() && self.labels >= 16
    }

    /// A whole puzzle on one line has more.
    fn is_only_numbers(&self) -> bool {
        self.words == 0 && !self.is_comment && (2..=24).contains(&self.items())
    }
}

/// In a drawing, a line of dashes may be walls with some left out.
pub fn are_walls(dashes: &str) -> bool {
    dashes.trim().contains("    ")
}

fn is_lettered_place(token: &str) -> bool {
    matches!(token.as_bytes(), [b'a'..=b'j' | b'A'..=b'J', b'1'..=b'9'])
}

/// The labels of a map come in runs, as the letters of a word do not.
fn has_runs(token: &str) -> bool {
    let bytes = token.as_bytes();
    let repeats = bytes.windows(2).filter(|pair| pair[0] == pair[1]).count();
    let has_several_labels = bytes.iter().any(|&byte| byte != bytes[0]);
    let is_of_one_case =
        bytes.iter().all(u8::is_ascii_uppercase) || bytes.iter().all(u8::is_ascii_lowercase);
    bytes.len() >= 4 && is_of_one_case && repeats * 3 >= bytes.len() && has_several_labels
}

pub fn is_word_of_a_cage_list(word: &str) -> bool {
    let words = "sum cage cell total target group clue and of to up add i in";
    let singular = word.strip_suffix(['s', 'S']).unwrap_or(word);
    word.starts_with(char::is_alphabetic)
        && words
            .split(' ')
            .any(|known| singular.eq_ignore_ascii_case(known))
}

/// How many times `text` has something like `(6,8)` or `[6, 8]`.
fn bracketed_pairs(text: &str) -> usize {
    let is_pair = |rest: &&str| {
        let inside = rest.split_once([')', ']']).map_or("", |(inside, _)| inside);
        let is_number = |part: &str| part.trim().parse::<u8>().is_ok();
        inside
            .split_once([',', ' ', ';'])
            .is_some_and(|(row, column)| is_number(row) && is_number(column))
    };
    text.split(['(', '[']).skip(1).filter(is_pair).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn likeness(text: &str) -> Option<Likeness> {
        judge(&text.lines().map(|text| Unused::new(1, text)).collect_vec())
            .map(|(likeness, _)| likeness)
    }

    #[test]
    fn cages_and_maps_are_known_in_any_spelling() {
        for text in [
            "7: (6,8) (6,9)",
            "A1 + A2 + B1 = 15",
            "# cage of 15 in r1c1 and r1c2",
            &"Summe 15: A1 A2\n".repeat(4),
            &"15: 0 1 9\n7: 2 3\n4: 5\n".repeat(3),
        ] {
            assert_eq!(likeness(text), Some(Likeness::Cages), "{text}");
        }
        assert_eq!(likeness(&"AAABBBCCC\n".repeat(4)), Some(Likeness::Map));
        assert_eq!(likeness(&"a=3\n".repeat(4)), Some(Likeness::Numbers));
    }

    #[test]
    fn prose_and_labels_pass() {
        for text in [
            "Date: 2021-03-07\nTime: 12:30\nRating: 1.2\nClues: 25/81",
            &"Naked pair 12 in r1c1 r1c2\n".repeat(9),
            &"generation 10 fitness 12\n".repeat(9),
            &"# 1 2 3\n".repeat(9),
            "Mississippi coffee",
        ] {
            assert_eq!(likeness(text), None, "{text}");
        }
    }
}
