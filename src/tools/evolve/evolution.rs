//! The evolutionary loop.

use itertools::Itertools;

use super::breeder::{Breeder, Child, Job};
use super::delivery::{Evolved, Inspector};
use super::fitness::confirm;
use super::goal::{Aim, Goal};
use super::halt::Halt;
use super::individual::{Fitness, Individual};
use super::mutation;
use super::order::Order;
use super::population::Population;
use super::progress::{EvolutionProgress, Measure};
use super::records::Records;
use super::refusals;
use super::strategy::Strategy;
use crate::Error;
use crate::board::Puzzle;
use crate::clock::Instant;
use crate::search::Rng;
use crate::threads::side_by_side;
use crate::tools::Generator;
use crate::tools::fingerprint::Fingerprinter;

/// An order for a cost keeps this share of its time for the final check.
const KEPT_FOR_THE_CHECK: f64 = 0.1;

/// The search for one puzzle that meets an [`Order`]. It uses all cores.
///
/// The [`Generator`] gives it the board, the rules, the symmetry, the level and the stop flag.
///
/// ```
/// use evodoku::{Evolution, Generator, Order, Shape};
///
/// let mut order = Order::default();
/// order.givens = Some(19);
/// order.technique = Some("X-wing".into());
/// let evolved = Evolution::new(&Generator::new(Shape::of_size(9)?), &order, 1)?.finish()?;
/// assert!(evolved.puzzle.givens().blanks() >= 81 - 19);
/// println!("{}", evolved.summary);
/// # Ok::<(), evodoku::Error>(())
/// ```
pub struct Evolution {
    generator: Generator,
    order: Order,
    seed: u64,
    goal: Goal,
    strategy: Strategy,
    fingerprinter: Fingerprinter,
    halt: Halt,
    rng: Rng,
    population: Population,
    /// Those of the latest generation.
    parents: Vec<Individual>,
    records: Records,
    generations: u64,
    evaluations: u64,
}

/// The algorithm.
impl Evolution {
    /// Breeds one generation. It fails only if a fitness or a method of the order does.
    pub fn generation(&mut self) -> Result<(), Error> {
        let bar = self.population.bar();
        self.select_parents();
        let children = self.breed(bar)?;
        let newcomers = self.count_in(children);
        self.records
            .update(self.parents.iter().chain(&newcomers), &self.goal);
        self.survive(newcomers);
        self.generations += 1;
        Ok(())
    }

    fn select_parents(&mut self) {
        self.parents = self.population.take_best(self.strategy.parents);
        side_by_side(&mut self.parents, |parent| {
            confirm(parent, &self.goal, &self.halt.watcher())
        });
    }

    /// Mutates the parents and scores their children. A founder stands in for each parent that is lacking.
    fn breed(&mut self, bar: Option<Fitness>) -> Result<Vec<Child>, Error> {
        let mut jobs = Vec::new();
        for parent in &self.parents {
            let mutations =
                mutation::choose(parent, &self.goal, self.strategy.mutations, &mut self.rng);
            jobs.extend(
                mutations
                    .into_iter()
                    .map(|mutation| Job::Mutate(parent, mutation)),
            );
        }
        jobs.extend((self.parents.len()..self.strategy.parents).map(|_| Job::Found));

        let breeder = Breeder {
            goal: &self.goal,
            population: &self.population,
            fingerprinter: &self.fingerprinter,
            filler: self.generator.filler()?,
            halt: &self.halt,
            bar,
            siblings: self.strategy.siblings,
        };
        // Each job has its own random numbers, so the threads make no difference.
        let mut jobs = Vec::from_iter(jobs.into_iter().map(|job| (job, self.rng.fork())));
        let broods = side_by_side(&mut jobs, |(job, rng)| breeder.work(job, rng));
        broods.into_iter().flatten_ok().collect()
    }

    /// The best of the old and the new survive. Each parent must leave in the end, or the search
    /// could get stuck on it.
    fn survive(&mut self, mut newcomers: Vec<Individual>) {
        for parent in &mut self.parents {
            parent.broods += 1;
            if parent.broods < self.strategy.broods {
                newcomers.push(parent.clone());
            }
        }
        self.population.admit(newcomers);
        if self.records.stale_generations > self.strategy.patience {
            self.population.restart();
            self.records.restart();
        }
    }

