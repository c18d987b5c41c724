//! A depth-first search with a limited number of guesses, for the boards that have no kernel.

use crate::board::{Candidates, Grid};
use crate::logic::{Placement, Propagator};

/// The guesses that a search may take, times the cells of the board.
pub const EFFORT: usize = 50_000;

pub struct BoundedSearch {
    board: Propagator,
    /// Whether singles alone have shown that there is no solution.
    is_broken: bool,
    /// All constraints weigh the same.
    weights: Vec<u32>,
    guesses_left: usize,
}

impl BoundedSearch {
    /// The givens must not clash.
    pub fn new(givens: &Grid) -> Self {
        let (board, propagation) = Propagator::new(Candidates::unrestricted(givens.clone()));
        let mut search = Self {
            is_broken: propagation.is_err(),
            weights: vec![1; board.constraints()],
            guesses_left: 0,
            board,
        };
        search.renew_effort();
        search
    }

    fn renew_effort(&mut self) {
        self.guesses_left = EFFORT / self.board.grid().cells().len();
    }

    /// Whether it can show that `cell` holds `value` in every solution.
    pub fn is_forced(&mut self, cell: usize, value: u8) -> bool {
        if self.board.grid()[cell] != 0 {
            return true;
        }
        let mark = self.board.mark();
        let known = Placement {
            cell: cell as u16,
            value,
        };
        let is_forced = self.board.rule_out(known).is_err() || self.explore(&mut |_| false);
        self.board.undo(mark);
        is_forced
    }

    /// Shows each solution to `wants_more`, for as long as that returns true. Each solution renews the
    /// effort. Says whether it has shown them all.
    pub fn list(&mut self, wants_more: &mut dyn FnMut(&Grid) -> bool) -> bool {
        self.renew_effort();
        let mark = self.board.mark();
        let has_shown_all = self.is_broken || self.explore(wants_more);
        self.board.undo(mark);
        has_shown_all
    }

    /// The same for the solutions that have `placement`.
    pub fn list_with(
        &mut self,
        placement: Placement,
        wants_more: &mut dyn FnMut(&Grid) -> bool,
    ) -> bool {
        if self.board.grid()[usize::from(placement.cell)] == placement.value {
            return self.list(wants_more);
        }
        if self.is_broken || !self.board.is_candidate(placement) {
            return true;
        }
        let mark = self.board.mark();
        let has_shown_all = self.board.place(placement).is_err() || self.list(wants_more);
        self.board.undo(mark);
        has_shown_all
    }

    fn explore(&mut self, wants_more: &mut dyn FnMut(&Grid) -> bool) -> bool {
        while self.board.blanks() > 0 {
            if self.guesses_left == 0 {
                return false;
            }
            self.guesses_left -= 1;
            let constraint = self.board.tightest(&self.weights);
            let option = self.board.options(constraint).first().unwrap_or(1);
            let guess = self.board.placement(constraint, option);

            let mark = self.board.mark();
            let is_done = self.board.place(guess).is_err() || self.explore(wants_more);
            self.board.undo(mark);
            if !is_done {
                return false;
            }
            if self.board.rule_out(guess).is_err() {
                return true;
            }
        }
        self.renew_effort();
        wants_more(self.board.grid())
    }

    /// Placements that leave exactly one solution, in the cells that `is_wanted` accepts. It looks only
    /// into those that it has seen in a solution, since refuting all others would take too long.
    pub fn settlers(
        &mut self,
        is_wanted: impl Fn(usize) -> bool,
        halted: &dyn Fn() -> bool,
    ) -> Vec<Placement> {
        let mut seen = Sightings::new(self.board.grid());
        self.list(&mut |solution| {
            seen.add(solution);
            seen.solutions.len() < 2
        });
        let mut settlers = Vec::new();
        let mut next = 0;
        while let Some(&placement) = seen.in_order.get(next)
            && !halted()
        {
            next += 1;
            if !is_wanted(placement.cell.into()) || !seen.just_once(placement) {
                continue;
            }
            let is_settler = self.list_with(placement, &mut |solution| {
                seen.add(solution);
                seen.just_once(placement)
            });
            if is_settler {
                settlers.push(placement);
            }
        }
        settlers
    }
}

/// The placements of the solutions that have been found.
struct Sightings {
    size: usize,
    /// For each cell and value, the solutions that have it.
    counts: Vec<usize>,
    in_order: Vec<Placement>,
    solutions: Vec<Grid>,
}

impl Sightings {
    fn new(grid: &Grid) -> Self {
        let size = grid.shape().size();
        Self {
            size,
            counts: vec![0; size * grid.cells().len()],
            in_order: Vec::new(),
            solutions: Vec::new(),
        }
    }

    fn index_of(&self, placement: Placement) -> usize {
        usize::from(placement.cell) * self.size + usize::from(placement.value - 1)
    }

    fn just_once(&self, placement: Placement) -> bool {
        self.counts[self.index_of(placement)] == 1
    }

    fn add(&mut self, solution: &Grid) {
        if self.solutions.contains(solution) {
            return;
        }
        self.solutions.push(solution.clone());
        for (cell, &value) in (0..).zip(solution.cells()) {
            let placement = Placement { cell, value };
            let index = self.index_of(placement);
            self.counts[index] += 1;
            if self.counts[index] == 1 {
                self.in_order.push(placement);
            }
        }
    }
}
