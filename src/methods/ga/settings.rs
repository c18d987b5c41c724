//! The parameters of `ga`. Those of its operators are declared beside the operators.

use crate::population::crossover::{BestBands, CrossoverSettings};
use crate::population::fitness::FitnessSettings;
use crate::population::init::InitSettings;
use crate::population::mating::{Mating, Pairing};
use crate::population::mutation::MutationSettings;
use crate::population::selection::SelectionSettings;
use crate::population::survival::{Scheme, SurvivalSettings};
use crate::population::{Encoding, Space};
use crate::search::{Params, Stagnation};
use crate::simd::LANES;

choices! {
    pub enum RateControl {
        /// The rates stay as they are set.
        Fixed = "fixed",
        /// When the search stalls or diversity is low, mutation rises and selection gets gentler.
        Adaptive = "adaptive",
    }
}

choices! {
    pub enum WhenIdentical {
        /// The run ends.
        Stop = "stop",
        /// The run starts again from a new population.
        Restart = "restart",
        /// The run goes on, and mutation may bring new grids.
        Continue = "continue",
    }
}

choices! {
    pub enum Engine {
        /// The fast engine works on 64 individuals at a time.
        Vector = "vector",
        /// The textbook's loop works on one grid at a time. Its code is the one to read and change.
        Plain = "plain",
    }
}

