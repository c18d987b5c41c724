//! One population, from one generation to the next. [`Island::generation`] is the genetic algorithm.
//!
//! Operators handle a [`Batch`] of up to 64 individuals in one call, so each loop here goes over
//! batches where a textbook's goes over individuals.

use std::sync::Arc;

use super::control::Rates;
use super::settings::{RateControl, Settings, WhenIdentical};
use crate::population::mating::Mating;
use crate::population::selection::{Sharing, Shuffled, Tournament};
use crate::population::survival::{OneToOne, Scheme, SharePlaces, Shares};
use crate::population::traits::Selection;
use crate::population::vector_forms::Parents;
use crate::population::{
    Batch, Block, Operators, ParentScores, Places, Population, Ranking, Space,
};
use crate::search::{Choosing, Ledger, Restarting, Score, Stage, Stagnation};
use crate::simd::{LANES, Lanes, lane_mask};

pub struct Island {
    pub settings: Settings,
    pub operators: Operators,
    pub population: Population,
    /// The next generation, while it is being built. Under one-to-one survival the population itself
    /// changes, and this keeps the parents as they were.
    pub next: Population,
    /// The place of the mother of each of those, unless survival goes by shares.
    pub mothers_of_next: Vec<usize>,
    /// The offspring of one generation.
    pub brood: usize,
    // What the settings say. Each generation asks, so the answers are kept.
    pub mates_with_neighbours: bool,
    pub breeds_in_place: bool,
    pub ranking: Ranking,
    /// The places of the selected parents.
    pub pool: Vec<usize>,
    pub mating: Mating,
    // The batch that is being bred.
    pub mothers: Block,
    pub fathers: Block,
    pub children: Block,
    /// The rates in force.
    pub rates: Rates,
    /// The fitness of the least fit parent of the present generation.
    pub last_parent: Score,
    best: Score,
    pub stagnation: Stagnation,
    /// Whether all individuals are the same, if the settings ask.
    pub is_identical: bool,
}

impl Island {
    pub fn new(settings: &Settings, space: Arc<Space>, seed: u64, ledger: &mut Ledger) -> Self {
        let mut island = Self {
            settings: settings.clone(),
            stagnation: settings.stagnation(&space),
            mothers: Block::new(&space),
            fathers: Block::new(&space),
            children: Block::new(&space),
            operators: Operators::new(
                space,
                &settings.params,
                settings.starting.tries,
                seed,
                ledger,
            ),
            population: Population::default(),
            next: Population::default(),
            mothers_of_next: Vec::new(),
            brood: settings.brood(),
            mates_with_neighbours: settings.mates_with_neighbours(),
            breeds_in_place: settings.breeds_in_place(),
            ranking: Ranking::default(),
            pool: Vec::new(),
            mating: settings.mating(),
            rates: Rates::as_set(settings),
            last_parent: Score::FAULTLESS,
            best: Score::UNSCORED,
            is_identical: false,
        };
        island.start_afresh(ledger);
        island.stagnation.note(island.best);
        island
    }

    fn generation(&mut self, ledger: &mut Ledger) {
        self.adapt_rates();
        self.select_parents(ledger);
        if self.operators.microscope.is_on() {
            self.show_selection();
        }
        let size = self.population.len;
        match self.settings.surviving.scheme {
            Scheme::Shares { keep, fresh } => {
                let places = Shares { keep, fresh }.places(size);
                if self.breed_next(places, ledger) {
                    std::mem::swap(&mut self.population, &mut self.next);
                }
            }
            Scheme::Lifted => {
                if self.breed_next(SharePlaces::all_offspring(self.brood), ledger) {
                    self.choose_survivors(ledger);
                }
            }
            Scheme::Crowding { upset } => {
                if self.breed_next(SharePlaces::all_offspring(self.brood), ledger) {
                    self.challenge_nearer_parents(OneToOne { upset });
                }
            }
            Scheme::OneToOne { upset } => {
                self.breed_and_challenge_mothers(OneToOne { upset }, ledger)
            }
        }
        self.note_convergence();
    }

    fn adapt_rates(&mut self) {
        if self.settings.control == RateControl::Adaptive {
            self.rates = Rates::adapted(&self.settings, self.stagnation.stale, self.diversity());
        }
    }

