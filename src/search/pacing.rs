//! What happens between two steps of a run: the limits, the observers, and the length of the next step.

use std::time::Duration;

use super::budget::Budget;
use super::ledger::Ledger;
use super::observer::{Control, Observer, Snapshot, State};
use super::outcome::Stop;
use super::watch::Watch;
use crate::board::Grid;

/// Steps grow until they take about this long: rare enough to cost nothing, short enough to stop at once.
const STEP: Duration = Duration::from_millis(1);

pub(super) struct Pacing<'a, 'o> {
    pub budget: Budget,
    pub watch: &'a Watch,
    pub observers: &'a mut [&'o mut dyn Observer],
    /// The grid that the method started from, if there are observers.
    pub start: Option<Grid>,
    /// The iterations in a step.
    pub stride: u64,
    pub last_step: Option<PlannedStep>,
}

#[derive(Clone, Copy)]
pub(super) struct PlannedStep {
    began: Duration,
    end: u64,
}

impl Pacing<'_, '_> {
    /// Says whether the run goes on. If so, the ledger allows the iterations of one step.
    pub fn checkpoint(&mut self, state: State<'_>, ledger: &mut Ledger) -> bool {
        if !ledger.has_ended() {
            self.adjust_stride(ledger);
            if let Some(stop) = self.limit_reached(ledger).or_else(|| self.watch.alarm()) {
                ledger.end(stop);
            }
        }
        let was_last = ledger.has_ended();
        self.notify(state, ledger);
        if was_last {
            return false;
        }
        if ledger.has_ended() || self.watch.is_interrupted() {
            // It was stopped by an observer, or while one held it still. They all hear of the end.
            ledger.end(Stop::Interrupted);
            self.notify(state, ledger);
            return false;
        }

        let end = ledger.iterations.saturating_add(self.stride);
        ledger.pause_at = end.min(self.horizon(ledger));
        self.last_step = Some(PlannedStep {
            began: self.watch.elapsed(),
            end,
        });
        true
    }

    fn adjust_stride(&mut self, ledger: &Ledger) {
        let Some(step) = self.last_step else {
            return;
        };
        let took = self.watch.elapsed().saturating_sub(step.began);
        if took > 2 * STEP {
            self.stride = self.stride.div_ceil(2);
        } else if took < STEP / 2 && ledger.iterations == step.end {
            self.stride *= 2;
        }
    }

    fn limit_reached(&self, ledger: &Ledger) -> Option<Stop> {
        let reaches = |used: u64, limit: Option<u64>| limit.is_some_and(|limit| used >= limit);
        if reaches(ledger.evaluations, self.budget.max_evals) {
            Some(Stop::Evaluations)
        } else if reaches(ledger.iterations, self.budget.max_iters) {
            Some(Stop::Iterations)
        } else if reaches(
            ledger.iterations - ledger.improved_at,
            self.budget.max_stale,
        ) {
            Some(Stop::Stale)
        } else {
            None
        }
    }

    /// The first iteration at which a limit may be reached or an observer is due.
    fn horizon(&self, ledger: &Ledger) -> u64 {
        let stale_at = self
            .budget
            .max_stale
            .map(|limit| ledger.improved_at.saturating_add(limit));
        let due = self.observers.iter().map(|observer| observer.due());
        let first = due.chain([self.budget.max_iters, stale_at]).flatten().min();
        first.unwrap_or(u64::MAX).max(ledger.iterations + 1)
    }

    fn notify(&mut self, state: State<'_>, ledger: &mut Ledger) {
        let Some(start) = &self.start else {
            return;
        };
        let mut is_stopped = false;
        for observer in self.observers.iter_mut() {
            let snapshot = Snapshot {
                ledger,
                state,
                start,
                elapsed: self.watch.elapsed(),
            };
            match observer.observe(&snapshot) {
                Control::Continue => {}
                Control::Paused(pause) => self.watch.excuse(pause),
                Control::Stop => is_stopped = true,
            }
        }
        if is_stopped {
            ledger.end(Stop::Interrupted);
        }
    }
}
