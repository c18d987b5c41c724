//! The wheel that roulette selection and stochastic universal sampling spin.
//!
//! ```text
//! fitness    0        1     3   7
//! slice    |--------|----|--|-|      Lower fitness is better, so a slice is 1 / (1 + fitness).
//! ends     0        1   1.5 …
//! ```

use crate::population::ranking::Ranking;

pub struct Wheel {
    /// Where each individual's slice ends.
    ends: Vec<f64>,
}

impl Wheel {
    pub fn new(ranking: &Ranking) -> Self {
        let floor = ranking.floor();
        let slice = |fitness: &f64| 1.0 / (1.0 + (fitness - floor));
        Self::of_weights(ranking.fitness().iter().map(slice))
    }

    pub fn of_weights(weights: impl Iterator<Item = f64>) -> Self {
        let mut total = 0.0;
        let end_of_slice = |weight| {
            total += weight;
            total
        };
        Self {
            ends: weights.map(end_of_slice).collect(),
        }
    }

    pub fn circumference(&self) -> f64 {
        self.ends.last().copied().unwrap_or(0.0)
    }

    /// The individual whose slice is at `pointer`. Rounding never takes it past the last.
    pub fn individual_at(&self, pointer: f64) -> usize {
        self.ends[..self.ends.len() - 1].partition_point(|&end| end <= pointer)
    }
}