    fn select_parents(&mut self, ledger: &mut Ledger) {
        if self.mates_with_neighbours {
            // Everyone is a parent, so there is nothing to rank.
            self.last_parent = self.population.extremes(&self.operators.space).worst;
            return;
        }
        let survival = self.settings.surviving.scheme;
        self.ranking.update(&self.population, &self.operators.space);
        self.mating = self.settings.mating();
        if survival.is_crowding() {
            // There is no selection: everyone is paired at random.
            self.pool = Shuffled.select(&self.ranking, self.population.len, self.operators.rng());
        } else {
            let shared = (self.settings.sharing > 0).then(|| self.shared_ranking(ledger));
            let ranking = shared.as_ref().unwrap_or(&self.ranking);
            let count = self.rates.selecting.pool_size(self.population.len);
            self.pool = if self.rates.selecting.selection.is("tournament") {
                // Adaptive control moves its size.
                let size = self.rates.tournament;
                Tournament { size }.select(ranking, count, self.operators.rng())
            } else {
                self.operators.select(ranking, count, ledger)
            };
            self.mating.arrange(&mut self.pool, ranking);
        }
        self.last_parent = self.population.worst_among(&self.pool);
        if !survival.is_one_to_one() {
            self.mating
                .start_fairly(&self.pool, self.brood, self.operators.rng());
        }
    }

    #[cold]
    fn show_selection(&mut self) {
        let scale = self.operators.space.scale;
        let fitness = self.population.fitness().map(|score| scale.shown(score));
        self.operators.microscope.see_choosing(|| Choosing {
            rule: self.settings.selection_in_words(self.rates.tournament),
            population: fitness.collect(),
            pool: self.pool.clone(),
        });
    }

    #[inline(never)]
    fn shared_ranking(&self, ledger: &mut Ledger) -> Ranking {
        let grids: Vec<_> = self
            .population
            .grids(usize::MAX, &self.operators.space)
            .collect();
        let sharing = Sharing {
            radius: self.settings.sharing,
        };
        sharing.ranking(&Vec::from_iter(&grids), &self.ranking, || {
            ledger.halted(grids.len() * 8)
        })
    }

    /// Fills `next` with the elite, then offspring, then fresh individuals. Returns false if the budget
    /// ends half way, and the present generation then stays.
    fn breed_next(&mut self, places: SharePlaces, ledger: &mut Ledger) -> bool {
        let size = places.fresh.end;
        self.mothers_of_next.clear();
        for batch in Batch::all(size) {
            let offspring = batch.within(places.offspring.clone());
            let newcomers = batch.within(places.elite.end..size);
            let mothers =
                self.copy_elite_and_breed(batch.within(places.elite.clone()), offspring, ledger);
            if !matches!(self.settings.surviving.scheme, Scheme::Shares { .. }) {
                self.mothers_of_next
                    .extend(batch.places().map(|place| mothers.source_of(place)));
            }
            self.operators.initialise(
                &mut self.children,
                batch.within(places.fresh.clone()),
                ledger,
            );
            let scored = self
                .operators
                .evaluate(&mut self.children, newcomers, ledger);
            let parents = ParentScores {
                mothers: &self.mothers.fitness,
                fathers: &self.fathers.fitness,
            };
            let bred = scored.within(places.offspring.clone());
            self.operators
                .count_children(&self.children, parents, bred, ledger);
            if scored != newcomers {
                return false;
            }
            self.finish_children(offspring, ledger);
            std::mem::swap(
                self.next.block_mut(batch, &self.operators.space),
                &mut self.children,
            );
        }
        self.next.len = size;
        true
    }

    /// Fills `children`. One of the elite is a child that is neither crossed nor mutated.
    /// Returns the places of their mothers.
    fn copy_elite_and_breed(
        &mut self,
        elite: Batch,
        offspring: Batch,
        ledger: &mut Ledger,
    ) -> Places {
        let mut mothers = Places::FIRST;
        let mut fathers = Places::FIRST;
        for (place, &source) in elite
            .places()
            .zip(self.ranking.best_first().iter().skip(elite.places().start))
        {
            mothers.set(place, source);
        }
        // Local copies of these two stay in registers.
        let mut mating = self.mating;
        let mut rng = self.operators.rng().fork();
        let mut siblings = Lanes::NONE;
        for place in offspring.places() {
            let couple = mating.next_couple(&self.pool, &mut rng);
            siblings.0[place % LANES] = lane_mask(couple.is_sibling);
            mothers.set(place, couple.mother);
            fathers.set(place, couple.father);
        }
        self.mating = mating;
        self.operators
            .expect_siblings(mating.has_siblings().then_some(siblings));

        let space = &self.operators.space;
        if offspring.is_empty() {
            self.population.gather(&mothers, &mut self.children, space);
            return mothers;
        }
        self.population.gather(&mothers, &mut self.mothers, space);
        self.population.gather(&fathers, &mut self.fathers, space);
        let parents = Parents {
            mothers: &self.mothers,
            fathers: &self.fathers,
        };
        let rate = self.settings.crossing.crossover_rate;
        self.operators
            .cross(rate, parents, &mut self.children, offspring, ledger);
        self.operators
            .mutate(self.rates.mutation, &mut self.children, offspring, ledger);
        mothers
    }