parameters! {
    pub struct Settings {
        "population":
        /// How a grid is stored as an individual.
        encoding: Encoding = Encoding::Cells;
        /// The number of individuals. More keep more diversity, but each generation costs more.
        population: usize = 100, 2..=1_000_000, tune_log(4, 500), basic();
        starting: InitSettings;
        scoring: FitnessSettings;
        selecting: SelectionSettings;
        /// Grids that differ in fewer cells than this share their fitness. Raise it to keep
        /// diversity. 0 turns it off.
        sharing: usize = 0, 0..=15_000, tune(0, 12), when_asked() => if "selection!=ring|shuffled";
        /// How the selected parents are put into pairs.
        pairing: Pairing = Pairing::Random, tune_choices() => if "selection!=ring";
        crossing: CrossoverSettings;
        /// The children of each pair. With more, fewer pairs breed.
        children: usize = 2, 1..=100, tune(1, 3) => if "survival!=crowding";
        mutating: MutationSettings;
        /// Hill-climbing moves tried on each child. More give better children, but each costs an
        /// evaluation.
        local_search: usize = 0, 0..=10_000, tune(0, 8);
        surviving: SurvivalSettings;

        "stalling":
        /// Whether the rates change during a run.
        control: RateControl = RateControl::Fixed, tune_choices();
        /// Start again after this many generations without progress. Raise it to wait longer. 0
        /// means never.
        restart: usize = 0, 0..=1_000_000_000, tune_log(5, 50_000) => if "patience=0";
        /// Like restart, but in children, as a multiple of the blank cells squared. Raise it to
        /// wait longer.
        patience: f64 = 0.0, 0.0..=1000.0, tune_log(0.0005, 10);
        /// What happens when all individuals are the same grid.
        identical: WhenIdentical = WhenIdentical::Stop;

        "islands":
        /// Populations that evolve side by side. More islands search more places, on more threads.
        islands: usize = 1, 1..=256, tune(1, 8), when_asked();
        /// The generations between migrations. Raise it to keep the islands more different.
        migrate_every: usize = 500, 1..=1_000_000_000, tune_log(5, 2000)
            => if "islands>1 migrants>0";
        /// How many of an island's best replace the next island's worst. More make the islands
        /// alike.
        migrants: usize = 1, 0..=1000, tune(0, 8) => if "islands>1";

        "engine":
        /// Which code runs the algorithm. Both give the same results on average.
        engine: Engine = Engine::Vector;
        params: Params;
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

    /// How the pool of parents is put into couples.
    pub fn mating(&self) -> Mating {
        if self.surviving.scheme.is_crowding() {
            Mating::new(Pairing::InTurn, 2)
        } else if self.selecting.selection.is("ring") {
            Mating::new(Pairing::InTurn, self.children)
        } else {
            Mating::new(self.pairing, self.children)
        }
    }

    /// The offspring of one generation.
    pub fn brood(&self) -> usize {
        self.surviving.survival.brood(self.population)
    }

    /// Whether everyone is a mother, and the father is her neighbour.
    pub fn mates_with_neighbours(&self) -> bool {
        self.selecting.selection.is("ring") && self.surviving.scheme.is_one_to_one()
    }

    /// How the parents are chosen, for the microscope. A `tournament` has so many individuals.
    pub fn selection_in_words(&self, tournament: usize) -> String {
        let survival = self.surviving.scheme;
        let selection = self.selecting.in_words(tournament);
        if survival.is_crowding() {
            "There is none under crowding: everyone is a parent, and is paired at random.".into()
        } else if self.mates_with_neighbours() {
            "There is none: everyone is a mother, and the father is her neighbour on a ring.".into()
        } else if survival.is_one_to_one() {
            format!("Everyone is a mother, so only the father is selected. {selection}")
        } else {
            selection
        }
    }

    /// Whether a child may take its mother's place at once, since no later child needs her as a
    /// parent. On a long ring the very last child does, and gets a father that is one generation newer.
    pub fn breeds_in_place(&self) -> bool {
        self.surviving.scheme.is_one_to_one()
            && self.children == 1
            && (self.population <= LANES || self.mates_with_neighbours())
    }

    /// A bound on the evaluations that one island spends in a generation. One mutation spends up to
    /// `most_scored` itself.
    pub fn generation_cost(&self, brood: usize, most_scored: u64) -> u64 {
        let children = self.population.max(brood) as u64;
        // A lifted survival may leave every place to a fresh individual.
        let fresh = if self.surviving.scheme == Scheme::Lifted {
            self.population as u64
        } else {
            0
        };
        // Adaptive control may double the rate of mutation.
        let one_trial = 1 + 2 * most_scored;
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
                "engine=plain is the textbook's one short loop, which has no {lacking}; \
                 set engine=vector"
            )),
        }
    }

    /// Where the preset keeps a setting of the caller's from doing its job.
    pub fn hidden_settings(&self, has_set: &dyn Fn(&str) -> bool) -> Vec<String> {
        const ADVICE: &str = "or start from --preset classic";
        let percent = |share: f64| (100.0 * share).round();
        let mut warnings = Vec::new();

        // Under one-to-one survival, selection picks only the fathers.
        let selects_for_crossover = self.surviving.scheme.is_one_to_one() && has_set("selection");
        let is_about_crossover = ["crossover", "mix", "fragments", "cuts"]
            .into_iter()
            .any(has_set);
        let rate = self.crossing.crossover_rate;
        let is_seldom_crossed =
            rate < 0.25 && !has_set("crossover-rate") && !self.crossing.crossover.is("none");
        if is_seldom_crossed && (is_about_crossover || selects_for_crossover) {
            let choice = if is_about_crossover {
                "crossover"
            } else {
                "selection, which here picks only the fathers,"
            };
            warnings.push(format!(
                "only {}% of the children are crossed, so the {choice} can do little; \
                 raise crossover-rate, {ADVICE}",
                percent(rate)
            ));
        }

        let rate = self.mutating.mutation;
        if has_set("mutator") && !has_set("mutation") {
            if self.mutating.is_per_gene() && rate > 0.5 {
                warnings.push(format!(
                    "this mutator takes mutation={rate} as a rate for each cell, \
                     so children are nearly random; lower mutation"
                ));
            } else if !self.mutating.is_per_gene() && rate < 0.1 {
                warnings.push(format!(
                    "only {}% of the children are mutated, so the mutator can do little; \
                     raise mutation, {ADVICE}",
                    percent(rate)
                ));
            }
        }

        if self.selecting.selection.is("elite")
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
