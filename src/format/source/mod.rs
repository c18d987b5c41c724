//! From bytes to blocks of text and tables: files, pipes, archives and workbooks.

mod archive;
mod ods;
mod part;
mod sheets;
mod signature;
mod workbook;

#[cfg(feature = "lab")]
pub use part::read_text;
pub use part::{Block, Pace, Part, Stream};
