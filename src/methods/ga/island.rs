//! One population, from one generation to the next. [`Island::generation`] is the genetic algorithm.
//!
//! Operators handle a [`Batch`] of up to 64 individuals in one call, so each loop here goes over
//! batches where a textbook's goes over individuals.

use std::sync::Arc;

use super::control::Rates;
use super::settings::{RateControl, Settings, WhenIdentical};
use crate::population::crossover::Parents;
use crate::population::mating::Mating;
use crate::population::selection::SelectionChoice;
use crate::population::survival::{Crowding, SurvivalChoice};
use crate::population::{Batch, Block, Microscope, Operators, Places, Population, Ranking, Space};
use crate::search::{ChosenPlugins, Ledger, Restarting, Stagnation};

pub struct Island {
    settings: Settings,
    operators: Operators,
    pub population: Population,
    /// The next generation, while it is being built.
    next: Population,
    ranking: Ranking,
    /// The places of the selected parents.
    pool: Vec<usize>,
    mating: Mating,
    // The batch that is being bred.
    mothers: Block,
    fathers: Block,
    children: Block,
    /// The rates in force.
    pub rates: Rates,
    /// The fitness of the least fit parent of the present generation.
    pub last_parent: u32,
    best: u32,
    pub stagnation: Stagnation,
    /// Whether all individuals are the same, if the settings ask.
    is_identical: bool,
    pub microscope: Microscope,
}

impl Island {
    pub fn new(
        settings: Settings,
        space: Arc<Space>,
        plugins: &ChosenPlugins,
        seed: u64,
        ledger: &mut Ledger,
    ) -> Self {
        let mut island = Self {
            settings,
            mothers: Block::new(&space),
            fathers: Block::new(&space),
            children: Block::new(&space),
            operators: Operators::new(
                space,
                settings.starting,
                settings.scoring,
                plugins,
                seed,
                ledger,
            ),
            population: Population::default(),
            next: Population::default(),
            ranking: Ranking::default(),
            pool: Vec::new(),
            mating: Mating::default(),
            rates: Rates {
                mutating: settings.mutating,
                selecting: settings.selecting,
            },
            last_parent: 0,
            best: u32::MAX,
            stagnation: Stagnation::new(settings.restart),
            is_identical: false,
            microscope: Microscope::default(),
        };
        island.populate(ledger);
        island.stagnation.note(island.best);
        island
    }

    fn populate(&mut self, ledger: &mut Ledger) {
        self.operators
            .populate(&mut self.population, self.settings.population, ledger);
        self.last_parent = self.population.extremes(&self.operators.space).worst;
        self.note_convergence();
    }

    fn generation(&mut self, ledger: &mut Ledger) {
        self.adapt_rates();
        self.select_parents();
        match self.settings.surviving.survival {
            SurvivalChoice::Shares => self.breed_next_generation(ledger),
            SurvivalChoice::Crowding => self.breed_in_place(ledger),
            SurvivalChoice::Plugin => self.breed_and_choose(ledger),
        }
        self.note_convergence();
    }

    fn adapt_rates(&mut self) {
        if self.settings.control == RateControl::Adaptive {
            let as_set = Rates {
                mutating: self.settings.mutating,
                selecting: self.settings.selecting,
            };
            self.rates = as_set.adapted(self.stagnation.stale, self.diversity());
        }
    }

    fn select_parents(&mut self) {
        if self.mates_with_neighbours() {
            // Everyone is a parent, so there is nothing to rank.
            self.last_parent = self.population.extremes(&self.operators.space).worst;
            return;
        }
        let selecting = self.rates.selecting;
        self.ranking.update(&self.population, &self.operators.space);
        self.pool = self.operators.select(selecting, &self.ranking);
        self.last_parent = self.population.worst_among(&self.pool);
        self.mating = Mating::new(
            &mut self.pool,
            &self.ranking,
            selecting.selection,
            self.settings.pairing,
            self.settings.children,
        );
    }

