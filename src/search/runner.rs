//! The one runner: it owns the loop, the clock, the budget, the stop flag and the observers.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::ledger::Ledger;
use super::method::{Method, Problem};
use super::milestones::Milestones;
use super::observer::{Control, Observer, Snapshot};
use super::outcome::{Outcome, Stop};
use super::solver::Solver;
use super::watch::Watch;
use crate::Error;
use crate::board::{Candidates, Grid, Puzzle};

/// Steps grow until they take about this long: rare enough to cost nothing, short enough to stop at once.
const STEP: Duration = Duration::from_millis(1);

/// Why no method need start.
struct Refusal {
    stop: Stop,
    reason: String,
}

/// One run of a [`Solver`] on one puzzle, ready to start.
///
/// ```
/// let puzzle = evodoku::format::sample("hard")?;
/// let solver = evodoku::method("anneal")?.solver().build()?;
/// let outcome = solver.run(&puzzle, 1).keep_history().finish()?;
/// for best in &outcome.history {
///     println!("{} conflicts after {} evaluations", best.conflicts, best.evaluations);
/// }
/// assert_eq!(outcome.history.last().map(|best| best.conflicts), Some(0));
/// # Ok::<(), evodoku::Error>(())
/// ```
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

impl Solver {
    /// Runs on `puzzle`. It fails only if the settings would need too much memory for this board.
    pub fn solve(&self, puzzle: &Puzzle, seed: u64) -> Result<Outcome, Error> {
        self.run(puzzle, seed).finish()
    }

    /// Prepares a run, to which observers and a stop flag can be added.
    pub fn run<'a>(&'a self, puzzle: &'a Puzzle, seed: u64) -> Run<'a> {
        Run {
            solver: self,
            puzzle,
            seed,
            flag: None,
            observers: Vec::new(),
            keeps_history: false,
            wanted: 1,
        }
    }
}

impl<'a> Run<'a> {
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
        let givens = self.puzzle.givens();
        let budget = self.solver.budget();
        let watch = Arc::new(Watch::start(budget.time_limit, self.flag.take()));
        let mut ledger = Ledger::new(givens, budget.max_evals, Arc::clone(&watch));
        ledger.milestones = self.keeps_history.then(Milestones::default);
        ledger.tally.wanted = self.wanted;

        let mut presolved = 0;
        let message = match self.presolve(&watch) {
            Ok(board) => {
                presolved = givens.blanks() - board.grid().blanks();
                self.solve(board, &mut ledger, &watch)?
            }
            Err(Refusal { stop, reason }) => {
                ledger.end(stop);
                Some(reason)
            }
        };

