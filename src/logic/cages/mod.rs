//! Reasoning about the sums of killer Sudoku, and a complete search that is built on it.

// Each imports only from those above it.
mod implied;

mod bits;

mod combination_rule;

mod sum_rule;

mod agenda;

mod network;

mod trouble;

mod search;

pub use implied::{ImpliedSum, implied_sums};
pub use search::{CageSearch, Found};
