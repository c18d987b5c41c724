//! `ep`: evolutionary programming.

use std::sync::Arc;

use super::shared::operators::{Mutating, Operators, Starting};
use super::shared::population::{Population, Ranking, lanes_of, portion};
use super::shared::scoring::Scoring;
use super::shared::selection::{Pool, Selecting};
use super::shared::stagnation::Stagnation;
use crate::board::Candidates;
use crate::kernel::adapt::{Adapt, adapt};
use crate::kernel::{Encoding, Genes, LANES, Lanes, select};
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem, Sample};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "ep",
    "Evolutionary programming: copies of the best are adapted and mutated",
    Family::Metaheuristic,
    "generation",
    &[
        Preset {
            name: "tuned",
            summary: "Copies within the candidates take the values that repeat least, under gentle selection",
            presolve: Presolve::Candidates,
            settings: &[
                "population=64 selection=elite parents=0.96 keep=0 adapt=least mutation=0.035 restart=400",
            ],
        },
        Preset {
            name: "classic",
            summary: "Study: the best quarter is kept, and copied to refill the population",
            presolve: Presolve::None,
            settings: &[],
        },
    ],
);

choices!(impl Adapt { Less = "less", Least = "least", None = "none" });

parameters! {
    struct Settings {
        /// What an individual is: a value for each blank cell, or a permutation for each row or box
        encoding: Encoding = Encoding::Cells;
        /// Individuals in a generation
        population: usize = 200, 2..=1_000_000;
        starting: Starting;
        scoring: Scoring;
        selecting: Selecting;
        /// The share of the next generation that is the best of this one; the rest are copies of parents
        keep: f64 = 0.25, 0.0..=0.99;
        /// A repeated value in a copy gives way to one that repeats less, or to one that repeats least
        adapt: Adapt = Adapt::Less;
        mutating: Mutating;
        /// Start afresh after this many generations without progress; 0 for never
        restart: usize = 0, 0..=1_000_000_000;
    }
}

impl Config for Settings {
    fn check(&self) -> Result<(), String> {
        if self.encoding != Encoding::Cells && self.adapt != Adapt::None {
            return Err("adapting changes one cell, which would break a permutation; set adapt=none or encoding=cells".into());
        }
        self.mutating.check(self.encoding)
    }

    fn memory(&self, board: &Candidates) -> u64 {
        Population::bytes(board, self.population, 2)
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Ep::new(*self, &problem, ledger))
    }
}

struct Ep {
    settings: Settings,
    operators: Operators,
    population: Population,
    next: Population,
    ranking: Ranking,
    pool: Pool,
    last_parent: u32,
    stagnation: Stagnation,
    restarts: u64,
}

impl Ep {
    fn new(settings: Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let genes = Arc::new(Genes::new(&problem.board, settings.encoding, problem.simd));
        let mut ep = Self {
            settings,
            operators: Operators::new(
                genes,
                settings.scoring.function(),
                settings.starting,
                problem.seed,
                ledger,
            ),
            population: Population::default(),
            next: Population::default(),
            ranking: Ranking::default(),
            pool: Pool::default(),
            last_parent: 0,
            stagnation: Stagnation::new(),
            restarts: 0,
        };
        ep.populate(ledger);
        ep
    }

    fn populate(&mut self, ledger: &mut Ledger) {
        self.operators
            .populate(&mut self.population, self.settings.population, ledger);
        (self.stagnation, self.last_parent) = (
            Stagnation::new(),
            self.population.extremes(&self.operators.genes).1,
        );
    }

    /// The survivors come first, then copies of the parents in turn. If the budget ends half way, this
    /// generation stays.
    fn generation(&mut self, ledger: &mut Ledger) {
        let Self {
            settings,
            operators,
            population,
            ranking,
            pool,
            ..
        } = self;
        ranking.update(population, &operators.genes);
        pool.choose(
            settings.selecting,
            population,
            ranking,
            &mut operators.work.rng,
        );
        self.last_parent = pool.last_parent(population).unwrap_or(0);
        let (size, kept) = (
            population.len,
            portion(settings.keep, population.len).min(population.len - 1),
        );
        let mut sources = ranking.order()[..kept]
            .iter()
            .chain(pool.members.iter().cycle());
        for index in 0..size.div_ceil(LANES) {
            let (copies, block) = (
                lanes_of(kept..size, index),
                self.next.block(index, &operators.genes),
            );
            let picks = std::array::from_fn(|_| sources.next().copied().unwrap_or(0));
            select::gather(&operators.genes, &population.blocks, &picks, block);
            if !copies.is_empty() {
                let lanes = Lanes::mask(copies.clone());
                adapt(
                    &operators.genes,
                    &mut block.genes,
                    &lanes,
                    settings.adapt,
                    &mut operators.work,
                );
                operators.mutate(block, &lanes, settings.mutating);
            }
            if operators.evaluate(block, copies.clone(), ledger) != copies {
                return;
            }
        }
        self.next.len = size;
        std::mem::swap(population, &mut self.next);
    }
}

impl Method for Ep {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            if self.stagnation.exceeds(self.settings.restart) {
                tracing::debug!(
                    generation = ledger.iterations(),
                    best = self.stagnation.best,
                    "restart"
                );
                self.restarts += 1;
                self.populate(ledger);
            } else {
                self.generation(ledger);
            }
            self.stagnation
                .note(self.population.extremes(&self.operators.genes).0);
        }
    }

    fn sample(&self) -> Sample {
        let diversity = self.population.diversity(&self.operators.genes);
        let columns = vec![
            ("last_parent", self.last_parent.into()),
            ("diversity", diversity),
            ("restarts", self.restarts as f64),
        ];
        Sample {
            fitness: self.population.fitness().collect(),
            columns,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::format::sample;
    use crate::testing::{any_settings, planted, problem, settings};

    #[test]
    fn the_best_quarter_is_kept_and_each_of_it_is_copied_three_times() {
        let (puzzle, settings) = (
            sample("hard").unwrap(),
            settings(&INFO, "classic", "adapt=none mutation=0"),
        );
        let mut ledger = Ledger::open(puzzle.givens());
        let mut ep = Ep::new(settings, &problem(puzzle.givens(), false, 1), &mut ledger);
        let mut best: Vec<u32> = ep.population.fitness().collect();
        best.sort_unstable();
        ep.step(ledger.allow(1));
        assert!(ep.population.fitness().eq(best[..50].repeat(4)));
        assert_eq!(ledger.evaluations(), 350);
    }

    proptest! {
        #![proptest_config(crate::testing::cases(100))]
        #[test]
        fn any_combination_keeps_individuals_sound(settings in any_settings::<Settings>(&INFO), (givens, _) in planted(), restrict: bool) {
            let mut ledger = Ledger::open(&givens);
            let mut ep = Ep::new(settings, &problem(&givens, restrict, 1), &mut ledger);
            ep.step(ledger.allow(3));
            ep.population.assert_true(&ep.operators.genes, settings.scoring.function(), &givens);
        }
    }
}
