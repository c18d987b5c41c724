//! The operators that have only a plain form, as choices of their parameters.
//!
//! They join a method as a user's plugins do, and so run under both engines. A user's plugin of the
//! same name takes the place of one of these.

use super::crossover::{CycleCrossover, OrderCrossover, Pmx};
use super::members::portion;
use super::mutation::{Insertion, Inversion, Scramble};
use super::selection::{Boltzmann, Truncation};
use super::survival::{Comma, Plus, SteadyState};
use crate::search::{Parameters, Plugin};

const PERMUTATIONS: &[&str] = &["rows", "boxes"];
const FULL_GRIDS: &[&str] = &["cells", "rows", "boxes"];

parameters! {
    struct TruncationSettings {
        /// The best share of the population, from which parents are drawn. A larger share selects
        /// more gently.
        share: f64 = 0.5, 0.001..=1.0, tune(0.1, 0.9);
    }
}

parameters! {
    struct BoltzmannSettings {
        /// The temperature of the first generation. A higher one selects more gently.
        temperature: f64 = 4.0, 0.01..=1000.0, tune_log(0.5, 20);
        /// The temperature is multiplied by this after each generation. Raise it to cool more
        /// slowly.
        cooling: f64 = 0.98, 0.01..=1.0, tune(0.9, 1);
        /// The temperature falls no further than this. Raise it to keep more diversity late in a
        /// run.
        coldest: f64 = 1.0, 0.01..=1000.0, tune_log(0.2, 5);
    }
}

parameters! {
    struct SteadyStateSettings {
        /// The children of one iteration, which replace as many of the worst. More change the
        /// population faster.
        children: usize = 2, 1..=1000, tune_log(1, 20);
    }
}

parameters! {
    struct PlusSettings {
        /// The children of a generation, as a multiple of the population (λ/μ). More select more
        /// strictly.
        ratio: f64 = 7.0, 0.01..=100.0, tune_log(0.5, 10);
    }
}

parameters! {
    struct CommaSettings {
        /// The children of a generation, as a multiple of the population (λ/μ). More select more
        /// strictly.
        ratio: f64 = 7.0, 1.0..=100.0, tune_log(1.2, 10);
    }
}

pub fn plugins() -> Vec<Plugin> {
    let truncation = |TruncationSettings { share }| Truncation { share };
    let boltzmann = |settings: BoltzmannSettings| Boltzmann {
        temperature: settings.temperature,
        cooling: settings.cooling,
        coldest: settings.coldest,
    };
    let plugins = [
        Plugin::selection(
            "truncation",
            "Parents are drawn at random from the best share of the population.",
            truncation,
        ),
        Plugin::selection(
            "boltzmann",
            "It is a roulette that favours the best more and more, as a temperature falls.",
            boltzmann,
        ),
        Plugin::crossover(
            "pmx",
            "In each row or box, a segment is the father's, and swaps mend the rest.",
            |()| Pmx,
        )
        .only_under(PERMUTATIONS),
        Plugin::crossover(
            "order",
            "In each row or box, a segment is the father's, and the rest keeps the mother's order.",
            |()| OrderCrossover,
        )
        .only_under(PERMUTATIONS),
        Plugin::crossover(
            "cycle",
            "In each row or box, every value keeps the place that it has in one parent.",
            |()| CycleCrossover,
        )
        .only_under(PERMUTATIONS),
        Plugin::mutation(
            "inversion",
            "It reverses a run of cells in one row or box.",
            |()| Inversion,
        )
        .only_under(FULL_GRIDS),
        Plugin::mutation(
            "scramble",
            "It shuffles a run of cells in one row or box.",
            |()| Scramble,
        )
        .only_under(FULL_GRIDS),
        Plugin::mutation(
            "insertion",
            "It moves one value to another cell of its row or box, and shifts those between.",
            |()| Insertion,
        )
        .only_under(FULL_GRIDS),
        Plugin::survival(
            "steady-state",
            "A few children at a time replace the worst individuals.",
            |_: SteadyStateSettings| SteadyState,
        )
        .with_brood(|params, _| SteadyStateSettings::read(params).children),
        Plugin::survival(
            "plus",
            "The best of the parents and the children survive. This is (μ+λ) selection.",
            |_: PlusSettings| Plus,
        )
        .with_brood(|params, size| portion(PlusSettings::read(params).ratio, size)),
        Plugin::survival(
            "comma",
            "The best of the children survive, and every parent dies. This is (μ,λ) selection.",
            |_: CommaSettings| Comma,
        )
        .with_brood(|params, size| portion(CommaSettings::read(params).ratio, size)),
    ];
    plugins.map(Plugin::giving_way).into()
}
