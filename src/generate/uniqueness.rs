//! Whether taking givens away keeps a puzzle's one solution.

use crate::board::{Candidates, Grid};
use crate::kernel::Simd;
use crate::kernel::nine::{Event, Nine};
use crate::methods::{Placement, Propagator};

/// `givens` had only `solution` before `emptied` were blanked, so another solution must differ there.
/// Above 9×9 the proof is bounded, and a given that is too hard to prove needless stays.
pub fn stays_unique(givens: &Grid, solution: &Grid, emptied: &[usize], simd: Simd) -> bool {
    if givens.shape().size() == 9 {
        return emptied.iter().all(|&cell| {
            let mut search = Nine::new(givens.cells(), simd);
            search.rule_out(cell, solution.cells()[cell]);
            search.advance(u64::MAX).0 == Event::Exhausted
        });
    }
    let is_forced = |&cell: &usize| {
        let shape = givens.shape();
        let seen: crate::board::Values = shape
            .units_of(cell)
            .into_iter()
            .flat_map(|unit| shape.cells_of(unit))
            .map(|peer| givens.cells()[peer])
            .collect();
        seen.len() + 1 == shape.size()
    };
    if emptied.iter().all(is_forced) {
        return true;
    }
    let (mut board, _) = Propagator::new(Candidates::unrestricted(givens.clone()));
    let (weights, mut guesses) = (vec![1; board.constraints()], 50_000 / givens.cells().len());
    emptied.iter().all(|&cell| {
        let (mark, known) = (
            board.mark(),
            Placement {
                cell: cell as u16,
                value: solution.cells()[cell],
            },
        );
        let proved = board.grid().cells()[cell] != 0
            || board.rule_out(known).is_err()
            || is_refuted(&mut board, &weights, &mut guesses);
        board.undo(mark);
        proved
    })
}

fn is_refuted(board: &mut Propagator, weights: &[u32], guesses: &mut usize) -> bool {
    while board.blanks() > 0 && *guesses > 0 {
        *guesses -= 1;
        let constraint = board.tightest(weights);
        let (mark, guess) = (
            board.mark(),
            board.placement(constraint, board.options(constraint).first().unwrap_or(1)),
        );
        let refuted = board.place(guess).is_err() || is_refuted(board, weights, guesses);
        board.undo(mark);
        if !refuted || board.rule_out(guess).is_err() {
            return refuted;
        }
    }
    false
}
