//! The calls that a method's step is made of. Lanes and masks stay behind them.

use std::sync::Arc;

use super::block::{Batch, Block};
use super::building::Building;
use super::crossover::CrossoverChoice;
use super::crossover::{Attractors, CrossoverSettings, Granularity, Parents, ThreeParent};
use super::encoding::Encoding;
use super::fitness::{FitnessSettings, Objective};
use super::init::InitSettings;
use super::members::Population;
use super::microscope::Microscope;
use super::mutation::{Adapt, Cycle, MutationSettings, UnitSwaps};
use super::plugins::PluginCalls;
use super::ranking::Ranking;
use super::selection::SelectionSettings;
use super::space::Space;
use super::survival::OneToOne;
use super::workspace::Workspace;
use crate::search::Breeding;
use crate::search::Score;
use crate::search::Stage;
use crate::search::{ChosenPlugins, Ledger, Rng};
use crate::simd::{Lanes, Vector, dispatch, each_lane, lane_mask};

/// The operators of one population, with their random numbers.
pub struct Operators {
    pub space: Arc<Space>,
    pub microscope: Microscope,
    work: Workspace,
    starting: InitSettings,
    objective: Objective,
    /// For the encoding `built`.
    building: Option<Box<Building>>,
}

impl Operators {
    pub fn new(
        space: Arc<Space>,
        starting: InitSettings,
        scoring: FitnessSettings,
        plugins: &ChosenPlugins,
        seed: u64,
        ledger: &Ledger,
    ) -> Self {
        let mut work = Workspace::new(&space, seed, starting.tries, ledger.alarm());
        work.plugged = PluginCalls::new(plugins, &space, ledger.alarm());
        Self {
            building: (space.encoding() == Encoding::Built)
                .then(|| Box::new(Building::new(&space))),
            microscope: Microscope::default(),
            work,
            space,
            starting,
            objective: scoring.objective(),
        }
    }

    pub fn rng(&mut self) -> &mut Rng {
        &mut self.work.rng
    }

    /// Replaces the population with `size` new individuals, or as many as the budget allows.
    pub fn populate(&mut self, population: &mut Population, size: usize, ledger: &mut Ledger) {
        if let Some(plugged) = &mut self.work.plugged {
            plugged.restart();
        }
        for batch in Batch::all(size) {
            let block = population.block_mut(batch, &self.space);
            self.initialise(block, batch);
            let scored = self.evaluate(block, batch, ledger);
            population.len = population.len.max(scored.places().end);
            if scored != batch {
                return;
            }
        }
    }

    /// Makes the individuals of `batch` anew.
    pub fn initialise(&mut self, block: &mut Block, batch: Batch) {
        if !batch.is_empty() {
            self.starting
                .fill(block, batch, &self.space, &mut self.work);
        }
    }

    /// Scores `batch`, counts it and offers its best. Returns the part that the budget paid for: none
    /// once the run is halted. The rest of the block is scored too, at no cost, and never offered.
    pub fn evaluate(&mut self, block: &mut Block, batch: Batch, ledger: &mut Ledger) -> Batch {
        if self.building.is_some() && !self.build(block, batch, ledger) {
            return batch.first(0);
        }
        if self.work.plugged.is_some() {
            return self.evaluate_with_plugins(block, batch, ledger);
        }
        self.evaluate_by_objective(block, batch, ledger)
    }

    /// Builds those of `batch` that the budget will pay for. Returns false if the run is halted first.
    #[inline(never)]
    fn build(&mut self, block: &mut Block, batch: Batch, ledger: &mut Ledger) -> bool {
        let Some(building) = &mut self.building else {
            return true;
        };
        let affordable = ledger.evaluations_left().min(batch.len() as u64) as usize;
        for lane in batch.first(affordable).lanes() {
            if ledger.halted(8 * self.space.genes.len()) {
                return false;
            }
            let origins = building.build(block, lane, &self.space, &mut self.work.rng);
            self.microscope.see_origins(batch, lane, origins);
        }
        self.microscope.see_stage(batch, Stage::Build, block);
        true
    }

