//! Adaptive control: more mutation and gentler selection as the search stalls or converges.

use crate::population::mutation::MutationSettings;
use crate::population::selection::SelectionSettings;

/// Generations without progress that count as wholly stalled.
const STALLED: f64 = 50.0;
/// The diversity under which a population counts as converging.
const CONVERGING: f64 = 0.25;

/// The settings that adaptive control moves.
#[derive(Clone, Copy)]
pub struct Rates {
    pub mutating: MutationSettings,
    pub selecting: SelectionSettings,
}

impl Rates {
    /// The rates for the next generation, if these are the ones that were set.
    pub fn adapted(mut self, stale: usize, diversity: f64) -> Self {
        let stalled = (stale as f64 / STALLED).min(1.0);
        let converged = (1.0 - diversity / CONVERGING).max(0.0);
        // From 0 for a healthy search to 1.
        let trouble = (stalled + converged) / 2.0;

        self.mutating.mutation *= 0.5 + 1.5 * trouble;
        if self.mutating.is_per_gene() {
            self.mutating.mutation = self.mutating.mutation.min(1.0);
        }
        self.selecting.parents += (1.0 - self.selecting.parents) * trouble / 2.0;
        let tournament = self.selecting.tournament as f64 * (1.0 - trouble / 2.0);
        self.selecting.tournament = (tournament.round() as usize).max(1);
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parameters;

    #[test]
    fn a_stalled_and_converged_population_is_shaken_hardest() {
        let as_set = Rates {
            mutating: parameters("mutation=0.25"),
            selecting: parameters("parents=0.5 tournament=4"),
        };
        let rates = |stale, diversity| {
            let Rates {
                mutating,
                selecting,
            } = as_set.adapted(stale, diversity);
            (mutating.mutation, selecting.parents, selecting.tournament)
        };
        assert_eq!(rates(0, 0.8), (0.125, 0.5, 4));
        assert_eq!(rates(50, 0.8), (0.3125, 0.625, 3));
        assert_eq!(rates(0, 0.0), rates(50, 0.8));
        assert_eq!(rates(900, 0.0), (0.5, 0.75, 2));
    }
}
