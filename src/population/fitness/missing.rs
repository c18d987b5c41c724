//! Missing values: the usual fitness for Sudoku.

use super::cages;
use crate::board::{Grid, Values};
use crate::population::lane_total::{Counts, LaneTotal};
use crate::population::space::Space;
use crate::population::traits::Fitness;
use crate::population::value_sets::ValueSet;
use crate::search::Plugin;
use crate::simd::{Lanes, Vector};

pub fn plugin() -> Plugin {
    let summary = "It counts the values that are missing from each row, column and box. These are the \
         conflicts.";
    Plugin::vector_fitness("missing", summary, |()| Missing)
}

/// The values absent from each unit, summed. On a full grid, that is its repeats.
/// Under [`Encoding::Partial`](crate::operators::Encoding::Partial) it is the blank cells.
#[derive(Clone, Copy, Debug)]
pub struct Missing;

impl Fitness for Missing {
    fn score(&mut self, grid: &Grid, space: &Space) -> f64 {
        let units = space.encoding().counted(space.rules());
        let in_units: u32 = units.map(|unit| Self::of_unit(unit, grid, space)).sum();
        (in_units + cages::cost(grid, space)).into()
    }
}

impl Missing {
    #[inline]
    pub(crate) fn of_unit(unit: usize, grid: &Grid, space: &Space) -> u32 {
        let cells = &space.units[unit].cells;
        let values = cells.iter().map(|&cell| grid[cell]);
        // Up to 25×25 the set fits into 32 bits, which are much quicker. A blank is bit 0.
        let present = if cells.len() < 32 {
            let bits = values.fold(0u32, |bits, value| bits | 1 << value);
            (bits >> 1).count_ones()
        } else {
            values.collect::<Values>().len() as u32
        };
        cells.len() as u32 - present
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
        // Up to 16×16 there is one piece, and a loop compiled for just that.
        *scores = match space.pieces {
            1 => count_missing::<V>(units, genes, 1, space),
            pieces => count_missing::<V>(units, genes, pieces, space),
        };
    }
}

#[inline(always)]
fn count_missing<V: Vector>(
    units: &[usize],
    genes: &[Lanes],
    pieces: usize,
    space: &Space,
) -> Counts {
    let size = V::splat(space.size() as u8);
    let mut sum = LaneTotal::<V>::new();
    for &unit in units {
        let unit = &space.units[unit];
        let mut absent = size;
        for piece in 0..pieces {
            let mut present = ValueSet::<V>::everywhere(unit.given.bits(), piece);
            for &gene in &unit.genes {
                let value = V::load(&genes[usize::from(gene)]);
                present = present.union(ValueSet::only(value, piece));
            }
            // Up to 9×9 the high byte has only its lowest bit, and so is its own count.
            absent = absent.sub(match space.size() {
                ..=9 => present.low.count_ones().add(present.high),
                _ => present.count(),
            });
        }
        sum.add(absent, unit.genes.len());
    }
    *sum.total()
}

#[cfg(test)]
mod tests {
    use crate::population::fitness::Objective;
    use crate::population::testing::{assert_scores_alike, score_of};

    #[test]
    fn a_repeat_costs_one_in_each_of_its_units() {
        assert_eq!(
            score_of(Objective::Missing, "12..3412214343.1", "1214341221434321"),
            3
        );
    }

    #[test]
    fn both_forms_agree() {
        assert_scores_alike(Objective::Missing);
    }
}