    /// The new children that are worth keeping, as far as the budget goes.
    fn count_in(&mut self, children: Vec<Child>) -> Vec<Individual> {
        let mut newcomers = Vec::new();
        for child in children {
            if self.has_used_its_evaluations() {
                break;
            }
            self.evaluations += 1;
            if self.population.remember(child.fingerprint) {
                newcomers.extend(child.scored);
            }
        }
        newcomers
    }

    fn has_used_its_evaluations(&self) -> bool {
        self.order
            .max_evals
            .is_some_and(|most| self.evaluations >= most)
    }

    /// Whether the order is met, or the budget is used, or the stop flag is set.
    pub fn is_over(&self) -> bool {
        let is_done = self.order.aims() == 0 && self.records.are_demands_met();
        is_done || self.has_used_its_evaluations() || self.halt.has_come()
    }
}

/// Starting, watching and ending.
impl Evolution {
    /// Refuses an order that is known to be impossible, with the reason.
    pub fn check(generator: &Generator, order: &Order) -> Result<(), Error> {
        refusals::check_kind(order, generator).map_err(Error::setting)?;
        let rules = generator.draw_units(0, &mut Rng::new(0))?;
        Goal::new(order, generator, rules).map(drop)
    }

    /// It fails if [`check`](Self::check) does, or if no grid can be filled under the rules.
    pub fn new(generator: &Generator, order: &Order, seed: u64) -> Result<Self, Error> {
        let started = Instant::now();
        Self::check(generator, order)?;
        let mut rng = generator.rng_for(seed);
        let rules = generator.rules_that_can_be_filled(&mut rng)?;
        let goal = Goal::new(order, generator, rules)?;
        let mut time_limit = order.time_limit_or_default();
        if matches!(goal.aim, Aim::Cost(_)) {
            time_limit -= time_limit.mul_f64(KEPT_FOR_THE_CHECK);
        }
        let strategy = Strategy::for_goal(&goal);
        Ok(Self {
            generator: generator.clone(),
            order: order.clone(),
            seed,
            fingerprinter: Fingerprinter::new(&goal.rules),
            goal,
            strategy,
            halt: Halt {
                flag: generator.stop.clone(),
                started,
                time_limit,
            },
            rng,
            population: Population::new(strategy.capacity),
            parents: Vec::new(),
            records: Records::default(),
            generations: 0,
            evaluations: 0,
        })
    }

    /// The result is not to be this puzzle, in any disguise.
    pub fn avoid(&mut self, puzzle: &Puzzle) {
        let givens = puzzle.givens();
        if *givens.rules() == self.goal.rules {
            self.population.forbid(self.fingerprinter.of(givens));
        }
    }

    /// How it stands.
    pub fn progress(&self) -> EvolutionProgress {
        let measure = Measure::of(&self.goal);
        let of_parents = Vec::from_iter(
            self.parents
                .iter()
                .filter_map(|parent| measure.take(parent)),
        );
        let mean = of_parents.iter().sum::<f64>() / of_parents.len() as f64;
        let best = self.records.best();
        EvolutionProgress {
            generation: self.generations,
            evaluations: self.evaluations,
            seconds: self.halt.started.elapsed().as_secs_f64(),
            measure: measure.name(),
            best: best.and_then(|best| measure.take(best)),
            mean: (!of_parents.is_empty()).then_some(mean),
            champion: best.map(|best| best.givens.clone()),
            leader: self.parents.first().map(|parent| parent.givens.clone()),
        }
    }

    /// Breeds until it is over, and checks the best puzzle afresh.
    ///
    /// It fails with [`Error::Unmet`] if that puzzle does not meet the order.
    /// If the stop flag ended the search, it gives the best so far, if that has one solution.
    pub fn finish(&mut self) -> Result<Evolved, Error> {
        while !self.is_over() {
            self.generation()?;
        }
        let inspector = Inspector {
            goal: &self.goal,
            halt: Halt {
                time_limit: self.order.time_limit_or_default(),
                ..self.halt.clone()
            },
            generator: &self.generator,
            seed: self.seed,
        };
        inspector.deliver(&self.records, &self.progress(), &mut self.rng)
    }
}
