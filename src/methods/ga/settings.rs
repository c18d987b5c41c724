//! The parameters of `ga`. Those of its operators are declared beside the operators.

use crate::population::crossover::{BestBands, CrossoverSettings};
use crate::population::fitness::FitnessSettings;
use crate::population::init::InitSettings;
use crate::population::mating::Pairing;
use crate::population::mutation::MutationSettings;
use crate::population::selection::SelectionSettings;
use crate::population::survival::{SurvivalChoice, SurvivalSettings};
use crate::population::{Encoding, Space};

choices! {
    pub enum RateControl { Fixed = "fixed", Adaptive = "adaptive" }
}

choices! {
    pub enum WhenIdentical { Stop = "stop", Restart = "restart", Continue = "continue" }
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
        restart: usize = 0, 0..=1_000_000_000;
        /// What to do when all individuals are identical
        identical: WhenIdentical = WhenIdentical::Stop;
        /// Populations that evolve side by side, on separate threads
        islands: usize = 1, 1..=256;
        /// Generations between migrations
        migrate_every: usize = 500, 1..=1_000_000_000 => if "islands>1 migrants>0";
        /// The best individuals of each island that replace the worst of the next
        migrants: usize = 1, 0..=1000 => if "islands>1";
    }
}

impl Settings {
    /// A bound on the evaluations that one island spends in a generation.
    pub fn generation_cost(&self, space: &Space) -> u64 {
        let children = self.population as u64 * self.children as u64;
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
