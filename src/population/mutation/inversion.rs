//! Inversion mutation.

use super::segment::rearrange_a_unit;
use crate::board::Grid;
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::traits::Mutation;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "It reverses a run of cells in one row or box.";
    Plugin::mutation("inversion", summary, |()| Inversion).only_under(Encoding::FULL_GRIDS)
}

/// Reverses a run of the free cells of one row or box.
///
/// ```
/// let mut values = [1, 2, 3, 4, 5, 6];
/// evodoku::operators::Inversion::apply(&mut values, 1, 4);
/// assert_eq!(values, [1, 5, 4, 3, 2, 6]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Inversion;

impl Mutation for Inversion {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        rearrange_a_unit(grid, space, rng, |values, first, second, _| {
            Self::apply(values, first, second)
        });
    }
}

impl Inversion {
    /// Reverses the values between two places, both included.
    pub fn apply(values: &mut [u8], first: usize, second: usize) {
        values[first.min(second)..=first.max(second)].reverse();
    }
}