        let outcome = Outcome {
            stop: ledger.stop.unwrap_or(Stop::Stuck),
            history: ledger
                .milestones
                .map(|kept| kept.finish(&ledger.grid))
                .unwrap_or_default(),
            grid: ledger.grid,
            seed: self.seed,
            iterations: ledger.iterations,
            evaluations: ledger.evaluations,
            seconds: watch.elapsed().as_secs_f64(),
            presolved,
            message,
            solutions: ledger.tally.found,
            earlier: ledger.tally.earlier,
        };
        tracing::info!(
            puzzle = ?self.puzzle.name(),
            seed = self.seed,
            stop = ?outcome.stop,
            iterations = outcome.iterations,
            evaluations = outcome.evaluations,
            seconds = outcome.seconds,
            "run ended"
        );
        Ok(outcome)
    }

    fn presolve(&self, watch: &Watch) -> Result<Candidates, Refusal> {
        if let Some(reason) = self.puzzle.clash() {
            return Err(Refusal {
                stop: Stop::Clash,
                reason,
            });
        }
        let halted = || watch.alarm().is_some();
        let board = self.solver.presolve().apply(self.puzzle.givens(), halted);
        board.map_err(|reason| Refusal {
            stop: Stop::Exhausted,
            reason,
        })
    }

    /// Goes on from the presolved board, and returns the outcome's message.
    fn solve(
        &mut self,
        board: Candidates,
        ledger: &mut Ledger,
        watch: &Watch,
    ) -> Result<Option<String>, Error> {
        ledger.grid.clone_from(board.grid());
        let mut message = None;
        if board.grid().blanks() == 0 {
            ledger.offer(0, |_| {});
            ledger.end(Stop::Exhausted);
        } else {
            self.solver.check_memory(&board)?;
            message = self.search(board, ledger, watch);
        }
        if ledger.stop == Some(Stop::Exhausted) {
            message = Some("every possibility leads to a clash".to_owned());
        }
        Ok(message)
    }

    /// The loop of every run. Returns the method's finding.
    fn search(&mut self, board: Candidates, ledger: &mut Ledger, watch: &Watch) -> Option<String> {
        let is_observed = !self.observers.is_empty();
        let start = is_observed.then(|| board.grid().clone());
        let problem = Problem {
            board,
            seed: self.seed,
            simd: self.solver.simd(),
        };
        let mut method = self.solver.config.start(problem, ledger);
        // The iterations in a step.
        let mut stride = method.first_stride();
        loop {
            if !ledger.has_ended()
                && let Some(stop) = self.limit_reached(ledger).or_else(|| watch.alarm())
            {
                ledger.end(stop);
            }
            let is_last = ledger.has_ended();
            if let Some(start) = &start {
                self.notify(&*method, start, ledger, watch);
            }
            if is_last {
                return method.finding();
            }
            if watch.is_interrupted() {
                // It came while an observer held the run still.
                ledger.end(Stop::Interrupted);
                continue;
            }
            stride = self.step(&mut *method, stride, ledger, watch);
        }
    }

    /// Runs up to `stride` iterations, and returns the stride for the next step.
    fn step(
        &self,
        method: &mut dyn Method,
        stride: u64,
        ledger: &mut Ledger,
        watch: &Watch,
    ) -> u64 {
        let began = watch.elapsed();
        let planned = ledger.iterations.saturating_add(stride);
        ledger.pause_at = planned.min(self.horizon(ledger));
        method.step(ledger);
        if ledger.has_ended() {
            return stride;
        }
        let took = watch.elapsed().saturating_sub(began);
        if took > 2 * STEP {
            stride.div_ceil(2)
        } else if took < STEP / 2 && ledger.iterations == planned {
            stride * 2
        } else {
            stride
        }
    }

    fn limit_reached(&self, ledger: &Ledger) -> Option<Stop> {
        let budget = self.solver.budget();
        let reaches = |used: u64, limit: Option<u64>| limit.is_some_and(|limit| used >= limit);
        if reaches(ledger.evaluations, budget.max_evals) {
            Some(Stop::Evaluations)
        } else if reaches(ledger.iterations, budget.max_iters) {
            Some(Stop::Iterations)
        } else if reaches(ledger.iterations - ledger.improved_at, budget.max_stale) {
            Some(Stop::Stale)
        } else {
            None
        }
    }

    /// The first iteration at which a limit may be reached or an observer is due.
    fn horizon(&self, ledger: &Ledger) -> u64 {
        let budget = self.solver.budget();
        let stale_at = budget
            .max_stale
            .map(|limit| ledger.improved_at.saturating_add(limit));
        let due = self.observers.iter().map(|observer| observer.due());
        let first = due.chain([budget.max_iters, stale_at]).flatten().min();
        first.unwrap_or(u64::MAX).max(ledger.iterations + 1)
    }

    fn notify(&mut self, method: &dyn Method, start: &Grid, ledger: &mut Ledger, watch: &Watch) {
        let mut stopped = false;
        for observer in &mut self.observers {
            let snapshot = Snapshot {
                ledger,
                method,
                start,
                elapsed: watch.elapsed(),
            };
            match observer.observe(&snapshot) {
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
