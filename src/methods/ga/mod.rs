//! `ga`: the genetic algorithm, in two engines.
//!
//! `plain.rs` is the textbook's loop. `island.rs` is the same algorithm for 64 individuals at a time,
//! and `archipelago.rs` runs one or more islands.

// Each imports only from those above it.
mod settings;

mod plain;
mod plain_microscope;

mod plain_run;

mod control;

mod island;
mod island_contests;
mod migration;

mod archipelago;

#[cfg(test)]
mod tests;
#[cfg(test)]
mod textbook_tests;
#[cfg(test)]
mod theory_tests;

use self::archipelago::Archipelago;
use self::plain_run::PlainRun;
use self::settings::{Engine, Settings};
use crate::board::{Candidates, Rules, Shape};
use crate::logic::Presolve;
use crate::population::Encoding;
use crate::population::Individual;
use crate::population::Population;
use crate::population::building::BYTES_A_PLACEMENT;
use crate::population::survival::Scheme;
use crate::search::{
    Approach, Config, GRID_BUILT, GRID_SCORED, Ledger, Method, MethodInfo, Preset, Problem,
};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "ga",
    "Genetic algorithm: selection, crossover and mutation",
    Approach::Metaheuristic,
    "generation",
    PRESETS,
)
.interactive(&["crossover-rate", "mix", "mutation", "parents", "upset"]);

const TUNED: &str = "encoding=boxes population=64 selection=ring \
                     crossover=uniform crossover-rate=0.05 mix=0.25 children=1 \
                     mutator=cycle mutation=1 survival=one-to-one upset=0.1 \
                     restart=50000 identical=restart";

const PRESETS: &[Preset] = &[
    Preset {
        name: "tuned",
        summary: "The fastest setting for 9×9 puzzles. Each individual mostly improves alone, \
                  and crossover is rare.",
        presolve: Presolve::Candidates,
        settings: &[TUNED],
    },
    Preset {
        name: "memetic",
        summary: "For trying local search inside evolution. It is like tuned, but each child \
                  climbs a few steps.",
        presolve: Presolve::Candidates,
        settings: &[TUNED, "local-search=8"],
    },
    Preset {
        name: "backbone",
        summary: "For large or sparse boards. A child keeps what its parents agree on, and \
                  singles fill in the rest.",
        presolve: Presolve::Singles,
        settings: &[
            "encoding=built population=10 selection=shuffled parents=1 pairing=in-turn",
            "crossover=respectful children=1 mutator=forget mutation=1",
            "keep=0 patience=0.004 identical=continue",
        ],
    },
    Preset {
        name: "classic",
        summary: "The textbook's algorithm. Start here to learn, and to compare operators.",
        presolve: Presolve::None,
        settings: &[
            "engine=plain encoding=boxes population=100 selection=tournament tournament=3 parents=1",
            "crossover=uniform crossover-rate=0.9 children=2 mutator=swap mutation=0.8",
            "keep=0.02 identical=continue",
        ],
    },
    Preset {
        name: "cells",
        summary: "For study. Any cell may hold any value, and parents are chosen by roulette. It \
                  stalls on all but easy puzzles.",
        presolve: Presolve::None,
        settings: &[
            "encoding=cells init=checked fitness=collisions population=100",
            "selection=roulette parents=0.3 crossover=balanced children=1",
            "mutator=redraw mutation=0.15 keep=0",
        ],
    },
    Preset {
        name: "multi-point",
        summary: "For study. The best quarter breeds, and parents are cut into four pieces. It \
                  seldom solves a puzzle.",
        presolve: Presolve::None,
        settings: &[
            "encoding=cells population=200 selection=elite parents=0.25",
            "crossover=multi-point fragments=4 children=2",
            "mutator=reset mutation=0.05 keep=0.25",
        ],
    },
    Preset {
        name: "boxes",
        summary: "For study. Parents are cut once, between boxes, and random newcomers join \
                  every generation.",
        presolve: Presolve::None,
        settings: &[
            "encoding=boxes population=400 selection=elite parents=0.5 pairing=ranked",
            "crossover=one-point children=2",
            "mutator=swap mutation=0.06 keep=0.2 fresh=0.3",
        ],
    },
    Preset {
        name: "partial",
        summary: "For large boards with few givens. Grids have blanks instead of conflicts, and \
                  mutation fills them.",
        presolve: Presolve::Candidates,
        settings: &[
            "encoding=partial population=4 selection=ring",
            "crossover=optimal crossover-rate=0.05 children=1",
            "mutator=evict mutation=1 keep=0 restart=150 identical=continue",
        ],
    },
    Preset {
        name: "lsga",
        summary: "For comparing with published work. It follows Wang and others (2023), and \
                  repairs columns and boxes.",
        presolve: Presolve::None,
        settings: &[
            "encoding=rows population=150 fitness=broken-units",
            "selection=tournament tournament=2 parents=1 pairing=in-turn",
            "crossover=uniform crossover-rate=0.2 mix=0.1 children=1",
            "mutator=repair mutation=1 survival=elite-learning identical=continue",
        ],
    },
];

impl Config for Settings {
    fn evaluation(&self) -> &'static str {
        match self.encoding {
            Encoding::Built => GRID_BUILT,
            _ => GRID_SCORED,
        }
    }

    fn check(&self) -> Result<(), String> {
        self.surviving.check()?;
        self.check_engine()?;
        let Self {
            migrants,
            population,
            ..
        } = self;
        if self.islands > 1 && migrants >= population {
            return Err(format!(
                "migrants={migrants} would replace a whole population of {population}"
            ));
        }
        Ok(())
    }

    fn cautions(&self, has_set: &dyn Fn(&str) -> bool) -> Vec<String> {
        self.hidden_settings(has_set)
    }

    fn check_rules(&self, rules: &Rules) -> Result<(), String> {
        self.encoding.check_rules(rules)
    }

    fn memory(&self, board: &Candidates) -> u64 {
        // A lifted survival may want several times as many offspring as parents.
        let broods = match self.surviving.scheme {
            Scheme::Lifted => self.brood().div_ceil(self.population) as u64,
            _ => 1,
        };
        if self.engine == Engine::Plain {
            // The parents, the offspring and the survivors are each a list of whole grids.
            let grids = self.population * (2 + self.children);
            return broods * grids as u64 * (board.shape().area() + size_of::<Individual>()) as u64;
        }
        let copies = if self.breeds_in_place() { 1 } else { 2 };
        // A builder has tables of its own.
        let tables = if self.encoding == Encoding::Built {
            BYTES_A_PLACEMENT * board.placements() as u64
        } else {
            0
        };
        broods * self.islands as u64 * (Population::bytes(board, self.population, copies) + tables)
    }

    fn advice(&self, shape: Shape) -> Option<&'static str> {
        let is_tuned_for_full_grids = self.mutating.mutator.is("cycle");
        (is_tuned_for_full_grids && shape.size() >= 16)
            .then_some("on full grids the search stalls from 16×16 up; try --preset backbone")
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        match self.engine {
            Engine::Plain => Box::new(PlainRun::new(self, &problem, ledger)),
            Engine::Vector => Box::new(Archipelago::new(self, &problem, ledger)),
        }
    }
}
