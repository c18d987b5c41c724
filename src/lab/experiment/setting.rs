//! A solver as a store holds it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::methods::Recipe;
use crate::search::{Budget, Param, Plugin, Solver, SolverBuilder};

/// It rises whenever an operator changes what it does, and `revision.rs` then says which settings
/// that touches. Releases up to 0.1.1 have revision 0.
pub const REVISION: u32 = 1;

/// A method with everything resolved, under the name that records and reports know it by.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Setting {
    pub name: String,
    pub method: String,
    pub preset: String,
    pub presolve: String,
    pub params: BTreeMap<String, serde_json::Value>,
    pub budget: Budget,
    /// The version of each plugin of the user's, by its slot.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub code: BTreeMap<String, String>,
    /// Where the plan first comes to it.
    #[serde(flatten)]
    pub source: Source,
    /// Where else the plan comes to it. Not every store has this, or the field after it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    repeats: Vec<Source>,
    evaluation: Option<String>,
    /// Where its preset keeps what its run sets from doing much.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cautions: Vec<String>,
    /// That of the operators which make its runs.
    #[serde(default)]
    pub revision: u32,
    /// It gets no more runs, since evodoku now does something else under its name.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_set_aside: bool,
}

/// Where a plan comes to a setting.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Source {
    /// The name of the `[[run]]`.
    pub run: String,
    /// The value of each key that the run sweeps.
    pub sweep: Vec<(String, String)>,
    /// The warning for each parameter that the run sets to no effect. Not every store has this.
    pub without_effect: Option<BTreeMap<String, String>>,
    /// Its number among all the places of the latest plan. `None` if that plan does not have it.
    pub position: Option<usize>,
}

impl Source {
    pub fn sweeps(&self, name: &str) -> bool {
        let mut keys = self.sweep.iter().map(|(key, _)| key);
        keys.any(|key| Param::is_same_key(key, name))
    }
}

/// Its places in the plan.
impl Setting {
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        std::iter::once(&self.source).chain(&self.repeats)
    }

    /// Notes another place at which the plan comes to it.
    pub fn add_source(&mut self, source: Source) {
        let is_same = |known: &Source| known.run == source.run && known.sweep == source.sweep;
        if !self.sources().any(is_same) {
            self.repeats.push(source);
        }
    }

    /// Forgets its own places for those that a later plan gives it.
    pub fn take_sources_of(&mut self, newer: &Self) {
        self.source.clone_from(&newer.source);
        self.repeats.clone_from(&newer.repeats);
        self.cautions.clone_from(&newer.cautions);
        self.is_set_aside = false;
    }

    /// Notes that the latest plan may no longer have it.
    pub fn forget_positions(&mut self) {
        self.source.position = None;
        for source in &mut self.repeats {
            source.position = None;
        }
    }

    /// Takes it out of the plan and its sweeps.
    pub fn set_aside(&mut self) {
        self.source.run.clone_from(&self.name);
        self.source.sweep.clear();
        self.repeats.clear();
        self.is_set_aside = true;
    }

    /// The warning for each parameter that is set to no effect at `source`. For a store that does not
    /// say, it is worked out for the swept ones.
    pub fn without_effect_at(&self, source: &Source) -> BTreeMap<String, String> {
        if let Some(stored) = &source.without_effect {
            return stored.clone();
        }
        let builder = self.to_builder(&[]);
        let mut warnings = builder.map(|all| all.without_effect()).unwrap_or_default();
        warnings.retain(|name, _| source.sweeps(name));
        warnings
    }
}

impl Setting {
    /// It has no name yet, and no place in a plan.
    pub fn of(solver: &Solver) -> Self {
        let params = solver
            .params()
            .iter()
            .map(|(key, value)| (key.to_owned(), serde_json::json!(value)));
        let of_the_user = solver.params().plugins().filter(|one| !one.is_built_in);
        let code = of_the_user.map(|one| (one.slot.name().to_owned(), one.version.clone()));
        Self {
            code: code.collect(),
            method: solver.method().name().to_owned(),
            preset: solver.preset().name().to_owned(),
            presolve: solver.presolve().name().to_owned(),
            params: params.collect(),
            budget: solver.budget(),
            revision: REVISION,
            evaluation: Some(solver.evaluation().to_owned()),
            ..Self::default()
        }
    }

    /// What it counts as one evaluation.
    pub fn evaluation(&self) -> String {
        let worked_out = || Some(self.to_solver(&[]).ok()?.evaluation().to_owned());
        let known = self.evaluation.clone().or_else(worked_out);
        known.unwrap_or_else(|| format!("whatever {} counts", self.method))
    }

