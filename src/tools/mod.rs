//! The puzzle tools: checking, rating and making puzzles.

mod check;
mod filler;
mod generator;
mod partitions;
mod symmetry;
mod uniqueness;

pub use check::{Check, Checker, Verdict};
pub use generator::Generator;
pub use symmetry::Symmetry;
