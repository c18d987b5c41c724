//! From Python values to puzzles.

use std::path::PathBuf;

use evodoku::format::{self, Hints, Inputs, ReadError, Reader};
use evodoku::{Grid, Shape};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};

use crate::refusal;

pub type Sides = (usize, usize);
type Entries<'a> = Box<dyn Iterator<Item = Result<evodoku::Puzzle, ReadError>> + Send + 'a>;

/// A puzzle, from a string, nested lists, an array or a path.
#[pyclass(frozen, eq, module = "evodoku")]
#[derive(PartialEq)]
pub struct Puzzle(pub evodoku::Puzzle);

pub fn shape(sides: Option<Sides>) -> PyResult<Option<Shape>> {
    sides
        .map(|(rows, columns)| Shape::new(rows, columns).map_err(refusal))
        .transpose()
}

pub fn rows(grid: &Grid) -> Vec<Vec<u16>> {
    grid.cells()
        .chunks(grid.shape().size())
        .map(|row| row.iter().map(|&value| value.into()).collect())
        .collect()
}

/// Rows of plain numbers, which need no reader.
fn square(source: &Bound<'_, PyAny>, shape: Option<Shape>) -> Option<Grid> {
    let rows: Vec<Vec<u8>> = source.extract().ok()?;
    let shape = shape
        .or(Shape::of_size(rows.len()).ok())
        .filter(|_| rows.iter().all(|row| row.len() == rows.len()))?;
    Grid::new(shape, rows.concat()).ok()
}

fn entries(
    source: &Bound<'_, PyAny>,
    sides: Option<Sides>,
    symbols: Option<&str>,
) -> PyResult<Entries<'static>> {
    let shape = shape(sides)?;
    let hints = Hints::new(shape, symbols).map_err(refusal)?;
    let of_text = |text: String| {
        Box::new(Reader::new(std::io::Cursor::new(text), "argument").hints(hints.clone()))
    };
    if let Ok(text) = source.cast::<PyString>()
        && let text = text.to_cow()?
        && (text.contains('\n') || text.len() < 2)
    {
        return Ok(of_text(text.into_owned()));
    }
    if source.is_instance_of::<PyList>() || source.is_instance_of::<PyTuple>() {
        return Ok(match square(source, shape).filter(|_| symbols.is_none()) {
            Some(grid) => Box::new(std::iter::once(Ok(evodoku::Puzzle::new("argument", grid)))),
            None => of_text(source.repr()?.to_cow()?.into_owned()),
        });
    }
    if let Ok(path) = source.extract::<PathBuf>() {
        return Ok(Box::new(
            Inputs::new(&[path])
                .map_err(refusal)?
                .hints(hints)
                .entries(),
        ));
    }
    match ["tolist", "to_numpy"]
        .into_iter()
        .find(|&name| source.hasattr(name).unwrap_or(false))
    {
        Some(name) => entries(&source.call_method0(name)?, sides, symbols),
        None => Err(PyTypeError::new_err(format!(
            "a puzzle is a string, nested lists, an array or a path, not {}",
            source.get_type().name()?
        ))),
    }
}

/// Every puzzle of a file, a folder or a text.
#[pyfunction]
#[pyo3(signature = (source, *, r#box = None, symbols = None))]
pub fn read(
    source: &Bound<'_, PyAny>,
    r#box: Option<Sides>,
    symbols: Option<&str>,
) -> PyResult<Vec<Puzzle>> {
    let py = source.py();
    entries(source, r#box, symbols)?
        .map(|entry| py.check_signals().and(entry.map(Puzzle).map_err(refusal)))
        .collect()
}

#[pymethods]
impl Puzzle {
    #[new]
    #[pyo3(signature = (source, r#box = None, symbols = None, name = None))]
    fn new(
        source: &Bound<'_, PyAny>,
        r#box: Option<Sides>,
        symbols: Option<&str>,
        name: Option<String>,
    ) -> PyResult<Self> {
        let mut entries = entries(source, r#box, symbols)?;
        let first = entries
            .next()
            .ok_or_else(|| refusal("no puzzle found"))?
            .map_err(refusal)?;
        if let Some(second) = entries.next() {
            return Err(refusal(format!(
                "{}: there is more than one puzzle; `evodoku.read` gives them all",
                second.map_err(refusal)?.place()
            )));
        }
        Ok(Self(
            name.map(|name| evodoku::Puzzle::new(name, first.givens().clone()))
                .unwrap_or(first),
        ))
    }

    /// Its own name, or the file and line that it came from.
    #[getter]
    fn name(&self) -> &str {
        self.0.name()
    }

    /// The givens as a list of rows, with 0 for a blank.
    #[getter]
    fn grid(&self) -> Vec<Vec<u16>> {
        rows(self.0.givens())
    }

    /// The side of the board.
    #[getter]
    fn size(&self) -> usize {
        self.0.givens().shape().size()
    }

    /// The rows and columns of a box.
    #[getter(r#box)]
    fn sides(&self) -> Sides {
        (
            self.0.givens().shape().box_rows(),
            self.0.givens().shape().box_columns(),
        )
    }

    /// The puzzle, or an answer to it, in a frame or as SVG.
    #[pyo3(signature = (cells = None, svg = false))]
    fn _draw(&self, cells: Option<Vec<u8>>, svg: bool) -> PyResult<String> {
        let givens = self.0.givens();
        let grid = cells
            .map_or(Ok(givens.clone()), |cells| Grid::new(givens.shape(), cells))
            .map_err(refusal)?;
        Ok(if svg {
            format::svg(std::slice::from_ref(&self.0), &[grid])
        } else {
            format::framed_with(&grid, self.0.symbols(), |_| ["", ""])
        })
    }

    fn _repr_svg_(&self) -> PyResult<String> {
        self._draw(None, true)
    }

    fn __str__(&self) -> PyResult<String> {
        self._draw(None, false)
    }

    fn __repr__(&self) -> String {
        format!("<Puzzle {:?}, {1}×{1}>", self.name(), self.size())
    }

    fn __getnewargs__(&self) -> (Vec<Vec<u16>>, Sides, Option<String>, &str) {
        (self.grid(), self.sides(), None, self.name())
    }
}
