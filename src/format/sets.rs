//! The sets of puzzles that come with evodoku. All were made for its studies, by `evodoku generate`.

use crate::Error;
use crate::error::suggest;

macro_rules! set {
    ($name:literal, $ending:literal) => {
        (
            $name,
            include_str!(concat!("../../experiments/puzzles/", $name, $ending)),
        )
    };
}

const SETS: &[(&str, &str)] = &[
    set!("gentle", ".txt"),
    set!("easy", ".txt"),
    set!("medium", ".txt"),
    set!("hard", ".txt"),
    set!("extreme", ".txt"),
    set!("random", ".txt"),
    set!("17-givens", ".txt"),
    set!("hardest", ".txt"),
    set!("hard-for-tabu", ".txt"),
    set!("hard-for-anneal", ".txt"),
    set!("hard-for-ga", ".txt"),
    set!("4x4", ".txt"),
    set!("9x9", ".txt"),
    set!("16x16", ".txt"),
    set!("16x16-45", ".txt"),
    set!("16x16-sparse", ".txt"),
    set!("25x25", ".txt"),
    set!("25x25-45", ".txt"),
    set!("36x36-45", ".txt"),
    set!("diagonal", ".jsonl"),
    set!("jigsaw", ".jsonl"),
    set!("killer", ".jsonl"),
    set!("latin", ".jsonl"),
    set!("windoku", ".jsonl"),
];

/// The NAME of each `set:NAME`.
pub fn set_names() -> impl Iterator<Item = &'static str> {
    SETS.iter().map(|&(name, _)| name)
}

/// The text of the set that the command line calls `set:NAME`.
pub fn text_of_set(name: &str) -> Result<&'static str, Error> {
    let found = SETS.iter().find(|(own, _)| *own == name);
    // Without the comment in its first line, the puzzles are numbered from 1.
    let puzzles = found.and_then(|(_, text)| Some(text.split_once('\n')?.1));
    puzzles.ok_or_else(|| {
        let advice = suggest(name, set_names());
        Error::input(format!("there is no set `{name}`; {advice}"))
    })
}

#[test]
fn every_file_of_the_studies_is_a_set() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/experiments/puzzles");
    assert_eq!(std::fs::read_dir(folder).unwrap().count(), SETS.len());
    assert!(
        SETS.iter()
            .all(|(_, text)| text.starts_with("# evodoku generate"))
    );
}
