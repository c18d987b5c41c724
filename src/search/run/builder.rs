//! Setting up a solver.

use std::collections::BTreeMap;
use std::time::Duration;

use super::solver::Solver;
use crate::error::Error;
use crate::logic::Presolve;
use crate::search::method::info::{MethodInfo, Preset};
use crate::search::settings::budget::Budget;
use crate::search::settings::declarations::Declarations;
use crate::search::settings::plugin::Plugin;
use crate::search::settings::slot::Slot;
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
    handed: Vec<Plugin>,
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
            handed: Vec::new(),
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

    /// Lets parameters name these plugins, for this solver alone.
    pub(crate) fn plugins(self, handed: Vec<Plugin>) -> Self {
        Self { handed, ..self }
    }

    /// For each parameter that has been set but has little or no effect: why, and what would give it one.
    ///
    /// ```
    /// let warnings = evodoku::method("ga")?.solver().param("keep", 0.2).warnings();
    /// assert!(warnings[0].ends_with("it counts with survival=shares"));
    /// # Ok::<(), evodoku::Error>(())
    /// ```
    pub fn warnings(&self) -> Vec<String> {
        self.without_effect()
            .into_values()
            .chain(self.cautions())
            .collect()
    }

    /// Where a setting of the preset keeps what the caller has set from doing much.
    pub(crate) fn cautions(&self) -> Vec<String> {
        let idle = self.without_effect();
        let is_set = |name: &str| {
            let is_named = self
                .params
                .iter()
                .any(|(key, _)| key.replace('_', "-") == name);
            is_named && !idle.contains_key(name)
        };
        let solver = self.clone().build();
        solver.map_or_else(|_| Vec::new(), |solver| solver.config.cautions(&is_set))
    }

    /// The same, by the name of the parameter. What cannot be built has an error instead.
    pub(crate) fn without_effect(&self) -> BTreeMap<String, String> {
        let warnings = self.chosen_preset().and_then(|preset| {
            let presolve = self.presolve.unwrap_or(preset.presolve);
            Ok(self.declarations(preset)?.without_effect(presolve))
        });
        warnings.unwrap_or_default()
    }

    /// Every parameter, with the value that it has here as its default.
    #[cfg(feature = "lab")]
    pub(crate) fn declared(&self) -> Result<Vec<crate::Param>, Error> {
        Ok(self.declarations(self.chosen_preset()?)?.params)
    }

    fn chosen_preset(&self) -> Result<&'static Preset, Error> {
        match &self.preset {
            Some(name) => self.method.preset(name),
            None => Ok(&self.method.presets()[0]),
        }
    }

    /// Checks the settings.
    pub fn build(self) -> Result<Solver, Error> {
        let method = self.method;
        let preset = self.chosen_preset()?;
        let resolved = self.declarations(preset)?.resolve();
        if method.is_function && resolved.plugins.in_slot(Slot::Method).is_none() {
            return Err(Error::setting(format!(
                "the code of the method `{}` is not at hand",
                method.name()
            )));
        }
        let config = (method.configure)(&resolved.for_the_method);
        if let Err(reason) = resolved
            .plugins
            .check_encoding(&resolved.params)
            .and_then(|()| config.check())
        {
            return Err(method.refuse(format!("{}: {reason}.", method.name())));
        }
        let simd = match self.simd {
            Some(cap) => Simd::supported().capped(cap),
            None => Simd::detect()?,
        };
        Ok(Solver {
            method,
            preset,
            params: resolved.params,
            own_params: resolved.for_the_method,
            plugins: resolved.plugins,
            config,
            presolve: self.presolve.unwrap_or(preset.presolve),
            budget: self.budget.or_default(method.approach),
            simd,
        })
    }

    /// The declared values, then the preset's over them, then the user's.
    fn declarations(&self, preset: &Preset) -> Result<Declarations, Error> {
        let refuse = |reason| self.method.refuse(reason);
        let mut declarations = self.method.declarations(&self.handed);
        for (name, text) in preset.pairs() {
            declarations.set(name, text).map_err(refuse)?;
        }
        for (name, text) in &self.params {
            declarations.set_for_caller(name, text).map_err(refuse)?;
        }
        Ok(declarations)
    }
}
