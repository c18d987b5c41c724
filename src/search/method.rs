//! What a method is, and how the registry describes it.

use std::sync::Arc;

use super::{Ledger, Param, Parameters, Params, SolverBuilder};
use crate::Error;
use crate::board::Candidates;
use crate::error::suggest;
use crate::kernel::Simd;
use crate::logic::Presolve;

/// A search in progress.
pub(crate) trait Method {
    /// Iterates while `ledger.proceed()`. Where one step ends and the next begins must make no
    /// difference to the search: the runner cuts steps by the clock.
    fn step(&mut self, ledger: &mut Ledger);

    /// Iterations that are sure to take well under a millisecond.
    fn first_stride(&self) -> u64 {
        1
    }

    /// What the run has found besides a grid, in words.
    fn finding(&self) -> Option<String> {
        None
    }

    /// Describes the present state, for an observer that asks.
    fn sample(&self) -> Sample;
}

/// A method's present state.
#[derive(Default)]
pub(crate) struct Sample {
    /// The fitness of each individual; one value for a search that has one state.
    pub fitness: Vec<u32>,
    /// The method's own trace columns.
    pub columns: Vec<(&'static str, f64)>,
}

/// What a method starts from. The board has a blank cell, and no clash.
pub(crate) struct Problem {
    pub board: Candidates,
    pub seed: u64,
    pub simd: Simd,
}

/// A method's parameters, as the struct that `parameters!` declares.
pub(crate) trait Config: Send + Sync {
    /// Refuses a combination that makes no sense, with the reason.
    fn check(&self) -> Result<(), String> {
        Ok(())
    }

    /// Roughly the bytes that the parameters call for on this board.
    fn memory(&self, _board: &Candidates) -> u64 {
        0
    }

    /// Builds and scores the first state, which is iteration 0.
    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method>;
}

/// What kind of answer a method gives, which decides how long it may run unless told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    /// Random search: it may never finish, and proves nothing.
    Metaheuristic,
    /// Complete search, too slow to wait for.
    Baseline,
    /// Complete search.
    Exact,
}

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
#[derive(Debug)]
pub struct MethodInfo {
    name: &'static str,
    summary: &'static str,
    iteration: &'static str,
    pub(super) family: Family,
    presets: &'static [Preset],
    declare: fn(&mut Vec<Param>),
    pub(super) configure: Configure,
}

impl MethodInfo {
    /// `iteration` is the method's word for one; the first preset is the default.
    pub(crate) const fn of<C: Config + Parameters + 'static>(
        name: &'static str,
        summary: &'static str,
        family: Family,
        iteration: &'static str,
        presets: &'static [Preset],
    ) -> Self {
        let configure: Configure = |params| Arc::new(C::read(params));
        Self {
            name,
            summary,
            iteration,
            family,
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
        self.family == Family::Metaheuristic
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

    /// Starts to set up a solver, from the default preset.
    pub fn solver(&'static self) -> SolverBuilder {
        SolverBuilder::new(self)
    }

    /// The parameters with the values that they have where no preset sets one.
    pub(super) fn declared(&self) -> Vec<Param> {
        let mut declared = Vec::new();
        (self.declare)(&mut declared);
        declared
    }

    /// The declared values, as the method's own struct.
    pub(crate) fn defaults<S: Parameters>(&self) -> S {
        S::read(&Params(
            self.params()
                .into_iter()
                .map(|param| (param.name, param.default))
                .collect(),
        ))
    }

    /// Gives the parameter `name` the value `text`, in place of its default.
    pub(super) fn set(&self, declared: &mut [Param], name: &str, text: &str) -> Result<(), String> {
        let (method, name) = (self.name, name.trim().replace('_', "-"));
        let Some(param) = declared.iter_mut().find(|param| param.name == name) else {
            let advice = suggest(&name, declared.iter().map(|param| param.name.as_str()));
            return Err(format!("{method} has no parameter `{name}`; {advice}"));
        };
        param
            .parse(text)
            .map(|value| param.default = value)
            .map_err(|reason| format!("{method}: {reason}"))
    }

    /// Checks one parameter, whatever the others are.
    #[cfg(feature = "lab")]
    pub(crate) fn check_param(&self, name: &str, text: &str) -> Result<(), Error> {
        self.set(&mut self.declared(), name, text)
            .map_err(|reason| self.refuse(reason))
    }

    pub(super) fn preset(&self, name: &str) -> Result<&'static Preset, Error> {
        self.presets
            .iter()
            .find(|preset| preset.name == name)
            .ok_or_else(|| {
                let advice = suggest(name, self.presets.iter().map(Preset::name));
                self.refuse(format!("{} has no preset `{name}`; {advice}", self.name))
            })
    }

    pub(super) fn refuse(&self, reason: String) -> Error {
        Error::Setting(format!("{reason} See `evodoku methods {}`.", self.name))
    }
}

/// As `evodoku methods --format json` writes it.
impl serde::Serialize for MethodInfo {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let presets: Vec<_> = self.presets.iter().map(Preset::name).collect();
        serde_json::json!({ "method": self.name, "summary": self.summary, "presets": presets, "params": self.params() }).serialize(serializer)
    }
}
