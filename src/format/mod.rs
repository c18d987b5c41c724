//! Text to puzzles and back.
//!
//! A [`Reader`] looks at the next line and offers it to each layout in turn. To add a layout, write a
//! function of the type `Layout` and list it in `reader.rs`.

mod cells;
mod inputs;
mod line;
mod lines;
mod nested;
mod reader;
mod record;
mod rows;
mod samples;
mod symbols;
#[cfg(test)]
mod tests;
mod write;

#[cfg(feature = "lab")]
pub(crate) use inputs::read_text;
pub use inputs::{Inputs, natural_key};
pub use reader::{ReadError, Reader};
pub use samples::{sample, sample_names};
pub use write::{framed, framed_with, line, printable, spreadsheet_text};
