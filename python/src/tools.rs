//! Checking and rating puzzles.

use evodoku::{Checker, Grid, Shape};
use pyo3::prelude::*;
use serde_json::json;

use crate::errors::refusal;
use crate::grids::{from_integers, rows};
use crate::numbers::{Sides, count, shape, time_limit};
use crate::puzzle::Puzzle;
use crate::waiting::patiently;

#[pyfunction]
pub fn check(
    py: Python<'_>,
    puzzle: &Puzzle,
    max_solutions: &Bound<'_, PyAny>,
    seconds: Option<f64>,
) -> PyResult<String> {
    let most = count("max_solutions", Some(max_solutions), 1)?.unwrap_or(2);
    let checker = Checker::new(most, time_limit(seconds)?).map_err(refusal)?;
    let is_quick = puzzle.0.givens().shape().size() <= 9 && most <= 1000;
    let check = patiently(py, is_quick, |stop| checker.stop_on(stop).check(&puzzle.0))?;
    let check = check.map_err(refusal)?;
    let examples: Vec<_> = check.examples.iter().map(rows).collect();
    let fields = json!({
        "status": check.status,
        "solutions": check.solutions,
        "examples": examples,
        "message": check.message,
    });
    Ok(fields.to_string())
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
    })?;
    let rating = rating.map_err(refusal)?;
    let steps: Vec<_> = rating.steps.iter().map(ToString::to_string).collect();
    let fields = json!({
        "rating": rating.rating,
        "level": rating.level,
        "hardest": rating.hardest,
        "steps": steps,
    });
    Ok(fields.to_string())
}

#[pyfunction]
pub fn conflicts(
    integers: &[u8],
    size: usize,
    sides: Option<Sides>,
    puzzle: Option<&Puzzle>,
) -> PyResult<Vec<usize>> {
    let like = match (puzzle, shape(sides)?) {
        (Some(puzzle), _) => puzzle.0.givens().clone(),
        (None, Some(shape)) => Grid::empty(shape),
        (None, None) => Grid::empty(Shape::of_size(size).map_err(refusal)?),
    };
    let shape = like.shape();
    if shape.size() != size {
        return Err(refusal(match puzzle {
            Some(_) => format!("the puzzle has size {}, and the grid {size}", shape.size()),
            None => format!("{shape} boxes do not fit a grid of size {size}"),
        }));
    }
    let grids = from_integers(integers, &like, "`conflicts` was given")?;
    Ok(grids.iter().map(Grid::conflicts).collect())
}
