//! How the registry describes a method.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use super::traits::Config;
use crate::error::{Error, suggest};
use crate::logic::Presolve;
use crate::search::settings::budget::Approach;
use crate::search::settings::declarations::Declarations;
use crate::search::settings::macros::{Declared, Parameters};
use crate::search::settings::param::Param;
use crate::search::settings::params::Params;
use crate::search::settings::plugin::{Plugin, registered};
use crate::search::settings::value::Value;

/// A named set of parameter values.
#[derive(Debug, serde::Serialize)]
pub struct Preset {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) presolve: Presolve,
    /// `key=value` pairs over the declared values; later lists override earlier ones.
    pub(crate) settings: &'static [&'static str],
}

impl Preset {
    /// The one preset of a method whose declared values are the tuned ones.
    pub(crate) const fn as_declared(summary: &'static str, presolve: Presolve) -> Self {
        Self {
            name: "tuned",
            summary,
            presolve,
            settings: &[],
        }
    }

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
}

/// A method's declarations and presets, which are parsed when they are first needed.
#[derive(Debug)]
struct Parsed {
    declarations: Declarations,
    /// The values that each preset sets.
    presets: Vec<Vec<(String, Value)>>,
}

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
#[derive(Clone, Debug)]
pub struct MethodInfo {
    name: Cow<'static, str>,
    summary: Cow<'static, str>,
    iteration: &'static str,
    pub(in crate::search) approach: Approach,
    presets: &'static [Preset],
    declare: fn() -> Declared,
    pub(in crate::search) configure: fn(&Params) -> Arc<dyn Config>,
    /// Whether it is a user's function.
    pub(crate) is_function: bool,
    pub(in crate::search) rates: Option<&'static [&'static str]>,
    parsed: OnceLock<Arc<Parsed>>,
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
        Self {
            name: Cow::Borrowed(name),
            summary: Cow::Borrowed(summary),
            iteration,
            approach,
            presets,
            declare: Declared::by::<C>,
            configure: |params| Arc::new(C::read(params)),
            is_function: false,
            rates: None,
            parsed: OnceLock::new(),
        }
    }

    /// A user's method, which `C` stands in for.
    pub(in crate::search) fn of_function<C: Config + Parameters + 'static>(
        plugin: &Plugin,
    ) -> Self {
        const AS_WRITTEN: &[Preset] = &[Preset::as_declared(
            "The method as it is written.",
            Presolve::None,
        )];
        let parsed = Parsed {
            declarations: Declarations::of_function(plugin.clone()),
            presets: vec![Vec::new()],
        };
        Self {
            name: plugin.name.clone().into(),
            summary: plugin.summary.clone().into(),
            is_function: true,
            parsed: Arc::new(parsed).into(),
            ..Self::of::<C>("", "", Approach::Metaheuristic, "iteration", AS_WRITTEN)
        }
    }

    /// It shows its breedings or its moves, and its `Method::retune` takes up these `rates`.
    pub(crate) const fn interactive(mut self, rates: &'static [&'static str]) -> Self {
        self.rates = Some(rates);
        self
    }

    /// Whether a run can show its breedings or its moves.
    pub fn has_microscope(&self) -> bool {
        self.rates.is_some()
    }

    /// The parameters that can move during a run.
    pub fn rates(&self) -> &'static [&'static str] {
        self.rates.unwrap_or_default()
    }

    /// Its name, as `-m` takes it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it is, in a line.
    pub fn summary(&self) -> &str {
        &self.summary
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

    /// Its parameters, with those of the operators that fit it.
    pub fn params(&self) -> Vec<Param> {
        self.declarations(0, &[]).params
    }

    /// It panics on a malformed preset, which the tests would have shown.
    fn parsed(&self) -> &Parsed {
        self.parsed.get_or_init(|| {
            let declarations = Declarations::new((self.declare)(), &self.name);
            let parse = |pair: &str| {
                let (name, text) = pair.split_once('=').expect("a preset has key=value");
                let value = declarations.parse(&self.name, name, text);
                (name.to_owned(), value.expect("a preset has valid values"))
            };
            let values_of = |preset: &Preset| {
                let lists = preset.settings.iter();
                lists
                    .flat_map(|list| list.split_whitespace())
                    .map(parse)
                    .collect()
            };
            let presets = self.presets.iter().map(values_of).collect();
            Arc::new(Parsed {
                declarations,
                presets,
            })
        })
    }

    /// A copy, which shares what has been parsed.
    pub(crate) fn shared(&self) -> Self {
        self.parsed();
        self.clone()
    }

    /// The parameters under the preset of this number, with the registered and the `handed` operators.
    pub(in crate::search) fn declarations(&self, preset: usize, handed: &[Plugin]) -> Declarations {
        let Parsed {
            declarations,
            presets,
        } = self.parsed();
        let mut declarations = declarations.clone();
        if !self.is_function {
            for plugin in registered().into_iter().chain(handed.to_vec()) {
                // A user's operator takes the place of its namesake, unless a preset needs that one.
                let choice = (plugin.slot.name().to_owned(), plugin.name.as_str().into());
                if !presets.iter().any(|preset| preset.contains(&choice)) {
                    declarations.withdraw_namesake(&plugin);
                }
                declarations.offer(plugin);
            }
        }
        for (name, value) in &presets[preset] {
            declarations.set(name, value.clone());
        }
        declarations
    }

    /// The values of the default preset, as the method's own struct.
    pub(crate) fn defaults<S: Parameters>(&self) -> S {
        S::read(&self.declarations(0, &[]).resolve())
    }

    /// Checks one parameter, whatever the others are.
    pub(crate) fn check_param(
        &self,
        key: &str,
        text: &str,
        handed: &[Plugin],
    ) -> Result<(), Error> {
        let declarations = self.declarations(0, handed);
        let value = declarations.parse(&self.name, key, text);
        value.map(drop).map_err(|reason| self.refuse(reason))
    }

    /// The number of the preset `name`.
    pub(in crate::search) fn preset_number(&self, name: &str) -> Result<usize, Error> {
        let number = self.presets.iter().position(|preset| preset.name == name);
        number.ok_or_else(|| {
            let advice = suggest(name, self.presets.iter().map(Preset::name));
            self.refuse(format!("{} has no preset `{name}`; {advice}", self.name))
        })
    }

    pub(crate) fn preset(&self, name: &str) -> Result<&'static Preset, Error> {
        Ok(&self.presets[self.preset_number(name)?])
    }

    pub(in crate::search) fn refuse(&self, reason: String) -> Error {
        if self.is_function {
            // The `evodoku` program has never heard of it.
            return Error::setting(reason);
        }
        Error::setting(reason).see(&format!("evodoku methods {}", self.name))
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
