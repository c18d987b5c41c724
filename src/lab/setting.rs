//! A solver as a store holds it.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::search::{Budget, Solver};

/// A [`Budget`], with its time in seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Limits {
    pub time_limit: Option<f64>,
    pub max_evals: Option<u64>,
    pub max_iters: Option<u64>,
    pub max_stale: Option<u64>,
}

impl From<Budget> for Limits {
    fn from(budget: Budget) -> Self {
        Self {
            time_limit: budget.time_limit.map(|limit| limit.as_secs_f64()),
            max_evals: budget.max_evals,
            max_iters: budget.max_iters,
            max_stale: budget.max_stale,
        }
    }
}

impl From<Limits> for Budget {
    fn from(limits: Limits) -> Self {
        let duration = |seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
        Self {
            time_limit: limits.time_limit.map(duration),
            max_evals: limits.max_evals,
            max_iters: limits.max_iters,
            max_stale: limits.max_stale,
        }
    }
}

impl Limits {
    /// Whether evaluations or iterations bound every run, whatever the machine.
    pub fn is_counted(self) -> bool {
        self.max_evals.is_some() || self.max_iters.is_some()
    }
}

/// As a plan writes them.
impl std::fmt::Display for Limits {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let limits = [
            self.time_limit.map(|limit| format!("time_limit = {limit}")),
            self.max_evals.map(|limit| format!("max_evals = {limit}")),
            self.max_iters.map(|limit| format!("max_iters = {limit}")),
            self.max_stale.map(|limit| format!("max_stale = {limit}")),
        ];
        let set: Vec<String> = limits.into_iter().flatten().collect();
        if set.is_empty() {
            return f.write_str("the default");
        }
        f.write_str(&set.join(", "))
    }
}

/// A method with everything resolved, under the name that records and reports know it by.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Setting {
    pub name: String,
    pub method: String,
    pub preset: String,
    pub presolve: String,
    pub params: BTreeMap<String, serde_json::Value>,
    pub budget: Limits,
    /// The name of the `[[run]]` that it comes from, and its place in that run's sweep.
    pub run: String,
    pub sweep: Vec<(String, String)>,
}

impl Setting {
    pub fn of(solver: &Solver, name: String, run: String, sweep: Vec<(String, String)>) -> Self {
        let params = solver
            .params()
            .iter()
            .map(|(key, value)| (key.to_owned(), serde_json::json!(value)));
        Self {
            name,
            method: solver.method().name().to_owned(),
            preset: solver.preset().name().to_owned(),
            presolve: solver.presolve().name().to_owned(),
            params: params.collect(),
            budget: solver.budget().into(),
            run,
            sweep,
        }
    }

    /// Each parameter as `-p` takes it.
    pub fn pairs(&self) -> impl Iterator<Item = (&str, String)> {
        self.params.iter().map(|(key, value)| match value.as_str() {
            Some(choice) => (key.as_str(), choice.to_owned()),
            None => (key.as_str(), value.to_string()),
        })
    }

    pub fn to_solver(&self) -> Result<Solver, Error> {
        let mut builder = crate::methods::method(&self.method)?
            .solver()
            .preset(&self.preset)
            .budget(self.budget.into())
            .presolve(self.presolve.parse()?);
        for (key, value) in self.pairs() {
            builder = builder.param(key, value);
        }
        builder.build()
    }

    /// Equal for settings that run alike.
    pub fn identity(&self) -> String {
        format!(
            "{} {} {:?} {}",
            self.method,
            self.presolve,
            self.pairs().collect::<Vec<_>>(),
            self.budget
        )
    }

    /// What `newer` changes. A parameter that only `newer` has came with a later release, and is no change.
    pub fn change(&self, newer: &Self) -> Option<String> {
        let Self {
            method,
            presolve,
            budget,
            ..
        } = self;
        if *budget != newer.budget {
            return Some(format!(
                "its budget was {budget}, and is now {}",
                newer.budget
            ));
        }
        if *method != newer.method || *presolve != newer.presolve {
            return Some(format!("it was {method} with presolve `{presolve}`"));
        }
        let (key, value) = self
            .params
            .iter()
            .find(|(key, value)| newer.params.get(*key) != Some(value))?;
        Some(format!("its `{key}` was {value}"))
    }
}
