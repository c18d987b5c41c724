//! Swap mutation.

use crate::board::Grid;
use crate::population::block::Block;
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::traits::Mutation;
use crate::population::vector_forms::{Context, VectorMutation};
use crate::population::workspace::Workspace;
use crate::search::{Plugin, Rng};
use crate::simd::{Lanes, Vector, dispatch, each_lane};

pub fn plugin() -> Plugin {
    let summary = "It exchanges two cells of one row or box.";
    Plugin::vector_mutation("swap", summary, |()| Swap).only_under(Encoding::FULL_GRIDS)
}

/// If the candidates forbid this many swaps in a row, nothing changes.
const TRIES: usize = 8;

/// Swaps two free cells of one unit, so a permutation stays one.
#[derive(Clone, Copy, Debug)]
pub struct Swap;

impl Mutation for Swap {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        if !space.swappable.is_empty() {
            let unit = *rng.choose(&space.swappable);
            swap_within(unit, grid, space, rng);
        }
    }
}

pub fn swap_within(unit: usize, grid: &mut Grid, space: &Space, rng: &mut Rng) {
    let cells = space.free_cells_of(unit);
    for _ in 0..TRIES {
        let (first, second) = rng.pair(cells.len());
        let first = cells[first];
        let second = cells[second];
        let keeps_to_candidates =
            space.allows(first, grid[second]) && space.allows(second, grid[first]);
        if keeps_to_candidates || !space.is_restricted {
            grid.swap(first, second);
            return;
        }
    }
}

impl Swap {
    /// The vector form. Each individual swaps other genes, so it goes a lane at a time.
    #[inline(always)]
    pub(crate) fn mutate_block<V: Vector>(
        self,
        genes: &mut [Lanes],
        lanes: &Lanes,
        space: &Space,
        work: &mut Workspace,
    ) {
        if space.swappable.is_empty() {
            return;
        }
        for lane in each_lane(V::load(lanes).bits()) {
            let unit = *work.rng.choose(&space.swappable);
            swap_in_lane(unit, genes, lane, space, &mut work.rng);
        }
    }
}

#[inline]
pub fn swap_in_lane(unit: usize, genes: &mut [Lanes], lane: usize, space: &Space, rng: &mut Rng) {
    let members = &space.units[unit].genes;
    for _ in 0..TRIES {
        let (first, second) = rng.pair(members.len());
        let first = usize::from(members[first]);
        let second = usize::from(members[second]);
        let first_value = genes[first].0[lane];
        let second_value = genes[second].0[lane];
        if !space.is_restricted
            || space.admits(first, second_value) && space.admits(second, first_value)
        {
            genes[first].0[lane] = second_value;
            genes[second].0[lane] = first_value;
            return;
        }
    }
}

impl VectorMutation for Swap {
    fn mutate_batch(&mut self, block: &mut Block, lanes: &Lanes, run: &mut Context<'_>) {
        let Context { space, work, .. } = run;
        dispatch!(
            space.backend,
            self.mutate_block(&mut block.genes, lanes, space, work)
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::population::testing::{Bed, NINE};
    use crate::testing::grid;

    #[test]
    fn it_changes_two_genes() {
        let bed = Bed::without_presolve(&grid(NINE), Encoding::Boxes);
        assert_eq!(bed.numbers_of_changes(Swap), [2].into());
    }

    #[test]
    fn both_forms_agree() {
        let bed = Bed::presolved("........2.4....1", Encoding::Rows);
        bed.assert_mutates_alike("1234341221434321", Swap);
    }
}
