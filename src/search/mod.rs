//! What every method shares: declared parameters, budgets, observers, and the one runner.

// Each imports only from those above it.
mod rng;

mod params;

#[macro_use]
mod declare;

mod budget;

mod milestones;

mod outcome;

mod watch;

mod tally;

mod ledger;

mod restart;

mod method;

mod info;

mod observer;

mod solver;

mod builder;

mod runner;

mod record;

mod custom;

pub(crate) use budget::Approach;
pub use budget::{Budget, parse_time_limit};
pub use builder::SolverBuilder;
pub use custom::{Scorer, Search};
pub(crate) use declare::{Field, Parameters, param_name};
pub use info::{MethodInfo, Preset};
pub(crate) use ledger::Ledger;
pub(crate) use method::{Config, Method, Problem, Sample};
pub use milestones::Milestone;
pub use observer::{Control, Observer, Snapshot, Stats};
pub use outcome::{Outcome, Status, Stop};
pub use params::{Kind, Param, Params, Value, parse_count, parse_real};
pub use record::Record;
pub(crate) use restart::{Restarting, Stagnation};
pub use rng::{Rng, draw_seed};
pub use runner::Run;
pub use solver::Solver;
