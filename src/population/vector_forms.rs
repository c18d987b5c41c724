//! What the vector engine calls: an operator's form for a whole batch.
//!
//! An operator that has no such form of its own gets one from `plugins/lifted.rs`.

use super::block::{Batch, Block};
use super::space::Space;
use super::workspace::Workspace;
use crate::search::Ledger;
use crate::simd::Lanes;

/// The run, as a vector form sees it.
pub struct Context<'a> {
    pub batch: Batch,
    pub space: &'a Space,
    pub work: &'a mut Workspace,
    pub ledger: &'a mut Ledger,
}

/// The mother and the father of each child of a block.
#[derive(Clone, Copy)]
pub struct Parents<'a> {
    pub mothers: &'a Block,
    pub fathers: &'a Block,
}

pub trait VectorInit: Send {
    /// Makes the individuals of the batch anew.
    fn create_batch(&mut self, block: &mut Block, run: &mut Context<'_>);
}

pub trait VectorCrossover: Send {
    /// Crosses the parents in the lanes `run.work.crossed`. The other children copy their mothers.
    fn cross_batch(&mut self, parents: Parents<'_>, children: &mut Block, run: &mut Context<'_>);
}

pub trait VectorMutation: Send {
    /// Mutates the individuals in `lanes` once.
    fn mutate_batch(&mut self, block: &mut Block, lanes: &Lanes, run: &mut Context<'_>);

    /// Takes up the present value of `mutation`, and says how often each child is then to be mutated.
    fn take_rate(&mut self, rate: f64) -> f64 {
        rate
    }

    /// A bound on the evaluations that one mutation spends itself.
    fn most_scored(&self, _space: &Space) -> u64 {
        0
    }
}
