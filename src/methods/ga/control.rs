//! Adaptive control: more mutation and gentler selection as the search stalls or converges.

use super::settings::Settings;
use crate::population::selection::SelectionSettings;

/// Generations without progress that count as wholly stalled.
const STALLED: f64 = 50.0;
/// The diversity under which a population counts as converging.
const CONVERGING: f64 = 0.25;

/// The settings that adaptive control moves.
pub struct Rates {
    pub mutation: f64,
    pub selecting: SelectionSettings,
    pub tournament: usize,
}

impl Rates {
    pub fn as_set(settings: &Settings) -> Self {
        Self {
            mutation: settings.mutating.mutation,
            selecting: settings.selecting.clone(),
            tournament: settings.params.value_of("tournament"),
        }
    }

    /// The rates for the next generation.
    pub fn adapted(settings: &Settings, stale: usize, diversity: f64) -> Self {
        let stalled = (stale as f64 / STALLED).min(1.0);
        let converged = (1.0 - diversity / CONVERGING).max(0.0);
        // From 0 for a healthy search to 1.
        let trouble = (stalled + converged) / 2.0;

        let mut rates = Self::as_set(settings);
        rates.mutation *= 0.5 + 1.5 * trouble;
        if settings.mutating.is_per_gene() {
            rates.mutation = rates.mutation.min(1.0);
        }
        rates.selecting.parents += (1.0 - rates.selecting.parents) * trouble / 2.0;
        let tournament = rates.tournament as f64 * (1.0 - trouble / 2.0);
        rates.tournament = (tournament.round() as usize).max(1);
        rates
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parameters;

    #[test]
    fn a_stalled_and_converged_population_is_shaken_hardest() {
        let as_set = parameters("mutation=0.25 parents=0.5 tournament=4");
        let rates = |stale, diversity| {
            let rates = Rates::adapted(&as_set, stale, diversity);
            (rates.mutation, rates.selecting.parents, rates.tournament)
        };
        assert_eq!(rates(0, 0.8), (0.125, 0.5, 4));
        assert_eq!(rates(50, 0.8), (0.3125, 0.625, 3));
        assert_eq!(rates(0, 0.0), rates(50, 0.8));
        assert_eq!(rates(900, 0.0), (0.5, 0.75, 2));
    }
}
