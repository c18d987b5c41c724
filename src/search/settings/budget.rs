//! The limits of a run.

use std::time::Duration;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::value::{count_from, with_a_point};
use crate::error::Error;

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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Budget {
    /// Wall-clock time, presolve included.
    #[serde(
        default,
        serialize_with = "write_seconds",
        deserialize_with = "read_seconds"
    )]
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
    let seconds: f64 = with_a_point(text)?.parse().ok()?;
    (seconds > 0.0).then(|| duration_of(seconds))
}

fn duration_of(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}

fn write_seconds<S: Serializer>(limit: &Option<Duration>, out: S) -> Result<S::Ok, S::Error> {
    limit.map(|limit| limit.as_secs_f64()).serialize(out)
}

fn read_seconds<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Duration>, D::Error> {
    Ok(Option::deserialize(input)?.map(duration_of))
}

/// As a plan writes it.
impl std::fmt::Display for Budget {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let set = Vec::from_iter(self.pairs().map(|(key, limit)| format!("{key} = {limit}")));
        if set.is_empty() {
            return f.write_str("the default");
        }
        f.write_str(&set.join(", "))
    }
}

impl Budget {
    /// What plans, links and stores call the limits.
    pub(crate) const KEYS: [&str; 4] = ["time_limit", "max_evals", "max_iters", "max_stale"];

    /// Sets the limit that `key` names.
    pub(crate) fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        match key {
            "max_evals" => self.max_evals = Some(count_from(1, "the budget of evaluations", text)?),
            "max_iters" => self.max_iters = Some(count_from(0, "the limit on iterations", text)?),
            "max_stale" => {
                self.max_stale = Some(count_from(1, "the limit on stale iterations", text)?)
            }
            "time_limit" => {
                let reason = format!("the time limit is a number of seconds above 0, not `{text}`");
                self.time_limit = Some(parse_time_limit(text).ok_or(Error::setting(reason))?);
            }
            _ => return Err(Error::setting(format!("a run has no setting `{key}`"))),
        }
        Ok(())
    }

    /// The key and the value of each limit that is set, in the form that [`set`](Self::set) reads.
    pub(crate) fn pairs(self) -> impl Iterator<Item = (&'static str, String)> {
        let seconds = self.time_limit.map(|limit| match limit {
            Duration::MAX => "inf".to_owned(),
            _ => limit.as_secs_f64().to_string(),
        });
        let counts = [self.max_evals, self.max_iters, self.max_stale];
        let counts = counts.map(|limit| Some(limit?.to_string()));
        let limits = Self::KEYS
            .into_iter()
            .zip([seconds].into_iter().chain(counts));
        limits.filter_map(|(key, limit)| Some((key, limit?)))
    }

    /// Whether evaluations or iterations bound every run, whatever the machine.
    pub(crate) fn is_counted(self) -> bool {
        self.max_evals.is_some() || self.max_iters.is_some()
    }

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
