//! Scramble mutation.

use super::segment::rearrange_a_unit;
use crate::board::Grid;
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::traits::Mutation;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "It shuffles a run of cells in one row or box.";
    Plugin::mutation("scramble", summary, |()| Scramble).only_under(Encoding::FULL_GRIDS)
}

/// Shuffles a run of the free cells of one row or box.
///
/// ```
/// let mut values = [1, 2, 3, 4, 5, 6];
/// evodoku::operators::Scramble::apply(&mut values, 1, 4, &mut evodoku::Rng::new(1));
/// // The 1 and the 6 stay. The others are in some new order.
/// assert_ne!(values, [1, 2, 3, 4, 5, 6]);
/// values[1..5].sort();
/// assert_eq!(values, [1, 2, 3, 4, 5, 6]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Scramble;

impl Mutation for Scramble {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        rearrange_a_unit(grid, space, rng, Self::apply);
    }
}

impl Scramble {
    /// Shuffles the values between two places, both included.
    pub fn apply(values: &mut [u8], first: usize, second: usize, rng: &mut Rng) {
        rng.shuffle(&mut values[first.min(second)..=first.max(second)]);
    }
}
