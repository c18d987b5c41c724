//! `ep`: evolutionary programming. There is no crossover: each parent is copied, and the copy is adapted
//! and mutated.

use std::sync::Arc;

use crate::board::{Candidates, Grid, Rules};
use crate::logic::Presolve;
use crate::population::fitness::FitnessSettings;
use crate::population::init::InitSettings;
use crate::population::mutation::{Adapt, MutationSettings};
use crate::population::selection::SelectionSettings;
use crate::population::survival::Shares;
use crate::population::{
    Encoding, Microscope, Operators, ParentScores, Places, Population, Ranking, Space,
};
use crate::search::{
    Action, Approach, Breeding, Choosing, Config, Ledger, Method, MethodInfo, Parameters, Params,
    Preset, Problem, Restarting, Sample, Score, Stagnation,
};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "ep",
    "Evolutionary programming: copies of the best are adapted and mutated",
    Approach::Metaheuristic,
    "generation",
    PRESETS,
)
.interactive(&["mutation", "parents"]);

const PRESETS: &[Preset] = &[
    Preset {
        name: "tuned",
        summary: "The fastest setting for 9×9 puzzles. Copies are repaired well, and selection \
                  is gentle.",
        presolve: Presolve::Candidates,
        settings: &[
            "population=64 selection=elite parents=0.96 keep=0",
            "adapt=least mutation=0.035 restart=400",
        ],
    },
    Preset {
        name: "classic",
        summary: "For study. The best quarter survives, and copies of it refill the population.",
        presolve: Presolve::None,
        settings: &[],
    },
    Preset {
        name: "partial",
        summary: "For large boards. Grids have blanks instead of conflicts, and mutation fills \
                  them.",
        presolve: Presolve::Candidates,
        settings: &[
            "encoding=partial population=4 selection=elite parents=0.75 keep=0",
            "adapt=none mutator=evict mutation=1 heat=0.85 restart=60",
        ],
    },
];

parameters! {
    struct Settings {
        "population":
        /// How a grid is stored as an individual.
        encoding: Encoding = Encoding::Cells;
        /// The number of individuals. More keep more diversity, but each generation costs more.
        population: usize = 200, 2..=1_000_000, tune_log(4, 500), basic();
        starting: InitSettings;
        scoring: FitnessSettings;
        selecting: SelectionSettings;
        /// The share of the best that survive unchanged. More protect good grids, but leave less
        /// room for copies.
        keep: f64 = 0.25, 0.0..=0.99, tune(0, 0.5), basic();

        "adaptation":
        /// How a copy is repaired before it is mutated.
        adapt: Adapt = Adapt::Less, tune_choices(), basic();
        mutating: MutationSettings;

        "stalling":
        /// Start again after this many generations without progress. Raise it to wait longer. 0
        /// means never.
        restart: usize = 0, 0..=1_000_000_000, tune_log(5, 5000);
        params: Params;
    }
}

impl Config for Settings {
    fn check(&self) -> Result<(), String> {
        if self.encoding != Encoding::Cells && self.adapt != Adapt::None {
            let reason =
                "adapting changes one cell, which would break a permutation or make a clash";
            return Err(format!("{reason}; set adapt=none or encoding=cells"));
        }
        Ok(())
    }

    fn check_rules(&self, rules: &Rules) -> Result<(), String> {
        self.encoding.check_rules(rules)
    }

    fn memory(&self, board: &Candidates) -> u64 {
        Population::bytes(board, self.population, 2)
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Evolution::new(self.clone(), &problem, ledger))
    }
}

struct Evolution {
    settings: Settings,
    operators: Operators,
    population: Population,
    /// The next generation, while it is being built.
    next: Population,
    ranking: Ranking,
    /// The fitness of the least fit parent of the present generation.
    last_parent: Score,
    stagnation: Stagnation,
}

impl Evolution {
    fn new(settings: Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let space = Arc::new(Space::for_problem(problem, settings.encoding));
        let mut evolution = Self {
            operators: Operators::new(
                space,
                &settings.params,
                settings.starting.tries,
                problem.seed,
                ledger,
            ),
            population: Population::default(),
            next: Population::default(),
            ranking: Ranking::default(),
            last_parent: Score::FAULTLESS,
            stagnation: Stagnation::new(settings.restart),
            settings,
        };
        evolution.start_afresh(ledger);
        evolution
    }

