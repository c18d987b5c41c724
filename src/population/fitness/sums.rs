//! Errors in the sums of units.

use super::cages;
use crate::board::Grid;
use crate::population::lane_total::{Counts, LaneTotal};
use crate::population::space::Space;
use crate::population::traits::Fitness;
use crate::search::Plugin;
use crate::simd::{LANES, Lanes, Vector};

pub fn plugin() -> Plugin {
    let summary =
        "It adds up how far each unit's sum is from the right one. A wrong grid can score 0.";
    Plugin::vector_fitness("sums", summary, |()| Sums)
}

/// The distance of each unit's sum from 1 + … + N. It can be 0 on a wrong grid.
#[derive(Clone, Copy, Debug)]
pub struct Sums;

impl Fitness for Sums {
    fn score(&mut self, grid: &Grid, space: &Space) -> f64 {
        let units = space.encoding().counted(space.rules());
        let in_units: u32 = units.map(|unit| Self::of_unit(unit, grid)).sum();
        (in_units + cages::cost(grid, space)).into()
    }
}

impl Sums {
    pub(crate) fn of_unit(unit: usize, grid: &Grid) -> u32 {
        let due: u32 = (1..=grid.shape().size() as u32).sum();
        let sum: u32 = grid
            .rules()
            .cells_of(unit)
            .map(|cell| u32::from(grid[cell]))
            .sum();
        sum.abs_diff(due)
    }

    /// The vector form.
    #[inline(always)]
    pub(crate) fn score_block<V: Vector>(
        self,
        units: &[usize],
        genes: &[Lanes],
        scores: &mut Counts,
        space: &Space,
    ) {
        let size = space.size();
        *scores = [0; LANES];
        for &unit in units {
            let unit = &space.units[unit];
            let mut sum = LaneTotal::<V>::new();
            for &gene in &unit.genes {
                let value = V::load(&genes[usize::from(gene)]).add(V::splat(1));
                sum.add(value, size);
            }
            for (score, total) in scores.iter_mut().zip(sum.total()) {
                *score += total.abs_diff(unit.lacking_sum);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::population::fitness::Objective;
    use crate::population::testing::{assert_scores_alike, score_of};

    #[test]
    fn a_one_for_a_three_costs_two_in_each_of_its_units() {
        assert_eq!(
            score_of(Objective::Sums, "12..3412214343.1", "1214341221434321"),
            6
        );
    }

    #[test]
    fn it_can_be_zero_on_a_wrong_grid() {
        assert_eq!(
            score_of(Objective::Sums, "................", "1414414114144141"),
            0
        );
    }

    #[test]
    fn both_forms_agree() {
        assert_scores_alike(Objective::Sums);
    }
}
