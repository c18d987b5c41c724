//! Random initialisation.

use super::exchange::exchange;
use crate::board::Grid;
use crate::population::block::Block;
use crate::population::encoding::Encoding;
use crate::population::lane_rng::Probability;
use crate::population::mutation::{Reset, cycle_in_lanes, cycle_within};
use crate::population::partial::PartialGrid;
use crate::population::space::Space;
use crate::population::traits::{Init, Mutation};
use crate::population::vector_forms::{Context, VectorInit};
use crate::population::workspace::Workspace;
use crate::search::{Plugin, Rng, Score};
use crate::simd::{Lanes, Vector, dispatch};

pub fn plugin() -> Plugin {
    let summary = "Every blank cell gets a random value.";
    Plugin::vector_init("random", summary, |()| RandomInit)
}

const EVERY_CELL: Reset = Reset { rate: 1.0 };

/// A shuffle cannot keep to the candidates, but a random walk by cycles can. For each cell it makes a
/// cycle of each of these bounds.
const WALK_BOUNDS: [usize; 2] = [3, 9];
/// Some cycles are left out, or a unit with two arrangements would always end on the first.
const WALK_RATE: f64 = 0.75;

/// A random candidate in each free cell, or a random permutation in each row or box. A partial grid
/// gets random values for as long as any fits.
#[derive(Clone, Copy, Debug)]
pub struct RandomInit;

impl Init for RandomInit {
    fn create(&mut self, space: &Space, rng: &mut Rng) -> Grid {
        if space.encoding() == Encoding::Partial {
            return PartialGrid::random(space, rng).to_grid();
        }
        if space.encoding() == Encoding::Built {
            return space.givens().clone();
        }
        let mut grid = space.grid_of(space.example.iter().copied());
        if space.encoding() == Encoding::Cells {
            { EVERY_CELL }.mutate(&mut grid, space, rng);
            return grid;
        }
        for cells in space.loci() {
            if space.is_restricted {
                walk(cells, &mut grid, space, rng);
            } else {
                shuffle(cells, &mut grid, rng);
            }
        }
        grid
    }
}

/// Fisher and Yates's.
fn shuffle(cells: &[usize], grid: &mut Grid, rng: &mut Rng) {
    for (index, &cell) in cells.iter().enumerate() {
        grid.swap(cell, *rng.choose(&cells[index..]));
    }
}

fn walk(cells: &[usize], grid: &mut Grid, space: &Space, rng: &mut Rng) {
    for longest in WALK_BOUNDS.repeat(cells.len()) {
        if rng.chance(WALK_RATE) {
            cycle_within(cells, longest, grid, space, rng);
        }
    }
}

impl RandomInit {
    /// The vector form.
    pub(crate) fn fill_block(
        genes: &mut [Lanes],
        lanes: &Lanes,
        space: &Space,
        work: &mut Workspace,
    ) {
        if space.encoding() == Encoding::Cells {
            dispatch!(
                space.backend,
                EVERY_CELL.mutate_block(genes, lanes, space, work)
            );
        } else {
            dispatch!(space.backend, permute_block(genes, lanes, space, work));
        }
    }
}

#[inline(always)]
fn permute_block<V: Vector>(
    genes: &mut [Lanes],
    lanes: &Lanes,
    space: &Space,
    work: &mut Workspace,
) {
    let lanes = V::load(lanes);
    for (gene, &value) in genes.iter_mut().zip(&space.example) {
        V::splat(value).store_where(lanes, gene);
    }
    for locus in &space.loci {
        for gene in locus.clone() {
            if work.gives_up_at(gene) {
                return;
            }
            if space.is_restricted {
                for longest in WALK_BOUNDS {
                    let walking = work
                        .lane_rng
                        .chance::<V>(Probability::new(WALK_RATE))
                        .and(lanes);
                    cycle_in_lanes(space.home_of(gene), longest, genes, walking, space, work);
                }
            } else {
                let offset = work.lane_rng.below(V::splat((locus.end - gene) as u8));
                exchange(gene, gene..locus.end, offset, genes, lanes, space);
            }
        }
    }
}

impl VectorInit for RandomInit {
    fn create_batch(&mut self, block: &mut Block, run: &mut Context<'_>) {
        let Context {
            batch, space, work, ..
        } = run;
        match space.encoding() {
            // The build fills it.
            Encoding::Built => batch
                .lanes()
                .for_each(|lane| block.set(lane, space.example.iter().copied(), Score::UNSCORED)),
            Encoding::Partial => {
                for lane in batch.lanes() {
                    if work.is_halted() {
                        return;
                    }
                    let grid = PartialGrid::random(space, &mut work.rng);
                    block.set(lane, grid.genome(), Score::UNSCORED);
                }
            }
            _ => Self::fill_block(&mut block.genes, &batch.mask(), space, work),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::population::testing::Bed;
    use crate::simd::LANES;
    use crate::testing::grid;

    #[test]
    fn every_permutation_is_as_likely() {
        let mut bed = Bed::without_presolve(&grid("....341221434321"), Encoding::Rows);
        let mut counts: HashMap<String, usize> = HashMap::new();
        for _ in 0..375 {
            bed.create(RandomInit);
            for lane in 0..LANES {
                *counts.entry(bed.text(lane)).or_default() += 1;
            }
        }
        assert_eq!(counts.len(), 24);
        assert!(
            counts.values().all(|count| (880..1120).contains(count)),
            "{counts:?}"
        );
    }

    #[test]
    fn both_forms_agree() {
        for encoding in [Encoding::Cells, Encoding::Boxes] {
            Bed::without_presolve(&grid("..34.41221434321"), encoding)
                .assert_starts_alike(RandomInit);
            Bed::presolved("....341221......", encoding).assert_starts_alike(RandomInit);
        }
    }
}
