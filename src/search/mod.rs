//! What every method shares: declared parameters, budgets, observers, and the one runner.

// Each imports only from those above it.
mod rng;

mod score;

#[macro_use]
mod settings;

mod books;

mod method;

mod run;

pub(crate) use books::ledger::Ledger;
pub use books::milestones::Milestone;
pub use books::outcome::{Outcome, Status, Stop};
pub(crate) use books::restart::{Restarting, Stagnation};
pub(crate) use books::totals::{Totals, count_passed};
pub(crate) use books::units::{GRID_BUILT, GRID_SCORED, PLACEMENT_SCORED};
pub(crate) use method::breeding::worth_showing;
pub use method::breeding::{Breeding, Origin};
pub use method::breeding::{Crossing, Stage};
pub use method::custom::{Scorer, Search};
pub use method::evaluator::Evaluator;
pub use method::info::{MethodInfo, Preset};
pub(crate) use method::traits::{Config, Interactive, Method, Problem, Sample};
pub use rng::{Rng, draw_seed};
pub use run::builder::SolverBuilder;
pub use run::observer::{Control, Observer, Snapshot, Stats};
pub use run::record::Record;
pub use run::runner::Run;
pub use run::solver::Solver;
pub use run::underway::Underway;
pub(crate) use score::{Scale, Score};
pub(crate) use settings::budget::Approach;
pub use settings::budget::{Budget, parse_time_limit};
#[cfg(feature = "lab")]
pub use settings::condition::Situation;
pub use settings::macros::{Parameters, macro_support};
#[cfg(feature = "lab")]
pub(crate) use settings::params::Tuning;
#[cfg(feature = "lab")]
pub use settings::params::parse_real;
pub use settings::params::{Kind, Param, Params, Value, parse_count};
pub use settings::plugin::Plugin;
#[cfg(feature = "lab")]
pub use settings::plugin::current_iteration;
#[cfg(feature = "cli")]
pub(crate) use settings::plugin::is_of_a_registered_plugin;
#[cfg(feature = "lab")]
pub(crate) use settings::plugin::registered;
pub(crate) use settings::plugin::{ChosenPlugins, REGISTERED, note_iteration};
pub(crate) use settings::slot::{Slot, Slots};
