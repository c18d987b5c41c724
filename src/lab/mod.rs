//! Recording runs, and experiments: a [`Plan`] is run into a [`Store`], from which a [`Report`] is made.

mod chart;
mod disk;
mod history;

mod census;
mod ioh;
mod job;
pub(crate) mod layout;
mod lines;
mod manifest;
mod plan;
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
#[doc(hidden)]
pub use plan::Handed;
pub use plan::Plan;
pub use report::Report;
pub use shard::Shard;
pub use store::Store;
pub use trace::Trace;

// For the screen and the web page; no part of the API.
#[doc(hidden)]
pub use census::Census;
