//! Which cell to guess at: the one that has lately had the most dead ends, for its candidates.

use super::bits::{Bits, is_single};

/// Each dead end counts this much more than the one before, so that old ones fade.
const GROWTH: f32 = 1.01;
/// Everything is scaled down by this before it could overflow.
const SCALE: f32 = 1e20;
/// It is taken from the number of a cell's candidates, which favours cells that have just two.
const DISCOUNT: f32 = 1.5;

pub struct Trouble {
    by_cell: Vec<f32>,
    of_a_dead_end: f32,
}

impl Trouble {
    pub fn new(cells: usize) -> Self {
        Self {
            by_cell: vec![1.0; cells],
            of_a_dead_end: 1.0,
        }
    }

    /// Notes a dead end that `cells` had a part in.
    pub fn blame(&mut self, cells: impl Iterator<Item = usize>) {
        for cell in cells {
            self.by_cell[cell] += self.of_a_dead_end;
        }
        self.of_a_dead_end *= GROWTH;
        if self.of_a_dead_end > SCALE {
            self.of_a_dead_end /= SCALE;
            for trouble in &mut self.by_cell {
                *trouble = (*trouble / SCALE).max(SCALE.recip());
            }
        }
    }

    /// Some cell must have more than one of `candidates`.
    pub fn tightest_cell(&self, candidates: &[Bits]) -> usize {
        let mut tightest = 0;
        let mut its_score = -1.0;
        for (cell, (&bits, trouble)) in candidates.iter().zip(&self.by_cell).enumerate() {
            let score = trouble / (bits.count_ones() as f32 - DISCOUNT);
            if !is_single(bits) && score > its_score {
                tightest = cell;
                its_score = score;
            }
        }
        tightest
    }
}
