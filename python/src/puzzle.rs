//! From Python values to puzzles.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use evodoku::format::{self, Hints, Inputs, ReadError, Reader};
use evodoku::{Grid, Shape};
use pyo3::basic::CompareOp;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple, PyType};

use crate::errors::refusal;
use crate::grids::rows;
use crate::numbers::{Sides, shape};

type Entries = Box<dyn Iterator<Item = Result<evodoku::Puzzle, ReadError>> + Send>;

/// What messages call a puzzle that comes from no file.
const ARGUMENT: &str = "argument";
/// Lists of puzzles, of bands, of rows, of cells.
const DEEPEST_LIST: usize = 4;

/// A puzzle, from a string, nested lists, an array or a path.
#[pyclass(frozen, module = "evodoku")]
pub struct Puzzle(pub evodoku::Puzzle);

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

fn entries(
    source: &Bound<'_, PyAny>,
    sides: Option<Sides>,
    symbols: Option<&str>,
) -> PyResult<Entries> {
    let shape = shape(sides)?;
    let hints = Hints::new(shape, symbols).map_err(refusal)?;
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
    if is_list(source) {
        if symbols.is_none()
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
            return entries(&source.call_method0(conversion)?, sides, symbols);
        }
    }
    Err(PyTypeError::new_err(format!(
        "a puzzle is a string, nested lists, an array or a path, not {}",
        source.get_type().name()?
    )))
}

/// Every puzzle of a file, a folder or a text.
#[pyfunction]
#[pyo3(signature = (source, *, r#box = None, symbols = None))]
pub fn read(
    source: &Bound<'_, PyAny>,
    r#box: Option<Sides>,
    symbols: Option<&str>,
) -> PyResult<Vec<Puzzle>> {
    let mut puzzles = Vec::new();
    for entry in entries(source, r#box, symbols)? {
        source.py().check_signals()?;
        puzzles.push(Puzzle(entry.map_err(refusal)?));
    }
    Ok(puzzles)
}

/// All that makes a puzzle what it is: for comparing, hashing and pickling.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash, FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct Identity {
    name: String,
    sides: Sides,
    cells: Vec<u8>,
    symbols: Option<Vec<char>>,
}

impl Puzzle {
    fn identity(&self) -> Identity {
        Identity {
            name: self.name().to_owned(),
            sides: self.sides().into(),
            cells: self.0.givens().cells().to_vec(),
            symbols: self.0.symbols().map(<[char]>::to_vec),
        }
    }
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
        let first = entries.next().ok_or_else(|| refusal("no puzzle found"))?;
        let first = first.map_err(refusal)?;
        if let Some(second) = entries.next() {
            return Err(refusal(format!(
                "{}: there is more than one puzzle; `evodoku.read` gives them all",
                second.map_err(refusal)?.place()
            )));
        }
        let Some(name) = name else {
            return Ok(Self(first));
        };
        let renamed = evodoku::Puzzle::new(name, first.givens().clone());
        Ok(Self(renamed.with_symbols(first.symbols())))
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
    fn sides(&self) -> (usize, usize) {
        let shape = self.0.givens().shape();
        (shape.box_rows(), shape.box_columns())
    }

    /// The puzzle, or an answer to it, in a frame or as SVG.
    #[pyo3(signature = (cells = None, svg = false))]
    fn _draw(&self, cells: Option<Vec<u8>>, svg: bool) -> PyResult<String> {
        let givens = self.0.givens();
        let grid = match cells {
            Some(cells) => Grid::new(givens.shape(), cells).map_err(refusal)?,
            None => givens.clone(),
        };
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

    fn __richcmp__(&self, other: &Self, operator: CompareOp) -> bool {
        operator.matches(self.identity().cmp(&other.identity()))
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.identity().hash(&mut hasher);
        hasher.finish()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (Identity,))> {
        let restore = py.get_type::<Self>().getattr("_restore")?;
        Ok((restore, (self.identity(),)))
    }

    /// Pickles call this, so its name and its argument must stay.
    #[classmethod]
    fn _restore(_class: &Bound<'_, PyType>, identity: Identity) -> PyResult<Self> {
        let [rows, columns] = identity.sides;
        let shape = Shape::new(rows, columns).map_err(refusal)?;
        let givens = Grid::new(shape, identity.cells).map_err(refusal)?;
        let puzzle = evodoku::Puzzle::new(identity.name, givens);
        Ok(Self(puzzle.with_symbols(identity.symbols.as_deref())))
    }
}
