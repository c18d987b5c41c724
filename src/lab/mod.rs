//! Recording runs, and experiments: a [`Plan`] is run into a [`Store`], from which a [`Report`] is made.

mod stats;

mod chart;

pub(crate) mod watch;

mod experiment;

pub(crate) mod plan;

pub(crate) mod store;

pub(crate) mod tune;

mod report;

#[cfg(feature = "cli")]
pub(crate) use chart::picture::Picture;
pub use experiment::job::Job;
pub use experiment::shard::Shard;
pub use plan::Plan;
pub use report::Report;
#[cfg(feature = "cli")]
pub(crate) use report::Wishes;
pub use store::Store;
pub use watch::history::{History, Point};
pub use watch::trace::Trace;
