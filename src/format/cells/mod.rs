//! From cells as they were written to a grid of values.
//!
//! Every layout only finds [`Cell`]s. [`decode`] then works out the board, the alphabet and the
//! mark for a blank, in the same way for all of them.

mod alphabet;
mod cell;
mod coordinates;
mod decode;
mod hints;
pub mod maps;
pub mod memberships;
mod plain;
mod singles;
mod sizes;
mod squares;
mod stated_cages;
mod statement;

pub use cell::Cell;
pub use coordinates::{Located, UNCLEAR_COUNTING, cell_name, numbered, place_on_board};
pub use decode::{BoxOrigin, Finding, Reading, Stated, decode};
pub use hints::Hints;
pub use maps::region_labels;
pub use plain::plain;
pub use singles::survives_singles;
pub use sizes::{is_area, is_side, likely_sides, past_the_limit};
pub use squares::{Square, repeats};
pub use stated_cages::{ListedCage, ListedSum, Place, StatedCages, is_no_label};
pub use statement::{HOW_TO_WRITE_CAGES, HOW_TO_WRITE_REGIONS, Statement, Words, boxes_of};
