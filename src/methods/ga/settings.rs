//! The parameters of `ga`, and which combinations make sense.

use std::ops::Range;

use super::archipelago::Archipelago;
use crate::board::Candidates;
use crate::kernel::Encoding;
use crate::kernel::cross::Cross;
use crate::methods::shared::operators::{Mutating, Starting};
use crate::methods::shared::population::{Population, portion};
use crate::methods::shared::scoring::Scoring;
use crate::methods::shared::selection::Selecting;
use crate::search::{Config, Ledger, Method, Problem};

choices! {
    pub enum Pairing { Random = "random", Ranked = "ranked" }
}

choices! {
    pub enum Crossover {
        Uniform = "uniform",
        Balanced = "balanced",
        OnePoint = "one-point",
        TwoPoint = "two-point",
        MultiPoint = "multi-point",
        BestBands = "best-bands",
        None = "none",
    }
}

choices! {
    pub enum Cuts { Random = "random", Symmetric = "symmetric" }
}

choices! {
    pub enum Survival { Shares = "shares", Crowding = "crowding" }
}

choices! {
    pub enum Control { Fixed = "fixed", Adaptive = "adaptive" }
}

choices! {
    pub enum Identical { Stop = "stop", Restart = "restart", Continue = "continue" }
}

parameters! {
    pub struct Settings {
        /// What an individual is: a value for each blank cell, or a permutation for each row or box
        encoding: Encoding = Encoding::Cells;
        /// Individuals on each island
        population: usize = 100, 2..=1_000_000;
        starting: Starting;
        scoring: Scoring;
        selecting: Selecting;
        /// How the pool is paired: at random, or the best with the second best and so on
        pairing: Pairing = Pairing::Random;
        /// How a child's genes are shared out between its parents
        crossover: Crossover = Crossover::Uniform;
        /// The share of children that are crossed; the others start as a copy of one parent
        crossover_rate: f64 = 1.0, 0.0..=1.0;
        /// With `uniform`: the odds that a gene or unit comes from the second parent
        mix: f64 = 0.5, 0.0..=1.0;
        /// With `multi-point`: pieces, taken from the parents in turn
        fragments: usize = 4, 2..=1000;
        /// Where the point crossovers cut: anywhere, or into equal pieces
        cuts: Cuts = Cuts::Random;
        /// Children of each pair of parents
        children: usize = 2, 1..=100;
        mutating: Mutating;
        /// Hill-climbing moves tried on each child, each of them an evaluation
        local_search: usize = 0, 0..=10_000;
        /// The next generation is fixed shares of old and new, or each child competes with its parent
        survival: Survival = Survival::Shares;
        /// With `shares`: the share of the next generation that is the best of this one
        keep: f64 = 0.1, 0.0..=1.0;
        /// With `shares`: the share that is fresh individuals; the rest are offspring
        fresh: f64 = 0.0, 0.0..=1.0;
        /// With `crowding`: the odds that a child worse by 1 still wins; worse by 2, their square
        upset: f64 = 0.0, 0.0..=1.0;
        /// Whether mutation and selection pressure follow stagnation and diversity
        control: Control = Control::Fixed;
        /// Start afresh after this many generations without progress; 0 for never
        restart: usize = 0, 0..=1_000_000_000;
        /// What to do when all individuals are identical
        identical: Identical = Identical::Stop;
        /// Populations that evolve side by side, on separate threads
        islands: usize = 1, 1..=256;
        /// Generations between migrations
        migrate_every: usize = 500, 1..=1_000_000_000;
        /// The best individuals of each island that replace the worst of the next
        migrants: usize = 1, 0..=1000;
    }
}

impl Settings {
    pub fn cross(&self) -> Cross {
        let cuts = match self.crossover {
            Crossover::Uniform => return Cross::Uniform(self.mix),
            Crossover::Balanced => return Cross::Balanced,
            Crossover::BestBands => return Cross::BestBands(self.scoring.function()),
            Crossover::None => return Cross::None,
            Crossover::OnePoint => 1,
            Crossover::TwoPoint => 2,
            Crossover::MultiPoint => self.fragments - 1,
        };
        if self.cuts == Cuts::Random {
            Cross::RandomCuts(cuts)
        } else {
            Cross::EvenCuts(cuts)
        }
    }

    /// The places of the offspring in the next generation. Survivors come before, the fresh after.
    pub fn offspring(&self) -> Range<usize> {
        let kept = portion(self.keep, self.population).min(self.population - 1);
        kept..(self.population - portion(self.fresh, self.population)).max(kept)
    }

    /// A bound on the evaluations that one island spends in a generation.
    pub fn generation_cost(&self) -> u64 {
        self.population as u64 * self.children as u64 * (1 + self.local_search as u64)
    }
}

impl Config for Settings {
    fn check(&self) -> Result<(), String> {
        self.mutating.check(self.encoding)?;
        if self.survival == Survival::Shares
            && (self.keep + self.fresh > 1.0 + 1e-9 || self.keep == 1.0)
        {
            let (keep, fresh) = (self.keep, self.fresh);
            return Err(format!(
                "keep={keep} and fresh={fresh} leave no room: they are shares of one generation"
            ));
        }
        if self.islands > 1 && self.migrants >= self.population {
            return Err(format!(
                "migrants={} would replace a whole population of {}",
                self.migrants, self.population
            ));
        }
        Ok(())
    }

    fn memory(&self, board: &Candidates) -> u64 {
        let copies = if self.survival == Survival::Shares {
            2
        } else {
            1
        };
        self.islands as u64 * Population::bytes(board, self.population, copies)
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Archipelago::new(*self, &problem, ledger))
    }
}