    fn mates_with_neighbours(&self) -> bool {
        self.settings.selecting.selection == SelectionChoice::Ring
            && self.settings.surviving.survival == SurvivalChoice::Crowding
    }

    /// Survival by shares: the next generation is the elite, then offspring, then fresh individuals.
    /// If the budget ends half way, the present generation stays.
    fn breed_next_generation(&mut self, ledger: &mut Ledger) {
        let size = self.population.len;
        let places = self.settings.surviving.shares().places(size);
        for batch in self.population.batches() {
            let elite = batch.within(places.elite.clone());
            let offspring = batch.within(places.offspring.clone());
            let fresh = batch.within(places.fresh.clone());
            let newcomers = batch.within(places.elite.end..size);

            self.copy_elite_and_breed(elite, offspring, ledger);
            self.operators.initialise(&mut self.children, fresh);
            let scored = self
                .operators
                .evaluate(&mut self.children, newcomers, ledger);
            if scored != newcomers {
                return;
            }
            self.improve_children(offspring, ledger);
            self.microscope.see_children(offspring, &self.children);
            std::mem::swap(
                self.next.block_mut(batch, &self.operators.space),
                &mut self.children,
            );
        }
        self.next.len = size;
        std::mem::swap(&mut self.population, &mut self.next);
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
            .zip(&self.ranking.best_first()[elite.places()])
        {
            mothers.set(place, source);
        }
        // Local copies of these two stay in registers.
        let mut mating = self.mating;
        let mut rng = self.operators.rng().fork();
        for place in offspring.places() {
            let couple = mating.next_couple(&self.pool, &mut rng);
            mothers.set(place, couple.mother);
            fathers.set(place, couple.father);
        }
        self.mating = mating;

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
        self.microscope.see_parents(offspring, &parents.by_role());
        self.operators.cross(
            &self.settings.crossing,
            parents,
            &mut self.children,
            offspring,
            ledger,
        );
        self.microscope.see_crossed(offspring, &self.children);
        self.operators
            .mutate(&self.rates.mutating, &mut self.children, offspring, ledger);
        mothers
    }

    /// Survival by a plugin: it chooses among the parents and as many offspring.
    fn breed_and_choose(&mut self, ledger: &mut Ledger) {
        let mut mothers = Vec::new();
        for batch in self.population.batches() {
            let sources = self.copy_elite_and_breed(batch.first(0), batch, ledger);
            mothers.extend(batch.places().map(|place| sources.source_of(place)));
            if self.operators.evaluate(&mut self.children, batch, ledger) != batch {
                return;
            }
            self.improve_children(batch, ledger);
            self.microscope.see_children(batch, &self.children);
            std::mem::swap(
                self.next.block_mut(batch, &self.operators.space),
                &mut self.children,
            );
        }
        self.next.len = self.population.len;
        let survivors = self
            .operators
            .survive(&mut self.population, &self.next, &mothers, ledger);
        let is_chosen = |child: &[u8]| {
            (0..survivors).any(|place| self.population.genome(place).eq(child.iter().copied()))
        };
        self.microscope.see_survivors(|_, child| is_chosen(child));
        self.make_fresh_from(survivors, ledger);
    }

