//! Text as numbered lines, and what each line holds.

mod buffer;
mod content;
mod fields;
mod latex;
mod line;
mod prose;
mod record;
mod row;
mod spaced;
mod splitter;

pub use buffer::Lines;
pub use content::{content, unquoted};
pub use fields::{delimiter, fields};
pub use line::{Flaw, Line};
pub use prose::names_columns;
pub use record::record_as_row;
pub use row::{Content, Row, Spacing};
#[cfg(feature = "lab")]
pub use splitter::decoded;
pub use splitter::{Bytes, Silence};
