//! Checked initialisation: a random start that avoids the collisions it can see.

use super::exchange::exchange;
use super::random::RandomInit;
use crate::board::Grid;
use crate::population::block::Block;
use crate::population::encoding::Encoding;
use crate::population::mutation::{Redraw, redraw_block};
use crate::population::space::{BLANK, Space};
use crate::population::traits::{Init, Mutation};
use crate::population::vector_forms::{Context, VectorInit};
use crate::population::workspace::Workspace;
use crate::search::{Params, Plugin, Rng};
use crate::simd::{Lanes, Vector, dispatch};

pub fn plugin() -> Plugin {
    let summary = "A value that clashes is drawn again, so the first grids are better.";
    let make = |params: Params| CheckedInit {
        tries: params.value_of("tries"),
    };
    Plugin::vector_init("checked", summary, make).sharing_params()
}

/// Fills the cells in turn, and tries again for one that collides with a given or an earlier cell.
#[derive(Clone, Copy, Debug)]
pub struct CheckedInit {
    /// The most draws for one cell.
    pub tries: usize,
}

impl Init for CheckedInit {
    fn create(&mut self, space: &Space, rng: &mut Rng) -> Grid {
        if space.encoding().is_clash_free() {
            // It has no collision to check for.
            return RandomInit.create(space, rng);
        }
        let mut grid = space.givens().clone();
        if space.encoding() == Encoding::Cells {
            Redraw {
                rate: 1.0,
                tries: self.tries,
            }
            .mutate(&mut grid, space, rng);
            return grid;
        }
        // In a permutation, a cell that collides trades with a later cell of its unit.
        let mut shuffled = RandomInit.create(space, rng);
        for cells in space.loci() {
            for (index, &cell) in cells.iter().enumerate() {
                let later = &cells[index + 1..];
                for _ in 0..self.tries {
                    if later.is_empty() || grid.repeats(cell, shuffled[cell]) == 0 {
                        break;
                    }
                    let other = *rng.choose(later);
                    if space.allows(cell, shuffled[other]) && space.allows(other, shuffled[cell]) {
                        shuffled.swap(cell, other);
                    }
                }
                grid.set(cell, shuffled[cell]);
            }
        }
        grid
    }
}

impl VectorInit for CheckedInit {
    /// It makes the number of tries that the workspace has tables for.
    fn create_batch(&mut self, block: &mut Block, run: &mut Context<'_>) {
        RandomInit.create_batch(block, run);
        if !run.space.encoding().is_clash_free() {
            check_block(&mut block.genes, &run.batch.mask(), run.space, run.work);
        }
    }
}

/// Turns random individuals into checked ones.
pub fn check_block(genes: &mut [Lanes], lanes: &Lanes, space: &Space, work: &mut Workspace) {
    if space.encoding() == Encoding::Cells {
        dispatch!(space.backend, clear(genes, lanes));
        dispatch!(space.backend, redraw_block(1.0, genes, lanes, space, work));
    } else {
        dispatch!(
            space.backend,
            trade_collisions_away(genes, lanes, space, work)
        );
    }
}

#[inline(always)]
fn clear<V: Vector>(genes: &mut [Lanes], lanes: &Lanes) {
    for gene in genes {
        V::splat(BLANK).store_where(V::load(lanes), gene);
    }
}

#[inline(always)]
fn trade_collisions_away<V: Vector>(
    genes: &mut [Lanes],
    lanes: &Lanes,
    space: &Space,
    work: &mut Workspace,
) {
    for locus in &space.loci {
        for gene in locus.start..locus.end - 1 {
            // Tries multiply the work, so ask sixteen times as often.
            if space.genes.len() > 256 && work.gives_up_at(gene * 16 + 15) {
                return;
            }
            for _ in 0..work.tries.count {
                let collides = collisions::<V>(gene, locus.start, genes, space).and(V::load(lanes));
                if !collides.any() {
                    break;
                }
                let later = gene + 1..locus.end;
                let offset = work.lane_rng.below(V::splat(later.len() as u8));
                exchange(gene, later, offset, genes, collides, space);
            }
        }
    }
}

/// The lanes in which `gene` collides with a given, or with a gene before `settled`.
#[inline(always)]
fn collisions<V: Vector>(gene: usize, settled: usize, genes: &[Lanes], space: &Space) -> V {
    let value = V::load(&genes[gene]);
    let mut collides = V::splat(0);
    for &unit in &space.genes[gene].groups {
        collides = collides.or(value.lookup(space.givens_table(unit)).is(1));
        for &other in &space.units[unit].genes {
            if usize::from(other) >= settled {
                break;
            }
            collides = collides.or(value.eq(V::load(&genes[usize::from(other)])));
        }
    }
    collides
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::fitness::Objective;
    use crate::population::testing::{Bed, NINE};
    use crate::simd::LANES;
    use crate::testing::grid;

    #[test]
    fn free_cells_never_collide() {
        for side in [9, 25] {
            let givens = grid(&format!("{:.<1$}", "123", side * side));
            let mut bed = Bed::without_presolve(&givens, Encoding::Cells);
            bed.create(CheckedInit { tries: 25 });
            for grid in (0..LANES).map(|lane| bed.grid(lane)) {
                assert!(!grid.clashing().contains(&true));
                assert!(grid.blanks() < side * side / 4);
            }
        }
    }

    #[test]
    fn permutations_collide_less() {
        let mut bed = Bed::without_presolve(&grid(NINE), Encoding::Boxes);
        let at_random: u32 = bed.scores(Objective::Missing).iter().sum();
        bed.create(CheckedInit { tries: 25 });
        bed.assert_sound();
        assert!(bed.scores(Objective::Missing).iter().sum::<u32>() < at_random * 2 / 3);
    }

    #[test]
    fn both_forms_agree() {
        for encoding in [Encoding::Cells, Encoding::Rows] {
            let bed = Bed::without_presolve(&grid("...4...221434321"), encoding).with_tries(2);
            bed.assert_starts_alike(CheckedInit { tries: 2 });
        }
    }
}
