//! The one runner: it owns the loop, the clock, the budget, the stop flag and the observers.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::observer::{MethodView, Observer};
use super::pacing::Pacing;
use super::solver::Solver;
use super::underway::Underway;
use crate::Error;
use crate::board::{Candidates, Grid, Puzzle};
use crate::search::books::ledger::Ledger;
use crate::search::books::milestones::Milestones;
use crate::search::books::outcome::{Outcome, Stop};
use crate::search::books::watch::{StopCheck, Watch};
use crate::search::method::evaluator;
use crate::search::method::traits::Problem;
use crate::search::settings::chosen::Chosen;
use crate::search::settings::plugin::note_iteration;
use crate::search::settings::slot::Slot;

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
    stop_check: Option<StopCheck>,
    keeps_history: bool,
    counts_parts: bool,
    /// The last generation, if it is wanted.
    population: Option<Vec<Grid>>,
    wanted: u64,
}

impl Solver {
    /// Runs on `puzzle`. It fails only if a plugin does, or if the settings do not suit this
    /// board: its rules, or the memory that it would need.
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
            stop_check: None,
            keeps_history: false,
            counts_parts: false,
            population: None,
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
    pub fn stop_on(mut self, flag: &Arc<AtomicBool>) -> Self {
        self.flag = Some(Arc::clone(flag));
        self
    }

    /// Fills in [`Outcome::history`].
    pub fn keep_history(mut self) -> Self {
        self.keeps_history = true;
        self
    }

    /// Fills in [`Outcome::population`].
    pub fn keep_population(mut self) -> Self {
        self.population = Some(Vec::new());
        self
    }

    /// Calls `stop_check` before each look at the stop flag, on any of the run's threads. It may set the flag.
    pub fn stop_check(mut self, stop_check: impl Fn() + Send + Sync + 'static) -> Self {
        self.stop_check = Some(Box::new(stop_check));
        self
    }

    /// Counts how often each part of the method acts, and how often it helps.
    #[cfg(any(test, feature = "lab"))]
    pub(crate) fn count_parts(mut self) -> Self {
        self.counts_parts = true;
        self
    }

    /// Goes on past the first solution. Only a complete method then counts right.
    pub(crate) fn count_to(self, wanted: u64) -> Self {
        Self { wanted, ..self }
    }

    /// Runs to the end. It fails only if a plugin does, or if the settings do not suit this
    /// board: its rules, or the memory that it would need.
    pub fn finish(mut self) -> Result<Outcome, Error> {
        // This is `begin`, without the copy of the run that returning it would cost.
        let mut run = self.prepare();
        self.start(&mut run)?;
        while !run.has_ended() {
            run.step(&mut self.observers);
        }
        let outcome = run.conclude()?;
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

    /// Presolves, and brings the method to its first state. The caller then takes the steps.
    pub fn begin(&mut self) -> Result<Underway, Error> {
        let mut run = self.prepare();
        self.start(&mut run)?;
        Ok(run)
    }

    #[inline(always)]
    fn prepare(&mut self) -> Underway {
        Underway {
            ledger: self.open_ledger(),
            pacing: Pacing::new(self.solver.budget()),
            method: None,
            seed: self.seed,
            presolved: 0,
            refusal: None,
            advice: None,
            population: self.population.take(),
        }
    }

    #[inline]
    fn start(&mut self, run: &mut Underway) -> Result<(), Error> {
        match self.presolve(&run.ledger.watch) {
            Ok(board) => self.start_from(board, run),
            Err(Refusal { stop, reason }) => {
                run.ledger.end(stop);
                run.refusal = Some(reason);
                Ok(())
            }
        }
    }

    #[inline(always)]
    fn open_ledger(&mut self) -> Ledger {
        let budget = self.solver.budget();
        let mut watch = Watch::start(budget.time_limit, self.flag.take());
        watch.stop_check = self.stop_check.take();
        let mut ledger = Ledger::new(self.puzzle.givens(), budget.max_evals, Arc::new(watch));
        ledger.milestones = self.keeps_history.then(Milestones::default);
        ledger.tally = self.counts_parts.then(Box::default);
        ledger.solutions.wanted = self.wanted;
        ledger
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

    /// Goes on from the presolved board.
    fn start_from(&mut self, board: Candidates, run: &mut Underway) -> Result<(), Error> {
        let solver = self.solver;
        let blanks = board.grid().blanks();
        run.presolved = self.puzzle.givens().blanks() - blanks;
        run.ledger.grid.clone_from(board.grid());
        if blanks == 0 {
            run.ledger.offer(0, |_| {});
            run.ledger.end(Stop::Exhausted);
            return Ok(());
        }
        solver.check_board(&board)?;

        let is_observed = !self.observers.is_empty();
        run.pacing.start = is_observed.then(|| board.grid().clone());
        run.advice = solver.config.advice(board.shape());
        note_iteration(0);
        run.ledger.scale = solver.params.scale();
        let problem = Problem {
            board,
            seed: self.seed,
            simd: solver.simd(),
            params: solver.params.clone(),
        };
        if let Some(function) = Chosen::in_slot(Slot::Method, &solver.params) {
            self.run_function(&function, &problem, run);
            return Ok(());
        }
        let method = solver.config.start(problem, &mut run.ledger);
        run.pacing.stride = method.first_stride();
        run.method = Some(method);
        run.review(&mut self.observers);
        Ok(())
    }

    /// A method that is a plugin's function has its own loop, and comes to the checkpoint as it scores.
    fn run_function(&mut self, function: &Chosen, problem: &Problem, run: &mut Underway) {
        let pacing = &mut run.pacing;
        let last = evaluator::run(function, problem, &mut run.ledger, &mut |sample, ledger| {
            let state = MethodView {
                sample,
                individuals: &|_| Vec::new(),
            };
            pacing.review(state, ledger, &mut self.observers);
            if !ledger.has_ended() {
                pacing.plan_step(ledger, &self.observers);
            }
            !ledger.has_ended()
        });
        if let Some(population) = &mut run.population {
            *population = last;
        }
    }
}