    /// Each parameter as `-p` takes it.
    pub fn pairs(&self) -> impl Iterator<Item = (&str, String)> {
        self.params.iter().map(|(key, value)| match value.as_str() {
            Some(choice) => (key.as_str(), choice.to_owned()),
            None => (key.as_str(), value.to_string()),
        })
    }

    /// Each limit of its budget, and then each parameter.
    pub fn limits_and_params(&self) -> impl Iterator<Item = (String, String)> {
        let limits = self
            .budget
            .pairs()
            .map(|(key, limit)| (key.to_owned(), limit));
        limits.chain(self.pairs().map(|(key, value)| (key.to_owned(), value)))
    }

    /// `handed` are the plugins of its plan.
    pub fn to_solver(&self, handed: &[Plugin]) -> Result<Solver, Error> {
        self.to_builder(handed)?.build()
    }

    fn to_builder(&self, handed: &[Plugin]) -> Result<SolverBuilder, Error> {
        let mut own = handed.to_vec();
        own.retain(|plugin| self.code.contains_key(plugin.slot.name()));
        // It sets every parameter, so that it does not depend on what its preset is today.
        let params = self.pairs().map(|(name, value)| (name.to_owned(), value));
        let recipe = Recipe {
            method: self.method.clone(),
            preset: Some(self.preset.clone()),
            params: params.collect(),
            presolve: Some(self.presolve.parse()?),
            seed: None,
            budget: self.budget,
        };
        recipe.builder(&own)
    }

    /// The shortest recipe for it: its preset, and what differs from that.
    pub fn to_recipe(&self) -> Result<Recipe, Error> {
        let mut recipe = Recipe::new(&self.method);
        recipe.preset = Some(self.preset.clone());
        let preset = Self::of(&recipe.solver()?);
        let differs =
            |(name, _): &(&str, String)| self.params.get(*name) != preset.params.get(*name);
        let changes = self.pairs().filter(differs);
        recipe.params = changes
            .map(|(name, value)| (name.to_owned(), value))
            .collect();
        if self.presolve != preset.presolve {
            recipe.presolve = Some(self.presolve.parse()?);
        }
        recipe.budget = self.budget;
        Ok(recipe)
    }

    /// The same with the parameters that later releases have added, each as its preset has it.
    pub fn with_todays_parameters(&self) -> Self {
        let mut setting = self.clone();
        let preset = crate::method(&self.method)
            .and_then(|method| method.solver().preset(&self.preset).build());
        let Ok(preset) = preset else { return setting };
        for (name, value) in preset.params().iter() {
            // Those of an operator that this setting does not use must not be added.
            if !preset.params().is_of_an_operator(name) {
                let entry = setting.params.entry(name.to_owned());
                entry.or_insert_with(|| serde_json::json!(value));
            }
        }
        setting
    }

    /// Equal for settings that run alike.
    pub fn identity(&self) -> String {
        let params = Vec::from_iter(self.pairs());
        serde_json::json!([self.method, self.presolve, params, self.budget, self.code]).to_string()
    }

    /// What `newer` changes.
    pub fn change(&self, newer: &Self) -> Option<String> {
        if self.budget != newer.budget {
            return Some(format!(
                "its budget was {}, and is now {}",
                self.budget, newer.budget
            ));
        }
        if self.method != newer.method || self.presolve != newer.presolve {
            return Some(format!(
                "it was {} with presolve `{}`",
                self.method, self.presolve
            ));
        }
        let mut slots = self.code.keys().chain(newer.code.keys());
        if let Some(slot) = slots.find(|&slot| self.code.get(slot) != newer.code.get(slot)) {
            return Some(format!(
                "the code of its {slot}, or a value that the code reads, \
                 is not the one that made the stored runs"
            ));
        }
        for (key, old) in &self.params {
            let new = newer.params.get(key);
            if !new.is_some_and(|new| is_same_value(old, new)) {
                return Some(format!("its `{key}` was {old}"));
            }
        }
        None
    }
}

/// A Python function's parameter gets its type from all its values in the plan. So a plan that adds a
/// value can turn 1 into 1.0, or into "1".
fn is_same_value(old: &serde_json::Value, new: &serde_json::Value) -> bool {
    let number =
        |value: &serde_json::Value| value.as_f64().or_else(|| value.as_str()?.parse().ok());
    old == new || number(old).is_some() && number(old) == number(new)
}