    #[inline]
    fn evaluate_by_objective(
        &mut self,
        block: &mut Block,
        batch: Batch,
        ledger: &mut Ledger,
    ) -> Batch {
        let space = &*self.space;
        // An operator may have given up half way, and then the clock is read every time.
        let work = if space.has_slow_operators {
            usize::MAX
        } else {
            space.genes.len()
        };
        if ledger.halted(work) {
            return batch.first(0);
        }
        let paid = batch.first(ledger.spend(batch.len()));
        self.objective.score_block(block, space);
        let new_bests = dispatch!(
            space.backend,
            fitter_than(ledger.bar(), block, &paid.mask())
        );
        for lane in each_lane(new_bests) {
            ledger.offer(block.fitness[lane], |grid| {
                space.decode(block.genome(lane), grid)
            });
        }
        paid
    }

    #[inline(never)]
    fn evaluate_with_plugins(
        &mut self,
        block: &mut Block,
        batch: Batch,
        ledger: &mut Ledger,
    ) -> Batch {
        if self.have_plugins_stopped(ledger) {
            return batch.first(0);
        }
        if !self
            .work
            .plugged
            .as_ref()
            .is_some_and(|plugged| plugged.has_fitness())
        {
            return self.evaluate_by_objective(block, batch, ledger);
        }
        let paid = batch.first(ledger.spend(batch.len()));
        self.objective.score_block(block, &self.space);
        let conflicts = block.fitness;
        self.work
            .by_plugin(|plugged, _| plugged.score(block, paid, &self.space));
        if self.have_plugins_stopped(ledger) {
            return batch.first(0);
        }
        for lane in paid.lanes() {
            let write = |grid: &mut _| self.space.decode(block.genome(lane), grid);
            match conflicts[lane] {
                Score::FAULTLESS => ledger.offer_faultless(block.fitness[lane], write),
                _ => ledger.offer(block.fitness[lane], write),
            }
        }
        paid
    }

    /// A plugin that has failed, or has run out of time, leaves its block half done.
    fn have_plugins_stopped(&self, ledger: &mut Ledger) -> bool {
        if let Some(plugged) = &self.work.plugged {
            ledger.note_ignoring_candidates(plugged.ignoring_candidates());
            if let Some(error) = &plugged.failure {
                ledger.fail(error.clone());
            }
        }
        ledger.has_failed() || ledger.halted_now()
    }

    /// A plugin's survival puts those that it chooses in the first places of `population`. Returns
    /// their number. `mothers` has the place of each child's mother.
    pub fn survive(
        &mut self,
        population: &mut Population,
        offspring: &Population,
        mothers: &[usize],
        ledger: &mut Ledger,
    ) -> usize {
        let space = &self.space;
        let count = self
            .work
            .by_plugin(|plugged, rng| plugged.survive(population, offspring, mothers, space, rng));
        self.have_plugins_stopped(ledger);
        count.unwrap_or(population.len)
    }

    /// The pool of parents.
    pub fn select(&mut self, how: SelectionSettings, ranking: &Ranking) -> Vec<usize> {
        how.choose(ranking, &mut self.work)
    }

    /// Says which lanes of the batch that is bred next hold the second child of a crossing.
    pub fn expect_siblings(&mut self, lanes: Option<Lanes>) {
        self.work.siblings.begin(lanes);
    }

    /// Makes the children of `batch` from their parents: crossover, and then mutation.
    #[inline]
    pub fn breed(
        &mut self,
        crossover: &CrossoverSettings,
        mutation: &MutationSettings,
        parents: Parents<'_>,
        children: &mut Block,
        batch: Batch,
        ledger: &mut Ledger,
    ) {
        self.microscope
            .see_parents(batch, &parents.by_role(), ledger);
        let evaluations = crossover.breed(
            parents,
            children,
            batch,
            self.objective,
            &self.space,
            &mut self.work,
        );
        ledger.spend(evaluations);
        if self.microscope.is_on() && crossover.crossover != CrossoverChoice::None {
            self.show_crossover(crossover, children, batch);
        }
        self.mutate(mutation, children, batch, ledger);
        self.microscope.see_stage(batch, Stage::Mutation, children);
    }

