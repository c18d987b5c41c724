//! `ga`: the genetic algorithm.

mod archipelago;
mod control;
mod island;
mod mating;
mod settings;
#[cfg(test)]
mod tests;

use crate::logic::Presolve;
use crate::search::{Family, MethodInfo, Preset};

pub static INFO: MethodInfo = MethodInfo::of::<settings::Settings>(
    "ga",
    "Genetic algorithm: selection, crossover and mutation",
    Family::Metaheuristic,
    "generation",
    PRESETS,
);

const TUNED: &str = "encoding=boxes population=64 selection=ring crossover=uniform crossover-rate=0.05 \
                     mix=0.25 children=1 mutator=cycle mutation=1 survival=crowding upset=0.1 \
                     restart=50000 identical=restart";

const PRESETS: &[Preset] = &[
    Preset {
        name: "tuned",
        summary: "Boxes within the candidates, crossed with a ring neighbour, under crowding",
        presolve: Presolve::Candidates,
        settings: &[TUNED],
    },
    Preset {
        name: "memetic",
        summary: "As tuned, with a short local search on each child",
        presolve: Presolve::Candidates,
        settings: &[TUNED, "local-search=8"],
    },
    Preset {
        name: "cells",
        summary: "Study: free cells, roulette, balanced crossover, checked redraws",
        presolve: Presolve::None,
        settings: &[
            "encoding=cells init=checked fitness=collisions population=100 selection=roulette parents=0.3 \
                     crossover=balanced children=1 mutator=redraw mutation=0.15 keep=0",
        ],
    },
    Preset {
        name: "multi-point",
        summary: "Study: free cells, the best quarter breeds by four fragments",
        presolve: Presolve::None,
        settings: &[
            "encoding=cells population=200 selection=elite parents=0.25 crossover=multi-point fragments=4 \
                     children=2 mutator=reset mutation=0.05 keep=0.25",
        ],
    },
    Preset {
        name: "boxes",
        summary: "Study: box permutations, one cut, with fresh individuals in every generation",
        presolve: Presolve::None,
        settings: &[
            "encoding=boxes population=400 selection=elite parents=0.5 pairing=ranked crossover=one-point \
                     children=2 mutator=swap mutation=0.06 keep=0.2 fresh=0.3",
        ],
    },
];
