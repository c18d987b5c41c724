//! The one runner: it owns the loop, the clock, the budget, the stop flag and the observers.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::milestones::Milestones;
use super::watch::Watch;
use super::{Control, Ledger, Method, Observer, Outcome, Problem, Snapshot, Solver, Stop};
use crate::Error;
use crate::board::{Candidates, Grid, Puzzle};

/// Steps grow until they take about this long: rare enough to cost nothing, short enough to stop at once.
const STEP: Duration = Duration::from_millis(1);

/// One run of a [`Solver`] on one puzzle, ready to start.
#[must_use = "nothing runs until `finish` is called"]
pub struct Run<'a> {
    solver: &'a Solver,
    puzzle: &'a Puzzle,
    seed: u64,
    flag: Option<Arc<AtomicBool>>,
    observers: Vec<&'a mut dyn Observer>,
    keeps_history: bool,
    wanted: u64,
}

impl<'a> Run<'a> {
    pub(super) fn new(solver: &'a Solver, puzzle: &'a Puzzle, seed: u64) -> Self {
        Self {
            solver,
            puzzle,
            seed,
            flag: None,
            observers: Vec::new(),
            keeps_history: false,
            wanted: 1,
        }
    }

    /// Adds an observer. It sees nothing of a puzzle that presolve settles.
    pub fn observe(mut self, observer: &'a mut dyn Observer) -> Self {
        self.observers.push(observer);
        self
    }

    /// Ends the run as interrupted once `flag` is set, from any thread.
    pub fn stop_on(self, flag: &Arc<AtomicBool>) -> Self {
        Self {
            flag: Some(Arc::clone(flag)),
            ..self
        }
    }

    /// Fills in [`Outcome::history`].
    pub fn keep_history(self) -> Self {
        Self {
            keeps_history: true,
            ..self
        }
    }

    /// Goes on past the first solution. Only a complete method then counts right.
    pub(crate) fn count_to(self, wanted: u64) -> Self {
        Self { wanted, ..self }
    }

    /// Runs to the end. It fails only if the settings would need too much memory for this board.
    pub fn finish(mut self) -> Result<Outcome, Error> {
        let (givens, budget) = (self.puzzle.givens(), self.solver.budget());
        let watch = Arc::new(Watch::start(budget.time_limit, self.flag.take()));
        let mut ledger = Ledger::new(givens, givens, budget.max_evals, Arc::clone(&watch));
        ledger.milestones = self.keeps_history.then(Milestones::default);
        ledger.tally.wanted = self.wanted;
        let mut presolved = 0;
        let message = match self.presolve(&watch) {
            Err((stop, reason)) => {
                ledger.end(stop);
                Some(reason)
            }
            Ok(board) => {
                presolved = givens.blanks() - board.grid().blanks();
                ledger.grid.clone_from(board.grid());
                let finding = if board.grid().blanks() == 0 {
                    ledger.offer(0, |_| {});
                    ledger.end(Stop::Exhausted);
                    None
                } else {
                    self.solver.check_memory(&board)?;
                    self.search(board, &mut ledger, &watch)
                };
                let refuted = ledger.stop == Some(Stop::Exhausted);
                refuted
                    .then(|| "every possibility leads to a clash".to_owned())
                    .or(finding)
            }
        };
        let Ledger {
            iterations,
            evaluations,
            grid,
            stop,
            milestones,
            tally,
            ..
        } = ledger;
        let history = milestones
            .map(|milestones| milestones.finish(&grid))
            .unwrap_or_default();
        let (stop, seconds) = (stop.unwrap_or(Stop::Stuck), watch.elapsed().as_secs_f64());
        tracing::info!(puzzle = ?self.puzzle.name(), seed = self.seed, ?stop, iterations, evaluations, seconds, "run ended");
        Ok(Outcome {
            stop,
            grid,
            seed: self.seed,
            iterations,
            evaluations,
            seconds,
            presolved,
            message,
            history,
            solutions: tally.found,
            earlier: tally.earlier,
        })
    }

    fn presolve(&self, watch: &Watch) -> Result<Candidates, (Stop, String)> {
        if let Some(clash) = self.puzzle.clash() {
            return Err((Stop::Clash, clash));
        }
        let board = self
            .solver
            .presolve()
            .apply(self.puzzle.givens(), || watch.alarm().is_some());
        board.map_err(|reason| (Stop::Exhausted, reason))
    }

    fn search(&mut self, board: Candidates, ledger: &mut Ledger, watch: &Watch) -> Option<String> {
        let start = (!self.observers.is_empty()).then(|| board.grid().clone());
        let problem = Problem {
            board,
            seed: self.seed,
            simd: self.solver.simd(),
        };
        let mut method = self.solver.config.start(problem, ledger);
        let mut stride = method.first_stride();
        loop {
            if !ledger.has_ended()
                && let Some(stop) = self.limit_reached(ledger).or_else(|| watch.alarm())
            {
                ledger.end(stop);
            }
            let ended = ledger.stop.is_some();
            if let Some(start) = &start {
                self.notify(&*method, start, ledger, watch);
            }
            if ended {
                return method.finding();
            }
            if watch.is_interrupted() {
                // It came while an observer held the run still.
                ledger.end(Stop::Interrupted);
                continue;
            }
            let (began, planned) = (watch.elapsed(), ledger.iterations.saturating_add(stride));
            ledger.pause_at = planned.min(self.horizon(ledger));
            method.step(ledger);
            if ledger.has_ended() {
                continue;
            }
            match watch.elapsed().saturating_sub(began) {
                took if took > 2 * STEP => stride = stride.div_ceil(2),
                took if took < STEP / 2 && ledger.iterations == planned => stride *= 2,
                _ => {}
            }
        }
    }

    fn limit_reached(&self, ledger: &Ledger) -> Option<Stop> {
        let budget = self.solver.budget();
        let rules = [
            (budget.max_evals, ledger.evaluations, Stop::Evaluations),
            (budget.max_iters, ledger.iterations, Stop::Iterations),
            (
                budget.max_stale,
                ledger.iterations - ledger.improved_at,
                Stop::Stale,
            ),
        ];
        rules
            .into_iter()
            .find_map(|(limit, used, stop)| (used >= limit?).then_some(stop))
    }

    /// The first iteration at which a limit may be reached or an observer is due.
    fn horizon(&self, ledger: &Ledger) -> u64 {
        let budget = self.solver.budget();
        let stale = budget
            .max_stale
            .map(|limit| ledger.improved_at.saturating_add(limit));
        let marks = self
            .observers
            .iter()
            .map(|observer| observer.due())
            .chain([budget.max_iters, stale]);
        marks
            .flatten()
            .min()
            .unwrap_or(u64::MAX)
            .max(ledger.iterations + 1)
    }

    fn notify(&mut self, method: &dyn Method, start: &Grid, ledger: &mut Ledger, watch: &Watch) {
        let mut stopped = false;
        for observer in &mut self.observers {
            match observer.observe(&Snapshot {
                ledger,
                method,
                start,
                elapsed: watch.elapsed(),
            }) {
                Control::Continue => {}
                Control::Paused(pause) => watch.excuse(pause),
                Control::Stop => stopped = true,
            }
        }
        if stopped {
            ledger.end(Stop::Interrupted);
        }
    }
}
