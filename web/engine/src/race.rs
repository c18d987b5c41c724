//! One run of a race, from start to end.

use evodoku::{Presolve, Record};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::Answer;
use crate::puzzles;
use crate::request::Request;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Lap {
    is_solved: bool,
    evaluations: u64,
    seconds: f64,
    conflicts: usize,
    /// The conflicts of the best grid, from so many evaluations on. Unlike fitness, they mean the
    /// same for every method.
    milestones: Vec<(u64, usize)>,
    budget: u64,
    /// What the method counts as one evaluation.
    evaluation: &'static str,
    /// The parts, such as `mutator`, that did not keep to the candidates. `None` without presolve.
    ignores_candidates: Option<Vec<&'static str>>,
}

#[wasm_bindgen]
pub fn lap(request: Ts<Request>) -> Answer<Lap> {
    let request = request.to_rust()?;
    let puzzle = puzzles::from_source(&request.puzzle)?;
    let solver = request.solver()?;
    let outcome = solver
        .run(&puzzle, request.seed()?)
        .keep_history()
        .finish()?;
    if outcome.stop == evodoku::Stop::Clash {
        return Err(JsError::new(&outcome.message.unwrap_or_default()));
    }
    let milestones = outcome.history.iter();
    let lap = Lap {
        is_solved: outcome.status() == evodoku::Status::Solved,
        evaluations: outcome.evaluations,
        seconds: outcome.seconds,
        conflicts: outcome.conflicts(),
        milestones: milestones
            .map(|best| (best.evaluations, best.conflicts))
            .collect(),
        budget: solver.budget().max_evals.unwrap_or_default(),
        evaluation: solver.evaluation(),
        ignores_candidates: (solver.presolve() != Presolve::None)
            .then(|| Record::new("", &solver, &outcome).ignores_candidates),
    };
    Ok(lap.into_ts()?)
}
