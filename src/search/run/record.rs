//! A run as a line of JSON.

use serde::Serialize;

use super::solver::Solver;
use crate::format::RuleKeys;
use crate::logic::Presolve;
use crate::search::books::outcome::{Outcome, Status, Stop};
use crate::search::settings::params::Params;
use crate::search::settings::slot::Slot;

/// One run as `solve --format json` writes it. Serialise it with serde.
///
/// ```
/// let puzzle = evodoku::format::sample("4x4")?;
/// let solver = evodoku::method("dlx")?.solver().build()?;
/// let outcome = solver.solve(&puzzle, 1)?;
/// let record = serde_json::json!(evodoku::Record::new(puzzle.name(), &solver, &outcome));
/// assert_eq!(record["status"], "solved");
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[allow(
    missing_docs,
    reason = "the fields are the documented keys of the JSON record"
)]
pub struct Record<'a> {
    pub puzzle: &'a str,
    pub size: Option<usize>,
    #[serde(rename = "box")]
    pub box_shape: Option<[usize; 2]>,
    pub grid: Option<&'a [u8]>,
    #[serde(flatten)]
    rules: RuleKeys,
    pub method: &'a str,
    pub preset: &'static str,
    pub presolve: &'static str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ignores_candidates: Vec<&'static str>,
    pub params: &'a Params,
    pub seed: u64,
    pub status: Status,
    pub stop: Option<Stop>,
    pub conflicts: Option<usize>,
    pub iterations: u64,
    pub evaluations: u64,
    pub seconds: f64,
    pub presolved: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<&'a str>,
}

impl<'a> Record<'a> {
    /// The record of a run on the puzzle of this name.
    pub fn new(puzzle: &'a str, solver: &'a Solver, outcome: &'a Outcome) -> Self {
        let shape = outcome.grid.shape();
        // Candidates that the method never read have done nothing for it.
        let method_ignores_them = outcome.ignoring_candidates.contains(Slot::Method);
        let presolve = match solver.presolve() {
            Presolve::Candidates if method_ignores_them => Presolve::None,
            level => level,
        };
        Self {
            ignores_candidates: match solver.presolve() {
                Presolve::None => Vec::new(),
                _ => outcome.ignoring_candidates.iter().map(Slot::name).collect(),
            },
            presolve: presolve.name(),
            size: Some(shape.size()),
            box_shape: shape.box_sides(),
            rules: RuleKeys::of(outcome.grid.rules()),
            grid: Some(outcome.grid.cells()),
            status: outcome.status(),
            stop: Some(outcome.stop),
            conflicts: Some(outcome.conflicts()),
            iterations: outcome.iterations,
            evaluations: outcome.evaluations,
            seconds: outcome.seconds,
            presolved: outcome.presolved,
            message: outcome.message.as_deref(),
            ..Self::unreadable(puzzle, solver, outcome.seed, "")
        }
    }

    /// The record of an entry that could not be read.
    pub fn unreadable(puzzle: &'a str, solver: &'a Solver, seed: u64, message: &'a str) -> Self {
        Self {
            puzzle,
            size: None,
            box_shape: None,
            grid: None,
            rules: RuleKeys::default(),
            method: solver.method().name(),
            preset: solver.preset().name(),
            presolve: solver.presolve().name(),
            ignores_candidates: Vec::new(),
            params: solver.params(),
            seed,
            status: Status::Invalid,
            stop: None,
            conflicts: None,
            iterations: 0,
            evaluations: 0,
            seconds: 0.0,
            presolved: 0,
            message: Some(message),
        }
    }
}
