//! How long a plan can take.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::Serialize;

use super::manifest::{Instance, Manifest};
use super::setting::Setting;
use crate::{Error, Plugin, Stop};

/// The seconds that one thread needs if every run uses its whole budget.
pub fn worst_case(manifest: &Manifest, plugins: &[Plugin]) -> Result<f64, Error> {
    let mut by_size: BTreeMap<usize, Vec<&Instance>> = BTreeMap::new();
    for puzzle in manifest.groups.iter().flat_map(|group| &group.puzzles) {
        by_size.entry(puzzle.size()).or_default().push(puzzle);
    }
    let trials = by_size.len() * manifest.settings.len();
    let trial_seconds = (1.0 / trials as f64).clamp(0.001, 0.05);
    let mut seconds = 0.0;
    for setting in &manifest.settings {
        for puzzles in by_size.values() {
            let runs = puzzles.len() as f64 * manifest.seeds as f64;
            seconds += runs * try_out(setting, puzzles[0], 1, trial_seconds, plugins)?.longest;
        }
    }
    Ok(seconds)
}

/// What a short trial says of the time of one run, in seconds.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct RunTime {
    /// That of the trial if it has ended by itself, and otherwise the longest.
    pub likely: f64,
    /// If the run uses its whole budget.
    pub longest: f64,
}

pub fn try_out(
    setting: &Setting,
    puzzle: &Instance,
    seed: u64,
    trial_seconds: f64,
    plugins: &[Plugin],
) -> Result<RunTime, Error> {
    let limits = setting.budget;
    let time_limit = limits
        .time_limit
        .map_or(f64::INFINITY, |limit| limit.as_secs_f64());
    let mut shortened = setting.clone();
    shortened.budget.time_limit = Some(Duration::from_secs_f64(trial_seconds));
    let outcome = shortened
        .to_solver(plugins)?
        .solve(&puzzle.to_puzzle()?, seed)?;
    let scaled = |limit: Option<u64>, used: u64| match limit {
        Some(limit) if used > 0 => outcome.seconds * limit as f64 / used as f64,
        Some(_) => outcome.seconds,
        None => f64::INFINITY,
    };
    let longest = time_limit
        .min(scaled(limits.max_evals, outcome.evaluations))
        .min(scaled(limits.max_iters, outcome.iterations));
    let likely = match outcome.stop {
        Stop::Time => longest,
        _ => outcome.seconds,
    };
    Ok(RunTime { likely, longest })
}
