//! A plugin's fitness in a local search. It has no prices, so every move is scored on a whole grid.

use std::collections::HashMap;

use crate::board::Grid;
use crate::error::Error;
use crate::population::Space;
use crate::population::plugins::Instance;
use crate::population::traits::Fitness;
use crate::search::{Params, Slot};

/// Scores are remembered, so that a move that is made is not scored again. These many, at most.
const MOST_REMEMBERED: usize = 1 << 16;
/// A delta keeps this many of an `f32`'s low bits less, so that it stays under `FORBIDDEN`.
const DROPPED_BITS: u32 = 11;

pub struct PluggedFitness {
    instance: Instance<dyn Fitness>,
    grid: Grid,
    /// By the hash of the grid.
    remembered: HashMap<u64, f64>,
    /// The hash and the score of the grid that the walk stands on.
    present: (u64, f64),
    pub failure: Option<Error>,
}

impl PluggedFitness {
    /// `None` if the fitness has a vector form, and so has prices.
    pub fn new(params: &Params, space: &Space) -> Option<Self> {
        let instance = Instance::in_slot(Slot::Fitness, params)?;
        instance.plugin().vector_form.is_none().then(|| Self {
            instance,
            grid: space.givens().clone(),
            remembered: HashMap::new(),
            present: (0, 0.0),
            failure: None,
        })
    }

    /// Makes `genome` the present grid. It is scored unless its score is remembered.
    pub fn stand_on(&mut self, genome: impl Iterator<Item = u8>, hash: u64, space: &Space) {
        let known = self.remembered.get(&hash).copied();
        self.present = (
            hash,
            known.unwrap_or_else(|| self.score(genome, hash, space)),
        );
    }

    /// The score of a grid that the walk has stood on, or has scored as a move.
    pub fn score_of(&self, hash: u64) -> f64 {
        let (present, score) = self.present;
        debug_assert!(
            hash == present || self.remembered.contains_key(&hash) || self.failure.is_some()
        );
        self.remembered.get(&hash).copied().unwrap_or(score)
    }

    /// How much worse `genome` is than the present grid.
    pub fn rise_to(&mut self, genome: impl Iterator<Item = u8>, hash: u64, space: &Space) -> f64 {
        self.score(genome, hash, space) - self.present.1
    }

    /// Scores `genome`, whose hash is `hash`. After a failure, every grid scores 0.
    fn score(&mut self, genome: impl Iterator<Item = u8>, hash: u64, space: &Space) -> f64 {
        if self.failure.is_some() {
            return 0.0;
        }
        space.decode(genome, &mut self.grid);
        let score = match self
            .instance
            .try_call(|fitness| fitness.score(&self.grid, space))
        {
            Ok(score) if !score.is_nan() => space.scale.decode(space.scale.encode(score)),
            result => {
                self.failure = Some(
                    result
                        .err()
                        .unwrap_or_else(|| self.instance.returned("NaN")),
                );
                return 0.0;
            }
        };
        if self.remembered.len() == MOST_REMEMBERED {
            self.remembered.clear();
        }
        self.remembered.insert(hash, score);
        score
    }
}

/// A real change in fitness as a delta: a whole number of the same sign, which sorts as the changes do.
pub fn encode_delta(change: f64) -> i32 {
    let size = (change.abs() as f32)
        .min(f32::MAX)
        .to_bits()
        .div_ceil(1 << DROPPED_BITS) as i32;
    if change < 0.0 { -size } else { size }
}

/// The change that a delta stands for, to about four digits.
pub fn decode_delta(delta: i32) -> f32 {
    f32::from_bits(delta.unsigned_abs() << DROPPED_BITS).copysign(delta as f32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::local::walk::FORBIDDEN;

    #[test]
    fn deltas_keep_their_order_and_small_whole_ones_are_exact() {
        let deltas = [-1e300, -3.0, -1e-20, 0.0, 0.25, 4000.0, 1e300].map(encode_delta);
        assert!(deltas.is_sorted_by(|a, b| a < b));
        assert!(deltas[3] == 0 && deltas[6] < FORBIDDEN);
        assert_eq!([deltas[1], deltas[5]].map(decode_delta), [-3.0, 4000.0]);
    }
}
