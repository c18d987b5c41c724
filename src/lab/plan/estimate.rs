//! How long a plan can take.

use std::collections::BTreeMap;
use std::time::Duration;

use super::Plan;
use crate::lab::manifest::{Instance, Setting};
use crate::{Budget, Error};

impl Plan {
    /// The seconds that one thread needs if every run uses its whole budget. A budget of evaluations or
    /// iterations is turned into time by trial runs, which take about a second in all.
    pub fn worst_case(&self) -> Result<f64, Error> {
        let mut sizes: BTreeMap<usize, (&Instance, f64)> = BTreeMap::new();
        for puzzle in self.manifest.groups.iter().flat_map(|group| &group.puzzles) {
            sizes.entry(puzzle.size()).or_insert((puzzle, 0.0)).1 += self.seeds() as f64;
        }
        let trial = (1.0 / (sizes.len() * self.manifest.settings.len()) as f64).clamp(0.001, 0.05);
        let mut seconds = 0.0;
        for setting in &self.manifest.settings {
            for &(puzzle, runs) in sizes.values() {
                seconds += runs * longest_run(setting, puzzle, Duration::from_secs_f64(trial))?;
            }
        }
        Ok(seconds)
    }
}

fn longest_run(setting: &Setting, puzzle: &Instance, trial: Duration) -> Result<f64, Error> {
    let limits = setting.budget;
    let time_limit = limits.time_limit.unwrap_or(f64::INFINITY);
    if limits.max_evals.or(limits.max_iters).is_none() {
        return Ok(time_limit);
    }
    let budget = Budget {
        time_limit: Some(trial),
        ..limits.into()
    };
    let outcome = Setting {
        budget: budget.into(),
        ..setting.clone()
    }
    .to_solver()?
    .solve(&puzzle.to_puzzle()?, 1)?;
    let scaled = |limit: Option<u64>, used: u64| match limit {
        Some(limit) if used > 0 => outcome.seconds * limit as f64 / used as f64,
        Some(_) => outcome.seconds,
        None => f64::INFINITY,
    };
    Ok(time_limit
        .min(scaled(limits.max_evals, outcome.evaluations))
        .min(scaled(limits.max_iters, outcome.iterations)))
}
