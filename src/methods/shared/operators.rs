//! Starting, mutating and scoring the individuals of a block.

use std::ops::Range;
use std::sync::Arc;

use super::population::{Population, lanes_of};
use crate::kernel::draw::{self, Tries};
use crate::kernel::score::Fitness;
use crate::kernel::{
    Block, Encoding, Genes, LANES, Lanes, Workspace, each_lane, permute, select, thin,
};
use crate::search::Ledger;

choices! {
    pub enum Init { Random = "random", Checked = "checked", Hybrid = "hybrid" }
}

parameters! {
    pub struct Starting {
        /// How new individuals are drawn: at random, redrawing values that collide, or some of each
        init: Init = Init::Random;
        /// With `hybrid`: the share of new individuals that are checked
        checked_share: f64 = 0.5, 0.0..=1.0;
        /// Draws that `checked` and `redraw` make for one cell before giving up
        tries: usize = 25, 1..=1000;
    }
}

impl Starting {
    pub const RANDOM: Self = Self {
        init: Init::Random,
        checked_share: 0.0,
        tries: 1,
    };
}

choices! {
    pub enum Mutator { Reset = "reset", Redraw = "redraw", Swap = "swap", Cycle = "cycle" }
}

parameters! {
    pub struct Mutating {
        /// A random value; a checked one; a swap in a unit; or a cycle that keeps to the candidates
        mutator: Mutator = Mutator::Reset;
        /// The mutation rate: per gene for `reset` and `redraw`, per child for `swap` and `cycle`
        mutation: f64 = 0.05, 0.0..=1.0;
        /// With `cycle`: the most cells in a cycle; one draw in 32 has no such bound
        cycle_length: usize = 3, 2..=16;
    }
}

impl Mutating {
    pub fn is_per_gene(self) -> bool {
        matches!(self.mutator, Mutator::Reset | Mutator::Redraw)
    }

    pub fn check(self, encoding: Encoding) -> Result<(), String> {
        if encoding != Encoding::Cells && self.is_per_gene() {
            return Err(
                "`reset` and `redraw` change one cell, which would break a permutation; \
                        set mutator=swap or encoding=cells"
                    .into(),
            );
        }
        Ok(())
    }
}

/// The operators of one population, with their random numbers.
pub struct Operators {
    pub genes: Arc<Genes>,
    pub work: Workspace,
    fitness: Fitness,
    starting: Starting,
    tries: Tries,
}

impl Operators {
    pub fn new(
        genes: Arc<Genes>,
        fitness: Fitness,
        starting: Starting,
        seed: u64,
        ledger: &Ledger,
    ) -> Self {
        let (work, tries) = (
            Workspace::new(&genes, seed, ledger.alarm()),
            Tries::new(&genes, starting.tries),
        );
        Self {
            genes,
            work,
            fitness,
            starting,
            tries,
        }
    }

    /// Replaces the population with `size` new individuals, or as many as the budget allows.
    pub fn populate(&mut self, population: &mut Population, size: usize, ledger: &mut Ledger) {
        for index in 0..size.div_ceil(LANES) {
            let (lanes, block) = (
                lanes_of(0..size, index),
                population.block(index, &self.genes),
            );
            self.seed(block, lanes.clone());
            let scored = self.evaluate(block, lanes.clone(), ledger);
            population.len = population.len.max(index * LANES + scored.end);
            if scored != lanes {
                return;
            }
        }
    }

    /// Puts new individuals in `lanes`.
    pub fn seed(&mut self, block: &mut Block, lanes: Range<usize>) {
        let (genes, work, block, all) = (
            &*self.genes,
            &mut self.work,
            &mut block.genes[..],
            Lanes::mask(lanes),
        );
        let checked = match self.starting.init {
            Init::Random => None,
            Init::Checked => Some(all),
            Init::Hybrid => Some(thin(genes, &all, self.starting.checked_share, work)),
        };
        match genes.encoding {
            Encoding::Cells => draw::reset(genes, block, &all, 1.0, work),
            _ => permute::scramble(genes, block, &all, work),
        }
        match (checked, genes.encoding) {
            (None, _) => {}
            (Some(lanes), Encoding::Cells) => {
                draw::clear(genes, block, &lanes);
                draw::redraw(genes, block, &lanes, 1.0, &self.tries, work);
            }
            (Some(lanes), _) => permute::untangle(genes, block, &lanes, &self.tries, work),
        }
    }

    /// Mutates the individuals in `lanes`. A rate per child above 1 means more than one move.
    pub fn mutate(&mut self, block: &mut Block, lanes: &Lanes, how: Mutating) {
        let (genes, work, block) = (&*self.genes, &mut self.work, &mut block.genes[..]);
        let mut rate = how.mutation;
        match how.mutator {
            Mutator::Reset => draw::reset(genes, block, lanes, rate, work),
            Mutator::Redraw => draw::redraw(genes, block, lanes, rate, &self.tries, work),
            Mutator::Swap | Mutator::Cycle => {
                while rate > 0.0 {
                    let chosen = thin(genes, lanes, rate, work);
                    match how.mutator {
                        Mutator::Swap => permute::swap(genes, block, &chosen, work),
                        _ => permute::cycle(genes, block, &chosen, how.cycle_length, work),
                    }
                    rate -= 1.0;
                }
            }
        }
    }

    /// In `lanes`, a challenger takes its holder's place if it is no worse, or by an upset.
    pub fn challenge(
        &mut self,
        holders: &mut Block,
        challengers: &Block,
        lanes: Range<usize>,
        upset: f64,
    ) {
        let (genes, lanes) = (&*self.genes, Lanes::mask(lanes));
        if upset == 0.0 {
            select::keep_better(genes, holders, challengers, &lanes);
        } else {
            select::keep_by_chance(genes, holders, challengers, &lanes, upset, &mut self.work);
        }
    }

    /// Scores `lanes`, counts them and offers the best. Returns those that the budget paid for: none
    /// once the run is halted. The other lanes are scored too, at no cost, and never offered.
    pub fn evaluate(
        &mut self,
        block: &mut Block,
        lanes: Range<usize>,
        ledger: &mut Ledger,
    ) -> Range<usize> {
        let genes = &*self.genes;
        // Past 256 genes a kernel may have given up half way, so the clock is read every time.
        if ledger.halted(genes.len() * if genes.len() < 256 { 1 } else { 32 }) {
            return lanes.start..lanes.start;
        }
        let paid = lanes.start..lanes.start + ledger.spend(lanes.len());
        self.fitness
            .score(genes, &block.genes, &genes.scored, &mut block.fitness);
        for lane in each_lane(select::fitter_than(
            genes,
            block,
            ledger.bar(),
            &Lanes::mask(paid.clone()),
        )) {
            ledger.offer(block.fitness[lane], |grid| {
                genes.decode(block.genome(lane), grid)
            });
        }
        paid
    }
}
