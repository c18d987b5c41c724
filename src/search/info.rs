//! How the registry describes a method.

use std::sync::Arc;

use super::budget::Approach;
use super::declare::Parameters;
use super::method::Config;
use super::params::{Param, Params};
use crate::error::{Error, suggest};
use crate::logic::Presolve;

/// A named set of parameter values.
#[derive(Debug)]
pub struct Preset {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) presolve: Presolve,
    /// `key=value` pairs over the declared values; later lists override earlier ones.
    pub(crate) settings: &'static [&'static str],
}

impl Preset {
    /// Its name, as `--preset` takes it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is, in a line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// The presolve level that it uses unless told otherwise.
    pub fn presolve(&self) -> Presolve {
        self.presolve
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.settings
            .iter()
            .flat_map(|list| list.split_whitespace())
            .filter_map(|pair| pair.split_once('='))
    }
}

type Configure = fn(&Params) -> Arc<dyn Config>;

/// A method, as the registry lists it.
///
/// ```
/// let tabu = evodoku::method("tabu")?;
/// assert_eq!(tabu.presets()[0].name(), "tuned");
/// for param in tabu.params() {
///     println!("{} = {} ({}): {}", param.name, param.default, param.kind, param.help);
/// }
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Debug)]
pub struct MethodInfo {
    name: &'static str,
    summary: &'static str,
    iteration: &'static str,
    pub(super) approach: Approach,
    presets: &'static [Preset],
    declare: fn(&mut Vec<Param>),
    pub(super) configure: Configure,
}

impl MethodInfo {
    /// `iteration` is the method's word for one; the first preset is the default.
    pub(crate) const fn of<C: Config + Parameters + 'static>(
        name: &'static str,
        summary: &'static str,
        approach: Approach,
        iteration: &'static str,
        presets: &'static [Preset],
    ) -> Self {
        let configure: Configure = |params| Arc::new(C::read(params));
        Self {
            name,
            summary,
            iteration,
            approach,
            presets,
            declare: C::declare,
            configure,
        }
    }

    /// Its name, as `-m` takes it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is, in a line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Its own word for one iteration, such as `generation`.
    pub fn iteration(&self) -> &'static str {
        self.iteration
    }

    /// Whether it is a random search, whose run depends on the seed.
    pub fn is_metaheuristic(&self) -> bool {
        self.approach == Approach::Metaheuristic
    }

    /// Its presets, the default first.
    pub fn presets(&self) -> &'static [Preset] {
        self.presets
    }

    /// Its parameters.
    pub fn params(&self) -> Vec<Param> {
        let mut declared = self.declared();
        for (key, text) in self.presets[0].pairs() {
            for param in declared.iter_mut().filter(|param| param.name == key) {
                param.default = param.parse(text).unwrap_or(param.default);
            }
        }
        declared
    }

    /// The parameters with the values that they have where no preset sets one.
    pub(super) fn declared(&self) -> Vec<Param> {
        let mut declared = Vec::new();
        (self.declare)(&mut declared);
        declared
    }

    /// The values of the default preset, as the method's own struct.
    pub(crate) fn defaults<S: Parameters>(&self) -> S {
        S::read(&Params::defaults_of(self.params()))
    }

    /// Gives the parameter `name` the value `text`, in place of its default.
    pub(super) fn set(&self, declared: &mut [Param], name: &str, text: &str) -> Result<(), String> {
        let method = self.name;
        let name = name.trim().replace('_', "-");
        let Some(param) = declared.iter_mut().find(|param| param.name == name) else {
            let advice = suggest(&name, declared.iter().map(|param| param.name.as_str()));
            return Err(format!("{method} has no parameter `{name}`; {advice}"));
        };
        param.default = param
            .parse(text)
            .map_err(|reason| format!("{method}: {reason}"))?;
        Ok(())
    }

    /// Checks one parameter, whatever the others are.
    #[cfg(feature = "lab")]
    pub(crate) fn check_param(&self, name: &str, text: &str) -> Result<(), Error> {
        self.set(&mut self.declared(), name, text)
            .map_err(|reason| self.refuse(reason))
    }

    pub(crate) fn preset(&self, name: &str) -> Result<&'static Preset, Error> {
        if let Some(preset) = self.presets.iter().find(|preset| preset.name == name) {
            return Ok(preset);
        }
        let advice = suggest(name, self.presets.iter().map(Preset::name));
        Err(self.refuse(format!("{} has no preset `{name}`; {advice}", self.name)))
    }

    pub(super) fn refuse(&self, reason: String) -> Error {
        Error::Setting(format!("{reason} See `evodoku methods {}`.", self.name))
    }
}

/// As `evodoku methods --format json` writes it.
impl serde::Serialize for MethodInfo {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let presets: Vec<_> = self.presets.iter().map(Preset::name).collect();
        let description = serde_json::json!({
            "method": self.name,
            "summary": self.summary,
            "presets": presets,
            "params": self.params(),
        });
        description.serialize(serializer)
    }
}
