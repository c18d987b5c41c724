//! Depth-first search with propagation, at any size.

use crate::board::Candidates;
use crate::logic::{Placement, Propagation, Propagator, Unmeetable};
use crate::search::{Ledger, Method, Rng, Sample, Stop};

/// Dead ends before the first restart. The allowance grows, which keeps the search complete.
const FIRST_PATIENCE: u64 = 200;

#[derive(Clone, Copy)]
struct Guess {
    placement: Placement,
    /// Where to undo to, to take it back.
    mark: usize,
}

pub struct DepthFirst {
    board: Propagator,
    guesses: Vec<Guess>,
    /// One more than the dead ends that each constraint has caused.
    weights: Vec<u32>,
    must_retreat: bool,
    dead_ends: u64,
    patience: u64,
    rng: Rng,
}

impl DepthFirst {
    pub fn start(board: Candidates, ledger: &mut Ledger) -> Self {
        let (board, propagation) = Propagator::new(board);
        let mut search = Self {
            weights: vec![1; board.constraints()],
            board,
            guesses: Vec::new(),
            must_retreat: false,
            dead_ends: 0,
            patience: FIRST_PATIENCE,
            // An exact method gives the same answer whatever the seed.
            rng: Rng::new(0),
        };
        search.conclude(propagation, ledger);
        search
    }

    /// Makes or takes back one guess, unless the run is over. Says whether it did.
    pub fn decide(&mut self, ledger: &mut Ledger) -> bool {
        if ledger.has_ended() || ledger.spend(1) == 0 {
            return false;
        }
        let propagation = if self.must_retreat
            && let Some(guess) = self.guesses.pop()
        {
            self.retreat(guess)
        } else {
            self.guess()
        };
        self.conclude(propagation, ledger);
        true
    }

    fn conclude(&mut self, propagation: Propagation, ledger: &mut Ledger) {
        match propagation {
            Ok(()) => ledger.offer(self.board.blanks(), |best| {
                best.clone_from(self.board.grid())
            }),
            Err(Unmeetable { constraint }) => {
                self.weights[constraint] = self.weights[constraint].saturating_add(1)
            }
        }
        let is_solved = propagation.is_ok() && self.board.blanks() == 0;
        if is_solved {
            // A restart would find this solution again.
            self.patience = u64::MAX;
        }
        self.must_retreat = is_solved || propagation.is_err();
        if self.must_retreat && self.guesses.is_empty() {
            ledger.end(Stop::Exhausted);
        }
    }

    /// Guesses at the constraint with the fewest options for the trouble that it has caused.
    fn guess(&mut self) -> Propagation {
        let constraint = self.board.tightest(&self.weights);
        let options = self.board.options(constraint);
        let option = options.iter().nth(self.rng.below(options.len()));
        let placement = self.board.placement(constraint, option.unwrap_or(1));
        self.guesses.push(Guess {
            placement,
            mark: self.board.mark(),
        });
        self.board.place(placement)
    }

    /// Takes back the last guess and rules it out; or, out of patience, takes back all of them.
    fn retreat(&mut self, last: Guess) -> Propagation {
        self.dead_ends += 1;
        if self.dead_ends > self.patience
            && let Some(first) = self.guesses.first()
        {
            self.board.undo(first.mark);
            self.guesses.clear();
            self.dead_ends = 0;
            self.patience += self.patience / 4;
            return Ok(());
        }
        self.board.undo(last.mark);
        self.board.rule_out(last.placement)
    }
}

impl Method for DepthFirst {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.decide(ledger);
        }
    }

    fn sample(&self) -> Sample {
        Sample::of_one(self.board.blanks(), &[("depth", self.guesses.len() as f64)])
    }
}
