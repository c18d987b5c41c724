//! Some runs taken together, and the figures that sum them up.

use std::cmp::Ordering;

use crate::lab::experiment::orders::{Average, Measure};
use crate::lab::experiment::runs::StoredRun;
use crate::lab::stats::{self, Estimate};
use crate::lab::watch::curve;
use crate::search::Action;

/// From fewer blocks, Student's interval for a mean is far wider than any run could be.
const FEWEST_FOR_AN_INTERVAL: usize = 5;

/// What `run` has spent, or the conflicts that it has left, or 1 for a success.
pub fn amount_of(measure: Measure, run: &StoredRun) -> f64 {
    match measure {
        Measure::Success => run.solved.into(),
        Measure::Iterations => run.iterations as f64,
        Measure::Evaluations => run.evaluations as f64,
        Measure::Seconds => run.seconds,
        _ => run.conflicts.into(),
    }
}

/// The runs of one setting, of one value of a swept key, or of any other choice. It has at least one.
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

    /// They are sorted. The cost of an unsolved run counts as infinite.
    pub fn values(&self, measure: Measure) -> Vec<f64> {
        let value = |run: &&StoredRun| {
            if measure.is_cost() && !run.solved {
                return f64::INFINITY;
            }
            amount_of(measure, run)
        };
        stats::sorted(self.runs.iter().map(value))
    }

    /// Whether enough runs were solved to give their costs a median.
    pub fn has_median(&self) -> bool {
        self.success() > 0.5
    }

    pub fn median(&self, measure: Measure) -> f64 {
        stats::quantile(&self.values(measure), 0.5)
    }

    fn total(&self, measure: Measure) -> f64 {
        self.runs.iter().map(|run| amount_of(measure, run)).sum()
    }

    /// The expected cost: all that was spent, for each solution.
    pub fn expected(&self, cost: Measure) -> f64 {
        match self.solved() {
            0 => f64::INFINITY,
            solved => self.total(cost) / solved as f64,
        }
    }

    pub fn mean_conflicts(&self) -> f64 {
        self.total(Measure::Conflicts) / self.runs.len() as f64
    }

    /// The rate of success, or the `average` of another measure, with its 95% interval.
    /// The mean of a cost is that of the solved runs.
    pub fn estimate(&self, measure: Measure, average: Average) -> Estimate {
        let is_mean_cost = measure.is_cost() && average == Average::Mean;
        let mut runs = self.runs.clone();
        runs.retain(|run| run.solved || !is_mean_cost);
        if runs.is_empty() {
            return Estimate::exactly(f64::INFINITY);
        }
        let block_of = |run: &StoredRun| (run.group, run.puzzle, run.seed);
        runs.sort_by_key(|run| block_of(run));
        let mean_of = |runs: &[&StoredRun]| {
            runs.iter().map(|run| amount_of(measure, run)).sum::<f64>() / runs.len() as f64
        };
        let blocks = runs.chunk_by(|a, b| block_of(a) == block_of(b));
        let means = Vec::from_iter(blocks.map(mean_of));
        let interval = match (measure, average) {
            (Measure::Success, _) => stats::success(&means, runs.len()).interval,
            (_, Average::Mean) if means.len() < FEWEST_FOR_AN_INTERVAL => [f64::NAN; 2],
            (_, Average::Mean) => stats::mean(&means).interval.map(|end| end.max(0.0)),
            (_, Average::Median) => return stats::median(&self.values(measure), means.len()),
        };
        let value = mean_of(&runs);
        Estimate { value, interval }
    }

    /// The course of its runs. It is empty unless its method keeps curves.
    pub fn averages(&self) -> Vec<curve::Average> {
        let mut searches = self.runs.iter().filter(|run| !run.by_presolve).peekable();
        if searches.peek().is_some() && searches.all(|run| run.curve.0.is_empty()) {
            return Vec::new();
        }
        curve::average(&Vec::from_iter(self.runs.iter().map(|run| &run.curve)))
    }

    /// The runs that have counted `action`, each with its count.
    pub fn counts(&self, action: Action) -> impl Iterator<Item = (&'a StoredRun, u64)> {
        let runs = self.runs.iter();
        runs.filter_map(move |&run| Some((run, *run.parts.get(&action)?)))
    }

    /// The count of `action` over all runs. `None` if none has counted it.
    pub fn count(&self, action: Action) -> Option<u64> {
        let counts = self.counts(action).map(|(_, count)| count);
        counts.reduce(|sum, count| sum + count)
    }

    /// The count of `action`, divided by that of `whole`. It is NaN where that is unknown.
    pub fn share(&self, action: Action, whole: Action) -> f64 {
        let count = |action| self.count(action).map_or(f64::NAN, |count| count as f64);
        count(action) / count(whole)
    }

    /// The better comes first: by success, then by expected cost, and then by the conflicts left.
    pub fn compare(&self, other: &Self, cost: Measure) -> Ordering {
        let by_success = other.success().total_cmp(&self.success());
        by_success
            .then_with(|| self.expected(cost).total_cmp(&other.expected(cost)))
            .then_with(|| self.mean_conflicts().total_cmp(&other.mean_conflicts()))
    }
}
