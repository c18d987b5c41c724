//! The parameters that choose a mutation, and the call that applies it.

use super::cycle::Cycle;
use super::redraw::redraw_block;
use super::reset::Reset;
use super::swap::Swap;
use crate::population::block::{Batch, Block};
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::workspace::Workspace;
use crate::simd::dispatch;

choices! {
    pub enum Mutator { Reset = "reset", Redraw = "redraw", Swap = "swap", Cycle = "cycle" } or Plugin
}

parameters! {
    pub struct Mutating {
        /// A random value; a checked one; a swap in a unit; or a cycle that keeps to the candidates
        mutator: Mutator = Mutator::Reset;
        /// The mutation rate: per gene for `reset` and `redraw`, per child for the others
        mutation: f64 = 0.05, 0.0..=1.0;
        /// With `cycle`: the most cells in a cycle; one draw in 32 has no such bound
        cycle_length: usize = 3, 2..=16;
    }
}

impl Mutating {
    /// The plugin's mutation, for this share of the individuals.
    pub fn by_plugin(mutation: f64) -> Self {
        Self {
            mutator: Mutator::Plugin,
            mutation,
            cycle_length: 0,
        }
    }

    pub fn is_per_gene(self) -> bool {
        matches!(self.mutator, Mutator::Reset | Mutator::Redraw)
    }

    pub fn check(self, encoding: Encoding) -> Result<(), String> {
        if encoding != Encoding::Cells && self.is_per_gene() {
            let reason = "`reset` and `redraw` change one cell, which would break a permutation";
            return Err(format!("{reason}; set mutator=swap or encoding=cells"));
        }
        Ok(())
    }

    /// The same mutation, at the rate that makes one small move on average.
    pub fn one_move(self, space: &Space) -> Self {
        let chances = if self.is_per_gene() {
            space.genes.len()
        } else {
            1
        };
        Self {
            mutation: 1.0 / chances as f64,
            ..self
        }
    }

    /// Mutates the individuals of `batch`.
    pub fn apply(self, block: &mut Block, batch: Batch, space: &Space, work: &mut Workspace) {
        let genes = &mut block.genes[..];
        let lanes = &batch.mask();
        let mut rate = self.mutation;
        match self.mutator {
            Mutator::Reset => {
                let reset = Reset { rate };
                dispatch!(space.backend, reset.mutate_block(genes, lanes, space, work));
            }
            Mutator::Redraw => {
                dispatch!(space.backend, redraw_block(rate, genes, lanes, space, work))
            }
            // Adaptive control can take a rate per child above 1, which means more than one move.
            Mutator::Swap => {
                while rate > 0.0 {
                    let chosen = &work.some_of(lanes, rate, space);
                    dispatch!(space.backend, Swap.mutate_block(genes, chosen, space, work));
                    rate -= 1.0;
                }
            }
            Mutator::Plugin => {
                while rate > 0.0 {
                    let chosen = &work.some_of(lanes, rate, space);
                    work.by_plugin(|plugged, rng| plugged.mutate(block, chosen, space, rng));
                    rate -= 1.0;
                }
            }
            Mutator::Cycle => {
                let cycle = Cycle {
                    longest: self.cycle_length,
                };
                while rate > 0.0 {
                    let chosen = &work.some_of(lanes, rate, space);
                    dispatch!(
                        space.backend,
                        cycle.mutate_block(genes, chosen, space, work)
                    );
                    rate -= 1.0;
                }
            }
        }
    }
}
