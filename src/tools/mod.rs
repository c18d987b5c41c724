//! The puzzle tools: checking, rating and making puzzles.

mod bounded;
mod canonical;
mod check;
mod disguises;
mod evolve;
mod filler;
mod fingerprint;
mod generator;
mod hint;
mod partitions;
mod symmetry;
mod uniqueness;

pub use check::{Check, Checker, Verdict};
pub(crate) use disguises::Disguises;
pub use evolve::{Evolution, EvolutionProgress, Evolved, Order, Pattern, Ratings};
pub use generator::Generator;
pub use hint::Hint;
pub use symmetry::Symmetry;