    /// The elite comes first, then copies of the parents in turn. If the budget ends half way, the
    /// present generation stays.
    fn generation(&mut self, ledger: &mut Ledger) {
        self.ranking.update(&self.population, &self.operators.space);
        let count = self.settings.selecting.pool_size(self.population.len);
        let mut pool = self.operators.select(&self.ranking, count, ledger);
        self.last_parent = self.population.worst_among(&pool);
        let selecting = &self.settings.selecting;
        self.operators.microscope.see_choosing(|| Choosing {
            rule: selecting.in_words(selecting.selection.params.value_of("tournament")),
            population: self.ranking.fitness().to_vec(),
            pool: pool.clone(),
        });

        let places = Shares {
            keep: self.settings.keep,
            fresh: 0.0,
        }
        .places(self.population.len);
        if places.offspring.len() < pool.len() {
            // Not every parent gets a copy, so chance must decide which do.
            self.operators.rng().shuffle(&mut pool);
        }
        let elite = &self.ranking.best_first()[places.elite];
        let mut originals = elite.iter().chain(pool.iter().cycle());
        for batch in self.population.batches() {
            let block = self.next.block_mut(batch, &self.operators.space);
            let sources = Places::drawn_by(|| originals.next().copied().unwrap_or(0));
            self.population
                .gather(&sources, block, &self.operators.space);

            let copies = batch.within(places.offspring.clone());
            self.operators
                .microscope
                .see_parents(copies, &[("parent", block)], ledger);
            let parents = block.fitness;
            if !copies.is_empty() {
                self.operators
                    .adapt(self.settings.adapt, block, copies, ledger);
                self.operators
                    .mutate(self.settings.mutating.mutation, block, copies, ledger);
            }
            let scored = self.operators.evaluate(block, copies, ledger);
            self.operators
                .count_children(block, ParentScores::of_one(&parents), scored, ledger);
            if scored != copies {
                return;
            }
            self.operators.microscope.see_children(copies, block);
        }
        self.next.len = self.population.len;
        std::mem::swap(&mut self.population, &mut self.next);
    }
}

impl Restarting for Evolution {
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
    }

    fn best_fitness(&self) -> Score {
        self.population.extremes(&self.operators.space).best
    }
}

impl Method for Evolution {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.advance(ledger);
        }
    }

    fn actions(&self) -> Vec<Action> {
        [Action::OF_CHILDREN, Action::OF_RESTARTS].concat()
    }

    fn population(&self, most: usize) -> Vec<Grid> {
        self.population.grids(most, &self.operators.space).collect()
    }

    fn sample(&self) -> Sample {
        let columns = vec![
            (
                "last_parent",
                self.operators.space.scale.shown(self.last_parent),
            ),
            (
                "diversity",
                self.population.diversity(&self.operators.space),
            ),
            ("restarts", self.stagnation.restarts as f64),
        ];
        let mut fitness = Vec::new();
        self.population.list_fitness(&mut fitness);
        Sample { fitness, columns }
    }

    fn set_microscope(&mut self, is_on: bool) {
        self.operators.microscope = Microscope::new(is_on);
    }

    fn breedings(&self) -> Vec<Breeding> {
        self.operators.breedings()
    }

    fn retune(&mut self, params: &Params) {
        self.settings = Settings::read(params);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::format::sample;
    use crate::population::testing::assert_all_true;
    use crate::testing::{any_settings, parameters, planted, problem};

    #[test]
    fn the_best_quarter_is_kept_and_each_of_it_is_copied_three_times() {
        let puzzle = sample("hard").unwrap();
        let settings = parameters("adapt=none mutation=0");
        let mut ledger = Ledger::open(puzzle.givens());
        let mut evolution =
            Evolution::new(settings, &problem(puzzle.givens(), false, 1), &mut ledger);
        let mut best: Vec<Score> = evolution.population.fitness().collect();
        best.sort_unstable();
        evolution.step(ledger.allow(1));
        assert!(evolution.population.fitness().eq(best[..50].repeat(4)));
        assert_eq!(ledger.evaluations(), 350);
    }

    proptest! {
        #![proptest_config(crate::testing::cases(100))]
        #[test]
        fn any_combination_keeps_individuals_sound(
            settings in any_settings::<Settings>("ep"),
            (givens, _) in planted(),
            restrict: bool,
        ) {
            let mut ledger = Ledger::open(&givens);
            let mut evolution = Evolution::new(settings.clone(), &problem(&givens, restrict, 1), &mut ledger);
            evolution.step(ledger.allow(3));
            let objective = settings.scoring.objective();
            assert_all_true(&evolution.population, objective, &evolution.operators.space);
        }
    }
}
