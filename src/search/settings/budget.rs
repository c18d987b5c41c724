//! The limits of a run.

use std::time::Duration;

/// What kind of answer a method gives, which decides how long it may run unless told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Approach {
    /// Random search: it may never finish, and proves nothing.
    Metaheuristic,
    /// Complete search, too slow to wait for.
    Baseline,
    /// Complete search.
    Exact,
}

/// When a run gives up. It stops at whichever limit comes first.
///
/// With no limit set, a metaheuristic or `backtrack` gets 10 s, and an exact method 60 s.
///
/// ```
/// use evodoku::{Budget, Stop};
///
/// let mut budget = Budget::default();
/// budget.max_evals = Some(1000);
/// let solver = evodoku::method("anneal")?.solver().budget(budget).build()?;
/// let outcome = solver.solve(&evodoku::format::sample("extreme")?, 1)?;
/// assert_eq!(outcome.stop, Stop::Evaluations);
/// assert_eq!(outcome.evaluations, 1000);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Budget {
    /// Wall-clock time, presolve included.
    pub time_limit: Option<Duration>,
    /// Candidate grids scored, in full or as a move's delta. A run never goes past it.
    pub max_evals: Option<u64>,
    /// Generations or moves.
    pub max_iters: Option<u64>,
    /// Iterations in a row without a new best.
    pub max_stale: Option<u64>,
}

/// Reads a time limit: seconds above 0, where `inf` is never.
pub fn parse_time_limit(text: &str) -> Option<Duration> {
    let seconds: f64 = text.parse().ok()?;
    (seconds > 0.0).then(|| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl Budget {
    pub(in crate::search) fn or_default(self, approach: Approach) -> Self {
        if self != Self::default() {
            return self;
        }
        let seconds = if approach == Approach::Exact { 60 } else { 10 };
        Self {
            time_limit: Some(Duration::from_secs(seconds)),
            ..self
        }
    }
}
