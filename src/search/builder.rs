//! Setting up a solver.

use std::time::Duration;

use super::budget::Budget;
use super::info::{MethodInfo, Preset};
use super::params::Params;
use super::solver::Solver;
use crate::error::Error;
use crate::logic::Presolve;
use crate::simd::Simd;

/// Settings on their way to a [`Solver`]. Nothing is checked until [`build`](Self::build).
///
/// ```
/// let builder = evodoku::method("ga")?.solver().preset("boxes").max_iters(500);
/// let solver = builder.clone().param("mutation", 0.1).build()?;
/// assert_eq!(solver.params().get("mutation"), Some(evodoku::Value::Real(0.1)));
///
/// let error = builder.param("mutaton", 0.1).build().unwrap_err();
/// assert!(error.to_string().contains("did you mean `mutation`?"));
/// # Ok::<(), evodoku::Error>(())
/// ```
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

impl MethodInfo {
    /// Starts to set up a solver, from the default preset.
    pub fn solver(&'static self) -> SolverBuilder {
        SolverBuilder {
            method: self,
            preset: None,
            params: Vec::new(),
            presolve: None,
            budget: Budget::default(),
            simd: None,
        }
    }
}

impl SolverBuilder {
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
        let preset = match &self.preset {
            Some(name) => method.preset(name)?,
            None => &method.presets()[0],
        };
        let params = self
            .resolve(preset)
            .map_err(|reason| method.refuse(reason))?;
        let config = (method.configure)(&params);
        if let Err(reason) = config.check() {
            return Err(method.refuse(format!("{}: {reason}.", method.name())));
        }
        let simd = match self.simd {
            Some(cap) => cap.min(Simd::supported()),
            None => Simd::detect()?,
        };
        Ok(Solver {
            method,
            preset,
            params,
            config,
            presolve: self.presolve.unwrap_or(preset.presolve),
            budget: self.budget.or_default(method.approach),
            simd,
        })
    }

    /// The declared values, then the preset's over them, then the user's.
    fn resolve(&self, preset: &Preset) -> Result<Params, String> {
        let mut declared = self.method.declared();
        for (name, text) in preset.pairs() {
            self.method.set(&mut declared, name, text)?;
        }
        for (name, text) in &self.params {
            self.method.set(&mut declared, name, text)?;
        }
        Ok(Params::defaults_of(declared))
    }
}
