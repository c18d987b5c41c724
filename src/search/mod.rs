//! What every method shares: declared parameters, budgets, observers, and the one runner.

mod budget;
mod custom;
#[macro_use]
mod declare;
mod ledger;
mod method;
mod milestones;
mod observer;
mod outcome;
mod params;
mod record;
mod runner;
mod solver;
mod tally;
mod watch;

pub use budget::Budget;
pub use custom::{Scorer, Search};
pub(crate) use declare::{Field, Parameters, param_name};
pub(crate) use ledger::Ledger;
pub(crate) use method::{Config, Family, Method, Problem, Sample};
pub use method::{MethodInfo, Preset};
pub use milestones::Milestone;
pub use observer::{Control, Observer, Snapshot, Stats};
pub use outcome::{Outcome, Status, Stop};
pub use params::{Kind, Param, Params, Value, parse_count, parse_real};
pub use record::Record;
pub use runner::Run;
pub use solver::{Solver, SolverBuilder, draw_seed};
