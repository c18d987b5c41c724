//! Mutations.

mod adapt;
mod cycle;
mod evict;
mod forget;
mod insertion;
mod inversion;
mod redraw;
mod reset;
mod scramble;
mod segment;
mod settings;
mod swap;
mod unit_swaps;

pub use adapt::Adapt;
pub use cycle::{Cycle, cycle_in_lanes, cycle_within};
pub use evict::Evict;
pub use insertion::Insertion;
pub use inversion::Inversion;
pub use redraw::{Redraw, redraw_block};
pub use reset::Reset;
pub use scramble::Scramble;
pub use settings::{MutationChoice, MutationSettings};
pub use swap::Swap;
pub use unit_swaps::UnitSwaps;
