//! Fitness functions. 0 is best.

mod broken_units;
mod cages;
mod collisions;
mod missing;
mod objective;
mod sums;

pub use broken_units::is_broken;
pub use collisions::Collisions;
pub use missing::Missing;
pub use objective::Objective;
pub use sums::Sums;

use crate::search::{Chosen, Plugin};

/// The choices, in the order in which they are shown.
fn plugins() -> Vec<Plugin> {
    vec![
        missing::plugin(),
        collisions::plugin(),
        sums::plugin(),
        broken_units::plugin(),
    ]
}

parameters! {
    pub struct FitnessSettings {
        "fitness":
        /// How a grid is scored. Lower is better.
        fitness: Chosen = "missing", among(plugins()), tune_choices();
    }
}

impl FitnessSettings {
    /// Its vector form. For a fitness that has none, the conflicts tell when there is something for
    /// the verifier.
    pub fn objective(&self) -> Objective {
        self.fitness.vector_form().unwrap_or(Objective::Missing)
    }
}
