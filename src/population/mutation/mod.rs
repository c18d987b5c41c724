//! Mutations.

mod adapt;
mod cycle;
mod evict;
mod forget;
mod insertion;
mod inversion;
mod redraw;
mod repair;
mod reset;
mod scramble;
mod segment;
mod swap;
mod unit_swaps;

pub use adapt::Adapt;
pub use cycle::{Cycle, cycle_in_lanes, cycle_within};
pub use evict::Evict;
pub use forget::Forget;
pub use insertion::Insertion;
pub use inversion::Inversion;
pub use redraw::{Redraw, redraw_block};
pub use reset::Reset;
pub use scramble::Scramble;
pub use swap::Swap;
pub use unit_swaps::UnitSwaps;

use super::space::Space;
use crate::search::{Chosen, Plugin};

/// The choices, in the order in which they are shown.
fn plugins() -> Vec<Plugin> {
    vec![
        reset::plugin(),
        redraw::plugin(),
        swap::plugin(),
        cycle::plugin(),
        evict::plugin(),
        forget::plugin(),
        repair::plugin(),
        inversion::plugin(),
        scramble::plugin(),
        insertion::plugin(),
    ]
}

/// The choices of the particle swarm. Its cycle has the usual length.
pub fn particle_plugins() -> Vec<Plugin> {
    let summary = cycle::plugin().summary;
    let cycle = Plugin::vector_mutation("cycle", &summary, |()| Cycle { longest: 3 });
    vec![unit_swaps::plugin(), cycle]
}

parameters! {
    pub struct MutationSettings {
        "mutation":
        /// How a child is changed at random.
        mutator: Chosen = "reset", among(plugins()), tune_choices(), basic()
            => if "mutation>0 or local-search>0";
        /// The chance that a child is mutated. For reset and redraw, it is the chance for each
        /// cell. Raise it to explore more.
        mutation: f64 = 0.05, 0.0..=1.0, tune(0, 1), basic();
    }
}

impl MutationSettings {
    #[inline]
    pub fn is_per_gene(&self) -> bool {
        self.mutator.plugin().is_per_gene
    }

    /// The rate that makes one small move on average.
    pub fn rate_of_one_move(&self, space: &Space) -> f64 {
        if self.is_per_gene() {
            1.0 / space.genes.len() as f64
        } else {
            1.0
        }
    }
}
