//! The answer to an ordinary 9×9, without the books of a run.
//!
//! An easy puzzle is solved in half a microsecond. Setting up a run, with its clock and its ledger,
//! would take longer than that.

use crate::board::{Grid, verify};
use crate::methods::exact::{Event, Kernel};
use crate::simd::Simd;

/// Far more than the hardest known puzzles need, and still only a few milliseconds.
const MOST_NODES: u64 = 20_000;

/// The verified solution. `None` for anything else, of which a whole run must then say more.
#[inline]
pub fn quick_answer(givens: &Grid, simd: Simd) -> Option<Grid> {
    if !Kernel::fits(givens.rules()) {
        return None;
    }
    let mut kernel = Kernel::new(givens.cells(), simd);
    let (Event::Solution, _) = kernel.advance(MOST_NODES) else {
        return None;
    };
    let mut answer = givens.clone();
    kernel.write(answer.cells_mut());
    verify(givens, &answer).then_some(answer)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::board::Shape;
    use crate::testing::plant;

    #[test]
    fn it_gives_the_answer_of_a_whole_run_and_none_for_a_clash() {
        let auto = crate::method("auto").unwrap().solver().build().unwrap();
        for seed in 0..50 {
            let (mut givens, _) = plant(Shape::of_size(9).unwrap(), 0.2 + 0.01 * seed as f64, seed);
            let outcome = auto
                .solve(&crate::Puzzle::new("", givens.clone()), 1)
                .unwrap();
            assert_eq!(quick_answer(&givens, auto.simd()), Some(outcome.grid));
            givens.set(seed as usize, 1);
            givens.set(seed as usize + 9, 1);
            assert_eq!(quick_answer(&givens, auto.simd()), None);
        }
    }
}
