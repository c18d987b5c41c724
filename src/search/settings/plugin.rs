//! Operators and methods from outside the crate, as the rest of it handles them.
//!
//! This file knows a plugin only by its slot and its name. `evaluator.rs` makes the ones that are
//! methods, and `population/plugins/` the ones that are operators.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};

use super::intern::intern;
use super::macros::Parameters;
use super::params::{Param, Params};
use super::slot::Slot;
use crate::error::{Error, panic_message};
use crate::search::score::Scale;
use crate::threads::lock;

/// An operator or a method of your own, under a name. Once [registered](crate::register), it can be
/// chosen wherever a built-in one can.
///
/// Each constructor takes a function that makes the operator from its [`parameters!`](crate::parameters),
/// or from `()` if it has none. Every run, and every island, gets an operator of its own. A parameter
/// `length` of the operator `reverse` is set as `reverse-length`.
///
/// ```
/// use evodoku::operators::{Fitness, Space};
/// use evodoku::{Grid, Plugin};
///
/// struct ClashingCells;
///
/// impl Fitness for ClashingCells {
///     fn score(&mut self, grid: &Grid, _: &Space) -> f64 {
///         grid.clashing().iter().filter(|&&clashes| clashes).count() as f64
///     }
/// }
///
/// evodoku::register(Plugin::fitness("clashing", "Cells in a clash", |()| ClashingCells))?;
/// let solver = evodoku::method("anneal")?.solver().param("fitness", "clashing").build()?;
/// let outcome = solver.solve(&evodoku::format::sample("6x6")?, 1)?;
/// assert_eq!(outcome.status(), evodoku::Status::Solved);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[must_use]
pub struct Plugin {
    pub(crate) slot: Slot,
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) params: Vec<Param>,
    pub(crate) version: String,
    pub(crate) is_batched: bool,
    pub(in crate::search) evaluation: Option<&'static str>,
    /// The encodings that it works under. Empty for all.
    encodings: &'static [&'static str],
    /// For a survival: how many offspring it is given, for a population of this size.
    brood: fn(&Params, usize) -> usize,
    /// Whether a user's plugin may take its name.
    pub(crate) gives_way: bool,
    /// Its type depends on the slot.
    code: AssertUnwindSafe<Arc<dyn Any + Send + Sync>>,
}

impl Plugin {
    pub(crate) fn new<P: Parameters>(
        slot: Slot,
        name: &str,
        summary: &str,
        code: impl Any + Send + Sync,
    ) -> Self {
        let mut params = Vec::new();
        P::declare(&mut params);
        Self {
            slot,
            name: intern(name),
            summary: intern(summary),
            params,
            version: String::new(),
            is_batched: false,
            evaluation: None,
            encodings: &[],
            brood: |_, size| size,
            gives_way: false,
            code: AssertUnwindSafe(Arc::new(code)),
        }
    }

    /// Marks this state of its code. A store refuses to mix runs of different versions under one name.
    pub fn version(self, version: impl Into<String>) -> Self {
        Self {
            version: version.into(),
            ..self
        }
    }

    /// Says what an evaluation is in a run with it, if that is more than a grid scored. A report then
    /// compares it with other settings by time.
    pub fn evaluation(self, description: &'static str) -> Self {
        Self {
            evaluation: Some(description),
            ..self
        }
    }

    /// For parameters that are known only at run time. The plugin is then made from [`Params`].
    pub(crate) fn with_params(self, params: Vec<Param>) -> Self {
        Self { params, ..self }
    }

    /// Whether a call should bring as many individuals as possible, however long it then takes.
    pub(crate) fn batched(self, is_batched: bool) -> Self {
        Self { is_batched, ..self }
    }