    /// Gives each place from `first` on a new individual.
    fn make_fresh_from(&mut self, first: usize, ledger: &mut Ledger) {
        for batch in self.population.batches() {
            let fresh = batch.within(first..self.population.len);
            if fresh.is_empty() {
                continue;
            }
            self.operators.initialise(&mut self.children, fresh);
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

    /// Survival by crowding: every individual is a mother, and gives way to a child that is no worse.
    fn breed_in_place(&mut self, ledger: &mut Ledger) {
        for batch in self.population.batches() {
            self.choose_fathers(batch);
            for _ in 0..self.settings.children {
                let scored = self.breed_with_fathers(batch, ledger);
                self.challenge_mothers(scored);
                if scored != batch {
                    return;
                }
            }
        }
    }

    /// Fills `children`, and returns those that the budget has allowed to be scored.
    #[inline]
    fn breed_with_fathers(&mut self, batch: Batch, ledger: &mut Ledger) -> Batch {
        let parents = Parents {
            mothers: self.population.block(batch),
            fathers: &self.fathers,
        };
        self.microscope.see_parents(batch, &parents.by_role());
        self.operators.cross(
            &self.settings.crossing,
            parents,
            &mut self.children,
            batch,
            ledger,
        );
        self.microscope.see_crossed(batch, &self.children);
        self.operators
            .mutate(&self.rates.mutating, &mut self.children, batch, ledger);
        let scored = self.operators.evaluate(&mut self.children, batch, ledger);
        self.improve_children(scored, ledger);
        self.microscope.see_children(scored, &self.children);
        scored
    }

    #[inline]
    fn challenge_mothers(&mut self, batch: Batch) {
        let crowding = self.settings.surviving.crowding();
        let mothers = self.population.block_mut(batch, &self.operators.space);
        self.microscope.see_rivals(batch, "mother", mothers);
        self.operators
            .replace(crowding, mothers, &self.children, batch);
        self.microscope.see_winners(batch, mothers);
    }

    fn choose_fathers(&mut self, mothers: Batch) {
        if self.mates_with_neighbours() {
            self.population
                .gather_neighbours(mothers, &mut self.fathers, &self.operators.space);
        } else {
            let rng = self.operators.rng();
            let fathers = Places::drawn_by(|| self.mating.next_father(&self.pool, rng));
            self.population
                .gather(&fathers, &mut self.fathers, &self.operators.space);
        }
    }

    /// The memetic local search: small moves on the children, each kept if it is no worse.
    #[inline(always)]
    fn improve_children(&mut self, batch: Batch, ledger: &mut Ledger) {
        if self.settings.local_search > 0 && !batch.is_empty() {
            self.search_locally(batch, ledger);
        }
    }

    fn search_locally(&mut self, batch: Batch, ledger: &mut Ledger) {
        let one_move = self.settings.mutating.one_move(&self.operators.space);
        // The mothers' block is free by now.
        let trials = &mut self.mothers;
        for _ in 0..self.settings.local_search {
            trials.copy_genes(&self.children);
            self.operators.mutate(&one_move, trials, batch, ledger);
            let scored = self.operators.evaluate(trials, batch, ledger);
            self.operators
                .replace(Crowding::IF_NO_WORSE, &mut self.children, trials, scored);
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
    pub fn retune(&mut self, settings: Settings) {
        self.settings = settings;
        self.rates = Rates {
            mutating: settings.mutating,
            selecting: settings.selecting,
        };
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
        tracing::debug!(
            generation = ledger.iterations(),
            best = self.stagnation.best,
            "restart"
        );
        self.populate(ledger);
    }

    fn best_fitness(&self) -> u32 {
        self.best
    }

    fn is_stuck(&self) -> bool {
        self.is_identical && self.settings.identical == WhenIdentical::Restart
    }
}

/// A copy of an individual, on its way to another island.
pub struct Migrant {
    genome: Vec<u8>,
    fitness: u32,
}

/// Migration.
impl Island {
    /// Copies of the best individuals, the best first.
    pub fn emigrants(&mut self) -> Vec<Migrant> {
        self.ranking.update(&self.population, &self.operators.space);
        let best = self
            .ranking
            .best_first()
            .iter()
            .take(self.settings.migrants);
        let copy = |&place: &usize| Migrant {
            genome: self.population.genome(place).collect(),
            fitness: self.population.fitness_of(place),
        };
        best.map(copy).collect()
    }

    /// They replace the worst individuals, by the ranking that [`emigrants`](Self::emigrants) made.
    pub fn receive(&mut self, migrants: Vec<Migrant>) {
        let worst_first = self.ranking.best_first().iter().rev();
        for (&place, migrant) in worst_first.zip(migrants) {
            self.population.set(place, migrant.genome, migrant.fitness);
        }
        self.is_identical = self.is_identical && self.diversity() == 0.0;
    }
}
