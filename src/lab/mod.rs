//! Recording runs, and experiments: a [`Plan`] is run into a [`Store`], from which a [`Report`] is made.

mod chart;
pub(crate) mod curve;
pub(crate) mod diagnosis;
mod disk;
mod held;
mod history;
mod inference;
#[cfg(feature = "cli")]
mod picture;

pub(crate) mod census;
mod ioh;
mod job;
pub(crate) mod layout;
mod lines;
mod manifest;
pub(crate) mod owner;
pub(crate) mod plan;
mod report;
mod revision;
mod run_file;
mod runs;
mod setting;

mod knobs;
mod shard;
mod stats;
mod store;
mod trace;
pub(crate) mod tune;
mod written;

pub use history::{History, Point};
pub use job::Job;
#[cfg(feature = "cli")]
pub(crate) use picture::Picture;
pub use plan::Plan;
pub use report::Report;
#[cfg(feature = "cli")]
pub(crate) use report::Wishes;
pub use shard::Shard;
pub use store::Store;
pub use trace::Trace;
