//! Crossover: choosing, for each locus, the parent that a child takes it from.
//!
//! A locus is one cell, or a whole row or box where those are permutations, so a child of two valid
//! parents is valid too. Partial grids would clash, so they have a crossover of their own, `optimal`.

mod balanced;
mod best_bands;
mod cycle;
mod inherit;
mod multi_point;
mod none;
mod one_point;
mod optimal;
mod order;
mod permutation;
mod pmx;
mod respectful;
mod three_parent;
mod two_point;
mod uniform;

pub use balanced::Balanced;
pub use best_bands::BestBands;
pub use cycle::CycleCrossover;
pub use multi_point::MultiPoint;
pub use none::NoCrossover;
pub use one_point::OnePoint;
pub use optimal::Optimal;
pub use order::OrderCrossover;
pub use pmx::Pmx;
pub use respectful::Respectful;
pub use three_parent::{Attractors, Granularity, ThreeParent};
pub use two_point::TwoPoint;
pub use uniform::Uniform;

use crate::search::{Chosen, Plugin};

/// The choices, in the order in which they are shown.
fn plugins() -> Vec<Plugin> {
    vec![
        uniform::plugin(),
        balanced::plugin(),
        one_point::plugin(),
        two_point::plugin(),
        multi_point::plugin(),
        best_bands::plugin(),
        none::plugin(),
        optimal::plugin(),
        respectful::plugin(),
        pmx::plugin(),
        order::plugin(),
        cycle::plugin(),
    ]
}

parameters! {
    pub struct CrossoverSettings {
        "crossover":
        /// How two parents make a child.
        crossover: Chosen = "uniform", among(plugins()), tune_choices(), basic()
            => if "crossover-rate>0";
        /// The share of children that are crossed. The others copy one parent. Raise it to mix
        /// more.
        crossover_rate: f64 = 1.0, 0.0..=1.0, tune(0, 1), basic() => if "crossover!=none";
    }
}
