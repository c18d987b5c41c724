//! Adaptive control: more mutation and gentler selection as the search stalls or converges.

use crate::methods::shared::operators::Mutating;
use crate::methods::shared::selection::Selecting;

/// Generations without progress that count as wholly stalled.
const STALLED: f64 = 50.0;
/// The diversity under which a population counts as converging.
const CONVERGING: f64 = 0.25;

/// The rates for the next generation, from those that were set.
pub fn adapt(
    mutating: Mutating,
    selecting: Selecting,
    stale: usize,
    diversity: f64,
) -> (Mutating, Selecting) {
    let stalled = (stale as f64 / STALLED).min(1.0);
    let converged = (1.0 - diversity / CONVERGING).max(0.0);
    let alarm = (stalled + converged) / 2.0;
    let ceiling = if mutating.is_per_gene() {
        1.0
    } else {
        f64::MAX
    };
    let mutation = (mutating.mutation * (0.5 + 1.5 * alarm)).min(ceiling);
    let parents = selecting.parents + (1.0 - selecting.parents) * alarm / 2.0;
    let tournament = (selecting.tournament as f64 * (1.0 - alarm / 2.0)).round() as usize;
    (
        Mutating {
            mutation,
            ..mutating
        },
        Selecting {
            parents,
            tournament: tournament.max(1),
            ..selecting
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::shared::operators::Mutator;
    use crate::methods::shared::selection::Selection;

    #[test]
    fn a_stalled_and_converged_population_is_shaken_hardest() {
        let mutating = Mutating {
            mutator: Mutator::Reset,
            mutation: 0.25,
            cycle_length: 3,
        };
        let selecting = Selecting {
            selection: Selection::Tournament,
            parents: 0.5,
            tournament: 4,
        };
        let rates = |stale, diversity| {
            let (mutating, selecting) = adapt(mutating, selecting, stale, diversity);
            (mutating.mutation, selecting.parents, selecting.tournament)
        };
        assert_eq!(rates(0, 0.8), (0.125, 0.5, 4));
        assert_eq!(rates(50, 0.8), (0.3125, 0.625, 3));
        assert_eq!(rates(0, 0.0), rates(50, 0.8));
        assert_eq!(rates(900, 0.0), (0.5, 0.75, 2));
    }
}
