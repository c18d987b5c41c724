//! A run between its first state and its outcome.

use std::time::Duration;

use super::observer::{MethodView, Observer, Snapshot};
use super::pacing::Pacing;
use super::solver::Solver;
use crate::board::Grid;
use crate::error::Error;
use crate::search::books::ledger::Ledger;
use crate::search::books::outcome::{Outcome, Stop};
use crate::search::books::tally::Counts;
use crate::search::method::breeding::{Breeding, worth_showing};
use crate::search::method::traits::Method;

/// [`Run::finish`](crate::Run::finish) steps one of these to its end. A web page, which cannot wait
/// inside a call, takes the steps itself.
pub struct Underway {
    pub(in crate::search) ledger: Ledger,
    pub(in crate::search) pacing: Pacing,
    /// `None` if presolve has settled the puzzle, or a plugin's function has run its own loop.
    pub(in crate::search) method: Option<Box<dyn Method>>,
    pub(in crate::search) seed: u64,
    pub(in crate::search) presolved: usize,
    /// Why no method has started.
    pub(in crate::search) refusal: Option<String>,
    /// What to try if the budget ends first.
    pub(in crate::search) advice: Option<&'static str>,
    /// The last generation, if it is wanted.
    pub(in crate::search) population: Option<Vec<Grid>>,
}

impl Underway {
    /// Whether there are no more steps to take.
    pub fn has_ended(&self) -> bool {
        self.ledger.has_ended() || self.method.is_none()
    }

    /// Searches for about a millisecond, or until an observer is due.
    pub fn step(&mut self, observers: &mut [&mut dyn Observer]) {
        if let Some(method) = &mut self.method {
            self.pacing.plan_step(&mut self.ledger, observers);
            method.step(&mut self.ledger);
            self.review(observers);
        }
    }

    pub(in crate::search) fn review(&mut self, observers: &mut [&mut dyn Observer]) {
        if let Some(method) = &self.method {
            let state = MethodView {
                sample: &|| method.sample(),
                individuals: &|most| method.population(most),
            };
            self.pacing.review(state, &mut self.ledger, observers);
        }
    }

    /// The outcome of a run that has ended. It fails only if a plugin has.
    #[inline(always)]
    pub fn conclude(self) -> Result<Outcome, Error> {
        let message = self.message();
        let ledger = &self.ledger;
        let until_now = || {
            (
                ledger.iterations,
                ledger.evaluations,
                ledger.watch.elapsed(),
            )
        };
        let (iterations, evaluations, time) = ledger.first_solution.unwrap_or_else(until_now);
        if let Some(error) = self.ledger.failure {
            return Err(error);
        }
        let mut population = self.population;
        if let Some(population) = &mut population {
            if let Some(method) = &self.method {
                *population = method.population(usize::MAX);
            }
            if population.is_empty() {
                population.push(self.ledger.grid.clone());
            }
        }
        let parts = match (&self.ledger.tally, &self.method) {
            (Some(tally), Some(method)) => tally.counts_of(&method.actions()),
            _ => Counts::new(),
        };
        let milestones = self.ledger.milestones.unwrap_or_default();
        Ok(Outcome {
            stop: self.ledger.stop.unwrap_or(Stop::Stuck),
            history: milestones.finish(&self.ledger.grid),
            grid: self.ledger.grid,
            seed: self.seed,
            iterations,
            evaluations,
            seconds: time.as_secs_f64(),
            presolved: self.presolved,
            ignoring_candidates: self.ledger.ignoring_candidates,
            message,
            parts,
            population: population.unwrap_or_default(),
            solutions: self.ledger.solutions.found,
            earlier: self.ledger.solutions.earlier,
        })
    }

    fn message(&self) -> Option<String> {
        if self.refusal.is_some() {
            return self.refusal.clone();
        }
        let finding = || self.method.as_ref()?.finding();
        match self.ledger.stop? {
            Stop::Exhausted => Some("every possibility leads to a clash".to_owned()),
            Stop::Time | Stop::Evaluations | Stop::Iterations | Stop::Stale => {
                self.advice.map(str::to_owned).or_else(finding)
            }
            _ => finding(),
        }
    }
}

/// Between two steps. Only `retune` changes the run.
impl Underway {
    /// Iterations done.
    pub fn iterations(&self) -> u64 {
        self.ledger.iterations
    }

    /// Shows `look` what an observer would see. `None` for a run with no observers or no method.
    pub fn inspect<T>(&self, look: impl FnOnce(&Snapshot<'_>) -> T) -> Option<T> {
        let method = self.method.as_ref()?;
        let snapshot = Snapshot {
            ledger: &self.ledger,
            state: MethodView {
                sample: &|| method.sample(),
                individuals: &|most| method.population(most),
            },
            start: self.pacing.start.as_ref()?,
            elapsed: self.ledger.watch.elapsed(),
        };
        Some(look(&snapshot))
    }

    /// Takes a pause off the clock.
    pub fn discount_pause(&self, pause: Duration) {
        self.ledger.watch.discount_pause(pause);
    }

    /// Forgets the breedings so far, and says whether to keep those to come.
    pub fn set_microscope(&mut self, is_on: bool) {
        if let Some(method) = &mut self.method {
            method.set_microscope(is_on);
        }
    }

    /// Some of the latest breedings under the microscope.
    pub fn breedings(&self) -> Vec<Breeding> {
        let all = self.method.as_ref().map(|method| method.breedings());
        worth_showing(all.unwrap_or_default())
    }

    /// Why a local search has made its latest move, by which the fitness rose so much.
    pub fn reason_for_move(&self, rise: f64) -> Option<String> {
        self.method.as_ref()?.reason_for_move(rise)
    }

    /// Goes on with the settings of `solver`, which must differ from those of the run only in the
    /// method's rates. Returns false, and changes nothing, if they can hold only from the start of a run.
    pub fn retune(&mut self, solver: &Solver) -> bool {
        let Some(method) = &mut self.method else {
            return true;
        };
        let is_possible = method.can_take_up(&solver.params);
        if is_possible {
            method.retune(&solver.params);
        }
        is_possible
    }
}
