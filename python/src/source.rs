//! From Python values to what the reader takes.

use std::path::PathBuf;

use evodoku::format::{Hints, Inputs, ReadError, Reader};
use evodoku::{Grid, Rule, Shape};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyList, PyString, PyTuple};

use crate::errors::refusal;
use crate::numbers::{Sides, shape};

pub type Entries = Box<dyn Iterator<Item = Result<evodoku::Puzzle, ReadError>> + Send>;

/// What messages call a puzzle that comes from no file.
const ARGUMENT: &str = "argument";
/// Lists of puzzles, of bands, of rows, of cells.
const DEEPEST_LIST: usize = 4;

fn is_list(value: &Bound<'_, PyAny>) -> bool {
    value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>()
}

/// Rows of plain numbers, which need no reader.
fn square(source: &Bound<'_, PyAny>, shape: Option<Shape>) -> Option<Grid> {
    let rows: Vec<Vec<u8>> = source.extract().ok()?;
    if rows.iter().any(|row| row.len() != rows.len()) {
        return None;
    }
    let shape = shape.or(Shape::of_size(rows.len()).ok())?;
    Grid::new(shape, rows.concat()).ok()
}

/// The same lists with Python's own numbers, since NumPy's print as `np.int64(3)`.
fn without_numpy<'py>(value: &Bound<'py, PyAny>, depth: usize) -> PyResult<Bound<'py, PyAny>> {
    if is_list(value) && depth > 0 {
        let members = PyList::empty(value.py());
        for member in value.try_iter()? {
            members.append(without_numpy(&member?, depth - 1)?)?;
        }
        Ok(members.into_any())
    } else if value.hasattr("tolist")? {
        value.call_method0("tolist")
    } else {
        Ok(value.clone())
    }
}

pub fn entries(
    source: &Bound<'_, PyAny>,
    sides: Option<Sides>,
    symbols: Option<&str>,
    rules: &[Rule],
) -> PyResult<Entries> {
    let shape = shape(sides)?;
    let hints = Hints::new(shape, symbols).map_err(refusal)?.rules(rules);
    let of_text = |text: String| {
        let reader = Reader::new(std::io::Cursor::new(text), ARGUMENT);
        Box::new(reader.hints(hints.clone()))
    };
    if let Ok(text) = source.cast::<PyString>() {
        let text = text.to_cow()?;
        let is_no_path = text.contains('\n') || text.len() < 2;
        if is_no_path {
            return Ok(of_text(text.into_owned()));
        }
    }
    if source.is_instance_of::<PyDict>() {
        return Ok(of_text(to_json(source)?));
    }
    if is_list(source) {
        if symbols.is_none()
            && rules.is_empty()
            && let Some(grid) = square(source, shape)
        {
            let puzzle = evodoku::Puzzle::new(ARGUMENT, grid);
            return Ok(Box::new(std::iter::once(Ok(puzzle))));
        }
        let literal = without_numpy(source, DEEPEST_LIST)?.repr()?;
        return Ok(of_text(literal.to_cow()?.into_owned()));
    }
    if let Ok(path) = source.extract::<PathBuf>() {
        let inputs = Inputs::new(&[path]).map_err(refusal)?;
        return Ok(Box::new(inputs.hints(hints).entries()));
    }
    for conversion in ["tolist", "to_numpy"] {
        if source.hasattr(conversion)? {
            return entries(&source.call_method0(conversion)?, sides, symbols, rules);
        }
    }
    Err(PyTypeError::new_err(format!(
        "a puzzle is a string, nested lists, an array or a path, not {}",
        source.get_type().name()?
    )))
}

/// A list of names, or one string with commas between them.
pub fn named_rules(names: Option<&Bound<'_, PyAny>>) -> PyResult<Vec<Rule>> {
    let names: Vec<String> = match names {
        None => Vec::new(),
        Some(text) if text.is_instance_of::<PyString>() => text
            .extract::<String>()?
            .split(',')
            .map(str::to_owned)
            .collect(),
        Some(list) => list.extract()?,
    };
    names
        .iter()
        .map(|name| name.parse().map_err(refusal))
        .collect()
}

/// A record as JSON, with any arrays in it as lists.
fn to_json(record: &Bound<'_, PyAny>) -> PyResult<String> {
    let py = record.py();
    let to_list = py
        .import("operator")?
        .call_method1("methodcaller", ("tolist",))?;
    let keywords = [("default", to_list)].into_py_dict(py)?;
    py.import("json")?
        .call_method("dumps", (record,), Some(&keywords))?
        .extract()
}
