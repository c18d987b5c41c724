//! Watching one run: its course, its population, and why it stalled.

pub mod census;
pub mod curve;
pub mod diagnosis;
pub mod held;
pub mod history;
pub mod trace;
