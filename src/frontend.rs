//! All that the Python package, the web page and the benchmarks use beyond the API.
//!
//! They are released together with this crate, so nothing here is promised to other programs.

use std::panic::RefUnwindSafe;

pub use crate::board::conflict::{Conflict, list_conflicts};
pub use crate::format::outline::{Outline, Wall};
pub use crate::lab::watch::census::Census;
pub use crate::lab::watch::curve::Curve;
pub use crate::lab::watch::diagnosis::{Diagnosis, Standing, Truth};
pub use crate::local::schedule::Schedule;
pub use crate::methods::Recipe;
use crate::operators::{Mutation, Space};
pub use crate::population::ScoringBench;
use crate::population::plugins::Maker;
use crate::search::Slot;
pub use crate::search::{
    Breeding, Origin, Situation, Underway, current_iteration, parse_count, parse_time_limit,
};
pub use crate::search::{Crossing, Stage};
pub use crate::threads::spare_threads;
use crate::{Error, Grid, Kind, MethodInfo, Param, Plugin, Puzzle, Run, Snapshot, Value};
use crate::{Params, board::Values};

/// Called before each look at the stop flag, on any of a run's threads. It may set the flag.
pub trait StopCheck: Fn() + Send + Sync + RefUnwindSafe + 'static {}

impl<F: Fn() + Send + Sync + RefUnwindSafe + 'static> StopCheck for F {}

// Running step by step, for the page.

/// Presolves, and brings the method to its first state.
pub fn begin(run: &mut Run<'_>) -> Result<Underway, Error> {
    run.begin()
}

/// The parameters of `method` that can move during a run.
pub fn rates(method: &MethodInfo) -> &'static [&'static str] {
    method.rates()
}

/// The grids of the population; of more than about `most`, an even sample.
pub fn individuals(snapshot: &Snapshot<'_>, most: usize) -> Vec<Grid> {
    snapshot.individuals(most)
}

/// The fitness of the best grid that the run had at `point`.
pub fn best_so_far(point: &crate::lab::Point) -> f64 {
    point.best_so_far
}

/// Every parameter, with the value that `builder` gives it as its default.
pub fn declared_params(builder: &crate::SolverBuilder) -> Result<Vec<Param>, Error> {
    builder.declared()
}

/// What is declared of a parameter beyond its public fields.
pub struct About {
    /// Its step of the algorithm.
    pub group: &'static str,
    /// Whether a first course teaches it.
    pub is_basic: bool,
    /// Each choice, with what it does.
    pub choices: Vec<(&'static str, &'static str)>,
}

/// That of `param`.
pub fn about(param: &Param) -> About {
    About {
        group: param.group,
        is_basic: param.is_basic,
        choices: param.choices(),
    }
}

// Functions as plugins, for Python.

/// A number that is declared at run time.
pub fn number_param(name: String, kind: Kind, default: Value) -> Param {
    Param::new(name, kind, default, "")
}

/// A choice that is declared at run time. The first is the default.
pub fn choice_param(name: String, choices: &[String]) -> Param {
    Param::choice(name, choices)
}

/// `plugin` with these parameters. If it `is_batched`, a call brings as many individuals as possible.
pub fn declared(plugin: Plugin, params: Vec<Param>, is_batched: bool) -> Plugin {
    plugin.with_params(params).batched(is_batched)
}

/// A choice for the `move` of `hill` and `anneal`.
pub fn move_plugin<M: Mutation + 'static>(
    name: &str,
    make: impl Fn(Params) -> M + Send + Sync + 'static,
) -> Plugin {
    let maker: Maker<dyn Mutation> = Box::new(move |params| Box::new(make(params.clone())));
    Plugin::new::<()>(Slot::Move, name, "", maker)
}

/// A choice for the `schedule` of `anneal`.
pub fn schedule_plugin<S: Schedule + 'static>(
    name: &str,
    make: impl Fn(Params) -> S + Send + Sync + 'static,
) -> Plugin {
    let maker: Maker<dyn Schedule> = Box::new(move |params| Box::new(make(params.clone())));
    Plugin::new::<()>(Slot::Schedule, name, "", maker)
}

/// For each cell and then each value, 1 if presolve has left the cell that value, and else 0.
pub fn candidates(space: &Space) -> Vec<u8> {
    let size = space.size() as u8;
    let of_cell = |&left: &Values| (1..=size).map(move |value| u8::from(left.contains(value)));
    space.presolved.iter().flat_map(of_cell).collect()
}

/// `run`, with a check that lets Python's Ctrl-C stop it.
pub fn with_stop_check(run: Run<'_>, check: impl StopCheck) -> Run<'_> {
    run.stop_check(check)
}

/// `puzzle`, written in these symbols for the values from 1 up.
pub fn with_symbols(puzzle: Puzzle, symbols: Option<&[char]>) -> Puzzle {
    puzzle.with_symbols(symbols)
}

/// Runs the `evodoku` program with these arguments, of which the first is its name. Returns the exit status.
#[cfg(feature = "cli")]
pub fn main_with(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> u8 {
    crate::cli::main_with(arguments)
}
