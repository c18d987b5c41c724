//! How well a puzzle resists trials. It is a quick stand-in for the rating of a very hard puzzle.
//!
//! A *trial* places a wrong candidate and follows the singles. A *sweep* tries every wrong candidate,
//! and rules out those that end in a contradiction. The fewer a sweep finds, the harder the puzzle.
//! The hardest puzzles survive all trials. Those are told apart by trials of two candidates at once.

use super::trials::Trials;
use crate::board::Grid;
use crate::logic::{Attempt, Placement};
use crate::search::Rng;

/// A puzzle that trials cannot solve has more resistance than this, and any other has less.
const BEYOND_TRIALS: f64 = 100.0;
/// The hardest technique that is no chain, in tenths.
const LAST_PATTERN: u32 = 57;

/// How well a resistance is measured.
#[derive(Clone, Copy)]
struct Care {
    /// Trials miss triples and fish, and evolution would find that out. So those can be applied first.
    applies_patterns: bool,
    /// The pairs that are tried for each wrong candidate.
    pairs: usize,
}

const GLANCE: Care = Care {
    applies_patterns: false,
    pairs: 2,
};
const CLOSE_LOOK: Care = Care {
    applies_patterns: true,
    pairs: 10,
};

pub struct Resistance<'a> {
    pub solution: &'a Grid,
    /// A resistance that is under this need not be measured well.
    pub bar: f64,
    pub rng: &'a mut Rng,
    pub halted: &'a dyn Fn() -> bool,
}

impl Resistance<'_> {
    pub fn of(&mut self, start: Trials) -> f64 {
        let mut resistance = self.measure(start.clone(), GLANCE);
        if resistance > Some(self.bar) {
            resistance = self.measure(start, CLOSE_LOOK);
        }
        resistance.unwrap_or(0.0)
    }

    /// `None` if the board has no solution.
    fn measure(&mut self, mut board: Trials, care: Care) -> Option<f64> {
        let mut slowness = 0.0;
        loop {
            if care.applies_patterns {
                let ruled_out = self.ruled_out_by_patterns(&board);
                board = board.without(&ruled_out)?;
            }
            let wrong = self.wrong_candidates(&board);
            if wrong.is_empty() || (self.halted)() {
                return Some(f64::min(slowness, BEYOND_TRIALS));
            }
            let mut refuted = wrong.clone();
            refuted.retain(|&placement| board.with(placement).is_none());
            if refuted.is_empty() {
                // Many candidates count for something, but surviving pairs count for more.
                let breadth = (200.0 * wrong.len() as f64).sqrt();
                let survival = self.survival_of_pairs(&board, &wrong, care);
                return Some(BEYOND_TRIALS + 0.1 * slowness + breadth * survival);
            }
            slowness += wrong.len() as f64 / (refuted.len() + 4) as f64;
            board = board.without(&refuted)?;
        }
    }

    fn wrong_candidates(&self, board: &Trials) -> Vec<Placement> {
        let mut wrong = board.candidates();
        wrong.retain(|placement| self.solution[usize::from(placement.cell)] != placement.value);
        wrong
    }

    fn ruled_out_by_patterns(&self, board: &Trials) -> Vec<Placement> {
        let left = Attempt::carry_on(
            LAST_PATTERN,
            board.for_techniques(self.solution),
            self.halted,
        )
        .left;
        let mut wrong = self.wrong_candidates(board);
        wrong.retain(|placement| !left.of(placement.cell.into()).contains(placement.value));
        wrong
    }

    /// The share of the pairs of wrong candidates that survive a trial, from a sample of them.
    fn survival_of_pairs(&mut self, board: &Trials, wrong: &[Placement], care: Care) -> f64 {
        let mut tried = 0;
        let mut survived = 0;
        let firsts = wrong.iter().take_while(|_| !(self.halted)());
        for after_first in firsts.filter_map(|&first| board.with(first)) {
            for _ in 0..care.pairs {
                let second = *self.rng.choose(wrong);
                if after_first.is_candidate(second) {
                    tried += 1;
                    survived += u32::from(after_first.with(second).is_some());
                }
            }
        }
        f64::from(survived) / f64::from(tried.max(1))
    }
}
