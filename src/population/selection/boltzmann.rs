//! Boltzmann selection.

use super::wheel::Wheel;
use crate::maths;
use crate::population::ranking::Ranking;
use crate::population::traits::Selection;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "It is a roulette that favours the best more and more, as a temperature falls.";
    Plugin::selection("boltzmann", summary, |it: Boltzmann| it)
}

parameters! {
    /// Roulette selection with the weight exp(−fitness / T). The temperature T falls in each generation,
    /// so selection starts gentle and grows strict.
    ///
    /// ```
    /// use evodoku::operators::{Boltzmann, Ranking, Selection};
    ///
    /// let ranking = Ranking::new(&[3.0, 4.0]);
    /// let mut boltzmann = Boltzmann { temperature: 1.0, cooling: 0.5, coldest: 0.0 };
    /// let mut share_of_the_better = || {
    ///     let pool = boltzmann.select(&ranking, 10_000, &mut evodoku::Rng::new(1));
    ///     pool.iter().filter(|&&place| place == 0).count() as f64 / 10_000.0
    /// };
    /// // The odds are e to 1 in the first generation, and e² to 1 in the second.
    /// assert!((share_of_the_better() - 0.731).abs() < 0.02);
    /// assert!((share_of_the_better() - 0.881).abs() < 0.02);
    /// ```
    pub struct Boltzmann {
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

impl Selection for Boltzmann {
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize> {
        // Counting from the best changes no odds, and keeps the weights from all rounding to 0.
        let best = ranking.fitness()[ranking.best_first()[0]];
        let weight = |fitness: &f64| maths::exp((best - fitness) / self.temperature);
        let wheel = Wheel::of_weights(ranking.fitness().iter().map(weight));
        if self.temperature > self.coldest {
            self.temperature = (self.temperature * self.cooling).max(self.coldest);
        }
        (0..count)
            .map(|_| wheel.individual_at(rng.unit() * wheel.circumference()))
            .collect()
    }
}
