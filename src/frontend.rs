//! All that the Python package, the web page and the benchmarks use beyond the API.
//!
//! They are released together with this crate, so nothing here is promised to other programs.

pub use crate::board::conflict::{Conflict, list_conflicts};
pub use crate::format::outline::{Outline, Wall};
pub use crate::format::source::read_text;
pub use crate::lab::watch::census::Census;
#[cfg(feature = "cli")]
pub use crate::lab::watch::course::CourseRecorder;
pub use crate::lab::watch::curve::Curve;
pub use crate::lab::watch::diagnosis::{Diagnosis, Standing, Truth};
pub use crate::logic::catalogue::technique_names;
pub use crate::population::ScoringBench;
pub use crate::search::{Breeding, Crossing, Origin, Situation, Stage};
pub use crate::search::{current_iteration, parse_count, parse_time_limit};
pub use crate::threads::spare_threads;
