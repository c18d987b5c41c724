//! The calls that a method's step is made of. Lanes and masks stay behind them.

use std::sync::Arc;

use super::births::{Births, ParentScores};
use super::block::{Batch, Block};
use super::building::Building;
use super::crossover::{Attractors, Granularity, NoCrossover, ThreeParent};
use super::encoding::Encoding;
use super::fitness::Objective;
use super::individual::Individual;
use super::init::RandomInit;
use super::members::Population;
use super::microscope::Microscope;
use super::mutation::Adapt;
use super::plugins::{Instance, Lifted};
use super::ranking::Ranking;
use super::space::Space;
use super::survival::OneToOne;
use super::traits::{Crossover, Fitness, Init, Mutation, Selection, Survival};
use super::vector_forms::{Context, Parents, VectorCrossover, VectorInit, VectorMutation};
use super::workspace::Workspace;
use crate::search::{Breeding, Chosen, Ledger, Params, Rng, Score, Slot, Stage};
use crate::simd::{Lanes, Vector, dispatch, each_lane, lane_mask};

/// The operators of one population, with their random numbers.
pub struct Operators {
    pub space: Arc<Space>,
    pub microscope: Microscope,
    work: Workspace,
    init: Box<dyn VectorInit>,
    /// Beside a fitness that has only a plain form, this tells when there is something for the verifier.
    objective: Objective,
    plain_fitness: Option<Lifted<dyn Fitness>>,
    selection: Option<Instance<dyn Selection>>,
    crossover: Box<dyn VectorCrossover>,
    /// The evaluations that it spends on each child. `None` where there is no crossover.
    crossover_cost: Option<usize>,
    mutation: Box<dyn VectorMutation>,
    survival: Option<Instance<dyn Survival>>,
    /// For the encoding `built`.
    building: Option<Box<Building>>,
}

/// The run as a vector form sees it. A method could not lend this out beside the operator itself.
macro_rules! context {
    ($operators:ident, $batch:expr, $ledger:expr) => {
        &mut Context {
            batch: $batch,
            space: &$operators.space,
            work: &mut $operators.work,
            ledger: $ledger,
        }
    };
}

impl Operators {
    /// Each operator that `params` name is taken in its vector form, or else lifted. `tries` are the
    /// draws that a checked operator makes for one cell.
    pub fn new(
        space: Arc<Space>,
        params: &Params,
        tries: usize,
        seed: u64,
        ledger: &Ledger,
    ) -> Self {
        let chosen = |slot| Chosen::in_slot(slot, params);
        let init = chosen(Slot::Init).map_or_else(
            || Box::new(RandomInit) as _,
            |init| {
                let lifted = || Box::new(Lifted::<dyn Init>::new(&init)) as _;
                init.vector_form().unwrap_or_else(lifted)
            },
        );
        let crossing = chosen(Slot::Crossover).filter(|crossover| !crossover.is("none"));
        let crossover = crossing.as_ref().map_or_else(
            || Box::new(NoCrossover) as _,
            |crossover| {
                let lifted = || Box::new(Lifted::<dyn Crossover>::new(crossover)) as _;
                crossover.vector_form().unwrap_or_else(lifted)
            },
        );
        let mutator: Chosen = params.value_of("mutator");
        let lifted = || Box::new(Lifted::<dyn Mutation>::new(&mutator)) as _;
        let mutation = mutator.vector_form().unwrap_or_else(lifted);
        let fitness: Chosen = params.value_of("fitness");
        let objective = fitness.vector_form();
        Self {
            building: (space.encoding() == Encoding::Built)
                .then(|| Box::new(Building::new(&space))),
            microscope: Microscope::default(),
            work: Workspace::new(&space, seed, tries, ledger.alarm()),
            space,
            init,
            plain_fitness: objective.is_none().then(|| Lifted::new(&fitness)),
            objective: objective.unwrap_or_default(),
            selection: Instance::in_slot(Slot::Selection, params),
            crossover,
            crossover_cost: crossing.map(|crossover| crossover.plugin().cost),
            mutation,
            survival: Instance::in_slot(Slot::Survival, params),
        }
    }

    /// Takes up the crossover's new rates. The others come with each call.
    pub fn retune(&mut self, crossover: &Chosen) {
        if let Some(form) = crossover.vector_form() {
            self.crossover = form;
        }
    }

    /// A bound on the evaluations that one mutation spends itself.
    pub fn most_scored(&self) -> u64 {
        self.mutation.most_scored(&self.space)
    }

    pub fn rng(&mut self) -> &mut Rng {
        &mut self.work.rng
    }

    /// Replaces the population with `size` new individuals, or as many as the budget allows.
    pub fn populate(&mut self, population: &mut Population, size: usize, ledger: &mut Ledger) {
        self.selection.iter_mut().for_each(Instance::restart);
        self.survival.iter_mut().for_each(Instance::restart);
        for batch in Batch::all(size) {
            let block = population.block_mut(batch, &self.space);
            self.initialise(block, batch, ledger);
            let scored = self.evaluate(block, batch, ledger);
            population.len = population.len.max(scored.places().end);
            if scored != batch {
                return;
            }
        }
    }

    /// Makes the individuals of `batch` anew.
    pub fn initialise(&mut self, block: &mut Block, batch: Batch, ledger: &mut Ledger) {
        if !batch.is_empty() {
            self.init.create_batch(block, context!(self, batch, ledger));
        }
    }

