//! The parameters of `gpso`.

use super::topology::Topology;
use crate::population::Encoding;
use crate::population::crossover::{Granularity, ThreeParent};
use crate::population::fitness::FitnessSettings;

choices! {
    pub enum ParticleMutator { Swaps = "swaps", Cycle = "cycle" } or Plugin
}

parameters! {
    pub struct Settings {
        /// The units that are kept as permutations
        encoding: Encoding = Encoding::Rows;
        scoring: FitnessSettings;
        /// Particles
        swarm: usize = 100, 2..=1_000_000;
        /// Whose bests a particle knows: everyone's, two neighbours', or four on a lattice
        topology: Topology = Topology::Global => if "sociality>0";
        /// Whether a parent is picked for each whole row (or box), or for each cell
        cross: Granularity = Granularity::Rows;
        /// The weight of a particle's position
        inertia: f64 = 0.2, 0.0..=1.0;
        /// The weight of its own best
        cognition: f64 = 0.6, 0.0..=1.0;
        /// The weight of its neighbourhood's best
        sociality: f64 = 0.2, 0.0..=1.0;
        /// A swap in each of a few units, or one cycle that keeps to the candidates
        mutator: ParticleMutator = ParticleMutator::Swaps => if "mutation>0";
        /// The probability that a particle mutates after the cross
        mutation: f64 = 0.5, 0.0..=1.0;
        /// The probability that a position worse by 1 still replaces the own best; worse by 2, its square
        fade: f64 = 0.0, 0.0..=1.0 => if "cognition>0 or sociality>0";
        /// Start afresh after this many iterations without progress; 0 for never
        restart: usize = 0, 0..=1_000_000_000;
    }
}

impl Settings {
    pub fn weights(&self) -> ThreeParent {
        ThreeParent {
            inertia: self.inertia,
            cognition: self.cognition,
            sociality: self.sociality,
        }
    }
}
