//! Truncation selection.

use crate::population::members::portion;
use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::search::Rng;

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
#[derive(Clone, Copy, Debug)]
pub struct Truncation {
    /// The share of the population that may be a parent.
    pub share: f64,
}

impl Selection for Truncation {
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize> {
        let order = ranking.best_first();
        let best = &order[..portion(self.share, order.len()).clamp(1, order.len())];
        (0..count).map(|_| *rng.choose(best)).collect()
    }
}
