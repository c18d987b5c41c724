//! What layouts and documents find, and what a grid means for the grids beside it.

mod companions;
mod entry;
mod names;
mod orientation;
mod other_rules;

pub use companions::{Companions, without_companions};
pub use entry::Entry;
pub use names::{names_a_companion, names_a_solution, puzzle_name_rank, spoilt_number};
pub use orientation::Orientation;
pub use other_rules::{RulesNamed, refusal, rules_in_key, rules_in_text, rules_in_value};
