//! Selection: choosing the pool of parents.
//!
//! A selection looks only at fitness, never at genes. So it has one form, which every method runs.

mod boltzmann;
mod elite;
mod rank;
mod ring;
mod roulette;
mod sharing;
mod shuffled;
mod stochastic_universal;
mod tournament;
mod truncation;
mod wheel;

pub use boltzmann::Boltzmann;
pub use elite::Elite;
pub use rank::LinearRank;
pub use ring::Ring;
pub use roulette::Roulette;
pub use sharing::Sharing;
pub use shuffled::Shuffled;
pub use stochastic_universal::StochasticUniversal;
pub use tournament::Tournament;
pub use truncation::Truncation;

use super::members::portion;
use crate::search::{Chosen, Plugin};

/// The choices, in the order in which they are shown.
fn plugins() -> Vec<Plugin> {
    vec![
        elite::plugin(),
        roulette::plugin(),
        rank::plugin(),
        tournament::plugin(),
        stochastic_universal::plugin(),
        ring::plugin(),
        shuffled::plugin(),
        truncation::plugin(),
        boltzmann::plugin(),
    ]
}

parameters! {
    pub struct SelectionSettings {
        "selection":
        /// How parents are chosen.
        selection: Chosen = "elite", among(plugins()), tune_choices(), basic()
            => if "survival!=crowding|one-to-one or survival=one-to-one crossover!=none";
        /// The number of parents, as a share of the population. Raise it to let more individuals
        /// breed.
        parents: f64 = 0.25, 0.001..=1.0, tune(0.1, 1) => if "selection!=ring";
    }
}

impl SelectionSettings {
    /// The places in the pool of parents, for a population of `size`.
    pub fn pool_size(&self, size: usize) -> usize {
        if self.selection.is("ring") {
            return size;
        }
        portion(self.parents, size).max(2).min(size)
    }

    /// How it chooses, for the microscope. A `tournament` has so many individuals.
    pub fn in_words(&self, tournament: usize) -> String {
        let Plugin { name, summary, .. } = self.selection.plugin();
        if self.selection.is("tournament") {
            return format!("Each parent wins a tournament of {tournament}, drawn at random.");
        }
        format!("The selection is `{name}`. {summary}")
    }
}
