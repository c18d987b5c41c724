//! Evolving a puzzle to order.
//!
//! An individual is a puzzle, and its fitness says how well it meets the order.
//! Start at `generation` in `evolution.rs`, which is the whole algorithm.

// Each imports only from those above it.
mod pattern;

mod order;

mod trials;

mod difficulty;

mod refusals;

mod individual;

mod population;

mod resistance;

mod cost;

mod goal;

mod mutation;

mod mutator;

mod fitness;

mod strategy;

mod halt;

mod breeder;

mod records;

mod progress;

mod delivery;

mod evolution;

#[cfg(test)]
mod tests;

pub use delivery::Evolved;
pub use evolution::Evolution;
pub use order::{Order, Ratings};
pub use pattern::Pattern;
pub use progress::EvolutionProgress;
