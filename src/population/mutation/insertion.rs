//! Insertion mutation.

use super::segment::rearrange_a_unit;
use crate::board::Grid;
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::traits::Mutation;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "It moves one value to another cell of its row or box, and shifts those between.";
    Plugin::mutation("insertion", summary, |()| Insertion).only_under(Encoding::FULL_GRIDS)
}

/// Moves one free value of a row or box to another place there. Those between them move up by one.
///
/// ```
/// let mut values = [1, 2, 3, 4, 5, 6];
/// evodoku::operators::Insertion::apply(&mut values, 4, 1);
/// assert_eq!(values, [1, 5, 2, 3, 4, 6]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Insertion;

impl Mutation for Insertion {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        rearrange_a_unit(grid, space, rng, |values, from, to, _| {
            Self::apply(values, from, to)
        });
    }
}

impl Insertion {
    /// Moves the value at `from` to `to`.
    pub fn apply(values: &mut [u8], from: usize, to: usize) {
        if from < to {
            values[from..=to].rotate_left(1);
        } else {
            values[to..=from].rotate_right(1);
        }
    }
}