    /// The plain form of the survival chooses among the parents and the offspring.
    fn choose_survivors(&mut self, ledger: &mut Ledger) {
        let survivors = self.operators.survive(
            &mut self.population,
            &self.next,
            &self.mothers_of_next,
            ledger,
        );
        let is_chosen = |child: &[u8]| {
            (0..survivors).any(|place| self.population.genome(place).eq(child.iter().copied()))
        };
        self.operators
            .microscope
            .see_survivors(|_, child| is_chosen(child));
        self.make_fresh_from(survivors, ledger);
    }

    /// Gives each place from `first` on a new individual.
    fn make_fresh_from(&mut self, first: usize, ledger: &mut Ledger) {
        for batch in self.population.batches() {
            let fresh = batch.within(first..self.population.len);
            if fresh.is_empty() {
                continue;
            }
            self.operators.initialise(&mut self.children, fresh, ledger);
            let scored = self.operators.evaluate(&mut self.children, fresh, ledger);
            for (place, lane) in scored.places().zip(scored.lanes()) {
                self.population.set(
                    place,
                    self.children.genome(lane),
                    self.children.fitness[lane],
                );
            }
        }
    }

    /// The memetic local search: small moves on the children, each kept if it is no worse.
    #[inline(always)]
    pub fn finish_children(&mut self, batch: Batch, ledger: &mut Ledger) {
        if self.settings.local_search > 0 && !batch.is_empty() {
            self.search_locally(batch, ledger);
            self.operators
                .microscope
                .see_stage(batch, Stage::LocalSearch, &self.children);
        }
        self.operators
            .microscope
            .see_children(batch, &self.children);
    }

    fn search_locally(&mut self, batch: Batch, ledger: &mut Ledger) {
        let one_move = self
            .settings
            .mutating
            .rate_of_one_move(&self.operators.space);
        // The mothers' block is free by now.
        let trials = &mut self.mothers;
        for _ in 0..self.settings.local_search {
            trials.copy_genes(&self.children);
            self.operators.mutate(one_move, trials, batch, ledger);
            let scored = self.operators.evaluate(trials, batch, ledger);
            self.operators
                .replace(OneToOne::IF_NO_WORSE, &mut self.children, trials, scored);
            if scored != batch {
                return;
            }
        }
    }

    fn note_convergence(&mut self) {
        let extremes = self.population.extremes(&self.operators.space);
        self.best = extremes.best;
        let is_asked = self.settings.identical != WhenIdentical::Continue;
        self.is_identical = is_asked && extremes.best == extremes.worst && self.diversity() == 0.0;
    }

    /// Goes on with the rates of `settings`.
    pub fn retune(&mut self, settings: &Settings) {
        self.settings = settings.clone();
        self.rates = Rates::as_set(settings);
        self.operators.retune(&settings.crossing.crossover);
    }

    pub fn diversity(&self) -> f64 {
        self.population.diversity(&self.operators.space)
    }

    pub fn has_stopped(&self) -> bool {
        self.is_identical && self.settings.identical == WhenIdentical::Stop
    }
}

impl Restarting for Island {
    fn stagnation(&mut self) -> &mut Stagnation {
        &mut self.stagnation
    }

    fn iterate(&mut self, ledger: &mut Ledger) {
        self.generation(ledger);
    }

    fn start_afresh(&mut self, ledger: &mut Ledger) {
        self.operators
            .populate(&mut self.population, self.settings.population, ledger);
        self.last_parent = self.population.extremes(&self.operators.space).worst;
        self.note_convergence();
    }

    fn best_fitness(&self) -> Score {
        self.best
    }

    fn is_stuck(&self) -> bool {
        self.is_identical && self.settings.identical == WhenIdentical::Restart
    }
}
