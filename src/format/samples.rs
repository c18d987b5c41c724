//! The puzzles that come with evodoku. All were made for it, and each has one solution.

use super::reader::Reader;
use crate::Error;
use crate::board::Puzzle;
use crate::error::suggest;

const SAMPLES: &[(&str, &str)] = &[
    ("gentle", include_str!("../../samples/gentle.txt")),
    ("easy", include_str!("../../samples/easy.txt")),
    ("medium", include_str!("../../samples/medium.txt")),
    ("hard", include_str!("../../samples/hard.txt")),
    ("extreme", include_str!("../../samples/extreme.txt")),
    ("4x4", include_str!("../../samples/4x4.txt")),
    ("6x6", include_str!("../../samples/6x6.txt")),
    ("16x16", include_str!("../../samples/16x16.txt")),
    ("25x25", include_str!("../../samples/25x25.txt")),
    ("latin", include_str!("../../samples/latin.txt")),
    ("jigsaw", include_str!("../../samples/jigsaw.txt")),
    ("diagonal", include_str!("../../samples/diagonal.txt")),
    ("windoku", include_str!("../../samples/windoku.txt")),
    ("killer", include_str!("../../samples/killer.txt")),
];

/// The names of the samples.
pub fn sample_names() -> impl Iterator<Item = &'static str> {
    SAMPLES.iter().map(|sample| sample.0)
}

/// The sample that the command line calls `sample:NAME`.
pub fn sample(name: &str) -> Result<Puzzle, Error> {
    let (_, text) = SAMPLES
        .iter()
        .find(|sample| sample.0 == name)
        .unwrap_or(&("", ""));
    let Some(Ok(puzzle)) = Reader::new(text.as_bytes(), name).next() else {
        let advice = suggest(name, sample_names());
        return Err(Error::input(format!(
            "there is no sample `{name}`; {advice}"
        )));
    };
    let givens = puzzle.givens().clone();
    Ok(Puzzle::new(format!("sample:{name}"), givens))
}
