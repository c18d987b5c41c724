//! The operators of evolutionary methods, each on one plain individual.
//!
//! There is a trait for each kind, and the built-in operators implement it under their textbook
//! names. A generation of a simple genetic algorithm, by hand:
//!
//! ```
//! use evodoku::operators::*;
//!
//! let puzzle = evodoku::format::sample("4x4")?;
//! let space = Space::new(puzzle.givens(), Encoding::Rows)?;
//! let rng = &mut evodoku::Rng::new(1);
//! let population: Vec<_> = (0..20).map(|_| RandomInit.create(&space, rng)).collect();
//!
//! let fitness: Vec<f64> = population.iter().map(|grid| Missing.score(grid, &space)).collect();
//! let pool = Roulette.select(&Ranking::new(&fitness), 40, rng);
//! let mut offspring = Vec::new();
//! for couple in pool.chunks(2) {
//!     let mut child = OnePoint.cross(&population[couple[0]], &population[couple[1]], &space, rng);
//!     Swap.mutate(&mut child, &space, rng);
//!     offspring.push(child);
//! }
//! assert_eq!(offspring.len(), population.len());
//! # Ok::<(), evodoku::Error>(())
//! ```

pub use crate::local::schedule::Schedule;
pub use crate::population::crossover::{
    Balanced, BestBands, CycleCrossover, MultiPoint, OnePoint, Optimal, OrderCrossover, Pmx,
    Respectful, ThreeParent, TwoPoint, Uniform,
};
pub use crate::population::fitness::{Collisions, Missing, Sums};
pub use crate::population::init::{CheckedInit, HybridInit, RandomInit};
pub use crate::population::mutation::{
    Adapt, Cycle, Evict, Forget, Insertion, Inversion, Redraw, Reset, Scramble, Swap, UnitSwaps,
};
pub use crate::population::selection::{
    Boltzmann, Elite, LinearRank, Ring, Roulette, Sharing, StochasticUniversal, Tournament,
    Truncation,
};
pub use crate::population::survival::{Comma, Crowding, OneToOne, Plus, Shares, SteadyState};
pub use crate::population::traits::{Crossover, Fitness, Init, Mutation, Selection, Survival};
pub use crate::population::{Encoding, Individual, Ranking, Space};
