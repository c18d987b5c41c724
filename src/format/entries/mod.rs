//! What layouts and documents find, and what a grid means for the grids beside it.

mod companions;
mod entry;
pub mod leftover;
mod names;
mod orientation;
mod other_rules;
mod workbook;

pub use companions::{Companions, without_companions};
pub use entry::{Entry, UNCLEAR_PLACE};
pub use names::{
    Rank, is_a_companion, names_a_companion, names_a_solution, puzzle_name_rank, spoilt_number,
};
pub use orientation::Orientation;
pub use other_rules::{
    is_key_for_rules, lists_rules, rules_in_key, rules_in_text, rules_in_value, says_classic,
};
pub use workbook::{SheetEntries, join_sheets};
