//! Checking, rating and making puzzles.

use evodoku::{Checker, Generator, Shape};
use pyo3::prelude::*;
use serde_json::json;

use crate::puzzle::{Puzzle, Sides, rows, shape};
use crate::refusal;
use crate::solve::{count, time_limit};
use crate::waiting::patiently;

#[pyfunction]
pub fn check(
    puzzle: &Puzzle,
    max_solutions: &Bound<'_, PyAny>,
    seconds: Option<f64>,
) -> PyResult<String> {
    let most = count("max_solutions", Some(max_solutions), 1)?.unwrap_or(2);
    let checker = Checker::new(most, time_limit(seconds)?).map_err(refusal)?;
    let quick = puzzle.0.givens().shape().size() <= 9 && most <= 1000;
    let check = patiently(max_solutions.py(), quick, |stop| {
        checker.stop_on(stop).check(&puzzle.0)
    })?
    .map_err(refusal)?;
    let examples: Vec<_> = check.examples.iter().map(rows).collect();
    Ok(json!({"status": check.status, "solutions": check.solutions, "examples": examples, "message": check.message}).to_string())
}

#[pyfunction]
pub fn rate(
    py: Python<'_>,
    puzzle: &Puzzle,
    explain: bool,
    seconds: Option<f64>,
) -> PyResult<String> {
    let checker = Checker::new(2, time_limit(seconds)?).map_err(refusal)?;
    let rating = patiently(py, false, |stop| {
        checker.stop_on(stop).rate(&puzzle.0, explain)
    })?
    .map_err(refusal)?;
    let steps: Vec<_> = rating.steps.iter().map(ToString::to_string).collect();
    Ok(json!({"rating": rating.rating, "level": rating.level, "hardest": rating.hardest, "steps": steps})
        .to_string())
}

#[pyfunction]
pub fn generate(
    size: &Bound<'_, PyAny>,
    sides: Option<Sides>,
    level: Option<&str>,
    symmetry: &str,
    fill: Option<f64>,
    seed: Option<Bound<'_, PyAny>>,
) -> PyResult<Puzzle> {
    let side =
        count("size", Some(size).filter(|size| !size.is_none()), 0)?.map(|side| side as usize);
    let shape = shape(sides)?
        .map_or_else(|| Shape::of_size(side.unwrap_or(9)), Ok)
        .map_err(refusal)?;
    if side.is_some_and(|side| side != shape.size()) {
        return Err(refusal(format!(
            "{shape} boxes make a board of size {}",
            shape.size()
        )));
    }
    let mut generator = Generator::new(shape).symmetry(symmetry.parse().map_err(refusal)?);
    if let Some(level) = level {
        generator = generator.level(level.parse().map_err(refusal)?);
    }
    if let Some(percent) = fill {
        generator = generator.fill(percent);
    }
    let seed = count("seed", seed.as_ref(), 0)?.unwrap_or_else(evodoku::draw_seed);
    patiently(size.py(), false, |stop| {
        generator.stop_on(stop).generate(seed)
    })?
    .map(Puzzle)
    .map_err(refusal)
}
