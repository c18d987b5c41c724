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
#[cfg(feature = "lab")]
pub(crate) use books::tally::Counts;
pub(crate) use books::tally::{Action, Children, Tally};
pub(crate) use books::totals::{Totals, count_passed};
pub(crate) use books::units::{GRID_BUILT, GRID_SCORED, PLACEMENT_SCORED};
pub(crate) use method::breeding::worth_showing;
pub use method::breeding::{Breeding, Choosing, Origin, Parent};
pub use method::breeding::{Crossing, Stage};
pub use method::evaluator::Evaluator;
pub use method::info::{MethodInfo, Preset};
pub(crate) use method::traits::{Config, Method, Problem, Sample};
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
pub(crate) use settings::chosen::{Chosen, code};
pub use settings::condition::Condition;
#[cfg(test)]
pub(crate) use settings::declarations::Declarations;
pub(crate) use settings::macros::Declared;
pub use settings::macros::{Parameters, macro_support};
pub use settings::param::Param;
pub(crate) use settings::param::Tuning;
pub use settings::params::Params;
pub use settings::plugin::{Plugin, current_iteration};
pub(crate) use settings::plugin::{REGISTERED, note_iteration, registered};
pub use settings::situation::Situation;
pub(crate) use settings::slot::{Slot, Slots};
pub(crate) use settings::value::count_from;
pub use settings::value::{Kind, Value, parse_count, parse_real};
