//! From cells as they were written to a grid of values.
//!
//! Every layout only finds [`Cell`]s. [`decode`] then works out the board, the alphabet and the
//! mark for a blank, in the same way for all of them.

mod alphabet;
mod cell;
mod decode;
mod finding;
mod hints;
mod known;
pub mod maps;
mod plain;
mod singles;
mod sizes;
mod squares;
mod stated_cages;
mod statement;

pub use cell::{Cell, cell_name, count_cells, numbered, packed};
pub use decode::decode;
pub use finding::{BoxOrigin, Finding, Reading};
pub use hints::Hints;
pub use known::Known;
pub use maps::{number_labels, region_labels};
pub use plain::plain;
pub use singles::survives_singles;
pub use sizes::{is_area, is_side, likely_sides, past_the_limit};
pub use squares::{MANY_REPEATS, distinct_values, is_one_board, is_surely_a_board, repeats};
pub use stated_cages::{ListedCage, ListedSum, Place, is_no_label};
pub use statement::{HOW_TO_WRITE_CAGES, HOW_TO_WRITE_REGIONS, Statement, Words, boxes_of};
