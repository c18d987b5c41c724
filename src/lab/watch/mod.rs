//! Watching one run: its course, its population, and why it stalled.

pub mod census;
#[cfg(feature = "cli")]
pub mod course;
pub mod curve;
pub mod diagnosis;
pub mod held;
pub mod history;
pub mod trace;
