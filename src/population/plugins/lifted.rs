//! The one adapter that lifts a plain form to blocks.
//!
//! Individuals are copied out of their block as plain grids, handed to the operator, checked, and copied
//! back. If the run is over half way, the block is left half done, and its scoring then refuses it.

use super::instance::{Instance, Over};
use crate::board::Grid;
use crate::population::block::Block;
use crate::population::space::Space;
use crate::population::traits::{Crossover, Fitness, Init, Mutation};
use crate::population::vector_forms::{
    Context, Parents, VectorCrossover, VectorInit, VectorMutation,
};
use crate::search::{Chosen, Rng, Score};
use crate::simd::{LANES, Lanes};

/// A plain form may be slow, so the clock is read after every so many individuals.
const BETWEEN_LOOKS: usize = 16;

pub struct Lifted<T: ?Sized> {
    instance: Instance<T>,
    // Grids to copy individuals into, so that none is allocated for each.
    originals: Vec<Grid>,
    others: Vec<Grid>,
    /// The random numbers of the latest crossing, which its second child gets too.
    cuts: Rng,
}

impl<T: ?Sized + 'static> Lifted<T> {
    pub fn new(chosen: &Chosen) -> Self {
        Self {
            instance: Instance::new(chosen),
            originals: Vec::new(),
            others: Vec::new(),
            cuts: Rng::new(0),
        }
    }

    /// Does `work` on the lanes of `mask`, a few at a time, until the run is over.
    fn in_calls(
        &mut self,
        mask: &Lanes,
        mut work: impl FnMut(&mut Self, &[usize]) -> Result<(), Over>,
    ) {
        let lanes = Vec::from_iter((0..LANES).filter(|&lane| mask.0[lane] != 0));
        let is_batched = self.instance.plugin().is_batched;
        let at_a_time = if is_batched { LANES } else { BETWEEN_LOOKS };
        // The ledger knows why a run is over.
        let _ = lanes
            .chunks(at_a_time)
            .try_for_each(|lanes| work(self, lanes));
    }
}

/// Makes the first of `grids` the individuals in `lanes`, and returns those.
fn copy_out<'a>(
    block: &Block,
    lanes: &[usize],
    grids: &'a mut Vec<Grid>,
    space: &Space,
) -> &'a mut [Grid] {
    while grids.len() < lanes.len() {
        grids.push(space.givens().clone());
    }
    for (grid, &lane) in grids.iter_mut().zip(lanes) {
        let cells = grid.cells_mut();
        for (gene, &cell) in block.genes.iter().zip(space.free_cells()) {
            cells[cell] = gene.0[lane % LANES].wrapping_add(1);
        }
    }
    &mut grids[..lanes.len()]
}

/// Writes into `lane` the genes that `instance` has changed to make `child`.
#[inline]
fn copy_in<T: ?Sized>(
    instance: &Instance<T>,
    child: &Grid,
    block: &mut Block,
    lane: usize,
    space: &Space,
) {
    for &gene in &instance.changes.genes {
        block.genes[gene].0[lane] = child[space.free_cells()[gene]].wrapping_sub(1);
    }
}

impl VectorInit for Lifted<dyn Init> {
    fn create_batch(&mut self, block: &mut Block, run: &mut Context<'_>) {
        let space = run.space;
        self.in_calls(&run.batch.mask(), |Self { instance, .. }, lanes| {
            let rng = &mut run.work.rng;
            let grids =
                instance.call(run.ledger, |init| init.create_all(lanes.len(), space, rng))?;
            for (grid, &lane) in grids.iter().zip(lanes) {
                instance.accept_new(grid, space, run.ledger)?;
                block.set(lane, space.genome_of(grid), Score::UNSCORED);
            }
            Ok(())
        });
    }
}

impl Lifted<dyn Fitness> {
    /// Gives the individuals of the batch their fitness.
    pub fn score_batch(&mut self, block: &mut Block, run: &mut Context<'_>) {
        let space = run.space;
        self.in_calls(&run.batch.mask(), |lifted, lanes| {
            let instance = &mut lifted.instance;
            let grids = copy_out(block, lanes, &mut lifted.originals, space);
            let scores = instance.call(run.ledger, |fitness| fitness.score_all(grids, space))?;
            for (score, &lane) in scores.into_iter().zip(lanes) {
                if score.is_nan() {
                    return Err(instance.refuse("NaN", run.ledger));
                }
                block.fitness[lane] = space.scale.encode(score);
            }
            Ok(())
        });
    }
}

impl VectorCrossover for Lifted<dyn Crossover> {
    fn cross_batch(&mut self, parents: Parents<'_>, children: &mut Block, run: &mut Context<'_>) {
        let space = run.space;
        let crossed = run.work.crossed;
        let siblings = run.work.siblings.lanes.unwrap_or(Lanes::NONE);
        children.copy_genes(parents.mothers);
        self.in_calls(&crossed, |lifted, lanes| {
            let instance = &mut lifted.instance;
            let mothers = copy_out(parents.mothers, lanes, &mut lifted.originals, space);
            let fathers = copy_out(parents.fathers, lanes, &mut lifted.others, space);
            let cuts_of = |&lane: &usize| {
                if siblings.0[lane] == 0 {
                    lifted.cuts = run.work.rng.fork();
                }
                lifted.cuts.clone()
            };
            let rngs = &mut Vec::from_iter(lanes.iter().map(cuts_of));
            let bred = instance.call(run.ledger, |crossover| {
                crossover.cross_all(mothers, fathers, space, rngs)
            })?;
            for (index, (child, &lane)) in bred.iter().zip(lanes).enumerate() {
                let couple = [&mothers[index], &fathers[index]];
                instance.accept(&couple, child, space, run.ledger)?;
                copy_in(instance, child, children, lane, space);
            }
            Ok(())
        });
    }
}

impl VectorMutation for Lifted<dyn Mutation> {
    fn mutate_batch(&mut self, block: &mut Block, lanes: &Lanes, run: &mut Context<'_>) {
        let space = run.space;
        self.in_calls(lanes, |lifted, lanes| {
            let instance = &mut lifted.instance;
            let originals = copy_out(block, lanes, &mut lifted.originals, space);
            while lifted.others.len() < lanes.len() {
                lifted.others.push(space.givens().clone());
            }
            let mutants = &mut lifted.others[..lanes.len()];
            mutants.clone_from_slice(originals);
            let rng = &mut run.work.rng;
            instance.call(run.ledger, |mutation| {
                mutation.mutate_all(mutants, space, rng)
            })?;
            for ((original, mutant), &lane) in originals.iter().zip(&*mutants).zip(lanes) {
                instance.accept(&[original], mutant, space, run.ledger)?;
                copy_in(instance, mutant, block, lane, space);
            }
            Ok(())
        });
    }
}
