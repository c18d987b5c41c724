//! Plans as users give them, and the checks that they pass before anything runs.

// Each imports only from those above it.
pub mod spec;

mod item;

mod reading;

mod writing;

pub mod puzzles;

pub mod settings;

pub mod needs;

mod order_keys;

mod figure_order;

mod orders;

mod labels;

mod old_winner;

mod check;

#[cfg(test)]
mod tests;
