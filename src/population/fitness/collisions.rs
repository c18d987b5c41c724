//! Weighted collisions.

use super::cages;
use crate::board::Grid;
use crate::population::encoding::Encoding;
use crate::population::lane_total::{Counts, LaneTotal};
use crate::population::space::{BLANK, Space};
use crate::population::traits::Fitness;
use crate::search::Plugin;
use crate::simd::{Lanes, Vector};

pub fn plugin() -> Plugin {
    let summary = "It counts the cells that hold the same value in one unit, each with a weight.";
    Plugin::vector_fitness("collisions", summary, |it: Collisions| it).sharing_params()
}

parameters! {
    /// For each free cell and each of its units, the other cells there that hold its value.
    /// A clash of two free cells is paid for by both.
    #[derive(PartialEq, Eq)]
    pub struct Collisions {
        /// The cost of clashing with a given. Raise it to remove such clashes first.
        given as "given-weight": u32 = 5, 0..=100, tune(1, 10)
            => if "presolve=none encoding!=partial|built";
        /// The cost of clashing with a cell that is not given. Raise it to remove such clashes
        /// first.
        free as "free-weight": u32 = 2, 0..=100, tune(1, 5) => if "encoding!=partial|built";
        /// The cost of a blank cell. Raise it to prefer a clash to a blank.
        empty as "empty-weight": u32 = 1, 0..=100, tune(1, 10)
            => if "mutator=redraw|evict|forget or encoding=cells init=checked|hybrid";
    }
}

impl Fitness for Collisions {
    fn score(&mut self, grid: &Grid, space: &Space) -> f64 {
        let units = space.encoding().counted(space.rules());
        let in_units: u32 = units.map(|unit| self.of_unit(unit, grid, space)).sum();
        (in_units + cages::cost(grid, space)).into()
    }
}

impl Collisions {
    pub(crate) fn of_unit(self, unit: usize, grid: &Grid, space: &Space) -> u32 {
        let mut cost = 0;
        for &cell in space.free_cells_of(unit) {
            if grid[cell] == 0 {
                cost += if pays_for_blanks(unit, space) {
                    self.empty
                } else {
                    0
                };
                continue;
            }
            for other in grid.rules().cells_of(unit) {
                if other != cell && grid[other] == grid[cell] {
                    cost += if space.is_free(other) {
                        self.free
                    } else {
                        self.given
                    };
                }
            }
        }
        cost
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
        let mut with_givens = LaneTotal::<V>::new();
        let mut pairs = LaneTotal::<V>::new();
        let mut blanks = LaneTotal::<V>::new();
        for &unit in units {
            let members = &space.units[unit].genes[..];
            let givens = space.givens_table(unit);
            let mut with_givens_here = V::splat(0);
            let mut blanks_here = V::splat(0);
            for (index, &gene) in members.iter().enumerate() {
                let value = V::load(&genes[usize::from(gene)]);
                let is_blank = value.is(BLANK);
                // This makes a blank 0xFE, which no gene holds, so it matches not even another blank.
                let probe = value.add(is_blank);
                let mut equal_earlier = V::splat(0);
                for &earlier in &members[..index] {
                    equal_earlier =
                        equal_earlier.count_equal(probe, V::load(&genes[usize::from(earlier)]));
                }
                pairs.add(equal_earlier, index);
                with_givens_here = with_givens_here.add(value.lookup(givens));
                blanks_here = blanks_here.count_where(is_blank);
            }
            with_givens.add(with_givens_here, members.len());
            if pays_for_blanks(unit, space) {
                blanks.add(blanks_here, members.len());
            }
        }
        let with_givens = with_givens.total();
        let pairs = pairs.total();
        let blanks = blanks.total();
        for (lane, score) in scores.iter_mut().enumerate() {
            *score = self.given * with_givens[lane]
                + 2 * self.free * pairs[lane]
                + self.empty * blanks[lane];
        }
    }
}

/// A blank is paid for once: in its box, or in its column where there are none.
#[inline(always)]
fn pays_for_blanks(unit: usize, space: &Space) -> bool {
    let is_stand_in_counted = space.encoding() == Encoding::Partial;
    let kind = if space.rules().has_stand_ins() && !is_stand_in_counted {
        1
    } else {
        2
    };
    (kind * space.size()..(kind + 1) * space.size()).contains(&unit)
}

#[cfg(test)]
mod tests {
    use crate::population::testing::{COLLISIONS, assert_scores_alike, score_of};

    #[test]
    fn givens_free_cells_and_blanks_have_their_own_costs() {
        let score = |filled| score_of(COLLISIONS, "12..3412214343.1", filled);
        // r1c3 repeats a given 1 in its row, column and box.
        assert_eq!(score("1214341221434321"), 3 * 5);
        // r1c3 and r1c4 each meet the other in a row and a box, and r1c4 meets a given in its column.
        assert_eq!(score("1233341221434321"), 4 * 2 + 5);
        assert_eq!(score("12..341221434321"), 2);
    }

    #[test]
    fn both_forms_agree() {
        assert_scores_alike(COLLISIONS);
    }
}
