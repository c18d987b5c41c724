//! The tables of the page and the terminal.

// Each imports only from those above it.
mod table;

mod ordered;

mod results;

mod comparisons;

mod parts;

mod stalls;

mod tuning;

pub use comparisons::{factors, pairs, ranks};
pub use ordered::ordered;
pub use parts::parts;
pub use results::{brief, puzzles, results};
pub use stalls::stalls;
pub use table::{Cell, Column, Table};
pub use tuning::{ablation, rounds};
