//! Forgetting, the mutation of the encoding `built`.

use crate::board::Grid;
use crate::population::block::Block;
use crate::population::space::{BLANK, Space};
use crate::population::traits::Mutation;
use crate::population::vector_forms::{Context, VectorMutation};
use crate::search::{GRID_BUILT, Plugin, Rng};
use crate::simd::Lanes;

pub fn plugin() -> Plugin {
    let summary = "It drops some inherited values, so that they are guessed anew. It needs the encoding \
         built.";
    Plugin::vector_mutation("forget", summary, |it: Forget| it)
        .sharing_params()
        .only_under(&["built"])
        .evaluation(GRID_BUILT)
}

parameters! {
    /// Blanks random free cells, until at most the share `cap` of them has a value.
    ///
    /// Parents that agree on nearly everything would otherwise only be built again.
    pub struct Forget {
        /// The largest share of the blank cells that a child inherits. Raise it to guess less anew.
        cap: f64 = 0.4, 0.0..=1.0, tune(0.1, 0.9);
    }
}

impl Mutation for Forget {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        let mut filled = space.free_cells().to_vec();
        filled.retain(|&cell| grid[cell] != 0);
        while filled.len() > self.most_kept(space) {
            let cell = filled.swap_remove(rng.below(filled.len()));
            grid.set(cell, 0);
        }
    }
}

impl Forget {
    fn most_kept(self, space: &Space) -> usize {
        (self.cap * space.genes.len() as f64) as usize
    }

    fn forget_in_lane(self, genes: &mut [Lanes], lane: usize, space: &Space, rng: &mut Rng) {
        let mut filled: Vec<usize> = (0..genes.len())
            .filter(|&gene| genes[gene].0[lane] != BLANK)
            .collect();
        let most = self.most_kept(space);
        while filled.len() > most {
            let gene = filled.swap_remove(rng.below(filled.len()));
            genes[gene].0[lane] = BLANK;
        }
    }
}

impl VectorMutation for Forget {
    fn mutate_batch(&mut self, block: &mut Block, lanes: &Lanes, run: &mut Context<'_>) {
        for lane in run.batch.lanes().filter(|&lane| lanes.0[lane] != 0) {
            self.forget_in_lane(&mut block.genes, lane, run.space, &mut run.work.rng);
        }
    }

    /// Forgetting twice is the same as forgetting once.
    fn take_rate(&mut self, rate: f64) -> f64 {
        rate.min(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::population::testing::Bed;
    use crate::testing::grid;

    #[test]
    fn both_forms_drop_the_same_values_down_to_the_cap() {
        let mut bed = Bed::without_presolve(&grid("..........434321"), Encoding::Built);
        let mut plain = grid("1234341221434321");
        bed.block = bed.clones("1234341221434321");
        let mut forget = Forget { cap: 0.4 };
        forget.mutate(&mut plain, &bed.space, &mut Rng::new(1));
        forget.forget_in_lane(&mut bed.block.genes, 0, &bed.space, &mut Rng::new(1));
        assert_eq!(bed.grid(0), plain);
        assert_eq!([plain.blanks(), bed.grid(1).blanks()], [6, 0]);
    }
}
