//! Setting up a solver.

use std::collections::BTreeMap;
use std::time::Duration;

use super::solver::Solver;
use crate::error::Error;
use crate::logic::Presolve;
use crate::search::method::info::MethodInfo;
use crate::search::settings::budget::Budget;
use crate::search::settings::declarations::Declarations;
use crate::search::settings::param::Param;
use crate::search::settings::plugin::Plugin;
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
    method: MethodInfo,
    preset: Option<String>,
    params: Vec<(String, String)>,
    presolve: Option<Presolve>,
    budget: Budget,
    simd: Option<Simd>,
    handed: Vec<Plugin>,
}

impl MethodInfo {
    /// Starts to set up a solver, from the default preset.
    pub fn solver(&self) -> SolverBuilder {
        SolverBuilder {
            method: self.shared(),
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
    pub fn preset(mut self, name: impl Into<String>) -> Self {
        self.preset = Some(name.into());
        self
    }

    /// Overrides one parameter of the preset. An underscore in `name` stands for a hyphen.
    pub fn param(mut self, name: &str, value: impl ToString) -> Self {
        self.params.push((Param::name_for(name), value.to_string()));
        self
    }

    /// Overrides the preset's presolve level.
    pub fn presolve(mut self, level: Presolve) -> Self {
        self.presolve = Some(level);
        self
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
    pub fn simd(mut self, cap: Simd) -> Self {
        self.simd = Some(cap);
        self
    }

    /// Lets parameters name these plugins, for this solver alone.
    pub fn plugins(self, handed: Vec<Plugin>) -> Self {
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
            let is_named = self.params.iter().any(|(key, _)| key == name);
            is_named && !idle.contains_key(name)
        };
        let solver = self.clone().build();
        solver.map_or_else(|_| Vec::new(), |solver| solver.config.cautions(&is_set))
    }

    /// The same, by the name of the parameter. What cannot be built has an error instead.
    pub(crate) fn without_effect(&self) -> BTreeMap<String, String> {
        let warnings = self.preset_number().and_then(|number| {
            let presolve = self
                .presolve
                .unwrap_or(self.method.presets()[number].presolve);
            Ok(self.declarations()?.without_effect(presolve))
        });
        warnings.unwrap_or_default()
    }

    /// Every parameter, with the value that it has here as its default.
    pub fn declared(&self) -> Result<Vec<Param>, Error> {
        Ok(self.declarations()?.params)
    }

    fn preset_number(&self) -> Result<usize, Error> {
        let named = self.preset.as_ref();
        named.map_or(Ok(0), |name| self.method.preset_number(name))
    }

    /// Checks the settings.
    pub fn build(self) -> Result<Solver, Error> {
        let preset = &self.method.presets()[self.preset_number()?];
        let declarations = self.declarations()?;
        let params = declarations.resolve();
        let method = self.method;
        let config = (method.configure)(&params);
        if let Err(reason) = declarations
            .check_encoding(&params)
            .and_then(|()| config.check())
        {
            return Err(method.refuse(format!("{}: {reason}.", method.name())));
        }
        let simd = match self.simd {
            Some(cap) => Simd::supported().capped(cap),
            None => Simd::detect()?,
        };
        Ok(Solver {
            budget: self.budget.or_default(method.approach),
            presolve: self.presolve.unwrap_or(preset.presolve),
            method,
            preset,
            params,
            config,
            simd,
        })
    }

    /// The declared values, then the preset's over them, then the user's.
    fn declarations(&self) -> Result<Declarations, Error> {
        let method = &self.method;
        for plugin in &self.handed {
            if let Some(fault) = &plugin.fault {
                return Err(plugin.error(&format!("is malformed: {fault}")));
            }
        }
        let mut declarations = method.declarations(self.preset_number()?, &self.handed);
        for (name, text) in &self.params {
            let value = declarations.parse(method.name(), name, text);
            declarations.set_for_caller(name, value.map_err(|reason| method.refuse(reason))?);
        }
        Ok(declarations)
    }
}
