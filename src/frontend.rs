//! All that the Python package, the web page and the benchmarks use beyond the API.
//!
//! They are released together with this crate, so nothing here is promised to other programs.

pub use crate::board::conflict::{Conflict, list_conflicts};
pub use crate::format::outline::{Outline, Wall};
pub use crate::format::sets::set_names;
pub use crate::format::source::read_text;
#[cfg(feature = "pictures")]
pub use crate::lab::chart::picture::{Picture, warning_on_letters};
pub use crate::lab::experiment::estimate::RunTime;
pub use crate::lab::memory::lab::{MemoryLab, Opened, Outline as PlanOutline, Status as LabStatus};
pub use crate::lab::memory::replay::RunEnding;
pub use crate::lab::memory::task::{Done, Performer, Task};
pub use crate::lab::report::exhibits::Exhibit;
pub use crate::lab::report::standings::Standings;
pub use crate::lab::studies::STUDIES;
pub use crate::lab::tune::space::usual_range;
pub use crate::lab::watch::census::Census;
#[cfg(feature = "cli")]
pub use crate::lab::watch::course::CourseRecorder;
pub use crate::lab::watch::curve::Curve;
pub use crate::lab::watch::diagnosis::{Diagnosis, Standing, Truth};
pub use crate::logic::catalogue::technique_names;
pub use crate::population::ScoringBench;
pub use crate::search::{Breeding, Choosing, Crossing, Origin, Situation, Stage};
pub use crate::search::{current_iteration, parse_count, parse_time_limit};
pub use crate::threads::spare_threads;
