//! Text as numbered lines, and what each line holds.

mod buffer;
mod content;
mod decoder;
mod fields;
mod latex;
mod line;
mod prose;
mod record;
mod row;
mod spaced;

pub use buffer::Lines;
pub use content::{cells_in, content, unquoted};
pub use decoder::{Bytes, Decoder};
pub use fields::{delimiter, parts};
pub use line::{Flaw, Line};
pub use prose::names_columns;
pub use record::record_as_row;
pub use row::{Content, Row, Spacing};
