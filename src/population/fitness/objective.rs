//! The parameters that choose a fitness function, and the one that they choose.

use super::cages::add_costs;
use super::collisions::Collisions;
use super::missing::Missing;
use super::sums::Sums;
use crate::board::Grid;
use crate::population::block::Block;
use crate::population::lane_total::Counts;
use crate::population::space::Space;
use crate::population::traits::Fitness;
use crate::search::Score;
use crate::simd::LANES;
use crate::simd::{Lanes, dispatch};

choices! {
    pub enum Measure {
        /// It counts the values that are missing from each row, column and box. These are the
        /// conflicts.
        Missing = "missing",
        /// It counts the cells that hold the same value in one unit, each with a weight.
        Collisions = "collisions",
        /// It adds up how far each unit's sum is from the right one. A wrong grid can score 0.
        Sums = "sums",
    } or Plugin
}

parameters! {
    pub struct FitnessSettings {
        "fitness":
        /// How a grid is scored. Lower is better.
        fitness: Measure = Measure::Missing, tune_choices();
        /// The cost of clashing with a given. Raise it to remove such clashes first.
        given_weight: usize = 5, 0..=100, tune(1, 10)
            => if "fitness=collisions presolve=none encoding!=partial|built";
        /// The cost of clashing with a cell that is not given. Raise it to remove such clashes
        /// first.
        free_weight: usize = 2, 0..=100, tune(1, 5)
            => if "fitness=collisions encoding!=partial|built";
        /// The cost of a blank cell. Raise it to prefer a clash to a blank.
        empty_weight: usize = 1, 0..=100, tune(1, 10)
            => if "fitness=collisions mutator=redraw|evict|forget \
                   or fitness=collisions encoding=cells init=checked|hybrid";
    }
}

impl FitnessSettings {
    pub fn objective(self) -> Objective {
        match self.fitness {
            // Beside a plugin's fitness, this tells when there is something for the verifier.
            Measure::Missing | Measure::Plugin => Objective::Missing,
            Measure::Collisions => Objective::Collisions(Collisions {
                given: self.given_weight as u32,
                free: self.free_weight as u32,
                empty: self.empty_weight as u32,
            }),
            Measure::Sums => Objective::Sums,
        }
    }
}

/// One of the built-in fitness functions. Each is a sum over units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Objective {
    #[default]
    Missing,
    Collisions(Collisions),
    Sums,
}

impl Objective {
    /// The fitness of `grid`, by the plain form.
    pub fn score(self, grid: &Grid, space: &Space) -> f64 {
        match self {
            Self::Missing => Missing.score(grid, space),
            Self::Collisions(mut weights) => weights.score(grid, space),
            Self::Sums => Sums.score(grid, space),
        }
    }

    /// The share of one unit in the fitness of `grid`.
    pub fn of_unit(self, unit: usize, grid: &Grid, space: &Space) -> u32 {
        match self {
            Self::Missing => Missing::of_unit(unit, grid, space),
            Self::Collisions(weights) => weights.of_unit(unit, grid, space),
            Self::Sums => Sums::of_unit(unit, grid),
        }
    }

    /// Gives every individual of `block` its fitness.
    #[inline]
    pub fn score_block(self, block: &mut Block, space: &Space) {
        let mut faults = [0; LANES];
        self.score_units(&space.scored, &block.genes, &mut faults, space);
        if !space.cages.is_empty() {
            dispatch!(space.backend, add_costs(&block.genes, &mut faults, space));
        }
        block.fitness = faults.map(Score::from);
    }

    /// Counts only the faults in `units`.
    #[inline(always)]
    pub fn score_units(self, units: &[usize], genes: &[Lanes], scores: &mut Counts, space: &Space) {
        match self {
            Self::Missing => dispatch!(
                space.backend,
                Missing.score_block(units, genes, scores, space)
            ),
            Self::Collisions(weights) => dispatch!(
                space.backend,
                weights.score_block(units, genes, scores, space)
            ),
            Self::Sums => dispatch!(space.backend, Sums.score_block(units, genes, scores, space)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::board::Shape;
    use crate::population::Encoding;
    use crate::population::testing::{Bed, COLLISIONS, plain_score};
    use crate::simd::LANES;
    use crate::testing::plant;

    #[test]
    fn the_largest_board_does_not_overflow() {
        let (givens, _) = plant(Shape::new(11, 11).unwrap(), 0.1, 1);
        let mut bed = Bed::without_presolve(&givens, Encoding::Cells);
        bed.block.genes.fill(Lanes([120; LANES]));
        let heaviest = Collisions {
            given: 100,
            free: 100,
            empty: 100,
        };
        for objective in [
            Objective::Missing,
            Objective::Sums,
            COLLISIONS,
            Objective::Collisions(heaviest),
        ] {
            assert_eq!(
                bed.scores(objective)[5],
                plain_score(objective, &bed.grid(5), &bed.space)
            );
        }
    }
}
