//! Recording runs, and drawing them.

mod chart;
mod history;
mod trace;

pub use history::{History, Point};
pub use trace::Trace;
