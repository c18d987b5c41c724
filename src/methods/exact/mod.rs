//! `exact`: bitset propagation and complete search, at any size.

use super::shared::propagate::{Placement, Propagator};
use crate::board::Values;
use crate::kernel::Rng;
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "exact",
    "Constraint propagation and complete search",
    Family::Exact,
    "decision",
    PRESETS,
);

pub const PRESETS: &[Preset] =
    &[Preset { name: "tuned", summary: "It propagates for itself", presolve: Presolve::None, settings: &[] }];

parameters! {
    pub struct Settings {}
}

/// Dead ends before the first restart. The allowance grows, which keeps the search complete.
const FIRST_PATIENCE: u64 = 200;

impl Config for Settings {
    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        let (board, sound) = Propagator::new(problem.board);
        let search = Exact {
            weights: vec![1; board.constraints()],
            board,
            decisions: Vec::new(),
            failed: false,
            dead_ends: 0,
            patience: FIRST_PATIENCE,
            // An exact method gives the same answer whatever the seed.
            rng: Rng::new(0),
        };
        if sound {
            search.report(ledger)
        } else {
            ledger.end(Stop::Exhausted)
        }
        Box::new(search)
    }
}

struct Exact {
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

impl Exact {
    fn report(&self, ledger: &mut Ledger) {
        ledger.offer(self.board.blanks(), |best| best.clone_from(self.board.grid()));
    }

    /// Guesses at the constraint with the fewest options for the trouble that it has caused.
    fn guess(&mut self) -> Result<(), usize> {
        let constraint = self.board.tightest(&self.weights);
        let options: Values = self.board.options(constraint);
        let option = options.iter().nth(self.rng.below(options.len())).unwrap_or(1);
        let placement = self.board.placement(constraint, option);
        self.decisions.push((placement, self.board.mark()));
        self.board.place(placement)
    }

    /// Takes back the last guess and rules it out; or, out of patience, takes back all of them.
    fn retreat(&mut self, (placement, mark): (Placement, usize)) -> Result<(), usize> {
        self.dead_ends += 1;
        if let Some(&(_, root)) = self.decisions.first().filter(|_| self.dead_ends > self.patience) {
            self.decisions.clear();
            self.board.undo(root);
            (self.dead_ends, self.patience) = (0, self.patience + self.patience / 4);
            return Ok(());
        }
        self.board.undo(mark);
        self.board.rule_out(placement)
    }
}

impl Method for Exact {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            ledger.spend(1);
            let refuted = if self.failed { self.decisions.pop() } else { None };
            let result = match refuted {
                Some(decision) => self.retreat(decision),
                None => self.guess(),
            };
            self.failed = result.is_err();
            match result {
                Ok(()) => self.report(ledger),
                Err(_) if self.decisions.is_empty() => ledger.end(Stop::Exhausted),
                Err(constraint) => self.weights[constraint] = self.weights[constraint].saturating_add(1),
            }
        }
    }

    fn sample(&self) -> Sample {
        Sample { fitness: vec![self.board.blanks()], columns: vec![("depth", self.decisions.len() as f64)] }
    }
}
