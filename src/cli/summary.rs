//! What repeated runs of one puzzle add up to.

use indicatif::HumanCount;

use super::console::{counted, duration};
use crate::lab::stats;
use crate::{Outcome, Status};

#[derive(Clone, Copy)]
pub struct RunFacts {
    solved: bool,
    seconds: f64,
    evaluations: u64,
}

impl From<&Outcome> for RunFacts {
    fn from(outcome: &Outcome) -> Self {
        Self {
            solved: outcome.status() == Status::Solved,
            seconds: outcome.seconds,
            evaluations: outcome.evaluations,
        }
    }
}

/// Times and evaluations are over all runs, solved or not.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub runs: u64,
    pub solved: u64,
    pub mean_seconds: f64,
    pub median_seconds: f64,
    pub median_evaluations: u64,
}

impl Totals {
    /// There must have been a run.
    pub fn of(runs: &[RunFacts]) -> Self {
        let median = |measure: fn(&RunFacts) -> f64| {
            stats::quantile(&stats::sorted(runs.iter().map(measure)), 0.5)
        };
        Self {
            runs: runs.len() as u64,
            solved: runs.iter().filter(|run| run.solved).count() as u64,
            mean_seconds: runs.iter().map(|run| run.seconds).sum::<f64>() / runs.len() as f64,
            median_seconds: median(|run| run.seconds),
            median_evaluations: median(|run| run.evaluations as f64) as u64,
        }
    }
}

/// To follow the word "solved".
impl std::fmt::Display for Totals {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{} of {} ({:.1}%); mean {}, median {}; median {} evaluations",
            HumanCount(self.solved),
            counted(self.runs, "run"),
            100.0 * self.solved as f64 / self.runs as f64,
            duration(self.mean_seconds),
            duration(self.median_seconds),
            HumanCount(self.median_evaluations),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn failed_runs_count_in_the_rate_and_the_times() {
        let mut runs = Vec::new();
        for (solved, seconds) in [(true, 1.0), (false, 10.0), (true, 2.0), (true, 3.0)] {
            runs.push(RunFacts {
                solved,
                seconds,
                evaluations: 1000 * seconds as u64,
            });
        }
        assert_eq!(
            Totals::of(&runs).to_string(),
            "3 of 4 runs (75.0%); mean 4.00 s, median 2.50 s; median 2,500 evaluations"
        );
    }
}
