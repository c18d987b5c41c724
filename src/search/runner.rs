//! The one runner: it owns the loop, the clock, the budget, the stop flag and the observers.

use std::panic::RefUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::evaluator;
use super::ledger::Ledger;
use super::method::Problem;
use super::milestones::Milestones;
use super::observer::{Observer, State};
use super::outcome::{Outcome, Stop};
use super::pacing::Pacing;
use super::plugin::Slot;
use super::solver::Solver;
use super::watch::{Lookout, Watch};
use crate::Error;
use crate::board::{Candidates, Grid, Puzzle};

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
    lookout: Option<Lookout>,
    keeps_history: bool,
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
            lookout: None,
            keeps_history: false,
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

    /// Fills in [`Outcome::population`].
    pub fn keep_population(self) -> Self {
        Self {
            population: Some(Vec::new()),
            ..self
        }
    }

    /// Calls `lookout` before each look at the stop flag, on any of the run's threads.
    #[doc(hidden)]
    pub fn lookout(self, lookout: impl Fn() + Send + Sync + RefUnwindSafe + 'static) -> Self {
        Self {
            lookout: Some(Box::new(lookout)),
            ..self
        }
    }

    /// Goes on past the first solution. Only a complete method then counts right.
    pub(crate) fn count_to(self, wanted: u64) -> Self {
        Self { wanted, ..self }
    }

    /// Runs to the end. It fails only if a plugin does, or if the settings do not suit this
    /// board: its rules, or the memory that it would need.
    pub fn finish(mut self) -> Result<Outcome, Error> {
        let givens = self.puzzle.givens();
        let budget = self.solver.budget();
        let mut watch = Watch::start(budget.time_limit, self.flag.take());
        watch.lookout = self.lookout.take();
        let watch = Arc::new(watch);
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

        if let Some(error) = ledger.failure {
            return Err(error);
        }
        if let Some(population) = &mut self.population
            && population.is_empty()
        {
            population.push(ledger.grid.clone());
        }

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
            population: self.population.unwrap_or_default(),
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
            self.solver.check_board(&board)?;
            message = self.search(board, ledger, watch);
        }
        if ledger.stop == Some(Stop::Exhausted) {
            message = Some("every possibility leads to a clash".to_owned());
        }
        let is_out_of_budget = matches!(
            ledger.stop,
            Some(Stop::Time | Stop::Evaluations | Stop::Iterations | Stop::Stale)
        );
        if is_out_of_budget && let Some(advice) = self.solver.config.advice(ledger.grid.shape()) {
            message = Some(advice.to_owned());
        }
        Ok(message)
    }

    /// The loop of every run. Returns the method's finding.
    fn search(&mut self, board: Candidates, ledger: &mut Ledger, watch: &Watch) -> Option<String> {
        let solver = self.solver;
        let is_observed = !self.observers.is_empty();
        let mut pacing = Pacing {
            budget: solver.budget(),
            watch,
            observers: &mut self.observers,
            start: is_observed.then(|| board.grid().clone()),
            stride: 1,
            last_step: None,
        };
        let problem = Problem {
            board,
            seed: self.seed,
            simd: solver.simd(),
            plugins: solver.plugins.clone(),
        };
        ledger.scale = solver.plugins.scale();

        // A function has its own loop, and comes to the checkpoint as it scores.
        if let Some(function) = solver.plugins.in_slot(Slot::Method) {
            let last = evaluator::run(function, &problem, ledger, &mut |sample, ledger| {
                let individuals = &|_| Vec::new();
                pacing.checkpoint(
                    State {
                        sample,
                        individuals,
                    },
                    ledger,
                )
            });
            if let Some(population) = &mut self.population {
                *population = last;
            }
            return None;
        }

        let mut method = solver.config.start(problem, ledger);
        pacing.stride = method.first_stride();
        loop {
            let state = State {
                sample: &|| method.sample(),
                individuals: &|most| method.population(most),
            };
            if !pacing.checkpoint(state, ledger) {
                break;
            }
            method.step(ledger);
        }
        if let Some(population) = &mut self.population {
            *population = method.population(usize::MAX);
        }
        method.finding()
    }
}
