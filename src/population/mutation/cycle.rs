//! Cycle mutation: the smallest rearrangement of a unit that keeps to the candidates.
//!
//! ```text
//! candidates   {1,2}  {2,3}  {1,3}      No two of these cells may swap.
//! before         1      2      3        But the first can hand its 1 to the third, which hands
//! after          2      3      1        its 3 to the second, whose 2 fits the first.
//! ```

use crate::board::Grid;
use crate::population::block::Block;
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::traits::Mutation;
use crate::population::vector_forms::{Context, VectorMutation};
use crate::population::workspace::Workspace;
use crate::search::{Plugin, Rng};
use crate::simd::{Lanes, Vector, dispatch};

pub fn plugin() -> Plugin {
    let summary = "It passes values round a few cells of one row or box, so that each gets a candidate of \
         its own.";
    Plugin::vector_mutation("cycle", summary, |it: Cycle| it)
        .sharing_params()
        .only_under(Encoding::FULL_GRIDS)
}

/// Short cycles alone may not lead to every arrangement, so one draw in this many has no bound.
const UNBOUNDED_ONE_IN: usize = 32;

parameters! {
    /// Moves values round a random cycle of cells in one unit, each to a cell that may hold it. A cycle
    /// closes as soon as it can, so it is a swap where it can be. One that does not close changes nothing.
    pub struct Cycle {
        /// The most cells in a usual cycle. Longer cycles make larger changes.
        longest as "cycle-length": usize = 3, 2..=16, tune(2, 8);
    }
}

impl Mutation for Cycle {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        if let Some((unit, longest)) = self.draw_unit_and_bound(space, rng) {
            cycle_within(space.free_cells_of(unit), longest, grid, space, rng);
        }
    }
}

/// One cycle among `cells`.
pub fn cycle_within(
    cells: &[usize],
    longest: usize,
    grid: &mut Grid,
    space: &Space,
    rng: &mut Rng,
) {
    let start = *rng.choose(cells);
    let mut moved = grid.clone();
    // The value in hand. Each cell that takes it hands on its own.
    let mut carried = grid[start];
    for _ in 1..longest {
        let can_take = |&cell: &usize| {
            cell != start && moved[cell] == grid[cell] && space.allows(cell, carried)
        };
        let takers: Vec<usize> = cells.iter().copied().filter(can_take).collect();
        if takers.is_empty() {
            return;
        }
        let taker = *rng.choose(&takers);
        moved.set(taker, carried);
        carried = grid[taker];
        if space.allows(start, carried) {
            moved.set(start, carried);
            *grid = moved;
            return;
        }
    }
}

impl Cycle {
    #[inline(always)]
    fn draw_unit_and_bound(self, space: &Space, rng: &mut Rng) -> Option<(usize, usize)> {
        if space.swappable.is_empty() {
            return None;
        }
        let unit = *rng.choose(&space.swappable);
        let is_unbounded = rng.below(UNBOUNDED_ONE_IN) == 0;
        let longest = if is_unbounded {
            space.units[unit].genes.len()
        } else {
            self.longest
        };
        Some((unit, longest))
    }

    /// The vector form. The lanes share the choice of unit, which is what lets this stay in vectors.
    /// The cycles are their own.
    #[inline(always)]
    pub(crate) fn mutate_block<V: Vector>(
        self,
        genes: &mut [Lanes],
        lanes: &Lanes,
        space: &Space,
        work: &mut Workspace,
    ) {
        if let Some((unit, longest)) = self.draw_unit_and_bound(space, &mut work.rng) {
            cycle_in_lanes(unit, longest, genes, V::load(lanes), space, work);
        }
    }
}

/// One cycle in `unit` for each of `lanes`.
#[inline(always)]
pub fn cycle_in_lanes<V: Vector>(
    unit: usize,
    longest: usize,
    genes: &mut [Lanes],
    lanes: V,
    space: &Space,
    work: &mut Workspace,
) {
    let members = &space.units[unit].genes[..];
    // For each member: its value so far, and the mask of lanes in which it can take the carried one.
    let cells = &mut work.per_cell[..members.len()];
    let start = work.lane_rng.below(V::splat(members.len() as u8));
    let mut carried = V::splat(0);
    for (index, ([moved, _], &gene)) in cells.iter_mut().zip(members).enumerate() {
        *moved = genes[usize::from(gene)];
        carried = start.is(index as u8).select(V::load(moved), carried);
    }

    let mut open = lanes;
    let mut closed = V::splat(0);
    for length in 1..=longest {
        let mut takers = V::splat(0);
        let mut fits_start = V::splat(0);
        for (index, ([moved, can_take], &gene)) in cells.iter_mut().zip(members).enumerate() {
            let fits = carried.lookup(space.allows_table(gene.into()));
            let is_start = start.is(index as u8);
            let is_unmoved = V::load(moved).eq(V::load(&genes[usize::from(gene)]));
            let is_taker = fits.without(is_start).and(is_unmoved);
            takers = takers.count_where(is_taker);
            fits_start = fits_start.or(fits.and(is_start));
            *can_take = is_taker.lanes();
        }
        if length > 1 {
            closed = closed.or(open.and(fits_start));
        }
        open = open.without(closed).without(takers.is(0));
        if length == longest || !open.any() {
            break;
        }

        // Count down to the chosen taker. A lane that is not open starts at 0xFF, and never gets there.
        let mut rank = work.lane_rng.below(takers).or(open.not());
        let handed_on = carried;
        for [moved, can_take] in cells.iter_mut() {
            let takes = V::load(can_take).and(rank.is(0));
            carried = takes.select(V::load(moved), carried);
            handed_on.store_where(takes, moved);
            rank = rank.count_down_where(V::load(can_take));
        }
    }

    for (index, ([moved, _], &gene)) in cells.iter().zip(members).enumerate() {
        let value = start.is(index as u8).select(carried, V::load(moved));
        value.store_where(closed, &mut genes[usize::from(gene)]);
    }
}

impl VectorMutation for Cycle {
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
    use std::collections::BTreeSet;

    use super::*;
    use crate::population::Encoding;
    use crate::population::testing::{Bed, NINE};
    use crate::simd::LANES;
    use crate::testing::grid;

    const CYCLE: Cycle = Cycle { longest: 3 };

    #[test]
    fn it_is_as_short_as_the_candidates_allow() {
        let unrestricted = Bed::without_presolve(&grid(NINE), Encoding::Rows);
        assert_eq!(unrestricted.numbers_of_changes(CYCLE), [2].into());
        let restricted = Bed::presolved(NINE, Encoding::Rows).numbers_of_changes(CYCLE);
        assert!(restricted.into_iter().take(3).eq([0, 2, 3]));
    }

    #[test]
    fn a_unit_that_only_a_long_cycle_rearranges_is_still_explored() {
        let mut bed = Bed::presolved("....12....14....", Encoding::Boxes);
        let texts = |bed: &Bed| {
            (0..LANES)
                .map(|lane| bed.text(lane))
                .collect::<BTreeSet<_>>()
        };
        let at_random = texts(&bed);
        bed.block = bed.clones(&bed.text(0));
        let mut reached = BTreeSet::new();
        for _ in 0..2000 {
            bed.mutate(CYCLE);
            reached.extend(texts(&bed));
        }
        assert!(reached.is_superset(&at_random));
        assert!(reached.iter().any(|text| grid(text).conflicts() == 0));
    }

    #[test]
    fn both_forms_agree() {
        let bed = Bed::presolved(NINE, Encoding::Boxes);
        let start = bed.text(0);
        bed.assert_mutates_alike(&start, CYCLE);
    }
}
