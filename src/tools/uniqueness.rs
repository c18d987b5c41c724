//! Whether taking givens away keeps a puzzle's one solution.

use crate::board::{Candidates, Grid, Values};
use crate::logic::{Placement, Propagator};
use crate::methods::{Event, Kernel};
use crate::simd::Simd;

/// The guesses that a proof may take, times the cells of the board.
const EFFORT: usize = 50_000;

/// `givens` had only `solution` before `emptied` were blanked, so another solution must differ there.
/// Above 9×9 the proof is bounded, and a given that is too hard to prove needless stays.
pub fn stays_unique(givens: &Grid, solution: &Grid, emptied: &[usize], simd: Simd) -> bool {
    if givens.shape().size() == 9 {
        return emptied.iter().all(|&cell| {
            let mut kernel = Kernel::new(givens.cells(), simd);
            kernel.rule_out(cell, solution[cell]);
            let (event, _) = kernel.advance(u64::MAX);
            event == Event::Exhausted
        });
    }
    if emptied.iter().all(|&cell| is_naked_single(givens, cell)) {
        return true;
    }
    let mut proof = Proof::new(givens);
    emptied
        .iter()
        .all(|&cell| proof.is_forced(cell, solution[cell]))
}

fn is_naked_single(givens: &Grid, cell: usize) -> bool {
    let shape = givens.shape();
    let peers = shape
        .units_of(cell)
        .into_iter()
        .flat_map(|unit| shape.cells_of(unit));
    let seen: Values = peers.map(|peer| givens[peer]).collect();
    seen.len() + 1 == shape.size()
}

/// A depth-first search with a limited number of guesses.
struct Proof {
    board: Propagator,
    /// All constraints weigh the same.
    weights: Vec<u32>,
    guesses_left: usize,
}

impl Proof {
    fn new(givens: &Grid) -> Self {
        let (board, _) = Propagator::new(Candidates::unrestricted(givens.clone()));
        Self {
            weights: vec![1; board.constraints()],
            guesses_left: EFFORT / givens.cells().len(),
            board,
        }
    }

    /// Whether it can show that `cell` holds `value` in every solution.
    fn is_forced(&mut self, cell: usize, value: u8) -> bool {
        if self.board.grid()[cell] != 0 {
            return true;
        }
        let mark = self.board.mark();
        let known = Placement {
            cell: cell as u16,
            value,
        };
        let is_forced = self.board.rule_out(known).is_err() || self.refutes_the_board();
        self.board.undo(mark);
        is_forced
    }

    fn refutes_the_board(&mut self) -> bool {
        while self.board.blanks() > 0 && self.guesses_left > 0 {
            self.guesses_left -= 1;
            let constraint = self.board.tightest(&self.weights);
            let option = self.board.options(constraint).first().unwrap_or(1);
            let guess = self.board.placement(constraint, option);

            let mark = self.board.mark();
            let is_refuted = self.board.place(guess).is_err() || self.refutes_the_board();
            self.board.undo(mark);
            if !is_refuted {
                return false;
            }
            if self.board.rule_out(guess).is_err() {
                return true;
            }
        }
        false
    }
}