    pub(crate) fn only_under(self, encodings: &'static [&'static str]) -> Self {
        Self { encodings, ..self }
    }

    pub(crate) fn with_brood(self, brood: fn(&Params, usize) -> usize) -> Self {
        Self { brood, ..self }
    }

    pub(crate) fn giving_way(self) -> Self {
        Self {
            gives_way: true,
            ..self
        }
    }

    pub(crate) fn code<T: Any>(&self) -> Option<&T> {
        self.code.0.downcast_ref()
    }

    pub(crate) fn is(&self, slot: Slot, name: &str) -> bool {
        self.slot == slot && self.name == name
    }

    /// The error for what it did wrong: "returned NaN".
    pub(crate) fn fault(&self, what: &str) -> Error {
        Error::plugin(format!("the {} `{}` {what}", self.slot.key(), self.name))
    }

    /// Runs some of its code, and turns a panic there into an error.
    #[inline]
    pub(crate) fn guard<T>(&self, work: impl FnOnce() -> T) -> Result<T, Error> {
        let result = catch_unwind(AssertUnwindSafe(work));
        result.map_err(|panic| self.fault(&format!("panicked: {}", panic_message(&*panic))))
    }
}

impl Clone for Plugin {
    fn clone(&self) -> Self {
        Self {
            params: self.params.clone(),
            version: self.version.clone(),
            code: AssertUnwindSafe(Arc::clone(&self.code.0)),
            ..*self
        }
    }
}

impl std::fmt::Debug for Plugin {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}={}", self.slot.key(), self.name)
    }
}

/// Those that [`register`](crate::register) has accepted.
pub(crate) static REGISTERED: Mutex<Vec<Plugin>> = Mutex::new(Vec::new());

pub(crate) fn registered() -> Vec<Plugin> {
    lock(&REGISTERED).clone()
}

/// Whether `param` belongs to a plugin that the user has registered.
#[cfg(feature = "cli")]
pub(crate) fn is_of_a_registered_plugin(param: &Param) -> bool {
    let Some(owner) = param.plugin else {
        return false;
    };
    let is_owner = |plugin: &Plugin| owner.slot == plugin.slot.key() && owner.name == plugin.name;
    lock(&REGISTERED).iter().any(is_owner)
}

/// A plugin that a solver uses, with the values of its own parameters.
pub(crate) struct Chosen {
    pub plugin: Plugin,
    pub params: Params,
    /// Whether it comes with evodoku.
    pub is_built_in: bool,
}

/// The plugins of one solver. Without any, a copy costs nothing.
#[derive(Clone, Default)]
pub(crate) struct ChosenPlugins(Option<Arc<[Chosen]>>);

impl ChosenPlugins {
    pub fn new(chosen: Vec<Chosen>) -> Self {
        Self((!chosen.is_empty()).then(|| chosen.into()))
    }

    pub fn all(&self) -> &[Chosen] {
        self.0.as_deref().unwrap_or_default()
    }

    pub fn in_slot(&self, slot: Slot) -> Option<&Chosen> {
        self.all().iter().find(|chosen| chosen.plugin.slot == slot)
    }

    /// The offspring that the survival plugin chooses among, for a population of `size`.
    pub fn brood(&self, size: usize) -> usize {
        let survival = self.in_slot(Slot::Survival);
        survival.map_or(size, |chosen| (chosen.plugin.brood)(&chosen.params, size))
    }

    /// Refuses a plugin that cannot work under the encoding of `params`.
    pub fn check_encoding(&self, params: &Params) -> Result<(), String> {
        let encoding = params
            .get("encoding")
            .map(|value| value.to_string())
            .unwrap_or_default();
        for Chosen { plugin, .. } in self.all() {
            if !plugin.encodings.is_empty() && !plugin.encodings.contains(&&*encoding) {
                return Err(format!(
                    "the {} `{}` does not work with encoding={encoding}; set encoding={}",
                    plugin.slot.key(),
                    plugin.name,
                    plugin.encodings.join("|")
                ));
            }
        }
        Ok(())
    }

    pub fn scale(&self) -> Scale {
        match self.in_slot(Slot::Fitness) {
            Some(_) => Scale::Reals,
            None => Scale::Counts,
        }
    }
}

thread_local! {
    static ITERATION: Cell<u64> = const { Cell::new(0) };
}

/// The iteration of the run that is calling a plugin on this thread. Python passes it on to functions.
#[cfg(feature = "lab")]
pub fn current_iteration() -> u64 {
    ITERATION.get()
}

#[inline]
pub(crate) fn note_iteration(iteration: u64) {
    ITERATION.set(iteration);
}
