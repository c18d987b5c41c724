//! A whole method as one function.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::info::MethodInfo;
use super::traits::{Config, Method, Problem, Sample};
use crate::board::Grid;
use crate::search::books::ledger::Ledger;
use crate::search::books::outcome::Stop;
use crate::search::rng::Rng;
use crate::search::settings::chosen::Chosen;
use crate::search::settings::macros::Parameters;
use crate::search::settings::params::Params;
use crate::search::settings::plugin::Plugin;
use crate::search::settings::slot::{Slot, Slots};

type Function = Box<dyn Fn(&Params, &mut Evaluator<'_>, &mut Rng) + Send + Sync>;

/// The runner's part between two steps. It says whether the run goes on.
pub(in crate::search) type Checkpoint<'a> =
    dyn FnMut(&dyn Fn() -> Sample, &mut Ledger) -> bool + 'a;

/// What a [method of your own](Plugin::method) works through: the puzzle, and the scoring that budgets,
/// observers and the verifier watch.
pub struct Evaluator<'a> {
    problem: &'a Problem,
    has_read_candidates: AtomicBool,
    plugin: &'a Plugin,
    ledger: &'a mut Ledger,
    checkpoint: &'a mut Checkpoint<'a>,
    /// The grids of the latest iteration, and their scores.
    population: Vec<Grid>,
    scores: Vec<u32>,
    /// Whether the observers have seen the last state.
    is_closed: bool,
}

impl Evaluator<'_> {
    /// The grid to fill: the givens, and what presolve has placed.
    pub fn givens(&self) -> &Grid {
        self.problem.board.grid()
    }

    /// The board with its candidates. A run is recorded under presolve `candidates` only if it asks for them.
    pub(crate) fn read_candidates(&self) -> &Problem {
        self.has_read_candidates.store(true, Relaxed);
        self.problem
    }

    /// The [conflicts](Grid::conflicts) of `grid`. It counts as one evaluation and one iteration, and
    /// fails once the run is over.
    pub fn score(&mut self, grid: &Grid) -> Result<usize, Stop> {
        self.iterate(std::slice::from_ref(grid))?;
        Ok(self.scores[0] as usize)
    }

    /// The same for a whole generation, which is one iteration.
    pub fn score_all(&mut self, grids: &[Grid]) -> Result<Vec<usize>, Stop> {
        self.iterate(grids)?;
        Ok(self.scores.iter().map(|&score| score as usize).collect())
    }

    fn iterate(&mut self, grids: &[Grid]) -> Result<(), Stop> {
        while !self.ledger.proceed() {
            if !self.reach_checkpoint() {
                return Err(self.stop());
            }
        }
        let paid = self.ledger.spend(grids.len());
        self.scores.clear();
        self.population.truncate(paid);
        for (index, grid) in grids[..paid].iter().enumerate() {
            if let Err(fault) = grid.keeps(self.givens()) {
                self.ledger
                    .fail(self.plugin.error(&format!("scored a grid that {fault}")));
                return Err(self.stop());
            }
            // A grid that was built anew may have lost the puzzle's rules, so a copy of the givens is scored.
            if index == self.population.len() {
                self.population.push(self.givens().clone());
            }
            let kept = &mut self.population[index];
            kept.copy_values_from(grid);
            let conflicts = kept.conflicts() as u32;
            self.ledger
                .offer(conflicts, |best| best.copy_values_from(kept));
            self.scores.push(conflicts);
        }
        if paid < grids.len() {
            self.ledger.end(Stop::Evaluations);
            return Err(self.stop());
        }
        Ok(())
    }

    fn reach_checkpoint(&mut self) -> bool {
        if !self.is_closed {
            let sample = || Sample {
                fitness: self.scores.iter().map(|&count| count.into()).collect(),
                columns: Vec::new(),
            };
            self.is_closed = !(self.checkpoint)(&sample, self.ledger);
        }
        !self.is_closed
    }

    fn stop(&self) -> Stop {
        self.ledger.stop.unwrap_or(Stop::Stuck)
    }
}

/// Runs the function of `chosen` to its end, and returns the grids that it scored last.
pub(in crate::search) fn run(
    chosen: &Chosen,
    problem: &Problem,
    ledger: &mut Ledger,
    checkpoint: &mut Checkpoint<'_>,
) -> Vec<Grid> {
    let plugin = chosen.plugin();
    let mut evaluator = Evaluator {
        problem,
        plugin,
        ledger,
        checkpoint: &mut |sample, ledger| checkpoint(sample, ledger),
        population: Vec::new(),
        scores: Vec::new(),
        is_closed: false,
        has_read_candidates: AtomicBool::new(false),
    };
    if let Some(function) = plugin.plain_form.downcast_ref::<Function>() {
        let params = chosen.own_params();
        let mut rng = Rng::new(problem.seed);
        if let Err(error) = plugin.guard(|| function(&params, &mut evaluator, &mut rng)) {
            evaluator.ledger.fail(error);
        }
    }
    // If no limit has ended the run, the function has given up.
    if evaluator.reach_checkpoint() {
        evaluator.ledger.end(Stop::Stuck);
        evaluator.reach_checkpoint();
    }
    if !evaluator.has_read_candidates.load(Relaxed) {
        let method = Slots::only(Slot::Method);
        evaluator.ledger.note_ignoring_candidates(method);
    }
    evaluator.population
}

impl Plugin {
    /// A whole method as one function. It scores grids until that fails, or until it gives up.
    ///
    /// ```
    /// use evodoku::operators::{Encoding, Init, RandomInit};
    /// use evodoku::{Evaluator, Plugin, Rng, Stop};
    ///
    /// fn guess((): (), evaluator: &mut Evaluator<'_>, rng: &mut Rng) -> Result<(), Stop> {
    ///     let space = evaluator.space(Encoding::Rows);
    ///     loop {
    ///         evaluator.score(&RandomInit.create(&space, rng))?;
    ///     }
    /// }
    ///
    /// evodoku::register(Plugin::method("guess", "Random search", guess))?;
    /// let solver = evodoku::method("guess")?.solver().max_evals(100).build()?;
    /// let outcome = solver.solve(&evodoku::format::sample("hard")?, 1)?;
    /// assert_eq!(outcome.evaluations, 100);
    /// # Ok::<(), evodoku::Error>(())
    /// ```
    pub fn method<P: Parameters>(
        name: &str,
        summary: &str,
        function: impl Fn(P, &mut Evaluator<'_>, &mut Rng) -> Result<(), Stop> + Send + Sync + 'static,
    ) -> Self {
        let function: Function = Box::new(move |params, evaluator, rng| {
            // The ledger knows why the run ended.
            let _ = function(P::read(params), evaluator, rng);
        });
        Self::new::<P>(Slot::Method, name, summary, Arc::new(function))
    }

    /// For a method, how the registry describes it.
    pub(crate) fn method_info(&self) -> Option<MethodInfo> {
        (self.slot == Slot::Method).then(|| MethodInfo::of_function::<RunsItself>(self))
    }
}

parameters! {
    /// A function has no settings but its own, and takes no steps for the runner.
    struct RunsItself {}
}

impl Config for RunsItself {
    fn start(&self, _: Problem, _: &mut Ledger) -> Box<dyn Method> {
        unreachable!("a solver of such a method has its function, and the runner calls that")
    }
}
