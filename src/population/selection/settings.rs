//! The parameters that choose a selection, and the call that applies it.

use super::elite::Elite;
use super::rank::LinearRank;
use super::ring::Ring;
use super::roulette::Roulette;
use super::stochastic_universal::StochasticUniversal;
use super::tournament::Tournament;
use crate::population::members::portion;
use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::population::workspace::Workspace;

choices! {
    pub enum SelectionChoice {
        Elite = "elite",
        Roulette = "roulette",
        Rank = "rank",
        Tournament = "tournament",
        Sus = "sus",
        Ring = "ring",
    } or Plugin
}

parameters! {
    pub struct SelectionSettings {
        /// How parents are chosen; `ring` takes everyone, each with its neighbour as mate
        selection: SelectionChoice = SelectionChoice::Elite => if "survival!=crowding or crossover!=none";
        /// The share of the population selected into the parent pool
        parents: f64 = 0.25, 0.001..=1.0 => if "selection!=ring";
        /// Individuals in each contest
        tournament: usize = 3, 1..=100 => if "selection=tournament";
    }
}

impl SelectionSettings {
    /// The places of the parents.
    pub fn choose(self, ranking: &Ranking, work: &mut Workspace) -> Vec<usize> {
        let rng = &mut work.rng;
        let size = ranking.fitness().len();
        let count = portion(self.parents, size).max(2).min(size);
        match self.selection {
            SelectionChoice::Elite => Elite.select(ranking, count, rng),
            SelectionChoice::Roulette => Roulette.select(ranking, count, rng),
            SelectionChoice::Rank => LinearRank.select(ranking, count, rng),
            SelectionChoice::Tournament => Tournament {
                size: self.tournament,
            }
            .select(ranking, count, rng),
            SelectionChoice::Sus => StochasticUniversal.select(ranking, count, rng),
            SelectionChoice::Ring => Ring.select(ranking, size, rng),
            SelectionChoice::Plugin => {
                let pool = work.by_plugin(|plugged, rng| plugged.select(ranking, count, rng));
                pool.unwrap_or_else(|| vec![0; count])
            }
        }
    }
}
