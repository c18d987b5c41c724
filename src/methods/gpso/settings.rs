//! The parameters of `gpso`.

use super::topology::Topology;
use crate::population::Encoding;
use crate::population::crossover::{Granularity, ThreeParent};
use crate::population::fitness::FitnessSettings;
use crate::population::mutation::particle_plugins;
use crate::search::{Chosen, Params};

parameters! {
    pub struct Settings {
        "grid":
        /// The units that always hold each value once. Moves rearrange the values inside one such
        /// unit.
        encoding: Encoding = Encoding::Rows, only(&["rows", "boxes"]), tune_choices();
        scoring: FitnessSettings;

        "swarm":
        /// The number of particles. More keep more diversity, but each iteration costs more.
        swarm: usize = 100, 2..=1_000_000, tune_log(4, 500), basic();
        /// Which particles are neighbours.
        topology: Topology = Topology::Global, tune_choices() => if "sociality>0";

        "crossover":
        /// How a particle's position, its own best and its neighbours' best are mixed.
        cross: Granularity = Granularity::Rows, tune_choices();
        /// The weight of a particle's position. Raise it to let particles wander further.
        inertia: f64 = 0.2, 0.0..=1.0, tune_log(0.005, 1), basic();
        /// The weight of a particle's own best. Raise it to search near that grid.
        cognition: f64 = 0.6, 0.0..=1.0, tune(0, 1), basic();
        /// The weight of the neighbours' best. Raise it to draw the swarm together sooner.
        sociality: f64 = 0.2, 0.0..=1.0, tune_log(0.005, 1), basic();

        "mutation":
        /// How a particle is changed at random.
        mutator: Chosen = "swaps", among(particle_plugins()), tune_choices() => if "mutation>0";
        /// The chance that a particle is mutated after it has moved. Raise it to explore more.
        mutation: f64 = 0.5, 0.0..=1.0, tune(0, 1), basic();

        "stalling":
        /// The chance that a position that is worse by 1 still becomes the own best. Raise it to
        /// escape local optima.
        fade: f64 = 0.0, 0.0..=1.0, tune(0, 0.3) => if "cognition>0 or sociality>0";
        /// Start again after this many iterations without progress. Raise it to wait longer. 0
        /// means never.
        restart: usize = 0, 0..=1_000_000_000, tune_log(10, 50_000);
        params: Params;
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
