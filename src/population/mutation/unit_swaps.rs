//! The mutation of the geometric particle swarm: a swap in each of a few units.

use super::swap::{swap_in_lane, swap_within};
use crate::board::Grid;
use crate::population::block::Block;
use crate::population::space::Space;
use crate::population::traits::Mutation;
use crate::population::vector_forms::{Context, VectorMutation};
use crate::search::{Plugin, Rng};
use crate::simd::{LANES, Lanes};

pub fn plugin() -> Plugin {
    let summary = "It exchanges two cells in each of a few rows or boxes.";
    Plugin::vector_mutation("swaps", summary, |()| UnitSwaps::default())
}

/// Swaps two free cells in each of k units. k is from 1 to N, and the smaller the likelier.
#[derive(Clone, Debug, Default)]
pub struct UnitSwaps {
    /// The units that a swap can change, in the order that the last mutation left them.
    units: Vec<usize>,
}

impl Mutation for UnitSwaps {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        let mut units = space.swappable.clone();
        rng.shuffle(&mut units);
        for unit in units.into_iter().take(draw_count(space, rng)) {
            swap_within(unit, grid, space, rng);
        }
    }
}

/// The lower of two different numbers is triangular, with its mode at the bottom.
#[inline]
fn draw_count(space: &Space, rng: &mut Rng) -> usize {
    let (first, second) = rng.pair(space.size() + 1);
    1 + first.min(second)
}

impl VectorMutation for UnitSwaps {
    /// It shuffles only as many units as it needs.
    fn mutate_batch(&mut self, block: &mut Block, lanes: &Lanes, run: &mut Context<'_>) {
        let space = run.space;
        let rng = &mut run.work.rng;
        if self.units.is_empty() {
            self.units.clone_from(&space.swappable);
        }
        for lane in (0..LANES).filter(|&lane| lanes.0[lane] != 0) {
            for place in 0..draw_count(space, rng).min(self.units.len()) {
                let other = place + rng.below(self.units.len() - place);
                self.units.swap(place, other);
                swap_in_lane(self.units[place], &mut block.genes, lane, space, rng);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::population::testing::Bed;
    use crate::testing::grid;

    #[test]
    fn the_number_of_rows_is_triangular() {
        let space = Space::new(&grid(&".".repeat(81)), Encoding::Rows).unwrap();
        let start = grid(&"123456789".repeat(9));
        let mut rng = Rng::new(1);
        let mut rows = [0; 10];
        for _ in 0..45_000 {
            let mut mutated = start.clone();
            UnitSwaps::default().mutate(&mut mutated, &space, &mut rng);
            let changed = (0..81).filter(|&cell| mutated[cell] != start[cell]).count();
            rows[changed / 2] += 1;
        }
        assert_eq!(
            rows.map(|count| (count + 500) / 1000),
            [0, 9, 8, 7, 6, 5, 4, 3, 2, 1]
        );
    }

    #[test]
    fn both_forms_agree() {
        let bed = Bed::without_presolve(&grid("..34..12...34321"), Encoding::Rows);
        bed.assert_mutates_alike("1234341221434321", UnitSwaps::default());
    }
}
