//! Truncation selection.

use crate::population::members::portion;
use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "Parents are drawn at random from the best share of the population.";
    Plugin::selection("truncation", summary, |it: Truncation| it)
}

parameters! {
    /// Each parent is drawn at random from the best share of the population.
    ///
    /// ```
    /// use evodoku::operators::{Ranking, Selection, Truncation};
    ///
    /// let ranking = Ranking::new(&[7.0, 2.0, 9.0, 4.0]);
    /// let pool = Truncation { share: 0.5 }.select(&ranking, 100, &mut evodoku::Rng::new(1));
    /// // The better half is those of fitness 2 and 4.
    /// assert!(pool.iter().all(|&place| place == 1 || place == 3));
    /// ```
    pub struct Truncation {
        /// The best share of the population, from which parents are drawn. A larger share selects
        /// more gently.
        share: f64 = 0.5, 0.001..=1.0, tune(0.1, 0.9);
    }
}

impl Selection for Truncation {
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize> {
        let order = ranking.best_first();
        let best = &order[..portion(self.share, order.len()).clamp(1, order.len())];
        (0..count).map(|_| *rng.choose(best)).collect()
    }
}
