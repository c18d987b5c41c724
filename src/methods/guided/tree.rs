//! A depth-first search that guesses the likeliest placement first.
//!
//! It may *probe* before each guess. A probe makes a placement, follows the singles, and takes it all
//! back. That rules out a placement that leads to a contradiction, and shows how much a guess would settle.

use super::chances::Chances;
use crate::logic::{Placement, Propagation, Propagator, Unmeetable};

#[derive(Clone, Copy)]
struct Guess {
    placement: Placement,
    /// Where to undo to, to take it back.
    mark: usize,
}

/// Where a step has led.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reached {
    /// A grid with no contradiction, which may be full.
    Grid,
    DeadEnd,
    /// Everything has been searched.
    End,
}

pub struct Tree {
    pub board: Propagator,
    /// The mark of the board as it was given.
    root: usize,
    /// The constraints that were not met when the search began.
    open: Vec<usize>,
    guesses: Vec<Guess>,
    must_retreat: bool,
    /// The placements that were made or ruled out since [`take_work`](Self::take_work).
    work: usize,
}

impl Tree {
    /// The board must have no contradiction.
    pub fn new(board: Propagator) -> Self {
        Self {
            root: board.mark(),
            open: Vec::new(),
            guesses: Vec::new(),
            must_retreat: false,
            work: 0,
            board,
        }
    }

    /// Goes back to the board as it was given.
    pub fn restart(&mut self) {
        self.board.undo(self.root);
        self.open.clear();
        self.guesses.clear();
        self.must_retreat = false;
    }

    pub fn depth(&self) -> usize {
        self.guesses.len()
    }

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Before the first step: makes a candidate for good, or rules it out if singles refute it.
    pub fn assume(&mut self, placement: Placement) -> Reached {
        let mark = self.board.mark();
        if self.place(placement).is_ok() {
            return Reached::Grid;
        }
        self.board.undo(mark);
        match self.rule_out(placement) {
            Ok(()) => Reached::DeadEnd,
            Err(_) => Reached::End,
        }
    }

    /// Makes one guess, or takes one back.
    pub fn step(&mut self, chances: &Chances, probes: bool) -> Reached {
        let propagation = if self.must_retreat {
            let Some(guess) = self.guesses.pop() else {
                return Reached::End;
            };
            self.board.undo(guess.mark);
            self.rule_out(guess.placement)
        } else {
            self.guess(chances, probes)
        };
        self.must_retreat = propagation.is_err() || self.board.blanks() == 0;
        match propagation {
            Ok(()) => Reached::Grid,
            Err(_) => Reached::DeadEnd,
        }
    }

    fn guess(&mut self, chances: &Chances, probes: bool) -> Propagation {
        if self.open.is_empty() {
            let constraints = 0..self.board.constraints();
            self.open
                .extend(constraints.filter(|&constraint| self.board.is_open(constraint)));
        }
        let best_pair = if probes { self.probe_pairs()? } else { None };
        let constraint = best_pair.or_else(|| self.tightest());
        let likeliest = |constraint| chances.likeliest(self.board.placements(constraint));
        let Some(placement) = constraint.and_then(likeliest) else {
            // The grid is full.
            return Ok(());
        };
        let mark = self.board.mark();
        self.guesses.push(Guess { placement, mark });
        self.place(placement)
    }

    /// The open constraint with the fewest placements.
    fn tightest(&self) -> Option<usize> {
        let open = self.open.iter().copied();
        let tightest = open.min_by_key(|&constraint| self.board.count(constraint))?;
        self.board.is_open(tightest).then_some(tightest)
    }

    /// Probes both placements of each constraint that has just two. Returns the constraint at which
    /// a guess settles the most, whichever way it goes.
    fn probe_pairs(&mut self) -> Result<Option<usize>, Unmeetable> {
        let mut best = None;
        let mut best_score = 0;
        for index in 0..self.open.len() {
            let constraint = self.open[index];
            if self.board.count(constraint) != 2 {
                continue;
            }
            let score = self.probe_pair(constraint)?;
            if score > best_score {
                best = Some(constraint);
                best_score = score;
            }
        }
        Ok(best.filter(|&constraint| self.board.is_open(constraint)))
    }

    /// The product of the changes that its two placements bring, or 0 if one was ruled out.
    fn probe_pair(&mut self, constraint: usize) -> Result<usize, Unmeetable> {
        let mark = self.board.mark();
        let mut product = 1;
        for option in self.board.options(constraint).iter() {
            let placement = self.board.placement(constraint, option);
            let propagation = self.place(placement);
            product *= self.board.mark() - mark;
            self.board.undo(mark);
            if propagation.is_err() {
                self.rule_out(placement)?;
                return Ok(0);
            }
        }
        Ok(product)
    }

    fn place(&mut self, placement: Placement) -> Propagation {
        let mark = self.board.mark();
        let propagation = self.board.place(placement);
        self.work += self.board.mark() - mark;
        propagation
    }

    fn rule_out(&mut self, placement: Placement) -> Propagation {
        let mark = self.board.mark();
        let propagation = self.board.rule_out(placement);
        self.work += self.board.mark() - mark;
        propagation
    }
}
