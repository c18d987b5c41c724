//! Bitset propagation and complete search, at any size.

use crate::board::{Candidates, Values};
use crate::kernel::Rng;
use crate::methods::shared::propagate::{Placement, Propagator};
use crate::search::{Ledger, Method, Sample, Stop};

/// Dead ends before the first restart. The allowance grows, which keeps the search complete.
const FIRST_PATIENCE: u64 = 200;

pub struct Search {
    board: Propagator,
    /// Each guess, with the mark that undoes it.
    decisions: Vec<(Placement, usize)>,
    /// One more than the dead ends that each constraint has caused.
    weights: Vec<u32>,
    failed: bool,
    dead_ends: u64,
    patience: u64,
    rng: Rng,
}

impl Search {
    pub fn start(board: Candidates, ledger: &mut Ledger) -> Self {
        let (board, sound) = Propagator::new(board);
        let weights = vec![1; board.constraints()];
        // An exact method gives the same answer whatever the seed.
        let rng = Rng::new(0);
        let mut search = Self {
            board,
            decisions: Vec::new(),
            weights,
            failed: false,
            dead_ends: 0,
            patience: FIRST_PATIENCE,
            rng,
        };
        search.conclude(if sound { Ok(()) } else { Err(0) }, ledger);
        search
    }

    /// Makes or takes back one guess, unless the run is over. Says whether it did.
    pub fn decide(&mut self, ledger: &mut Ledger) -> bool {
        if ledger.has_ended() || ledger.spend(1) == 0 {
            return false;
        }
        let result = match if self.failed {
            self.decisions.pop()
        } else {
            None
        } {
            Some(decision) => self.retreat(decision),
            None => self.guess(),
        };
        self.conclude(result, ledger);
        true
    }

    fn conclude(&mut self, result: Result<(), usize>, ledger: &mut Ledger) {
        match result {
            Ok(()) => ledger.offer(self.board.blanks(), |best| {
                best.clone_from(self.board.grid())
            }),
            Err(constraint) => {
                self.weights[constraint] = self.weights[constraint].saturating_add(1)
            }
        }
        let solved = result.is_ok() && self.board.blanks() == 0;
        if solved {
            // A restart would find this solution again.
            self.patience = u64::MAX;
        }
        self.failed = solved || result.is_err();
        if self.failed && self.decisions.is_empty() {
            ledger.end(Stop::Exhausted);
        }
    }

    /// Guesses at the constraint with the fewest options for the trouble that it has caused.
    fn guess(&mut self) -> Result<(), usize> {
        let constraint = self.board.tightest(&self.weights);
        let options: Values = self.board.options(constraint);
        let option = options
            .iter()
            .nth(self.rng.below(options.len()))
            .unwrap_or(1);
        let placement = self.board.placement(constraint, option);
        self.decisions.push((placement, self.board.mark()));
        self.board.place(placement)
    }

    /// Takes back the last guess and rules it out; or, out of patience, takes back all of them.
    fn retreat(&mut self, (placement, mark): (Placement, usize)) -> Result<(), usize> {
        self.dead_ends += 1;
        if let Some(&(_, root)) = self
            .decisions
            .first()
            .filter(|_| self.dead_ends > self.patience)
        {
            self.decisions.clear();
            self.board.undo(root);
            (self.dead_ends, self.patience) = (0, self.patience + self.patience / 4);
            return Ok(());
        }
        self.board.undo(mark);
        self.board.rule_out(placement)
    }
}

impl Method for Search {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.decide(ledger);
        }
    }

    fn sample(&self) -> Sample {
        Sample {
            fitness: vec![self.board.blanks()],
            columns: vec![("depth", self.decisions.len() as f64)],
        }
    }
}