    /// Scores `batch`, counts it and offers its best. Returns the part that the budget paid for: none
    /// once the run is halted. The rest of the block is scored too, at no cost, and never offered.
    pub fn evaluate(&mut self, block: &mut Block, batch: Batch, ledger: &mut Ledger) -> Batch {
        if self.building.is_some() && !self.build(block, batch, ledger) {
            return batch.first(0);
        }
        if self.plain_fitness.is_some() {
            return self.evaluate_by_plain_form(block, batch, ledger);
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
    fn evaluate_by_plain_form(
        &mut self,
        block: &mut Block,
        batch: Batch,
        ledger: &mut Ledger,
    ) -> Batch {
        if ledger.halted_now() {
            return batch.first(0);
        }
        let paid = batch.first(ledger.spend(batch.len()));
        self.objective.score_block(block, &self.space);
        let conflicts = block.fitness;
        if let Some(fitness) = &mut self.plain_fitness {
            fitness.score_batch(block, context!(self, paid, ledger));
        }
        if ledger.halted_now() {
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

    /// Lifts the survival: it puts those that it chooses in the first places of `population`. Returns
    /// their number. `mothers` has the place of each child's mother.
    pub fn survive(
        &mut self,
        population: &mut Population,
        offspring: &Population,
        mothers: &[usize],
        ledger: &mut Ledger,
    ) -> usize {
        let space = &self.space;
        let parents = individuals(population, space);
        let mut children = individuals(offspring, space);
        for (child, &mother) in children.iter_mut().zip(mothers) {
            child.mother = Some(mother);
        }
        let survival = self.survival.as_mut().expect("the method has a survival");
        let rng = &mut self.work.rng;
        let Ok(survivors) = survival.survivors(&parents, &children, space, rng, ledger) else {
            return population.len;
        };
        for (place, survivor) in survivors.iter().enumerate() {
            let fitness = space.scale.encode(survivor.fitness);
            population.set(place, space.genome_of(&survivor.grid), fitness);
        }
        survivors.len()
    }

    /// The places of `count` parents. If the run is over, any will do.
    pub fn select(&mut self, ranking: &Ranking, count: usize, ledger: &mut Ledger) -> Vec<usize> {
        let selection = self.selection.as_mut().expect("the method has a selection");
        let pool = selection.select(ranking, count, &mut self.work.rng, ledger);
        pool.unwrap_or_else(|_| vec![0; count])
    }

    /// Says which lanes of the batch that is bred next hold the second child of a crossing.
    pub fn expect_siblings(&mut self, lanes: Option<Lanes>) {
        self.work.siblings.begin(lanes);
    }

    /// Makes the children of `batch` from their parents. The share `rate` of them is crossed.
    #[inline]
    pub fn cross(
        &mut self,
        rate: f64,
        parents: Parents<'_>,
        children: &mut Block,
        batch: Batch,
        ledger: &mut Ledger,
    ) {
        let by_role = [("mother", parents.mothers), ("father", parents.fathers)];
        self.microscope.see_parents(batch, &by_role, ledger);
        self.work.draw_crossed(&batch.mask(), rate, &self.space);
        self.crossover
            .cross_batch(parents, children, context!(self, batch, ledger));
        if let Some(cost @ 1..) = self.crossover_cost {
            let couples = self.work.crossed.0.iter().filter(|&&mask| mask != 0);
            ledger.spend(cost * couples.count());
        }
        if self.microscope.is_on() && self.crossover_cost.is_some() {
            self.show_crossover(children, batch);
        }
    }

    #[cold]
    fn show_crossover(&mut self, children: &Block, batch: Batch) {
        let mut sources = Vec::new();
        if self.work.is_traced {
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

    /// Mutates the individuals of `batch`, where `rate` is the value of `mutation`.
    #[inline(always)]
    pub fn mutate(&mut self, rate: f64, block: &mut Block, batch: Batch, ledger: &mut Ledger) {
        // Adaptive control can take a rate above 1, which means more than one mutation.
        let all_times = self.mutation.take_rate(rate);
        let mut times = all_times;
        while times > 0.0 {
            self.mutate_once(times, block, batch, ledger);
            times -= 1.0;
        }
        if all_times > 1.0 {
            self.work.mutated = Lanes::ALL;
        } else if all_times == 0.0 {
            self.work.mutated = Lanes::NONE;
        }
        self.microscope.see_stage(batch, Stage::Mutation, block);
    }

    /// Gives each individual of `batch` one mutation, with this `probability`.
    #[inline]
    pub fn mutate_once(
        &mut self,
        probability: f64,
        block: &mut Block,
        batch: Batch,
        ledger: &mut Ledger,
    ) {
        let chosen = &self.work.some_of(&batch.mask(), probability, &self.space);
        self.work.mutated = *chosen;
        self.mutation
            .mutate_batch(block, chosen, context!(self, batch, ledger));
    }

    /// Adds the children that have just been bred and `scored` to the run's tally, if it has one.
    #[inline]
    pub fn count_children(
        &self,
        children: &Block,
        parents: ParentScores<'_>,
        scored: Batch,
        ledger: &mut Ledger,
    ) {
        let Some(tally) = &mut ledger.tally else {
            return;
        };
        let births = Births {
            scored,
            crossed: match self.crossover_cost {
                Some(_) => &self.work.crossed,
                None => &Lanes::NONE,
            },
            mutated: &self.work.mutated,
        };
        dispatch!(self.space.backend, births.count(children, parents, tally));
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

fn individuals(population: &Population, space: &Space) -> Vec<Individual> {
    let fitness = population
        .fitness()
        .map(|fitness| space.scale.decode(fitness));
    let scored = population.grids(usize::MAX, space).zip(fitness);
    scored
        .map(|(grid, fitness)| Individual::new(grid, fitness))
        .collect()
}
