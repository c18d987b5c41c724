//! The logic that is applied before a method starts.

use super::board::Board;
use super::step::Finds;
use super::techniques::{locked, singles, subsets};
use crate::board::{Candidates, Grid};

named_enum! {
    /// How much logic is applied before a method starts.
    ///
    /// ```
    /// use evodoku::Presolve;
    ///
    /// let puzzle = evodoku::format::sample("easy")?;
    /// let solver = evodoku::method("ga")?.solver().presolve(Presolve::Singles).build()?;
    /// let outcome = solver.solve(&puzzle, 1)?;
    /// // Singles fill this puzzle, and leave the method nothing to do.
    /// assert_eq!(outcome.presolved, puzzle.givens().blanks());
    /// assert_eq!(outcome.evaluations, 0);
    /// # Ok::<(), evodoku::Error>(())
    /// ```
    pub enum Presolve as "presolve level" {
        /// None at all: any value may be tried in any blank cell.
        None = "none",
        /// A cell's values are limited by the givens and by its cage; nothing is placed.
        Candidates = "candidates",
        /// Naked and hidden singles, to a fixed point.
        Singles = "singles",
        /// Also locked candidates, and naked and hidden subsets of up to four cells.
        Full = "full",
    }
}

impl Presolve {
    /// The board that a method starts from, or the reason that there is no solution.
    /// Deduction ends early, with what it has, once `halted`.
    pub(crate) fn apply(
        self,
        givens: &Grid,
        halted: impl Fn() -> bool,
    ) -> Result<Candidates, String> {
        let mut board = Candidates::unrestricted(givens.clone());
        if self == Self::None {
            return Ok(board);
        }
        board.restrict();
        while self.deduce(&mut board, &halted) && !halted() {}
        match contradiction(&board) {
            Some(reason) => Err(reason),
            None => Ok(board),
        }
    }

    /// One round. Says whether it made progress.
    fn deduce(self, board: &mut Candidates, halted: &dyn Fn() -> bool) -> bool {
        if self < Self::Singles {
            return false;
        }
        let has_placed = singles::place_naked(board) || singles::place_hidden(board);
        has_placed || (self == Self::Full && eliminate(board, halted))
    }
}

/// Takes the steps of the first technique that finds any.
fn eliminate(candidates: &mut Candidates, halted: &dyn Fn() -> bool) -> bool {
    let mut board = Board::new(candidates.clone());
    for find in [locked::find, subsets::find_naked, subsets::find_hidden] {
        let mut finds = Finds::new(u32::MAX, None, halted);
        find(&board, &mut finds);
        if !finds.apply(&mut board).is_empty() {
            *candidates = board.candidates;
            return true;
        }
    }
    false
}

fn contradiction(board: &Candidates) -> Option<String> {
    let shape = board.shape();
    if let Some(cell) = board
        .grid()
        .blank_cells()
        .find(|&cell| board.of(cell).is_empty())
    {
        return Some(format!("no value fits {}", shape.cell_name(cell)));
    }
    let rules = board.rules();
    let unit = rules
        .distinct_units()
        .find(|&unit| board.arrange(unit).is_none())?;
    Some(format!(
        "the values missing from {} do not fit its blank cells",
        rules.unit_name(unit)
    ))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{grid, planted};

    #[test]
    fn levels_place_what_they_promise() {
        let givens = grid("....12....14....");
        let blanks = |level: Presolve| level.apply(&givens, || false).unwrap().grid().blanks();
        assert_eq!(blanks(Presolve::None), 12);
        assert_eq!(blanks(Presolve::Candidates), 12);
        assert_eq!(blanks(Presolve::Singles), 0);
    }

    #[test]
    fn a_contradiction_names_its_place() {
        let reason = |text| {
            Presolve::Candidates
                .apply(&grid(text), || false)
                .unwrap_err()
        };
        assert_eq!(reason("123....4........"), "no value fits r1c4");
        assert!(reason("12....4.........").contains("row 1"));
    }

    proptest! {
        #![proptest_config(crate::testing::cases(96))]
        #[test]
        fn no_level_rules_out_a_solution((givens, solution) in planted()) {
            for level in Presolve::ALL {
                let board = level.apply(&givens, || false).unwrap();
                for (cell, &value) in solution.cells().iter().enumerate() {
                    prop_assert!(board.grid().cells()[cell] == value || board.of(cell).contains(value));
                }
            }
        }
    }
}
