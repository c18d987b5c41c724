//! Limits, seeds and box sizes, from Python values.

use std::time::Duration;

use evodoku::Shape;
use pyo3::prelude::*;

use crate::errors::refusal;

/// The rows and the columns of a box.
pub type Sides = [usize; 2];

pub fn shape(sides: Option<Sides>) -> PyResult<Option<Shape>> {
    let shape = sides.map(|[rows, columns]| Shape::new(rows, columns));
    shape.transpose().map_err(refusal)
}

pub fn time_limit(seconds: Option<f64>) -> PyResult<Option<Duration>> {
    let Some(seconds) = seconds else {
        return Ok(None);
    };
    match evodoku::frontend::parse_time_limit(&seconds.to_string()) {
        Some(limit) => Ok(Some(limit)),
        None => Err(refusal("`time_limit` must be a number of seconds above 0")),
    }
}

/// A whole number from any Python value that prints as one, such as `1e6`.
pub fn count(name: &str, value: Option<&Bound<'_, PyAny>>, least: u64) -> PyResult<Option<u64>> {
    let Some(value) = value else {
        return Ok(None);
    };
    let as_printed = || evodoku::frontend::parse_count(&value.to_string());
    match value.extract().ok().or_else(as_printed) {
        Some(number) if number >= least => Ok(Some(number)),
        _ => Err(refusal(format!(
            "`{name}` must be a whole number from {least} up, not {value}"
        ))),
    }
}
