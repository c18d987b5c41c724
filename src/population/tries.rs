//! The probability that a bounded number of draws all collide.
//!
//! Drawing until a value fits gives each fitting value alike, unless every try fails. So one coin and
//! one draw stand in for the loop, with the same distribution.

use super::lane_rng::{LaneRng, Probability};
use super::space::PIECE;
use crate::maths;
use crate::simd::Vector;

/// From the number of values that fit to the two bytes of the probability of missing them all.
#[derive(Clone, Copy, Default)]
struct Failure {
    high: [[u8; PIECE]; 8],
    low: [[u8; PIECE]; 8],
}

pub struct Tries {
    /// By the number of values that are drawn from.
    failure: Vec<Failure>,
    pub count: usize,
}

impl Tries {
    /// For `count` draws on a board of this `size`.
    pub fn new(size: usize, count: usize) -> Self {
        let mut failure = vec![Failure::default(); size + 1];
        for (values, table) in failure.iter_mut().enumerate() {
            for fitting in 1..values {
                let one_miss = 1.0 - fitting as f64 / values as f64;
                let all_miss = Probability::new(maths::pow(one_miss, count as f64));
                let [high, low] = (all_miss.0 as u16).to_be_bytes();
                table.high.as_flattened_mut()[fitting] = high;
                table.low.as_flattened_mut()[fitting] = low;
            }
        }
        Self { failure, count }
    }

    /// The lanes that find none of their `fitting` values among `values`.
    #[inline(always)]
    pub fn all_fail<V: Vector>(&self, values: usize, fitting: V, rng: &mut LaneRng) -> V {
        let table = &self.failure[values];
        let pieces = values.div_ceil(PIECE);
        let high = fitting.lookup(&table.high[..pieces]);
        let low = fitting.lookup(&table.low[..pieces]);
        rng.under(high, low).or(fitting.is(0))
    }
}
