use std::time::Duration;

use super::Family;

/// When a run gives up. It stops at whichever limit comes first.
///
/// With no limit set, a metaheuristic or `backtrack` gets 10 s, and an exact method 60 s.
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

impl Budget {
    pub(super) fn or_default(self, family: Family) -> Self {
        if self != Self::default() {
            return self;
        }
        let seconds = if family == Family::Exact { 60 } else { 10 };
        Self {
            time_limit: Some(Duration::from_secs(seconds)),
            ..self
        }
    }
}
