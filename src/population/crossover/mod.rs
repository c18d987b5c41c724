//! Crossover: choosing, for each locus, the parent that a child takes it from.
//!
//! A locus is one cell, or a whole row or box where those are permutations, so a child of two valid
//! parents is valid too. Partial grids would clash, so they have a crossover of their own, `optimal`.

mod balanced;
mod best_bands;
mod cycle;
mod inherit;
mod multi_point;
mod one_point;
mod optimal;
mod order;
mod permutation;
mod pmx;
mod respectful;
mod settings;
mod three_parent;
mod two_point;
mod uniform;

pub use balanced::Balanced;
pub use best_bands::BestBands;
pub use cycle::CycleCrossover;
pub use inherit::Parents;
pub use multi_point::MultiPoint;
pub use one_point::OnePoint;
pub use optimal::Optimal;
pub use order::OrderCrossover;
pub use pmx::Pmx;
pub use settings::{CrossoverChoice, CrossoverSettings};
pub use three_parent::{Attractors, Granularity, ThreeParent};
pub use two_point::TwoPoint;
pub use uniform::Uniform;
