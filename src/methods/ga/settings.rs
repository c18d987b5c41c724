//! The parameters of `ga`. Those of its operators are declared beside the operators.

use crate::population::crossover::CrossoverChoice;
use crate::population::crossover::{BestBands, CrossoverSettings};
use crate::population::fitness::FitnessSettings;
use crate::population::init::InitSettings;
use crate::population::mating::Pairing;
use crate::population::mutation::MutationSettings;
use crate::population::selection::SelectionChoice;
use crate::population::selection::SelectionSettings;
use crate::population::survival::{SurvivalChoice, SurvivalSettings};
use crate::population::{Encoding, Space};
use crate::search::Stagnation;

choices! {
    pub enum RateControl { Fixed = "fixed", Adaptive = "adaptive" }
}

choices! {
    pub enum WhenIdentical { Stop = "stop", Restart = "restart", Continue = "continue" }
}

choices! {
    pub enum Engine { Vector = "vector", Plain = "plain" }
}

parameters! {
    pub struct Settings {
        /// What an individual is: a value for each blank, a permutation for each row or box, or a partial grid
        encoding: Encoding = Encoding::Cells;
        /// Individuals on each island
        population: usize = 100, 2..=1_000_000;
        starting: InitSettings;
        scoring: FitnessSettings;
        selecting: SelectionSettings;
        /// The radius of fitness sharing, in differing cells; 0 is off. A wider one keeps more kinds of grid alive
        sharing: usize = 0, 0..=15_000 => if "selection!=ring|shuffled";
        /// How the pool is paired: at random, the best with the second best and so on, or each with the next
        pairing: Pairing = Pairing::Random => if "selection!=ring";
        crossing: CrossoverSettings;
        /// Children of each pair of parents
        children: usize = 2, 1..=100;
        mutating: MutationSettings;
        /// Hill-climbing moves tried on each child, each of them an evaluation
        local_search: usize = 0, 0..=10_000;
        surviving: SurvivalSettings;
        /// Whether mutation and selection pressure follow stagnation and diversity
        control: RateControl = RateControl::Fixed;
        /// Start afresh after this many generations without progress; 0 for never
        restart: usize = 0, 0..=1_000_000_000 => if "patience=0";
        /// The same in children, as a multiple of the square of the free cells, so that it suits every size
        patience: f64 = 0.0, 0.0..=1000.0;
        /// What to do when all individuals are identical
        identical: WhenIdentical = WhenIdentical::Stop;
        /// Populations that evolve side by side, on separate threads
        islands: usize = 1, 1..=256;
        /// Generations between migrations
        migrate_every: usize = 500, 1..=1_000_000_000 => if "islands>1 migrants>0";
        /// The best individuals of each island that replace the worst of the next
        migrants: usize = 1, 0..=1000 => if "islands>1";
        /// `plain` is the textbook's loop over one grid at a time. `vector` is the same algorithm, made fast
        engine: Engine = Engine::Vector;
    }
}

impl Settings {
    pub fn stagnation(&self, space: &Space) -> Stagnation {
        if self.patience == 0.0 {
            return Stagnation::new(self.restart);
        }
        let children = self.patience * space.genes.len().pow(2) as f64;
        Stagnation::new((children / self.population as f64).ceil() as usize)
    }

    /// A bound on the evaluations that one island spends in a generation.
    pub fn generation_cost(&self, brood: usize, space: &Space) -> u64 {
        let children = self.population.max(brood) as u64 * self.children as u64;
        // A plugin's survival may leave every place to a fresh individual.
        let fresh = if self.surviving.survival == SurvivalChoice::Plugin {
            self.population as u64
        } else {
            0
        };
        // Adaptive control may double the rate of mutation.
        let one_trial = 1 + 2 * self.mutating.most_scored(space);
        let trials = children * (1 + self.local_search as u64);
        let crossing = children * BestBands::EVALUATIONS as u64;
        trials
            .saturating_mul(one_trial)
            .saturating_add(crossing + fresh)
    }
}

/// What is refused, and what is warned of.
impl Settings {
    pub fn check_engine(&self) -> Result<(), String> {
        let lacking = if self.islands > 1 {
            "islands"
        } else if self.local_search > 0 {
            "local-search"
        } else if self.control == RateControl::Adaptive {
            "control=adaptive"
        } else if self.encoding == Encoding::Partial {
            "encoding=partial"
        } else if self.encoding == Encoding::Built {
            "encoding=built"
        } else {
            return Ok(());
        };
        match self.engine {
            Engine::Vector => Ok(()),
            Engine::Plain => Err(format!(
                "engine=plain is the textbook's one short loop, which has no {lacking}; set engine=vector"
            )),
        }
    }

    /// Where the preset keeps a setting of the caller's from doing its job.
    pub fn hidden_settings(&self, has_set: &dyn Fn(&str) -> bool) -> Vec<String> {
        const ADVICE: &str = "or start from --preset classic";
        let percent = |share: f64| (100.0 * share).round();
        let mut warnings = Vec::new();

        // Under crowding, selection picks only the fathers.
        let selects_for_crossover =
            self.surviving.survival == SurvivalChoice::Crowding && has_set("selection");
        let is_about_crossover = ["crossover", "mix", "fragments", "cuts"]
            .into_iter()
            .any(has_set);
        let rate = self.crossing.crossover_rate;
        let is_seldom_crossed = rate < 0.25
            && !has_set("crossover-rate")
            && self.crossing.crossover != CrossoverChoice::None;
        if is_seldom_crossed && (is_about_crossover || selects_for_crossover) {
            let choice = if is_about_crossover {
                "crossover"
            } else {
                "selection, which here picks only the fathers,"
            };
            warnings.push(format!(
                "only {}% of the children are crossed, so the {choice} can do little; raise crossover-rate, {ADVICE}",
                percent(rate)
            ));
        }

        let rate = self.mutating.mutation;
        if has_set("mutator") && !has_set("mutation") {
            if self.mutating.is_per_gene() && rate > 0.5 {
                warnings.push(format!(
                    "this mutator takes mutation={rate} as a rate for each cell, so children are nearly random; lower mutation"
                ));
            } else if !self.mutating.is_per_gene() && rate < 0.1 {
                warnings.push(format!(
                    "only {}% of the children are mutated, so the mutator can do little; raise mutation, {ADVICE}",
                    percent(rate)
                ));
            }
        }

        if self.selecting.selection == SelectionChoice::Elite
            && self.selecting.parents == 1.0
            && !has_set("parents")
        {
            warnings.push(
                "selection=elite with parents=1 takes everyone, and so selects nothing; \
                 lower parents, or set selection=truncation"
                    .to_owned(),
            );
        }
        warnings
    }
}
