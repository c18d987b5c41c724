//! Some runs taken together, and the figures that sum them up.

use std::cmp::Ordering;

use crate::lab::experiment::runs::StoredRun;
use crate::lab::stats;

/// What runs are compared by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    Evaluations,
    Seconds,
}

impl Cost {
    pub fn name(self) -> &'static str {
        ["evaluations", "seconds"][self as usize]
    }

    pub fn of(self, run: &StoredRun) -> f64 {
        [run.evaluations as f64, run.seconds][self as usize]
    }

    /// An unsolved run comes after every solved one, and after those with fewer conflicts.
    pub fn order(self, run: &StoredRun) -> f64 {
        if run.solved {
            self.of(run)
        } else {
            1e30 * f64::from(run.conflicts + 1)
        }
    }
}

/// The runs of one setting, of one value of a swept key, or of any other choice.
#[derive(Clone, Default)]
pub struct Sample<'a> {
    pub runs: Vec<&'a StoredRun>,
}

impl<'a> Sample<'a> {
    pub fn of(runs: impl IntoIterator<Item = &'a StoredRun>) -> Self {
        let runs = runs.into_iter().collect();
        Self { runs }
    }

    pub fn solved(&self) -> usize {
        self.runs.iter().filter(|run| run.solved).count()
    }

    pub fn success(&self) -> f64 {
        self.solved() as f64 / self.runs.len() as f64
    }

    /// Wilson's 95% interval for the success.
    pub fn interval(&self) -> [f64; 2] {
        stats::wilson(self.solved(), self.runs.len())
    }

    /// The sorted costs. An unsolved run counts as infinitely long.
    pub fn costs(&self, cost: Cost) -> Vec<f64> {
        let censored = |run: &&StoredRun| {
            if run.solved {
                cost.of(run)
            } else {
                f64::INFINITY
            }
        };
        stats::sorted(self.runs.iter().map(censored))
    }

    pub fn median(&self, cost: Cost) -> f64 {
        stats::quantile(&self.costs(cost), 0.5)
    }

    /// The expected running time: all that was spent, for each solution.
    pub fn expected(&self, cost: Cost) -> f64 {
        let total: f64 = self.runs.iter().map(|run| cost.of(run)).sum();
        match self.solved() {
            0 => f64::INFINITY,
            solved => total / solved as f64,
        }
    }

    /// The conflicts that each run had left, sorted.
    pub fn conflicts(&self) -> Vec<f64> {
        stats::sorted(self.runs.iter().map(|run| run.conflicts.into()))
    }

    pub fn mean_conflicts(&self) -> f64 {
        let total: f64 = self.runs.iter().map(|run| f64::from(run.conflicts)).sum();
        total / self.runs.len() as f64
    }

    /// The better comes first: by success, then by expected cost, and then by the conflicts left.
    pub fn compare(&self, other: &Self, cost: Cost) -> Ordering {
        let by_success = other.success().total_cmp(&self.success());
        by_success
            .then_with(|| self.expected(cost).total_cmp(&other.expected(cost)))
            .then_with(|| self.mean_conflicts().total_cmp(&other.mean_conflicts()))
    }
}
