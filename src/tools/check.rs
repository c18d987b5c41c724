//! Counting solutions, and rating a puzzle that has just one.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use crate::Error;
use crate::board::{Grid, Puzzle};
use crate::clock::Instant;
use crate::logic::{Rating, rate_unique};
use crate::search::{Solver, Stop};

named_enum! {
    /// How many solutions a puzzle has.
    pub enum Verdict as "verdict" {
        /// Exactly one.
        Unique = "unique",
        /// Two or more.
        Multiple = "multiple",
        /// None, though no givens clash.
        Unsolvable = "unsolvable",
        /// Givens clash.
        Invalid = "invalid",
        /// A limit came first.
        Limit = "limit",
    }
}

/// What a [`Checker`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// The verdict.
    pub status: Verdict,
    /// The solutions found, up to the maximum.
    pub solutions: u64,
    /// Whether there are no others.
    pub complete: bool,
    /// Two of them, or as many as there are.
    pub examples: Vec<Grid>,
    /// For clashing givens the cells; for an unsolvable puzzle the reason.
    pub message: Option<String>,
}

/// Counts solutions and rates puzzles, at any size.
///
/// ```
/// use evodoku::{Checker, Level, Verdict};
///
/// let puzzle = evodoku::format::sample("hard")?;
/// let checker = Checker::new(2, None)?;
/// assert_eq!(checker.check(&puzzle)?.status, Verdict::Unique);
///
/// let rating = checker.rate(&puzzle, true)?;
/// assert_eq!(rating.level, Level::Hard);
/// println!("First: {}", rating.steps[0]);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Checker {
    solver: Solver,
    most: u64,
    stop: Option<Arc<AtomicBool>>,
}

impl Checker {
    /// It counts up to `max_solutions`, for as long as `time_limit` allows.
    pub fn new(max_solutions: u64, time_limit: Option<Duration>) -> Result<Self, Error> {
        let solver = crate::methods::method("auto")?
            .solver()
            .time_limit(time_limit.unwrap_or(Duration::MAX))
            .build()?;
        Ok(Self {
            solver,
            most: max_solutions.max(1),
            stop: None,
        })
    }

    /// It looks for a second solution, and gives up after so many evaluations on any machine.
    pub(crate) fn check_within(evaluations: u64, puzzle: &Puzzle) -> Result<Check, Error> {
        let mut checker = Self::new(2, None)?;
        let builder = checker.solver.method().solver();
        checker.solver = builder.max_evals(evaluations).build()?;
        checker.check(puzzle)
    }

    /// What the user should hear of how `puzzle` was read.
    pub(crate) fn notices(puzzle: &Puzzle) -> Vec<String> {
        let mut notices = Vec::from_iter(puzzle.notice.as_deref().map(str::to_owned));
        let has_several = |check: Check| check.status == Verdict::Multiple;
        if puzzle.had_pencil_marks && Self::check_within(100_000, puzzle).is_ok_and(has_several) {
            let place = puzzle.place();
            notices.push(format!(
                "{place}: pencil marks were taken as blanks, and without them the puzzle has \
                 several solutions; write the value in each cell that is settled"
            ));
        }
        notices
    }

    /// Gives up once `flag` is set, from any thread.
    #[must_use]
    pub fn stop_on(mut self, flag: &Arc<AtomicBool>) -> Self {
        self.stop = Some(Arc::clone(flag));
        self
    }

    /// Checks one puzzle. Even with a maximum of 1 it looks for a second solution, to give a verdict.
    pub fn check(&self, puzzle: &Puzzle) -> Result<Check, Error> {
        let mut run = self.solver.run(puzzle, 0).count_to(self.most.max(2));
        if let Some(flag) = &self.stop {
            run = run.stop_on(flag);
        }
        let outcome = run.finish()?;
        let found = outcome.solutions;
        let exhausted = outcome.stop == Stop::Exhausted;
        let status = match found {
            2.. => Verdict::Multiple,
            1 if exhausted => Verdict::Unique,
            0 if exhausted => Verdict::Unsolvable,
            _ if outcome.stop == Stop::Clash => Verdict::Invalid,
            _ => Verdict::Limit,
        };
        let mut examples = Vec::from_iter(outcome.earlier);
        if found > 0 {
            examples.push(outcome.grid);
        }
        let message = outcome.message.filter(|_| found == 0);
        Ok(Check {
            status,
            solutions: found.min(self.most),
            complete: exhausted,
            examples,
            message,
        })
    }

    /// Rates a puzzle, with every step if `explain`. It fails, with the reason, on one that does not
    /// have exactly one solution.
    pub fn rate(&self, puzzle: &Puzzle, explain: bool) -> Result<Rating, Error> {
        self.if_unique(puzzle, |_, halted| rate_unique(puzzle, explain, halted))
    }

    /// Does `work` with the one solution of `puzzle`, or fails with the reason that it has no such solution.
    /// `work` gives `None` if it was halted.
    pub(crate) fn if_unique<T>(
        &self,
        puzzle: &Puzzle,
        work: impl FnOnce(&Grid, &dyn Fn() -> bool) -> Option<T>,
    ) -> Result<T, Error> {
        let started = Instant::now();
        let time_limit = self.solver.budget().time_limit.unwrap_or(Duration::MAX);
        let is_interrupted = || self.stop.as_ref().is_some_and(|flag| flag.load(Relaxed));
        let is_late = || time_limit < Duration::MAX && started.elapsed() >= time_limit;
        let halted = || is_interrupted() || is_late();

        let check = self.check(puzzle)?;
        if check.status == Verdict::Unique
            && let Some(result) = work(&check.examples[0], &halted)
        {
            return Ok(result);
        }
        let reason = match check.status {
            Verdict::Unique | Verdict::Limit if is_interrupted() => return Err(Error::Interrupted),
            Verdict::Unique | Verdict::Limit => "the time limit came first".to_owned(),
            Verdict::Multiple => "it is not unique: it has more than one solution".to_owned(),
            Verdict::Unsolvable => "it has no solution".to_owned(),
            Verdict::Invalid => check.message.unwrap_or_default(),
        };
        Err(Error::input(reason))
    }
}
