//! A plan as a value. TOML, flags, Python and the tuner each build one.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::methods::Recipe;
use crate::{Error, Place, Plugin, Puzzle};

/// These keys and the limits are the only ones of a setting that name no parameter.
pub const METHOD_KEYS: [&str; 3] = ["method", "preset", "presolve"];

/// Keys in the order written, each with a list of values.
pub type Lists = Vec<(String, Vec<Placed<String>>)>;

/// An experiment or a tuning, not yet checked. Its fields are the keys of a plan file.
///
/// ```
/// use evodoku::lab::{Plan, PlanSpec, RunSpec};
///
/// let run = RunSpec {
///     fixed: vec![("method".into(), "ga".into())],
///     sweep: vec![("population".into(), vec!["32".into(), "64".into()])],
///     ..RunSpec::default()
/// };
/// let spec = PlanSpec {
///     puzzles: vec!["sample:easy".into()],
///     seeds: Some(10.into()),
///     runs: vec![run],
///     ..PlanSpec::default()
/// };
/// assert_eq!(Plan::new(spec)?.runs(), 2 * 10);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct PlanSpec {
    /// The title of the report.
    pub title: Option<String>,
    /// Each is an INPUT, or the name of one of the `groups`.
    pub puzzles: Vec<Placed<String>>,
    /// The rules of the puzzles that state none.
    pub rules: Vec<Placed<String>>,
    /// The limits and the presolve of each run that does not set its own.
    pub shared: Vec<(String, Placed<String>)>,
    /// Each `[[run]]`.
    pub runs: Vec<RunSpec>,
    /// For an experiment: the number of seeds.
    pub seeds: Option<Placed<u64>>,
    /// For an experiment: the operators that must be the user's own code, by their parameter.
    pub needs: Lists,
    /// For an experiment: each `[[figure]]`.
    pub figures: Vec<OrderSpec>,
    /// For an experiment: each `[[table]]`.
    pub tables: Vec<OrderSpec>,
    /// For an experiment: the user's word for each key, value, group or measure.
    pub labels: Vec<(String, Placed<String>)>,
    /// For an experiment: `.` or `,`, for the numbers in figures and in LaTeX.
    pub decimal: Option<Placed<String>>,
    /// For a tuning: the puzzles that judge the winner.
    pub test: Vec<Placed<String>>,
    /// For a tuning: the most runs that the search may make.
    pub tuning_runs: Option<Placed<u64>>,
    /// For a tuning: the seed of the search.
    pub seed: Option<Placed<u64>>,

    /// Operators and methods that its runs may name, beside the registered ones.
    pub plugins: Vec<Plugin>,
    /// Lists of puzzles that are in memory, by name.
    pub groups: BTreeMap<String, Vec<Puzzle>>,
    /// Its paths are relative to this folder.
    pub folder: PathBuf,
    /// The file that it was read from.
    pub file: Option<PathBuf>,
    /// The TOML that it was read from. The report shows it, so clear it if you change the plan.
    pub text: Option<String>,
    /// The place of an error that is about the whole plan.
    pub place: Option<Place>,
}

/// A `[[run]]`. A key is `method`, `preset`, `presolve`, a limit or a parameter.
/// A value is text, as on the command line.
#[derive(Clone, Debug, Default)]
pub struct RunSpec {
    /// What the report calls it. Without a name, it is called by what it fixes.
    pub name: Option<String>,
    /// The keys that have one value.
    pub fixed: Vec<(String, Placed<String>)>,
    /// For an experiment: the keys that have several values. Every combination is run.
    pub sweep: Lists,
    /// For a tuning: the parameters to tune. If there are none, all that are worth it are tuned.
    pub tune: Vec<(Placed<String>, TunedValues)>,
    /// The place of an error that is about the whole run.
    pub place: Option<Place>,
}

/// A `[[figure]]` or a `[[table]]`. A value is text, and a flag is `true` or `false`.
#[derive(Clone, Debug, Default)]
pub struct OrderSpec {
    /// All its keys but `only`. Most take a list of one value.
    pub keys: Lists,
    /// The values that it is limited to.
    pub only: Lists,
    /// The place of an error that is about the whole order.
    pub place: Option<Place>,
}

/// The values that the tuner may give to a parameter.
#[derive(Clone, Debug)]
pub enum TunedValues {
    /// The range that the parameter declares.
    Declared,
    /// Only these.
    Listed(Vec<Placed<String>>),
    /// Any number between two ends.
    Range {
        /// The lower end.
        from: Placed<String>,
        /// The upper end.
        to: Placed<String>,
        /// Whether 20 to 40 is drawn as often as 200 to 400.
        is_logarithmic: bool,
    },
}

/// A value of a plan, with the place that an error about it names.
#[derive(Clone, Debug)]
pub struct Placed<T> {
    /// The value itself.
    pub value: T,
    /// A line of a file, a flag, or a key of a dict.
    pub place: Option<Place>,
}

impl<T> From<T> for Placed<T> {
    fn from(value: T) -> Self {
        Self { value, place: None }
    }
}

impl From<&str> for Placed<String> {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl<T> Placed<T> {
    pub(in crate::lab) fn error(&self, message: impl Into<String>) -> Error {
        Error::setting(message).at(self.place.clone())
    }

    /// Uses the value, and gives its place to any error.
    pub(in crate::lab) fn with<U>(
        &self,
        work: impl FnOnce(&T) -> Result<U, Error>,
    ) -> Result<U, Error> {
        work(&self.value).map_err(|error| error.at(self.place.clone()))
    }
}

impl RunSpec {
    /// It fixes all that `recipe` does, except for the seed and the limits.
    pub(in crate::lab) fn of(name: &str, recipe: &Recipe) -> Self {
        let fixed = recipe.pairs().into_iter().filter_map(|(key, value)| {
            let is_of_the_method = METHOD_KEYS.contains(&key.as_str());
            let key = key
                .strip_prefix("p.")
                .or(is_of_the_method.then_some(&key))?;
            Some((key.to_owned(), value.into()))
        });
        Self {
            name: Some(name.to_owned()),
            fixed: fixed.collect(),
            ..Self::default()
        }
    }
}
