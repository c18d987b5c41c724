//! All that the Python package, the web page and the benchmarks use beyond the API.
//!
//! They are released together with this crate, so nothing here is promised to other programs.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub use crate::board::conflict::{Conflict, list_conflicts};
pub use crate::format::outline::{Outline, Wall};
pub use crate::lab::plan::Handed;
pub use crate::lab::tune::{Progress, Tuned, TuningPlan};
pub use crate::lab::watch::census::Census;
pub use crate::lab::watch::curve::Curve;
pub use crate::lab::watch::diagnosis::{Diagnosis, Standing, Truth};
use crate::lab::{Job, Plan, Report};
pub use crate::population::ScoringBench;
pub use crate::search::{Breeding, Crossing, Origin, Situation, Stage};
pub use crate::search::{current_iteration, parse_count, parse_time_limit};
pub use crate::threads::spare_threads;
use crate::{Error, Plugin};

// Experiments, for Python.

/// A plan whose text may name what is `handed` to it.
pub fn parse_plan(text: &str, handed: &Handed) -> Result<Plan, Error> {
    Plan::parse_with(text, "plan", Path::new(""), handed)
}

/// As [`Job::run`], for a job that has come from another process without its plan's plugins.
pub fn run_job(
    job: Job,
    plugins: Vec<Plugin>,
    stop: &Arc<AtomicBool>,
    check: impl Fn() + Send + Sync + std::panic::RefUnwindSafe + 'static,
) -> Result<Option<String>, Error> {
    job.with_plugins(plugins).run_with_stop_check(stop, check)
}

/// What the user should hear of a store that has just been opened.
pub fn store_warnings(store: &crate::lab::Store) -> &[String] {
    &store.warnings
}

/// As [`Report::write`], with the flags `--only` and `--figures` of `evodoku report`.
#[cfg(feature = "cli")]
pub fn write_report(folder: &Path, only: Vec<String>, figures: &[String]) -> Result<Report, Error> {
    let pictures = figures
        .iter()
        .map(|name| name.parse())
        .collect::<Result<_, _>>()?;
    Report::write_with(folder, &crate::lab::Wishes { only, pictures })
}

/// The file names of the charts of a report.
pub fn charts(report: &Report) -> impl Iterator<Item = &str> {
    report.charts()
}