    #[cold]
    fn show_crossover(&mut self, crossover: &CrossoverSettings, children: &Block, batch: Batch) {
        let mut sources = Vec::new();
        if crossover.chooses_parents() {
            for (locus, from_father) in self.space.loci.iter().zip(&self.work.from_father) {
                sources.extend(
                    locus
                        .clone()
                        .map(|_| Lanes(from_father.0.map(|mask| mask & 1))),
                );
            }
        }
        self.microscope
            .see_crossover(batch, children, self.work.crossed, sources);
    }

    /// Crosses each of `positions` with its attractors, in place.
    pub fn cross_three(
        &mut self,
        weights: ThreeParent,
        granularity: Granularity,
        positions: &mut Block,
        attractors: Attractors<'_>,
        batch: Batch,
    ) {
        let traced = if self.microscope.is_on() {
            positions.genes.len()
        } else {
            0
        };
        let mut sources = vec![Lanes::NONE; traced];
        weights.cross_block(
            granularity,
            positions,
            attractors,
            &mut sources,
            &self.space,
            &mut self.work,
        );
        self.microscope
            .see_crossover(batch, positions, Lanes::ALL, sources);
    }

    #[inline]
    pub fn mutate(
        &mut self,
        how: &MutationSettings,
        block: &mut Block,
        batch: Batch,
        ledger: &mut Ledger,
    ) {
        how.apply(block, batch, &self.space, &mut self.work, ledger);
    }

    /// Gives each individual one `cycle`, with probability `rate`.
    pub fn mutate_by_cycle(&mut self, cycle: Cycle, rate: f64, block: &mut Block, batch: Batch) {
        let space = &*self.space;
        let chosen = &self.work.some_of(&batch.mask(), rate, space);
        dispatch!(
            space.backend,
            cycle.mutate_block(&mut block.genes, chosen, space, &mut self.work)
        );
    }

    /// Gives each individual `swaps`, with probability `rate`.
    pub fn mutate_by_swaps(
        &mut self,
        swaps: &mut UnitSwaps,
        rate: f64,
        block: &mut Block,
        batch: Batch,
    ) {
        let chosen = &self.work.some_of(&batch.mask(), rate, &self.space);
        swaps.mutate_block(&mut block.genes, chosen, &self.space, &mut self.work.rng);
    }

    pub fn adapt(&mut self, how: Adapt, block: &mut Block, batch: Batch, ledger: &mut Ledger) {
        ledger.spend(how.apply(block, batch, &self.space, &mut self.work));
        if how != Adapt::None {
            self.microscope.see_stage(batch, Stage::Adaptation, block);
        }
    }

    /// The same as [`replace`](Self::replace), for the contest that decides a child's fate. `role` is
    /// what the holders are to the children.
    #[inline]
    pub fn contest(
        &mut self,
        rule: OneToOne,
        role: &'static str,
        holders: &mut Block,
        children: &Block,
        batch: Batch,
    ) {
        self.microscope.see_rivals(batch, role, holders);
        self.replace(rule, holders, children, batch);
        self.microscope.see_winners(batch, holders);
    }

    pub fn breedings(&self) -> Vec<Breeding> {
        self.microscope.breedings(&self.space)
    }

    /// In `batch`, each of `challengers` may take the place of the one in `holders`.
    #[inline]
    pub fn replace(
        &mut self,
        rule: OneToOne,
        holders: &mut Block,
        challengers: &Block,
        batch: Batch,
    ) {
        rule.replace(holders, challengers, batch, &self.space, &mut self.work);
    }
}

/// Those of `lanes` whose fitness is under `bound`, a bit each.
#[inline(always)]
fn fitter_than<V: Vector>(bound: Score, block: &Block, lanes: &Lanes) -> u64 {
    let mut fitter = Lanes::NONE;
    for (is_fitter, &fitness) in fitter.0.iter_mut().zip(&block.fitness) {
        *is_fitter = lane_mask(fitness < bound);
    }
    V::load(&fitter).and(V::load(lanes)).bits()
}
