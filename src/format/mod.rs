//! Text and files to puzzles, and back.
//!
//! A [`Reader`] accounts for its whole input: what a file states beats what is inferred, and puzzle
//! data that no reading explains is an error, never silence.
//!
//! ```
//! use evodoku::format::{Reader, framed, line};
//!
//! let text = "id,puzzle\n7,1..4.4..2......1\n";
//! let puzzle = Reader::new(text.as_bytes(), "table.csv").next().unwrap().unwrap();
//! assert_eq!(line(puzzle.givens()), "1..4.4..2......1");
//! assert!(framed(puzzle.givens()).contains("| 1 . | . 4 |"));
//! ```

// A file goes through these steps:
//
//   bytes -> source -> blocks of text, tables and trees -> split -> entries -> reader -> Puzzle
//
// To follow one through, start at `Reader::next_item`, and then read `split/text.rs` and `table/mod.rs`.
// Each module imports only from those above it.
mod limits;

pub(crate) mod outline;

mod walled;

mod rule_keys;

mod cells;

mod lines;

mod entries;

mod layouts;

mod table;

pub(crate) mod source;

mod split;

mod documents;

mod write;

mod plain_list;

mod finish;

mod reader;

mod samples;
pub(crate) mod sets;

mod wildcards;

mod inputs;

mod svg;

#[cfg(feature = "cli")]
pub(crate) mod booklet;

#[cfg(test)]
mod tests;

pub use cells::Hints;
pub use inputs::Inputs;

pub use finish::ReadError;
pub use reader::Reader;
pub use rule_keys::json;
pub use samples::{sample, sample_names};
pub use svg::svg;
pub use write::{framed, framed_with, line};
#[cfg(feature = "lab")]
pub(crate) use {inputs::with_hints, source::read_text};

pub(crate) use rule_keys::RuleKeys;
#[cfg(feature = "lab")]
pub(crate) use write::{printable, spreadsheet_text};
#[cfg(feature = "cli")]
pub(crate) use {inputs::natural_key, plain_list::PlainList, reader::Item};
