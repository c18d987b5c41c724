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
use crate::population::selection::Sharing;
use crate::population::survival::{Crowding, SharePlaces, SurvivalChoice};
use crate::population::{Batch, Block, Operators, Places, Population, Ranking, Space};
use crate::search::Score;
use crate::search::Stage;
use crate::search::{ChosenPlugins, Ledger, Restarting, Stagnation};

pub struct Island {
    settings: Settings,
    pub operators: Operators,
    pub population: Population,
    /// The next generation, while it is being built.
    next: Population,
    /// The place of the mother of each of those, where a plugin chooses the survivors.
    mothers_of_next: Vec<usize>,
    /// How many offspring such a plugin chooses among.
    pub brood: usize,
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
    pub last_parent: Score,
    best: Score,
    pub stagnation: Stagnation,
    /// Whether all individuals are the same, if the settings ask.
    is_identical: bool,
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
            stagnation: settings.stagnation(&space),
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
            mothers_of_next: Vec::new(),
            brood: plugins.brood(settings.population),
            ranking: Ranking::default(),
            pool: Vec::new(),
            mating: Mating::default(),
            rates: Rates {
                mutating: settings.mutating,
                selecting: settings.selecting,
            },
            last_parent: Score::FAULTLESS,
            best: Score::UNSCORED,

            is_identical: false,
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
        self.select_parents(ledger);
        let size = self.population.len;
        match self.settings.surviving.survival {
            SurvivalChoice::Shares => {
                let places = self.settings.surviving.shares().places(size);
                if self.breed_next(places, ledger) {
                    std::mem::swap(&mut self.population, &mut self.next);
                }
            }
            SurvivalChoice::Plugin => {
                if self.breed_next(SharePlaces::all_offspring(self.brood), ledger) {
                    self.choose_survivors(ledger);
                }
            }
            SurvivalChoice::Crowding => self.breed_in_place(ledger),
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

    fn select_parents(&mut self, ledger: &mut Ledger) {
        if self.mates_with_neighbours() {
            // Everyone is a parent, so there is nothing to rank.
            self.last_parent = self.population.extremes(&self.operators.space).worst;
            return;
        }
        let selecting = self.rates.selecting;
        self.ranking.update(&self.population, &self.operators.space);
        let shared = (self.settings.sharing > 0).then(|| self.shared_ranking(ledger));
        let ranking = shared.as_ref().unwrap_or(&self.ranking);
        self.pool = self.operators.select(selecting, ranking);
        self.last_parent = self.population.worst_among(&self.pool);
        self.mating = Mating::new(
            &mut self.pool,
            ranking,
            selecting.selection,
            self.settings.pairing,
            self.settings.children,
        );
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

    fn mates_with_neighbours(&self) -> bool {
        self.settings.selecting.selection == SelectionChoice::Ring
            && self.settings.surviving.survival == SurvivalChoice::Crowding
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
            if self.settings.surviving.survival == SurvivalChoice::Plugin {
                self.mothers_of_next
                    .extend(batch.places().map(|place| mothers.source_of(place)));
            }
            self.operators
                .initialise(&mut self.children, batch.within(places.fresh.clone()));
            if self
                .operators
                .evaluate(&mut self.children, newcomers, ledger)
                != newcomers
            {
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
        self.operators.breed(
            &self.settings.crossing,
            &self.rates.mutating,
            parents,
            &mut self.children,
            offspring,
            ledger,
        );
        mothers
    }

    /// A plugin chooses among the parents and the offspring.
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
        self.operators.breed(
            &self.settings.crossing,
            &self.rates.mutating,
            parents,
            &mut self.children,
            batch,
            ledger,
        );
        let scored = self.operators.evaluate(&mut self.children, batch, ledger);
        self.finish_children(scored, ledger);
        scored
    }

    #[inline]
    fn challenge_mothers(&mut self, batch: Batch) {
        let crowding = self.settings.surviving.crowding();
        let mothers = self.population.block_mut(batch, &self.operators.space);
        self.operators
            .contest(crowding, "mother", mothers, &self.children, batch);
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
    fn finish_children(&mut self, batch: Batch, ledger: &mut Ledger) {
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
            best = self.operators.space.scale.shown(self.stagnation.best),
            "restart"
        );
        self.populate(ledger);
    }

    fn best_fitness(&self) -> Score {
        self.best
    }

    fn is_stuck(&self) -> bool {
        self.is_identical && self.settings.identical == WhenIdentical::Restart
    }
}

/// A copy of an individual, on its way to another island.
pub struct Migrant {
    genome: Vec<u8>,
    fitness: Score,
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
