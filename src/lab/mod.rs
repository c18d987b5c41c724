//! Recording runs, experiments and tuning.
//!
//! A [`PlanSpec`] is a plan as the user gave it. Once it is checked, it is a [`Plan`] or a [`TuningPlan`].
//! Running a plan yields [`Runs`], and a [`Report`] turns those into named files.
//! None of that needs a disk. A [`Store`] keeps the runs in a folder, so that the work can be resumed.
//! The web page has neither a disk nor threads, and does the same work through `memory`.

// Each imports only from those above it.
pub(crate) mod stats;

pub(crate) mod chart;

pub(crate) mod watch;

pub(crate) mod layout;

pub(crate) mod experiment;

pub(crate) mod report;

pub(crate) mod store;

mod plan;

pub(crate) mod tune;

pub(crate) mod studies;

pub(crate) mod memory;

#[cfg(feature = "pictures")]
pub(crate) use chart::picture::{Picture, pdf_of_pages, warning_on_letters};
pub use experiment::job::Job;
pub use experiment::plan::Plan;
pub use experiment::runs::Runs;
pub use experiment::shard::Shard;
pub use plan::spec::{OrderSpec, Placed, PlanSpec, RunSpec, TunedValues};
pub use report::Report;
pub use store::Store;
pub use store::reporting::Wishes;
pub use tune::{Progress, Tuned, TuningPlan, Winner};
pub use watch::history::{History, Point};
pub use watch::trace::Trace;
