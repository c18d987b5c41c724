//! The values that the last generation of an unsolved run still holds.
//!
//! A store keeps these in place of the whole population. With the solution, they tell a report in how
//! many cells the right value has been lost.

use serde::{Deserialize, Serialize};

use crate::board::{Grid, Values};
use crate::search::{Control, Observer, Snapshot};

/// The largest board for which they are kept: a set of values has 16 bits.
pub const LARGEST_SIDE: usize = 16;

/// A larger population is not copied, and so leaves nothing.
const MOST_INDIVIDUALS: usize = 10_000;

/// For each cell, a number whose bit `v − 1` is set if some individual has the value `v` there.
/// It is empty for a solved run, and for a method with a single grid.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Held(Vec<u16>);

impl Held {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn by(population: &[Grid]) -> Self {
        // A user's own method may score a population without showing its grids.
        let cells = population.first().map_or(0, |grid| grid.cells().len());
        let mut sets = vec![0; cells];
        for grid in population {
            for (set, &value) in sets.iter_mut().zip(grid.cells()) {
                *set |= bit_of(value);
            }
        }
        Self(sets)
    }

    /// The cells in which no individual has the value that `solution` has.
    pub fn lost_cells(&self, solution: &Grid) -> Option<usize> {
        let pairs = self.0.iter().zip(solution.cells());
        let lost = pairs.filter(|&(set, &value)| set & bit_of(value) == 0);
        (self.0.len() == solution.cells().len()).then(|| lost.count())
    }
}

/// A blank has no bit.
fn bit_of(value: u8) -> u16 {
    Values::only(value).bits() as u16
}

impl Observer for Held {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        let best = snapshot.grid();
        if snapshot.is_last() && best.shape().size() <= LARGEST_SIDE && best.conflicts() > 0 {
            let size = snapshot.stats().map_or(0, |stats| stats.population.len());
            if (2..=MOST_INDIVIDUALS).contains(&size) {
                *self = Self::by(&snapshot.individuals(size));
            }
        }
        Control::Continue
    }
}

#[cfg(test)]
mod tests {
    use crate::lab::watch::curve::Curve;
    use crate::lab::watch::diagnosis::{Diagnosis, Truth};

    #[test]
    fn it_counts_the_lost_cells_as_a_diagnosis_does_from_the_whole_population() {
        let puzzle = crate::format::sample("hard").unwrap();
        let Truth::One(solution) = Truth::of(&puzzle) else {
            panic!("the sample has one solution");
        };
        for preset in ["classic", "tuned", "cells"] {
            let builder = crate::testing::solver("ga", preset, "").max_evals(3000);
            let solver = builder.build().unwrap();
            let mut held = super::Held::default();
            let run = solver.run(&puzzle, 1).observe(&mut held).keep_population();
            let outcome = run.finish().unwrap();
            let diagnosis = Diagnosis::of(&puzzle, &solver, &outcome, &Curve::default());
            assert!(diagnosis.lost_cells.is_some());
            assert_eq!(held.lost_cells(&solution), diagnosis.lost_cells, "{preset}");
        }
    }
}
