//! What happens between two steps of a run: the limits, the observers, and the length of the next step.

use std::time::Duration;

use super::observer::{Control, MethodView, Observer, Snapshot};
use crate::search::books::ledger::Ledger;
use crate::search::books::outcome::Stop;
use crate::search::settings::budget::Budget;

use crate::board::Grid;

/// Steps grow until they take about this long: rare enough to cost nothing, short enough to stop at once.
const STEP: Duration = Duration::from_millis(1);

pub(in crate::search) struct Pacing {
    budget: Budget,
    /// The grid that the method started from, if there are observers.
    pub start: Option<Grid>,
    /// The iterations in a step.
    pub stride: u64,
    last_step: Option<PlannedStep>,
}

#[derive(Clone, Copy)]
struct PlannedStep {
    began: Duration,
    end: u64,
}

impl Pacing {
    pub fn new(budget: Budget) -> Self {
        Self {
            budget,
            start: None,
            stride: 1,
            last_step: None,
        }
    }

    /// After a step: ends the run if it is over, and tells the observers.
    pub fn review(
        &mut self,
        state: MethodView<'_>,
        ledger: &mut Ledger,
        observers: &mut [&mut dyn Observer],
    ) {
        if !ledger.has_ended() {
            self.adjust_stride(ledger);
            if let Some(stop) = self.limit_reached(ledger).or_else(|| ledger.watch.alarm()) {
                ledger.end(stop);
            }
        }
        let was_last = ledger.has_ended();
        self.notify(state, ledger, observers);
        if !was_last && (ledger.has_ended() || ledger.watch.is_interrupted()) {
            // It was stopped by an observer, or while one held it still. They all hear of the end.
            ledger.end(Stop::Interrupted);
            self.notify(state, ledger, observers);
        }
    }

    /// Before a step: lets the ledger allow its iterations.
    pub fn plan_step(&mut self, ledger: &mut Ledger, observers: &[&mut dyn Observer]) {
        let end = ledger.iterations.saturating_add(self.stride);
        ledger.pause_at = end.min(self.horizon(ledger, observers));
        self.last_step = Some(PlannedStep {
            began: ledger.watch.elapsed(),
            end,
        });
    }

    fn adjust_stride(&mut self, ledger: &Ledger) {
        let Some(step) = self.last_step else {
            return;
        };
        let took = ledger.watch.elapsed().saturating_sub(step.began);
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
    fn horizon(&self, ledger: &Ledger, observers: &[&mut dyn Observer]) -> u64 {
        let stale_at = self
            .budget
            .max_stale
            .map(|limit| ledger.improved_at.saturating_add(limit));
        let due = observers.iter().map(|observer| observer.due());
        let first = due.chain([self.budget.max_iters, stale_at]).flatten().min();
        first.unwrap_or(u64::MAX).max(ledger.iterations + 1)
    }

    fn notify(
        &self,
        state: MethodView<'_>,
        ledger: &mut Ledger,
        observers: &mut [&mut dyn Observer],
    ) {
        let Some(start) = &self.start else {
            return;
        };
        let mut is_stopped = false;
        for observer in observers {
            let snapshot = Snapshot {
                ledger,
                state,
                start,
                elapsed: ledger.watch.elapsed(),
            };
            match observer.observe(&snapshot) {
                Control::Continue => {}
                Control::Paused(pause) => ledger.watch.discount_pause(pause),
                Control::Stop => is_stopped = true,
            }
        }
        if is_stopped {
            ledger.end(Stop::Interrupted);
        }
    }
}
