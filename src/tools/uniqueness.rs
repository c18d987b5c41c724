//! The questions that making a puzzle puts to an exact search.
//!
//! On a classic 9×9 the answers are complete. On other boards each search is bounded, and what it
//! cannot prove counts as not unique.

use super::bounded::{BoundedSearch, EFFORT};
use crate::board::{Candidates, Grid, Rules, Values};
use crate::logic::{CageSearch, Found, Placement};
use crate::methods::{Event, Kernel};
use crate::simd::Simd;

/// It answers for puzzles under one set of rules.
pub enum Prover {
    NineByNine(Kernel),
    AnySize,
    /// Of the questions, it answers only [`stays_unique`](Self::stays_unique).
    WithCages(Box<CageSearch>),
}

/// The solutions of a puzzle, as far as they were counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solutions {
    Exactly(u64),
    AtLeast(u64),
}

impl Prover {
    pub fn new(rules: &Rules, simd: Simd) -> Self {
        if rules.has_cages() {
            Self::WithCages(Box::new(CageSearch::new(rules)))
        } else if Kernel::fits(rules) {
            Self::NineByNine(Kernel::new(&[0; 81], simd))
        } else {
            Self::AnySize
        }
    }

    /// `givens` had one solution before `emptied` were blanked, so another solution must differ there.
    /// `before` has the values that those cells held.
    #[inline]
    pub fn stays_unique(&mut self, givens: &Grid, before: &Grid, emptied: &[usize]) -> bool {
        let mut emptied = emptied.iter().map(|&cell| (cell, before[cell]));
        match self {
            Self::NineByNine(kernel) => emptied.all(|(cell, value)| {
                kernel.restart(givens.cells());
                kernel.rule_out(cell, value);
                kernel.advance(u64::MAX).0 == Event::Exhausted
            }),
            Self::AnySize => {
                let is_naked_single = |(cell, _)| free_values(givens, cell).len() == 1;
                emptied.clone().all(is_naked_single) || {
                    let mut search = BoundedSearch::new(givens);
                    emptied.all(|(cell, value)| search.is_forced(cell, value))
                }
            }
            Self::WithCages(search) => {
                emptied.all(|(cell, value)| is_forced_by_cages(search, givens, cell, value))
            }
        }
    }

    /// It stops counting at `most`. The givens must not clash.
    pub fn count(&mut self, givens: &Grid, most: u64) -> Solutions {
        let mut found = 0;
        let has_found_all = if let Self::NineByNine(kernel) = self {
            kernel.restart(givens.cells());
            while found < most && kernel.advance(u64::MAX).0 == Event::Solution {
                found += 1;
            }
            found < most
        } else {
            BoundedSearch::new(givens).list(&mut |_| {
                found += 1;
                found < most
            })
        };
        if has_found_all {
            Solutions::Exactly(found)
        } else {
            Solutions::AtLeast(found)
        }
    }

    /// The first that it finds. The givens must not clash.
    pub fn solution(&mut self, givens: &Grid) -> Option<Grid> {
        if let Self::NineByNine(kernel) = self {
            kernel.restart(givens.cells());
            let mut solution = givens.clone();
            let is_solved = kernel.advance(u64::MAX).0 == Event::Solution;
            kernel.write(solution.cells_mut());
            return is_solved.then_some(solution);
        }
        let mut first = None;
        BoundedSearch::new(givens).list(&mut |solution| {
            first = Some(solution.clone());
            false
        });
        first
    }

    /// The further givens that would each leave exactly one solution, in the blank cells that
    /// `is_wanted` accepts. The givens must not clash.
    pub fn settlers(
        &mut self,
        givens: &Grid,
        is_wanted: impl Fn(usize) -> bool,
        halted: &dyn Fn() -> bool,
    ) -> Vec<Placement> {
        if let Self::NineByNine(kernel) = self {
            return kernel.settlers(givens.cells(), is_wanted);
        }
        BoundedSearch::new(givens).settlers(|cell| givens[cell] == 0 && is_wanted(cell), halted)
    }

    /// Blanks each of `orbits` in turn, if one solution remains without it. Returns those that went.
    pub fn dig<'a>(
        &mut self,
        givens: &mut Grid,
        orbits: impl IntoIterator<Item = &'a [usize]>,
        halted: &dyn Fn() -> bool,
    ) -> Vec<&'a [usize]> {
        let before = givens.clone();
        let mut blanked = Vec::new();
        for orbit in orbits {
            blank(givens, orbit);
            if !halted() && self.stays_unique(givens, &before, orbit) {
                blanked.push(orbit);
            } else {
                copy_cells(givens, &before, orbit);
            }
        }
        blanked
    }
}

pub fn blank(grid: &mut Grid, cells: &[usize]) {
    for &cell in cells {
        grid.set(cell, 0);
    }
}

pub fn copy_cells(grid: &mut Grid, source: &Grid, cells: &[usize]) {
    for &cell in cells {
        grid.set(cell, source[cell]);
    }
}

/// The values that no peer of `cell` holds.
pub fn free_values(givens: &Grid, cell: usize) -> Values {
    let peers = givens.rules().peers_of(cell);
    let seen: Values = peers.map(|peer| givens[peer]).collect();
    Values::all(givens.shape().size()) - seen
}

fn is_forced_by_cages(search: &mut CageSearch, givens: &Grid, cell: usize, value: u8) -> bool {
    let mut board = Candidates::unrestricted(givens.clone());
    board.remove(cell, Values::only(value));
    let mut found = search.start(&board);
    for _ in 0..EFFORT / givens.cells().len() {
        if found == Found::NothingYet {
            found = search.step();
        }
    }
    found == Found::End
}
