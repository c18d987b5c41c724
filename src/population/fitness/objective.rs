//! The vector form of a fitness. The local searches also have a table of prices for each of these.

use super::cages::add_costs;
use super::collisions::Collisions;
use super::missing::Missing;
use super::sums::Sums;
use crate::board::Grid;
use crate::population::block::Block;
use crate::population::lane_total::Counts;
use crate::population::space::Space;
use crate::population::traits::Fitness;
use crate::search::{Parameters, Plugin, Score};
use crate::simd::LANES;
use crate::simd::{Lanes, dispatch};

/// A fitness that is a sum over units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Objective {
    #[default]
    Missing,
    Collisions(Collisions),
    Sums,
}

impl From<Missing> for Objective {
    fn from(_: Missing) -> Self {
        Self::Missing
    }
}

impl From<Collisions> for Objective {
    fn from(weights: Collisions) -> Self {
        Self::Collisions(weights)
    }
}

impl From<Sums> for Objective {
    fn from(_: Sums) -> Self {
        Self::Sums
    }
}

impl Plugin {
    pub(crate) fn vector_fitness<
        P: Parameters + 'static,
        O: Fitness + Into<Objective> + 'static,
    >(
        name: &str,
        summary: &str,
        make: fn(P) -> O,
    ) -> Self {
        Self::fitness(name, summary, make).with_vector_form(move |settings| make(settings).into())
    }
}

impl Objective {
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
