//! Populations, and the operators of evolutionary methods.
//!
//! There is a folder for each kind of operator, and in it a file for each operator under its
//! textbook name. The file starts with the operator's **description**: its name, its parameters and its
//! encodings. Then comes its **plain form**, which implements one of the [`traits`] for one individual and
//! reads like the textbook. Where speed calls for it, a **vector form** does the same for 64 individuals
//! at once, and a test ties the two. The `mod.rs` of each folder lists its operators.
//!
//! `block.rs` shows how 64 individuals are stored, which is all one needs to read a vector form.

// Each imports only from those above it.
mod encoding;

mod space;

mod block;

mod lane_rng;

mod lane_total;

mod value_sets;

mod tries;

mod siblings;

mod members;

mod ranking;

mod individual;

mod partial;

pub mod building;

pub mod traits;

mod workspace;

pub mod vector_forms;

pub mod plugins;

pub mod fitness;

pub mod mutation;

pub mod init;

pub mod selection;

pub mod mating;

pub mod crossover;

pub mod survival;

mod plain_operators;

mod microscope;

mod births;

mod operators;

mod bench;

#[cfg(test)]
pub mod testing;

pub use bench::ScoringBench;
pub use births::ParentScores;
pub use block::{Batch, Block};
pub use encoding::Encoding;
pub use individual::Individual;
pub use members::portion;
pub use members::{Places, Population};
pub use microscope::Microscope;
pub use operators::Operators;
pub use plain_operators::PlainOperators;
pub use ranking::Ranking;
pub use space::Space;
