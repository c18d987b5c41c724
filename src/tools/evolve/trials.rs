//! A board on which placements can be tried quickly: the kernel's for a classic 9×9, and else any.

use crate::board::{Candidates, Grid, Values};
use crate::logic::{Placement, Propagator};
use crate::methods::{Kernel, Sketch};
use crate::simd::Simd;

/// Its singles are always followed. On the kernel's board, so are its locked candidates.
#[derive(Clone)]
pub enum Trials {
    NineByNine(Sketch),
    AnySize(Box<Propagator>),
}

/// Each change gives a new board, or `None` at a contradiction.
impl Trials {
    pub fn new(givens: &Grid, simd: Simd) -> Option<Self> {
        if Kernel::fits(givens.rules()) {
            return Sketch::new(givens.cells(), simd).map(Self::NineByNine);
        }
        let (board, propagation) = Propagator::new(Candidates::unrestricted(givens.clone()));
        propagation.ok().map(|()| Self::AnySize(Box::new(board)))
    }

    #[inline]
    pub fn with(&self, placement: Placement) -> Option<Self> {
        match self {
            Self::NineByNine(board) => board.with(placement).map(Self::NineByNine),
            Self::AnySize(board) => {
                let mut board = board.clone();
                board.place(placement).ok()?;
                Some(Self::AnySize(board))
            }
        }
    }

    pub fn without(self, placements: &[Placement]) -> Option<Self> {
        match self {
            Self::NineByNine(board) => board.without(placements).map(Self::NineByNine),
            Self::AnySize(mut board) => {
                for &placement in placements {
                    if board.is_candidate(placement) {
                        board.rule_out(placement).ok()?;
                    }
                }
                Some(Self::AnySize(board))
            }
        }
    }

    #[inline]
    pub fn is_candidate(&self, placement: Placement) -> bool {
        match self {
            Self::NineByNine(board) => board.is_candidate(placement),
            Self::AnySize(board) => board.is_candidate(placement),
        }
    }

    /// Those of the cells that still have a choice.
    pub fn candidates(&self) -> Vec<Placement> {
        match self {
            Self::NineByNine(board) => board.candidates(),
            Self::AnySize(board) => {
                let open_cells = board.grid().blank_cells();
                open_cells.flat_map(|cell| board.placements(cell)).collect()
            }
        }
    }

    /// The cells that are settled. `like` is any grid with its rules.
    pub fn grid(&self, like: &Grid) -> Grid {
        let mut grid = like.clone();
        match self {
            Self::NineByNine(board) => board.write(grid.cells_mut()),
            Self::AnySize(board) => grid.copy_values_from(board.grid()),
        }
        grid
    }

    /// The same board as the human techniques need it.
    pub fn for_techniques(&self, like: &Grid) -> Candidates {
        let grid = self.grid(like);
        let mut values = vec![Values::NONE; grid.cells().len()];
        for Placement { cell, value } in self.candidates() {
            values[usize::from(cell)] |= Values::only(value);
        }
        Candidates::with_values(grid, values)
    }
}
