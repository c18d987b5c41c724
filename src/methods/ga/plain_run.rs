//! The plain engine as the runner sees it: its start, its restarts, and what a trace shows of it.

use super::plain::Plain;
use super::settings::{Settings, WhenIdentical};
use crate::board::Grid;
use crate::population::plugins::Instance;
use crate::population::{Individual, PlainOperators, Space};
use crate::search::{
    Action, Breeding, Ledger, Method, Parameters, Params, Problem, Restarting, Rng, Sample, Score,
    Stagnation, Stop,
};

pub struct PlainRun {
    plain: Plain,
    stagnation: Stagnation,
}

impl PlainRun {
    pub fn new(settings: &Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let space = Space::for_problem(problem, settings.encoding);
        let stagnation = settings.stagnation(&space);
        let plain = Plain {
            settings: settings.clone(),
            operators: PlainOperators {
                space,
                init: Instance::new(&settings.starting.init),
                fitness: Instance::new(&settings.scoring.fitness),
                selection: Instance::new(&settings.selecting.selection),
                crossover: Instance::new(&settings.crossing.crossover),
                mutation: Instance::new(&settings.mutating.mutator),
                survival: Instance::new(&settings.surviving.survival),
            },
            rng: Rng::new(problem.seed),
            population: Vec::new(),
            brood: settings.brood(),
            last_parent: 0.0,
            breedings: None,
            choosing: Default::default(),
        };
        let mut run = Self { plain, stagnation };
        run.start_afresh(ledger);
        run.stagnation.note(run.best_fitness());
        run
    }

    fn best(&self) -> Option<&Individual> {
        self.plain
            .population
            .iter()
            .min_by(|a, b| a.fitness.total_cmp(&b.fitness))
    }

    fn score_of(&self, individual: &Individual) -> Score {
        self.plain.operators.space.scale.encode(individual.fitness)
    }

    /// The mean share of free cells in which an individual differs from the best one.
    fn diversity(&self) -> f64 {
        let Some(best) = self.best() else {
            return 0.0;
        };
        let distance = |one: &Individual| f64::from(best.grid.distance(&one.grid));
        let differences: f64 = self.plain.population.iter().map(distance).sum();
        let genes = self.plain.population.len() * self.plain.operators.space.free_cells().len();
        differences / genes as f64
    }

    /// Whether all individuals are the same, and the settings then ask for `action`.
    fn calls_for(&self, action: WhenIdentical) -> bool {
        let population = &self.plain.population;
        self.plain.settings.identical == action
            && population.iter().all(|one| one.grid == population[0].grid)
    }
}

impl Restarting for PlainRun {
    fn stagnation(&mut self) -> &mut Stagnation {
        &mut self.stagnation
    }

    fn iterate(&mut self, ledger: &mut Ledger) {
        // If the run is over, the ledger says so.
        let _ = self.plain.generation(ledger);
    }

    fn start_afresh(&mut self, ledger: &mut Ledger) {
        self.plain.operators.selection.restart();
        self.plain.operators.survival.restart();
        let mut population = Vec::new();
        let _ = self.plain.fill(&mut population, ledger);
        // Where the run has ended first, the rest of the old population stays.
        population.extend(self.plain.population.drain(..).skip(population.len()));
        self.plain.last_parent = population
            .iter()
            .map(|one| one.fitness)
            .fold(f64::MIN, f64::max);
        self.plain.population = population;
    }

    fn best_fitness(&self) -> Score {
        self.best()
            .map_or(Score::UNSCORED, |best| self.score_of(best))
    }

    fn is_stuck(&self) -> bool {
        self.calls_for(WhenIdentical::Restart)
    }
}

impl Method for PlainRun {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.iterations_left() > 0 {
            if self.calls_for(WhenIdentical::Stop) {
                return ledger.end(Stop::Stuck);
            }
            ledger.proceed();
            self.plain.breedings.iter_mut().for_each(Vec::clear);
            self.advance(ledger);
        }
    }

    fn actions(&self) -> Vec<Action> {
        Action::of_a_genetic_algorithm()
    }

    fn population(&self, most: usize) -> Vec<Grid> {
        let population = &self.plain.population;
        let stride = population.len().div_ceil(most).max(1);
        population
            .iter()
            .step_by(stride)
            .map(|one| one.grid.clone())
            .collect()
    }

    fn sample(&self) -> Sample {
        Sample {
            fitness: self
                .plain
                .population
                .iter()
                .map(|one| self.score_of(one))
                .collect(),
            columns: vec![
                ("last_parent", self.plain.last_parent),
                ("diversity", self.diversity()),
                ("restarts", self.stagnation.restarts as f64),
            ],
        }
    }

    fn set_microscope(&mut self, is_on: bool) {
        self.plain.breedings = is_on.then(Vec::new);
    }

    fn breedings(&self) -> Vec<Breeding> {
        self.plain.breedings.clone().unwrap_or_default()
    }

    fn retune(&mut self, params: &Params) {
        let settings = Settings::read(params);
        let operators = &mut self.plain.operators;
        operators.crossover.retune(&settings.crossing.crossover);
        operators.mutation.retune(&settings.mutating.mutator);
        operators.survival.retune(&settings.surviving.survival);
        self.plain.settings = settings;
    }
}
