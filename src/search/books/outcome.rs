//! How a run ended, and what it found.

use serde::{Deserialize, Serialize};

use super::milestones::Milestone;
use super::tally::Counts;
use crate::board::Grid;
use crate::search::settings::slot::Slots;

named_enum! {
    /// How a run ended.
    pub enum Status as "status" {
        /// The verifier accepted the grid.
        Solved = "solved",
        /// There is proof that no solution exists.
        Unsolvable = "unsolvable",
        /// The run stopped without an answer.
        Limit = "limit",
        /// The user stopped the run.
        Interrupted = "interrupted",
        /// Givens clash, or the entry could not be read.
        Invalid = "invalid",
    }
}

/// The rule that ended a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stop {
    /// The verifier accepted a grid.
    Solved,
    /// Presolve met a contradiction, or a complete search ran out of possibilities.
    Exhausted,
    /// The time limit.
    Time,
    /// The limit on evaluations.
    Evaluations,
    /// The limit on iterations.
    Iterations,
    /// The limit on iterations without a new best.
    Stale,
    /// The method has no move left, as when all individuals are identical.
    Stuck,
    /// The stop flag, or an observer.
    Interrupted,
    /// Givens clash.
    Clash,
}

impl Stop {
    /// The status that this gives a run.
    pub fn status(self) -> Status {
        match self {
            Self::Solved => Status::Solved,
            Self::Exhausted => Status::Unsolvable,
            Self::Time | Self::Evaluations | Self::Iterations | Self::Stale | Self::Stuck => {
                Status::Limit
            }
            Self::Interrupted => Status::Interrupted,
            Self::Clash => Status::Invalid,
        }
    }
}

/// The result of one run.
///
/// ```
/// let solver = evodoku::method("hill")?.solver().max_evals(50).build()?;
/// let outcome = solver.solve(&evodoku::format::sample("hard")?, 1)?;
/// // The budget ran out, so the grid is the best that was found.
/// assert_eq!(outcome.status(), evodoku::Status::Limit);
/// assert!(outcome.conflicts() > 0);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// Why it ended.
    pub stop: Stop,
    /// The solution, or the best grid found.
    pub grid: Grid,
    /// The seed that replays it.
    pub seed: u64,
    /// Generations or moves.
    pub iterations: u64,
    /// Candidate grids scored, in full or as a move's delta.
    pub evaluations: u64,
    /// Wall-clock time, presolve included.
    pub seconds: f64,
    /// Cells that presolve filled.
    pub presolved: usize,
    /// The operators that did not keep to the candidates, or a user's method that never asked for them.
    pub(crate) ignoring_candidates: Slots,
    /// For clashing givens the cells; for an unsolvable puzzle the reason; for `hyper` the winning order.
    pub message: Option<String>,
    /// Each new best, if [`Run::keep_history`](crate::Run::keep_history) asked for it.
    pub history: Vec<Milestone>,
    /// The last generation, if [`Run::keep_population`](crate::Run::keep_population) asked for it. A method
    /// without one gives its one grid.
    pub population: Vec<Grid>,
    /// What each part did, if the run was to count that.
    pub(crate) parts: Counts,
    /// For a run that counts: the solutions found, and one that is not `grid`.
    pub(crate) solutions: u64,
    pub(crate) earlier: Option<Grid>,
}

impl Outcome {
    /// How it ended.
    pub fn status(&self) -> Status {
        self.stop.status()
    }

    /// The [conflicts](Grid::conflicts) of the grid.
    pub fn conflicts(&self) -> usize {
        if self.stop == Stop::Solved {
            0
        } else {
            self.grid.conflicts()
        }
    }
}
