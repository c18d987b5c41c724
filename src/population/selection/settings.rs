//! The parameters that choose a selection, and the call that applies it.

use super::elite::Elite;
use super::rank::LinearRank;
use super::ring::Ring;
use super::roulette::Roulette;
use super::shuffled::Shuffled;
use super::stochastic_universal::StochasticUniversal;
use super::tournament::Tournament;
use crate::population::members::portion;
use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::population::workspace::Workspace;
use crate::search::Rng;

choices! {
    pub enum SelectionChoice {
        /// The best individuals become the parents.
        Elite = "elite",
        /// Each parent is drawn by chance, and a better fitness has a larger chance.
        Roulette = "roulette",
        /// Each parent is drawn by chance, and a better place in the ranking has a larger chance.
        Rank = "rank",
        /// A few individuals are drawn at random, and the best of them becomes a parent.
        Tournament = "tournament",
        /// Stochastic universal sampling is roulette with evenly spaced pointers, so luck matters
        /// less.
        Sus = "sus",
        /// Everyone is a parent, and mates with its neighbour in a ring.
        Ring = "ring",
        /// Parents are drawn at random, whatever their fitness.
        Shuffled = "shuffled",
    } or Plugin
}

parameters! {
    pub struct SelectionSettings {
        "selection":
        /// How parents are chosen.
        selection: SelectionChoice = SelectionChoice::Elite, tune_choices(), basic()
            => if "survival!=crowding|one-to-one or survival=one-to-one crossover!=none";
        /// The number of parents, as a share of the population. Raise it to let more individuals
        /// breed.
        parents: f64 = 0.25, 0.001..=1.0, tune(0.1, 1) => if "selection!=ring";
        /// The individuals in each tournament. Larger ones favour the best more, and lose diversity
        /// sooner.
        tournament: usize = 3, 1..=100, tune_log(2, 12), basic() => if "selection=tournament";
    }
}

impl SelectionSettings {
    /// The places in the pool of parents, for a population of `size`.
    pub fn pool_size(self, size: usize) -> usize {
        match self.selection {
            SelectionChoice::Ring => size,
            _ => portion(self.parents, size).max(2).min(size),
        }
    }

    /// The places of the parents. `None` if a plugin is to choose them.
    pub fn select(self, ranking: &Ranking, rng: &mut Rng) -> Option<Vec<usize>> {
        let count = self.pool_size(ranking.fitness().len());
        Some(match self.selection {
            SelectionChoice::Elite => Elite.select(ranking, count, rng),
            SelectionChoice::Roulette => Roulette.select(ranking, count, rng),
            SelectionChoice::Rank => LinearRank.select(ranking, count, rng),
            SelectionChoice::Tournament => Tournament {
                size: self.tournament,
            }
            .select(ranking, count, rng),
            SelectionChoice::Sus => StochasticUniversal.select(ranking, count, rng),
            SelectionChoice::Ring => Ring.select(ranking, count, rng),
            SelectionChoice::Shuffled => Shuffled.select(ranking, count, rng),
            SelectionChoice::Plugin => return None,
        })
    }

    /// The same for the vector engine, which calls the plugin too.
    pub fn choose(self, ranking: &Ranking, work: &mut Workspace) -> Vec<usize> {
        let count = self.pool_size(ranking.fitness().len());
        self.select(ranking, &mut work.rng)
            .or_else(|| work.by_plugin(|plugged, rng| plugged.select(ranking, count, rng)))
            .unwrap_or_else(|| vec![0; count])
    }
}
