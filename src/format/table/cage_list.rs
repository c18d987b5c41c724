//! The cages of a killer, each in its own row: `15: r1c1 r1c2`, `15: (1,1) (1,2)` or `1,1,1,2,15`.

use itertools::{Itertools, iproduct};

use super::row::Row;
use super::sparse::Table;
use crate::format::cells::{ListedCage, Place, cell_name};
use crate::format::entries::leftover::is_word_of_a_cage_list;

/// With fewer rows than this, bare numbers could be anything.
const LEAST_BARE_ROWS: usize = 4;

/// It reads the words of one row.
type Spelling = fn(&[&str]) -> Option<ListedCage>;

/// The cages with which `table` starts.
pub fn read(table: &Table<'_>) -> Option<Vec<ListedCage>> {
    let sum_first: Spelling = |words| with_pairs(words.first()?, &words[1..]);
    let sum_last: Spelling = |words| with_pairs(words.last()?, &words[..words.len() - 1]);
    let mut ways = iproduct!([false, true], [with_names, sum_first, sum_last]);
    let mut listed =
        ways.find_map(|(is_numbered, spelling)| gather(table, is_numbered, spelling))?;

    // People count from 1, unless a 0 shows otherwise.
    let has_zero = |place: &Place| matches!(place, Place::Name(pair) if pair.contains(&0));
    if listed.iter().flat_map(|cage| &cage.places).any(has_zero) {
        for place in listed.iter_mut().flat_map(|cage| &mut cage.places) {
            if let Place::Name(pair) = *place {
                *place = Place::Pair(pair);
            }
        }
    }
    Some(listed)
}

/// The cages of as many rows as `spelling` reads. In a list that `is_numbered`, each row starts with
/// the number of its cage.
fn gather(table: &Table<'_>, is_numbered: bool, spelling: Spelling) -> Option<Vec<ListedCage>> {
    let cage_in = |(row, index): (&Row, usize)| {
        let words = words_of(&row.text);
        let number = words.first()?.parse();
        let counts_up = number.is_ok_and(|number| [index, index + 1].contains(&number));
        (counts_up || !is_numbered).then(|| spelling(&words[usize::from(is_numbered)..]))?
    };
    let listed = table.paragraph().zip(0..).map_while(cage_in).collect_vec();
    let rows = &table.rows[..listed.len()];
    let is_bare = is_numbered || !rows.first()?.text.contains(['(', '[', 'c', 'C']);
    // Among empty fields, small numbers are rather the givens of a grid. With one cell each, they are too.
    let may_be_givens = rows.iter().any(Row::has_holes) && listed.iter().all(|cage| cage.sum <= 9);
    let has_a_real_cage = listed.iter().any(|cage| cage.places.len() > 1);
    let is_doubtful = is_bare && (listed.len() < LEAST_BARE_ROWS || may_be_givens);
    (has_a_real_cage && !is_doubtful).then_some(listed)
}

fn words_of(text: &str) -> Vec<&str> {
    let words = text.split(|symbol: char| !symbol.is_alphanumeric());
    let is_telling = |word: &&str| !word.is_empty() && !is_word_of_a_cage_list(word);
    words.filter(is_telling).collect()
}

/// The cages in one field of a table: `15: r1c1 r1c2; 7: r2c1 r2c2`.
pub fn cages_in_a_field(field: &str) -> Option<Vec<ListedCage>> {
    let cages = field.split([';', '\n']).map(words_of);
    let filled = cages.filter(|words| !words.is_empty());
    filled.map(|words| with_names(&words)).collect()
}

fn with_names(words: &[&str]) -> Option<ListedCage> {
    let others = words.iter().filter(|word| cell_name(word).is_none());
    let sum = others.exactly_one().ok()?.parse().ok()?;
    let names = words.iter().filter_map(|word| cell_name(word));
    let places = names.map(Place::Name).collect_vec();
    (!places.is_empty()).then_some(ListedCage { sum, places })
}

/// Different cells that hang together, and a sum that so many different values can reach.
fn with_pairs(sum: &str, words: &[&str]) -> Option<ListedCage> {
    let sum: u32 = sum.parse().ok()?;
    let numbers = words.iter().take(100).map(|word| word.parse::<u8>());
    let numbers: Vec<usize> = numbers.map_ok(usize::from).try_collect().ok()?;
    let (cells @ [_, ..], []) = numbers.as_chunks::<2>() else {
        return None;
    };
    let touch = |one: &[usize; 2], other: &[usize; 2]| {
        one[0].abs_diff(other[0]) + one[1].abs_diff(other[1]) == 1
    };
    let is_attached = |cell| cells.len() == 1 || cells.iter().any(|other| touch(cell, other));
    let least_sum = cells.len() * (cells.len() + 1) / 2;
    let is_a_cage =
        sum as usize >= least_sum && cells.iter().all(is_attached) && cells.iter().all_unique();
    let places = cells.iter().copied().map(Place::Name).collect();
    is_a_cage.then_some(ListedCage { sum, places })
}
