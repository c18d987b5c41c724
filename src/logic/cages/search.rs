//! Depth-first search on a board with cages. It can be stopped after any guess, and go on later.

use super::bits::{Bits, Domains, each_bit, is_single, lowest_value};
use super::network::{DeadEnd, Network};
use super::trouble::Trouble;
use crate::board::{Candidates, Grid, Rules, Values};

/// Where a step of the search has led.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    NothingYet,
    Solution,
    /// There are no further solutions.
    End,
}

/// That `cell` holds one of `values`.
#[derive(Clone, Copy)]
struct Guess {
    cell: usize,
    values: Bits,
}

/// Dead ends before the first restart. The first guesses are made in ignorance, so it pays to make
/// them again a few times. The search that has the last patience goes on to the end.
const FIRST_PATIENCE: u64 = 16;
const LAST_PATIENCE: u64 = 1000;

pub struct CageSearch {
    network: Network,
    domains: Domains,
    trouble: Trouble,
    guesses: Vec<Guess>,
    /// The candidates of all cells before each guess, one board after another.
    saved: Vec<Bits>,
    must_retreat: bool,
    dead_ends: u64,
    patience: u64,
}

impl CageSearch {
    /// It has nothing to search until it is given a board to [`start`](Self::start) on.
    pub fn new(rules: &Rules) -> Self {
        Self {
            network: Network::new(rules),
            domains: Domains::default(),
            trouble: Trouble::new(rules.shape().area()),
            guesses: Vec::new(),
            saved: Vec::new(),
            must_retreat: true,
            dead_ends: 0,
            patience: FIRST_PATIENCE,
        }
    }

    /// Turns to `board`, and returns what follows without a guess.
    pub fn start(&mut self, board: &Candidates) -> Found {
        let cells = 0..board.shape().area();
        let bits_of = |cell| (board.of(cell) | Values::only(board.grid()[cell])).bits() as Bits;
        self.domains.cells = cells.clone().map(bits_of).collect();
        self.domains.changed = cells.collect();
        self.guesses.clear();
        self.saved.clear();
        self.dead_ends = 0;
        self.patience = FIRST_PATIENCE;
        if self.domains.cells.contains(&0) {
            self.must_retreat = true;
            return Found::End;
        }
        self.follow_through()
    }

    /// Makes one guess, or takes one back and rules it out.
    pub fn step(&mut self) -> Found {
        let is_out_of_patience = self.dead_ends > self.patience && self.patience < LAST_PATIENCE;
        if !self.must_retreat {
            self.guess();
        } else if is_out_of_patience && self.guesses.len() > 1 {
            self.restart();
        } else if let Some(guess) = self.guesses.pop() {
            self.retreat(guess);
        } else {
            return Found::End;
        }
        self.follow_through()
    }

    /// It takes the lower half of a cell's values, which tells a sum more than one value ruled out.
    fn guess(&mut self) {
        let cell = self.trouble.tightest_cell(&self.domains.cells);
        let candidates = self.domains.cells[cell];
        let half = candidates.count_ones() as usize / 2;
        let values = each_bit(candidates).take(half).sum();
        self.guesses.push(Guess { cell, values });
        self.saved.extend_from_slice(&self.domains.cells);
        self.domains.cells[cell] = values;
        self.domains.changed.push(cell);
    }

    fn retreat(&mut self, guess: Guess) {
        self.go_back_to_depth(self.guesses.len());
        self.domains.cells[guess.cell] &= !guess.values;
        self.domains.changed.push(guess.cell);
    }

    fn restart(&mut self) {
        self.guesses.clear();
        self.go_back_to_depth(0);
        self.dead_ends = 0;
        self.patience += self.patience / 2;
    }

    fn go_back_to_depth(&mut self, depth: usize) {
        let area = self.domains.cells.len();
        self.domains
            .cells
            .copy_from_slice(&self.saved[depth * area..][..area]);
        self.domains.changed.clear();
        self.saved.truncate(depth * area);
    }

    fn follow_through(&mut self) -> Found {
        if let Err(DeadEnd { rule }) = self.network.settle(&mut self.domains) {
            self.must_retreat = true;
            self.dead_ends += 1;
            let Some(last_guess) = self.guesses.last() else {
                return Found::End;
            };
            let in_rule = rule
                .into_iter()
                .flat_map(|rule| &self.network.cells[rule])
                .copied();
            self.trouble.blame(in_rule.chain([last_guess.cell]));
            return Found::NothingYet;
        }
        self.must_retreat = self.blanks() == 0;
        if !self.must_retreat {
            return Found::NothingYet;
        }
        // A restart would find this solution again.
        self.patience = LAST_PATIENCE;
        Found::Solution
    }

    pub fn depth(&self) -> usize {
        self.guesses.len()
    }

    /// Whether it stands at a dead end or a solution.
    pub fn must_retreat(&self) -> bool {
        self.must_retreat
    }

    /// The cells that have more than one value left.
    pub fn blanks(&self) -> usize {
        self.domains
            .cells
            .iter()
            .filter(|&&bits| !is_single(bits))
            .count()
    }

    /// Writes the cells that are settled, and blanks the others.
    pub fn write(&self, grid: &mut Grid) {
        for (value, &bits) in grid.cells_mut().iter_mut().zip(&self.domains.cells) {
            *value = if is_single(bits) {
                lowest_value(bits) as u8
            } else {
                0
            };
        }
    }
}
