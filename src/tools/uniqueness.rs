//! Whether taking givens away keeps a puzzle's one solution.

use crate::board::{Candidates, Grid, Rules, Values};
use crate::logic::{CageSearch, Found, Placement, Propagator};
use crate::methods::{Event, Kernel};
use crate::simd::Simd;

/// The guesses that a proof may take, times the cells of the board.
const EFFORT: usize = 50_000;

/// Proves that puzzles under one set of rules keep their one solution.
pub struct Prover {
    simd: Simd,
    with_cages: Option<CageSearch>,
}

impl Prover {
    pub fn new(rules: &Rules, simd: Simd) -> Self {
        Self {
            simd,
            with_cages: rules.has_cages().then(|| CageSearch::new(rules)),
        }
    }

    /// `givens` had only `solution` before `emptied` were blanked, so another solution must differ there.
    /// Except on a classic 9×9 the proof is bounded, and a given that is too hard to prove needless stays.
    #[inline]
    pub fn stays_unique(&mut self, givens: &Grid, solution: &Grid, emptied: &[usize]) -> bool {
        let Some(search) = &mut self.with_cages else {
            return stays_unique(givens, solution, emptied, self.simd);
        };
        emptied.iter().all(|&cell| {
            let mut board = Candidates::unrestricted(givens.clone());
            board.remove(cell, Values::only(solution[cell]));
            let mut found = search.start(&board);
            for _ in 0..EFFORT / givens.cells().len() {
                if found == Found::NothingYet {
                    found = search.step();
                }
            }
            found == Found::End
        })
    }
}

fn stays_unique(givens: &Grid, solution: &Grid, emptied: &[usize], simd: Simd) -> bool {
    if Kernel::fits(givens.rules()) {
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
    let peers = givens.rules().peers_of(cell);
    let seen: Values = peers.map(|peer| givens[peer]).collect();
    seen.len() + 1 == givens.shape().size()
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
