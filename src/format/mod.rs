//! Text and files to puzzles, and back.
//!
//! Bytes are decoded into lines. A [`Reader`] offers the next line to each layout in turn: `tree` for
//! JSON, XML and lists in code, and `text` for the rest. A workbook's sheets are read as text. Every
//! layout only finds cells; `symbols` then finds the blank mark, the alphabet and the board.

mod encoding;
mod inputs;
mod lines;
mod reader;
mod samples;
mod sheet;
mod symbols;
#[cfg(test)]
mod tests;
mod text;
mod tree;
mod workbook;
mod write;

#[cfg(feature = "lab")]
pub(crate) use encoding::read_text;
pub use inputs::Inputs;
pub use reader::{Hints, ReadError, Reader};
pub use samples::{sample, sample_names};
pub use sheet::svg;
pub use write::{framed, framed_with, line};

// For the program; no part of the API.
#[doc(hidden)]
pub use {
    inputs::natural_key,
    write::{printable, spreadsheet_text},
};
