//! Random resetting.

use crate::board::Grid;
use crate::population::block::Block;
use crate::population::lane_rng::Probability;
use crate::population::space::Space;
use crate::population::traits::Mutation;
use crate::population::vector_forms::{Context, VectorMutation};
use crate::population::workspace::Workspace;
use crate::search::{Params, Plugin, Rng};
use crate::simd::{Lanes, Vector, dispatch};

pub fn plugin() -> Plugin {
    let summary = "It gives a cell a random value.";
    let make = |params: Params| Reset {
        rate: params.value_of("mutation"),
    };
    Plugin::vector_mutation("reset", summary, make)
        .sharing_params()
        .per_gene()
        .only_under(&["cells"])
}

/// Gives some free cells a random one of their candidates. It is for the encoding `cells`.
#[derive(Clone, Copy, Debug)]
pub struct Reset {
    /// The probability for each cell.
    pub rate: f64,
}

impl Mutation for Reset {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        for &cell in space.free_cells() {
            if rng.chance(self.rate) {
                grid.set(cell, *rng.choose(&space.candidates(cell)));
            }
        }
    }
}

impl Reset {
    /// The vector form. Returns the lanes that have changed.
    #[inline(always)]
    pub(crate) fn mutate_block<V: Vector>(
        self,
        genes: &mut [Lanes],
        lanes: &Lanes,
        space: &Space,
        work: &mut Workspace,
    ) -> Lanes {
        let lanes = V::load(lanes);
        let mut differences = V::splat(0);
        let rate = Probability::new(self.rate);
        let described = space.genes.iter().zip(space.options_tables());
        for ((gene, options), values) in described.zip(genes) {
            let mutates = work.lane_rng.chance::<V>(rate).and(lanes);
            let rank = work.lane_rng.below(V::splat(gene.allowed.len() as u8));
            let drawn = rank.lookup(options);
            let old = V::load(values);
            let new = mutates.select(drawn, old);
            differences = differences.or(new.xor(old));
            *values = new.lanes();
        }
        differences.is(0).not().lanes()
    }
}

impl VectorMutation for Reset {
    fn mutate_batch(&mut self, block: &mut Block, lanes: &Lanes, run: &mut Context<'_>) {
        let Context { space, work, .. } = run;
        work.mutated = dispatch!(
            space.backend,
            self.mutate_block(&mut block.genes, lanes, space, work)
        );
    }

    fn take_rate(&mut self, rate: f64) -> f64 {
        self.rate = rate;
        1.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::population::testing::Bed;
    use crate::testing::grid;

    #[test]
    fn it_changes_genes_at_its_rate_and_only_in_its_lanes() {
        let mut bed = Bed::without_presolve(&grid(&".".repeat(625)), Encoding::Cells);
        bed.block.genes.fill(Lanes::ALL);
        let half = &Lanes::mask(0..32);
        bed.call(|block, run| Reset { rate: 0.05 }.mutate_batch(block, half, run));
        let filled: Vec<usize> = (0..64).map(|lane| 625 - bed.grid(lane).blanks()).collect();
        assert!((900..1100).contains(&filled[..32].iter().sum::<usize>()));
        assert_eq!(filled[32..], [0; 32]);
    }

    #[test]
    fn both_forms_agree() {
        let reset = Reset { rate: 0.3 };
        let bed = Bed::presolved("..3..41.2143.321", Encoding::Cells);
        bed.assert_mutates_alike("1234341221434321", reset);
    }
}
