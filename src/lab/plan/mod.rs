//! Plans as users give them, and the checks that they pass before anything runs.

// Each imports only from those above it.
pub mod spec;

mod item;

mod reading;

mod writing;

pub mod puzzles;

pub mod settings;

pub mod needs;

mod old_winner;

mod check;

#[cfg(test)]
mod tests;
