//! From bytes to the texts in them: pipes, encodings, archives and workbooks.

mod allowance;
mod archive;
mod encoding;
mod part;
mod pipe;
mod workbook;

#[cfg(feature = "lab")]
pub use encoding::read_text;
pub use part::{Contents, Opened, Part, Stream};
pub use pipe::Pipe;
