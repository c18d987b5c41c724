//! How the registry describes a method.

use std::sync::Arc;

use super::traits::Config;
use crate::error::{Error, suggest};
use crate::logic::Presolve;
use crate::search::settings::budget::Approach;
use crate::search::settings::declarations::{Declarations, Origin};
use crate::search::settings::macros::Parameters;
use crate::search::settings::params::{Param, Params};
use crate::search::settings::plugin::{Plugin, registered};
use crate::search::settings::slot::Slot;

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

    pub(in crate::search) fn pairs(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.settings
            .iter()
            .flat_map(|list| list.split_whitespace())
            .filter_map(|pair| pair.split_once('='))
    }
}

/// For a method that has only its declared values.
pub(in crate::search) const AS_WRITTEN: &[Preset] = &[Preset {
    name: "tuned",
    summary: "The method as it is written.",
    presolve: Presolve::None,
    settings: &[],
}];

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
    pub(in crate::search) approach: Approach,
    presets: &'static [Preset],
    declare: fn(&mut Vec<Param>),
    pub(in crate::search) configure: Configure,
    /// Operators that come with it, and are written as plugins.
    operators: fn() -> Vec<Plugin>,
    /// Whether it is a plugin's function, which has the parameters.
    pub(crate) is_function: bool,
    rates: &'static [&'static str],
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
            operators: Vec::new,
            is_function: false,
            rates: &[],
        }
    }

    pub(crate) const fn with_operators(self, operators: fn() -> Vec<Plugin>) -> Self {
        Self { operators, ..self }
    }

    /// Its `Interactive::retune` must take these up.
    pub(crate) const fn with_rates(self, rates: &'static [&'static str]) -> Self {
        Self { rates, ..self }
    }

    /// The parameters that can move during a run.
    pub(crate) fn rates(&self) -> &'static [&'static str] {
        self.rates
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

    /// Its parameters, with those of the plugins that fit it.
    pub fn params(&self) -> Vec<Param> {
        let mut declarations = self.declarations(&[]);
        for (name, text) in self.presets[0].pairs() {
            // The tests build every preset, so this does not fail.
            let _ = declarations.set(name, text);
        }
        declarations.params
    }

    /// The parameters with the values that they have where no preset sets one.
    pub(in crate::search) fn declarations(&self, handed: &[Plugin]) -> Declarations {
        let mut params = Vec::new();
        (self.declare)(&mut params);
        let mut declarations = Declarations::new(self.name, params);
        let from =
            |origin, plugins: Vec<Plugin>| plugins.into_iter().map(move |plugin| (plugin, origin));
        let registered = registered();
        let is_replaced = |own: &Plugin| {
            own.gives_way
                && registered
                    .iter()
                    .chain(handed)
                    .any(|other| other.is(own.slot, own.name))
        };
        let mut built_in = (self.operators)();
        built_in.retain(|plugin| !is_replaced(plugin));
        let mut on_offer = from(Origin::BuiltIn, built_in)
            .chain(from(Origin::Registered, registered))
            .chain(from(Origin::Handed, handed.to_vec()));
        if !self.is_function {
            for (plugin, origin) in on_offer {
                declarations.offer_operator(plugin, origin);
            }
        } else if let Some((plugin, origin)) =
            on_offer.rfind(|(plugin, _)| plugin.is(Slot::Method, self.name))
        {
            declarations.offer_method(plugin, origin);
        }
        declarations
    }

    /// Whether it comes with an operator whose name `plugin` may take.
    pub(crate) fn gives_way_to(&self, plugin: &Plugin) -> bool {
        (self.operators)()
            .iter()
            .any(|own| own.gives_way && own.is(plugin.slot, plugin.name))
    }

    /// The values of the default preset, as the method's own struct.
    pub(crate) fn defaults<S: Parameters>(&self) -> S {
        S::read(&Params::defaults_of(self.params()))
    }

    /// Checks one parameter, whatever the others are.
    #[cfg(feature = "lab")]
    pub(crate) fn check_param(
        &self,
        name: &str,
        text: &str,
        handed: &[Plugin],
    ) -> Result<(), Error> {
        let result = self.declarations(handed).set(name, text);
        result.map_err(|reason| self.refuse(reason))
    }

    pub(crate) fn preset(&self, name: &str) -> Result<&'static Preset, Error> {
        if let Some(preset) = self.presets.iter().find(|preset| preset.name == name) {
            return Ok(preset);
        }
        let advice = suggest(name, self.presets.iter().map(Preset::name));
        Err(self.refuse(format!("{} has no preset `{name}`; {advice}", self.name)))
    }

    pub(in crate::search) fn refuse(&self, reason: String) -> Error {
        if self.is_function {
            // The `evodoku` program has never heard of it.
            return Error::setting(reason);
        }
        Error::setting(format!("{reason} See `evodoku methods {}`.", self.name))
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
