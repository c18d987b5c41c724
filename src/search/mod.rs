//! What every method shares: declared parameters, budgets, observers, and the one runner.

// Each imports only from those above it.
mod rng;

mod totals;

mod scale;

mod intern;

mod params;

mod condition;

#[macro_use]
mod declare;

mod plugin;

mod declarations;

mod budget;

mod evaluation;

mod milestones;

mod outcome;

mod watch;

mod tally;

mod ledger;

mod restart;

mod breeding;

mod method;

mod info;

mod observer;

mod solver;

mod builder;

mod pacing;

mod evaluator;

mod underway;

mod runner;

mod record;

mod custom;

pub use breeding::Breeding;
pub(crate) use budget::Approach;
pub use budget::{Budget, parse_time_limit};
pub use builder::SolverBuilder;
#[cfg(feature = "lab")]
pub use condition::Situation;
pub use custom::{Scorer, Search};
pub use declare::{Field, Parameters, param_name};
pub(crate) use evaluation::{GRID_SCORED, PLACEMENT_SCORED};
pub use evaluator::Evaluator;
pub use info::{MethodInfo, Preset};
pub(crate) use ledger::Ledger;
pub(crate) use method::{Config, Method, Problem, Sample};
pub use milestones::Milestone;
pub use observer::{Control, Observer, Snapshot, Stats};
pub use outcome::{Outcome, Status, Stop};
#[cfg(feature = "lab")]
pub use params::parse_real;
pub use params::{Kind, Param, Params, Value, parse_count};
pub use plugin::Plugin;
pub(crate) use plugin::{Plugins, REGISTERED, Slot};
pub use record::Record;
pub(crate) use restart::{Restarting, Stagnation};
pub use rng::{Rng, draw_seed};
pub use runner::Run;
pub(crate) use scale::Scale;
pub use solver::Solver;
pub(crate) use totals::{Totals, count_passed};
pub use underway::Underway;
