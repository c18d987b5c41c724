//! Recording runs, and experiments: a [`Plan`] is run into a [`Store`], from which a [`Report`] is made.

mod chart;
mod disk;
mod history;

pub(crate) mod census;
mod ioh;
mod job;
pub(crate) mod layout;
mod lines;
mod manifest;
pub(crate) mod plan;
mod report;
mod run_file;
mod runs;
mod setting;

mod knobs;
mod shard;
mod stats;
mod store;
mod trace;

pub use history::{History, Point};
pub use job::Job;
pub use plan::Plan;
pub use report::Report;
pub use shard::Shard;
pub use store::Store;
pub use trace::Trace;
