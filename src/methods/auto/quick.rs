//! The answer to an ordinary 9×9, without the books of a run.
//!
//! An easy puzzle is solved in half a microsecond. Setting up a run, with its clock and its ledger,
//! would take longer than that.

use crate::board::{Grid, Rules, Shape, verify};
use crate::methods::exact::{Event, Kernel};
use crate::simd::Simd;

/// Far more than the hardest known puzzles need, and still only a few milliseconds.
const MOST_NODES: u64 = 20_000;

/// It keeps its memory from one puzzle to the next.
pub struct QuickSolver {
    kernel: Kernel,
    givens: Grid,
    answer: Grid,
}

impl QuickSolver {
    pub fn new(simd: Simd) -> Self {
        let empty = Grid::empty(Shape::new(3, 3).expect("a 9×9 is within the limits"));
        Self {
            kernel: Kernel::new(empty.cells(), simd),
            answer: empty.clone(),
            givens: empty,
        }
    }

    pub fn takes(rules: &Rules) -> bool {
        Kernel::fits(rules)
    }

    /// The verified solution of these 81 givens. `None` for anything else, of which a whole run must
    /// then say more.
    #[inline]
    pub fn solve(&mut self, givens: &[u8]) -> Option<&Grid> {
        self.kernel.restart(givens);
        let (Event::Solution, _) = self.kernel.advance(MOST_NODES) else {
            return None;
        };
        self.kernel.write(self.answer.cells_mut());
        self.givens.cells_mut().copy_from_slice(givens);
        verify(&self.givens, &self.answer).then_some(&self.answer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::plant;

    #[test]
    fn it_gives_the_answer_of_a_whole_run_and_none_for_a_clash() {
        let auto = crate::method("auto").unwrap().solver().build().unwrap();
        let mut quick = QuickSolver::new(auto.simd());
        for seed in 0..50 {
            let (mut givens, _) = plant(Shape::of_size(9).unwrap(), 0.2 + 0.01 * seed as f64, seed);
            let outcome = auto
                .solve(&crate::Puzzle::new("", givens.clone()), 1)
                .unwrap();
            assert_eq!(quick.solve(givens.cells()), Some(&outcome.grid));
            givens.set(seed as usize, 1);
            givens.set(seed as usize + 9, 1);
            assert_eq!(quick.solve(givens.cells()), None);
        }
    }
}
