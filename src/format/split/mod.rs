//! The one step that splits text and tables into entries. It alone knows of titles, and of how far
//! it may look ahead.
//!
//! Start at `text.rs`, which decides what begins at the present line, and then read `tables.rs`.

mod csv;
mod gather;
mod splitter;
mod squares;
mod statements;
mod tables;
mod text;
mod titles;
mod unread;

pub use splitter::Splitter;
pub use text::{begins_a_puzzle, read_all};
