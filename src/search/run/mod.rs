//! From a solver to an outcome: the one runner, and who watches it.

// Each imports only from those above it.
pub mod observer;

pub mod solver;

pub mod builder;

pub mod pacing;

pub mod underway;

pub mod runner;

pub mod record;
