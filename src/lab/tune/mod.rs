//! Tuning: finding good parameters on some puzzles, and proving them on others.
//!
//! The winner of the search is compared with the starting preset by an ordinary experiment, which is
//! `best.toml`. So a tuning has the usual report, and its folder is also a store.

// Each imports only from those above it.
pub(crate) mod space;

mod plan;

pub(super) mod trials;

mod race;

mod ablation;

mod tuner;

mod revision_0;

mod fingerprint;

mod folder;

pub(super) mod stepwise;

#[cfg(test)]
mod tests;

pub use plan::TuningPlan;
pub use trials::Progress;
pub use tuner::{Tuned, Winner};
