//! Tables, and the four ways to read one.
//!
//! A sheet, a CSV file, an HTML table, an array and a stack of lines all become a [`Table`].
//! Each reading is a pure function that looks at the table from its first row on. It answers that it is
//! sure, that it may be right, or not at all. The best answer is taken, so their order does not matter.

mod answer;
mod row;
mod sparse;

// As grids.
mod grids;
mod labels;
mod lacked;
mod placement;
mod rivals;
mod span;
mod stack;
mod window;
mod wrapped;

// As records, as coordinates, and as a map.
mod cage_list;
pub mod coordinates;
mod header;
mod located;
mod map;
mod records;

use crate::format::cells::Known;

pub use answer::{Answer, Certainty};
pub use cage_list::cages_in_a_field;
pub use grids::HEADING;
pub use header::Header;
pub use labels::column_labels;
pub use records::{holds_a_puzzle, read_record};
pub use row::Row;
pub use sparse::Table;
pub use stack::ROW_ON_EACH_LINE;

/// The best answer. One that is less certain than `least` may be missed, since those take long.
pub fn read(table: &Table<'_>, known: Known<'_>, least: Certainty) -> Option<Answer> {
    Answer::best([
        grids::read(table, known, least),
        records::read(table, known),
        coordinates::read(table, known),
        map::read(table),
    ])
}
