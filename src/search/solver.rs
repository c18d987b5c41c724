//! A method with all its settings, checked once and good for any number of runs.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::time::Duration;

use super::{Budget, Config, MethodInfo, Outcome, Params, Preset, Run};
use crate::Error;
use crate::board::{Candidates, Puzzle};
use crate::kernel::Simd;
use crate::logic::Presolve;

const MEMORY_LIMIT: u64 = 4 << 30;

/// A fresh seed, short enough to type.
pub fn draw_seed() -> u64 {
    RandomState::new().hash_one(()) % 1_000_000_000
}

/// Settings on their way to a [`Solver`]. Nothing is checked until [`build`](Self::build).
#[derive(Clone, Debug)]
#[must_use]
pub struct SolverBuilder {
    method: &'static MethodInfo,
    preset: Option<String>,
    params: Vec<(String, String)>,
    presolve: Option<Presolve>,
    budget: Budget,
    simd: Option<Simd>,
}

impl SolverBuilder {
    pub(super) fn new(method: &'static MethodInfo) -> Self {
        Self {
            method,
            preset: None,
            params: Vec::new(),
            presolve: None,
            budget: Budget::default(),
            simd: None,
        }
    }

    /// Starts from this preset instead of the default one.
    pub fn preset(self, name: impl Into<String>) -> Self {
        Self {
            preset: Some(name.into()),
            ..self
        }
    }

    /// Overrides one parameter of the preset. An underscore in `name` stands for a hyphen.
    pub fn param(mut self, name: &str, value: impl ToString) -> Self {
        self.params.push((name.to_owned(), value.to_string()));
        self
    }

    /// Overrides the preset's presolve level.
    pub fn presolve(self, level: Presolve) -> Self {
        Self {
            presolve: Some(level),
            ..self
        }
    }

    /// Sets all limits at once.
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Sets [`Budget::time_limit`].
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.budget.time_limit = Some(limit);
        self
    }

    /// Sets [`Budget::max_evals`].
    pub fn max_evals(mut self, limit: u64) -> Self {
        self.budget.max_evals = Some(limit);
        self
    }

    /// Sets [`Budget::max_iters`].
    pub fn max_iters(mut self, limit: u64) -> Self {
        self.budget.max_iters = Some(limit);
        self
    }

    /// Caps the vector level, in place of `EVODOKU_SIMD`.
    pub fn simd(self, cap: Simd) -> Self {
        Self {
            simd: Some(cap),
            ..self
        }
    }

    /// Checks the settings.
    pub fn build(self) -> Result<Solver, Error> {
        let method = self.method;
        let preset = self
            .preset
            .as_deref()
            .map_or(Ok(&method.presets()[0]), |name| method.preset(name))?;
        let params = self
            .resolve(preset)
            .map_err(|reason| method.refuse(reason))?;
        let config = (method.configure)(&params);
        config
            .check()
            .map_err(|reason| method.refuse(format!("{}: {reason}.", method.name())))?;
        Ok(Solver {
            method,
            preset,
            params,
            config,
            presolve: self.presolve.unwrap_or(preset.presolve),
            budget: self.budget.or_default(method.family),
            simd: self
                .simd
                .map_or_else(Simd::detect, |cap| Ok(cap.min(Simd::supported())))?,
        })
    }

    fn resolve(&self, preset: &Preset) -> Result<Params, String> {
        let mut declared = self.method.declared();
        let mut set = |name: &str, text: &str| self.method.set(&mut declared, name, text);
        preset
            .pairs()
            .try_for_each(|(name, text)| set(name, text))?;
        self.params
            .iter()
            .try_for_each(|(name, text)| set(name, text))?;
        Ok(Params(
            declared
                .into_iter()
                .map(|param| (param.name, param.default))
                .collect(),
        ))
    }
}

/// A method with checked settings. One solver serves any number of puzzles and threads.
#[derive(Clone)]
pub struct Solver {
    method: &'static MethodInfo,
    preset: &'static Preset,
    params: Params,
    pub(super) config: Arc<dyn Config>,
    presolve: Presolve,
    budget: Budget,
    simd: Simd,
}

impl Solver {
    /// Runs on `puzzle`. It fails only if the settings would need too much memory for this board.
    pub fn solve(&self, puzzle: &Puzzle, seed: u64) -> Result<Outcome, Error> {
        self.run(puzzle, seed).finish()
    }

    /// Prepares a run, to which observers and a stop flag can be added.
    pub fn run<'a>(&'a self, puzzle: &'a Puzzle, seed: u64) -> Run<'a> {
        Run::new(self, puzzle, seed)
    }

    /// Refuses settings that would need over 4 GiB on this board.
    pub(crate) fn check_memory(&self, board: &Candidates) -> Result<(), Error> {
        let (bytes, size) = (self.config.memory(board), board.shape().size());
        if bytes <= MEMORY_LIMIT {
            return Ok(());
        }
        let gib = bytes as f64 / f64::from(1 << 30);
        let reason = format!(
            "these settings need {gib:.1} GiB on a {size}×{size} board, and the limit is 4 GiB."
        );
        Err(self.method.refuse(reason))
    }

    /// The method.
    pub fn method(&self) -> &'static MethodInfo {
        self.method
    }

    /// The preset that the parameters started from.
    pub fn preset(&self) -> &'static Preset {
        self.preset
    }

    /// Every parameter, resolved.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// The presolve level.
    pub fn presolve(&self) -> Presolve {
        self.presolve
    }

    /// The limits in force, the default one included.
    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// The vector level in use.
    pub fn simd(&self) -> Simd {
        self.simd
    }
}

impl std::fmt::Debug for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{} ({}) {}",
            self.method.name(),
            self.preset.name,
            self.params
        )
    }
}
