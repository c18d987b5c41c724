//! Tests of the reader as a whole.

mod accounted_for;
mod examples;
mod fpuzzles;
mod fuzz;
mod gaps;
mod long_files;
mod misreads;
mod neighbours;
mod never_another_puzzle;
mod ods;
mod other_rules;
mod pipes;
mod writers;

use crate::board::{Grid, Puzzle};
use crate::format::Reader;

const NINE: &str =
    "..3.8.....5..4.1.7.......2.4..6.......9...5.......1..3.2.......6.8.9..7.....5.4..";
const FOUR: &str = "1..4.4..2......1";

fn entries(contents: impl AsRef<[u8]>) -> Vec<Result<Puzzle, String>> {
    Reader::new(contents.as_ref(), "f")
        .map(|entry| entry.map_err(|error| error.to_string()))
        .collect()
}

#[track_caller]
fn grids(contents: impl AsRef<[u8]>) -> Vec<Grid> {
    let mut grids = Vec::new();
    for entry in entries(contents) {
        grids.push(entry.unwrap().givens().clone());
    }
    grids
}

/// The first message.
#[track_caller]
fn error(contents: impl AsRef<[u8]>) -> String {
    entries(contents).into_iter().find_map(Result::err).unwrap()
}

/// NINE with `blank` for a blank, `between` between cells and each row between `open` and `close`.
fn rows(blank: &str, between: &str, open: &str, close: &str) -> String {
    let mut text = String::new();
    for start in (0..81).step_by(9) {
        let symbols = NINE[start..start + 9].chars();
        let cells: Vec<String> = symbols
            .map(|symbol| symbol.to_string().replace('.', blank))
            .collect();
        text += &format!("{open}{}{close}", cells.join(between));
    }
    text
}
