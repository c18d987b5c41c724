//! The one description of an operator, whether it is built in or a user's, and of a user's method.
//!
//! This file knows nothing of what they do. `population/plugins/description.rs` makes the plugins that are
//! operators, and `evaluator.rs` those that are methods.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};

use super::param::Param;
use super::slot::Slot;
use crate::board::Rules;
use crate::error::{Error, panic_message};
use crate::threads::lock;

/// A function that makes something from the parameters. Its type depends on the slot.
pub(crate) type Code = Arc<dyn Any + Send + Sync>;

/// An operator or a method, under a name. The built-in operators are plugins too. Once one of yours is
/// [registered](crate::register), it can be chosen wherever they can.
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
#[derive(Clone)]
#[must_use]
pub struct Plugin {
    pub(crate) slot: Slot,
    pub(crate) name: String,
    pub(crate) summary: String,
    pub(crate) params: Vec<Param>,
    /// What is wrong with the declaration of those.
    pub(crate) fault: Option<String>,
    /// Its parameters are the method's own, under their plain names, and it may read the others too.
    pub(crate) shares_params: bool,
    /// The encodings that it works under. Empty for all.
    pub(crate) encodings: &'static [&'static str],
    /// The one method that offers it. Otherwise every method with its slot does.
    pub(crate) only_in: Option<&'static str>,
    /// Refuses rules under which it makes no sense.
    pub(crate) check_rules: fn(&Rules) -> Result<(), String>,
    pub(crate) plain_form: Code,
    pub(crate) vector_form: Option<Code>,
    /// For a survival that wants more or fewer offspring than there are parents.
    pub(crate) brood: Option<Code>,
    /// For a mutation: `mutation` is its chance for each gene, and not for each child.
    pub(crate) is_per_gene: bool,
    /// For a crossover: the evaluations that each child costs it.
    pub(crate) cost: usize,
    pub(in crate::search) evaluation: Option<&'static str>,
    pub(crate) version: String,
    pub(crate) is_batched: bool,
    pub(crate) is_built_in: bool,
}

/// Describing it.
impl Plugin {
    pub(in crate::search) fn without_params(
        slot: Slot,
        name: &str,
        summary: &str,
        plain_form: Code,
    ) -> Self {
        Self {
            slot,
            name: name.to_owned(),
            summary: summary.to_owned(),
            params: Vec::new(),
            fault: None,
            shares_params: false,
            encodings: &[],
            only_in: None,
            check_rules: |_| Ok(()),
            plain_form,
            vector_form: None,
            brood: None,
            is_per_gene: false,
            cost: 0,
            evaluation: None,
            version: String::new(),
            is_batched: false,
            is_built_in: false,
        }
    }

    /// Marks this state of its code. A store refuses to mix runs of different versions under one name.
    pub fn version(mut self, version: impl Into<String>) -> Self {
        self.version = version.into();
        self
    }

    /// Says what an evaluation is in a run with it, if that is more than a grid scored. A report then
    /// compares it with other settings by time.
    pub fn evaluation(mut self, description: &'static str) -> Self {
        self.evaluation = Some(description);
        self
    }

    /// Refuses every encoding but these, such as `&["rows", "boxes"]`.
    pub fn only_under(self, encodings: &'static [&'static str]) -> Self {
        Self { encodings, ..self }
    }

    /// Declares parameters that are known only at run time. The plugin is then made from
    /// [`Params`](crate::Params).
    pub fn with_params(self, params: Vec<Param>) -> Self {
        Self { params, ..self }
    }

    /// Says whether a call should bring as many individuals as possible, however long it then takes.
    pub fn batched(self, is_batched: bool) -> Self {
        Self { is_batched, ..self }
    }

    pub(crate) fn sharing_params(mut self) -> Self {
        self.shares_params = true;
        self
    }

    pub(crate) fn only_in(mut self, method: &'static str) -> Self {
        self.only_in = Some(method);
        self
    }

    pub(crate) fn per_gene(mut self) -> Self {
        self.is_per_gene = true;
        self
    }
}

/// Using it.
impl Plugin {
    pub(crate) fn is(&self, slot: Slot, name: &str) -> bool {
        self.slot == slot && self.name == name
    }

    /// The error for what it did wrong: "returned NaN".
    pub(crate) fn error(&self, what: &str) -> Error {
        Error::plugin(format!("the {} `{}` {what}", self.slot.name(), self.name))
    }

    /// Runs some of its code, and turns a panic there into an error.
    #[inline]
    pub(crate) fn guard<T>(&self, work: impl FnOnce() -> T) -> Result<T, Error> {
        let result = catch_unwind(AssertUnwindSafe(work));
        result.map_err(|panic| self.error(&format!("panicked: {}", panic_message(&*panic))))
    }
}

impl std::fmt::Debug for Plugin {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}={}", self.slot.name(), self.name)
    }
}

/// Those that [`register`](crate::register) has accepted.
pub(crate) static REGISTERED: Mutex<Vec<Plugin>> = Mutex::new(Vec::new());

pub(crate) fn registered() -> Vec<Plugin> {
    lock(&REGISTERED).clone()
}

thread_local! {
    static ITERATION: Cell<u64> = const { Cell::new(0) };
}

/// The iteration of the run that is calling a plugin on this thread. Python passes it on to functions.
pub fn current_iteration() -> u64 {
    ITERATION.get()
}

#[inline]
pub(crate) fn note_iteration(iteration: u64) {
    ITERATION.set(iteration);
}
