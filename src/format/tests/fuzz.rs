//! Any bytes end in entries, with no panic and no hang. `PROPTEST_CASES` makes it a long fuzz.

use proptest::prelude::*;

use super::entries;
use super::never_another_puzzle::write_random_file;
use super::writers::WRITERS;
use crate::search::Rng;
use crate::testing::cases;

/// What means something to one layout or another.
const TOKENS: [&str; 40] = [
    "\n",
    "\n\n",
    "\r",
    ",",
    ";",
    "\t",
    "|",
    " ",
    "0",
    "1",
    "9",
    "10",
    "99999999999",
    ".",
    "-",
    "A",
    "x",
    "\"",
    "'",
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "<",
    ">",
    "#",
    ":",
    "=",
    "\\",
    "&",
    "+",
    "é",
    "３",
    "\0",
    "3x3:",
    "r1c1",
    "<td>",
    "- ",
];

/// Cuts, doubles or replaces a short stretch.
fn edit(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let start = rng.below(bytes.len() + 1);
    let longest = [1, 3, 30, 300][rng.below(4)];
    let span = start..bytes.len().min(start + rng.below(longest + 1));
    let replacement = match rng.below(5) {
        0 => Vec::new(),
        1 => bytes[span.clone()].repeat(2),
        2 => vec![rng.below(256) as u8],
        3 => TOKENS[rng.below(TOKENS.len())].repeat(rng.below(30)).into(),
        _ => TOKENS[rng.below(TOKENS.len())].into(),
    };
    bytes.splice(span, replacement);
}

proptest! {
    #![proptest_config(cases(3000))]
    #[test]
    fn edited_files_end_in_entries(seed: u64) {
        let mut rng = Rng::new(seed);
        let mut bytes = Vec::new();
        for _ in 0..1 + rng.below(2) {
            let writer = &WRITERS[rng.below(WRITERS.len())];
            bytes.extend(write_random_file(writer, false, &mut rng).text.bytes());
        }
        for _ in 0..1 + rng.below(8) {
            edit(&mut bytes, &mut rng);
        }
        prop_assert!((1..=bytes.len() + 1).contains(&entries(&bytes).len()));
    }

    #[test]
    fn any_run_of_tokens_ends_in_entries(tokens in prop::collection::vec(prop::sample::select(&TOKENS[..]), 0..200)) {
        let text = tokens.concat();
        prop_assert!((1..=text.len() + 1).contains(&entries(&text).len()));
    }
}
