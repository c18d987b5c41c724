//! The class `Puzzle`.

use std::hash::{DefaultHasher, Hash, Hasher};

use evodoku::format::{self, Reader};
use evodoku::{Grid, Rule, Shape};
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};
use pythonize::pythonize;

use crate::errors::refusal;
use crate::grids::rows;
use crate::numbers::Sides;
use crate::source::{entries, named_rules};

/// A puzzle, from a string, nested lists, an array, a dict or a path.
#[pyclass(frozen, module = "evodoku")]
pub struct Puzzle(pub evodoku::Puzzle);

/// Every puzzle of a file, a folder or a text.
#[pyfunction]
#[pyo3(signature = (source, *, r#box = None, symbols = None, rules = None))]
pub fn read(
    source: &Bound<'_, PyAny>,
    r#box: Option<Sides>,
    symbols: Option<&str>,
    rules: Option<&Bound<'_, PyAny>>,
) -> PyResult<Vec<Puzzle>> {
    let mut puzzles = Vec::new();
    for entry in entries(source, r#box, symbols, &named_rules(rules)?)? {
        source.py().check_signals()?;
        puzzles.push(Puzzle(entry.map_err(refusal)?));
    }
    Ok(puzzles)
}

/// With its other rules, all that makes a puzzle what it is: for comparing, hashing and pickling.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash, FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct Identity {
    name: String,
    sides: Sides,
    cells: Vec<u8>,
    symbols: Option<Vec<char>>,
}

/// With it, the grid and its rules as JSON, unless they are the classic ones.
type Whole = (Identity, Option<String>);

impl Puzzle {
    fn identity(&self) -> Whole {
        let givens = self.0.givens();
        let identity = Identity {
            name: self.name().to_owned(),
            sides: [givens.shape().box_rows(), givens.shape().box_columns()],
            cells: givens.cells().to_vec(),
            symbols: self.0.symbols().map(<[char]>::to_vec),
        };
        (
            identity,
            (!givens.rules().is_classic()).then(|| format::json(givens)),
        )
    }
}

#[pymethods]
impl Puzzle {
    #[new]
    #[pyo3(signature = (source, r#box = None, symbols = None, name = None, *, rules = None, regions = None, cages = None))]
    fn new(
        source: &Bound<'_, PyAny>,
        r#box: Option<Sides>,
        symbols: Option<&str>,
        name: Option<String>,
        rules: Option<&Bound<'_, PyAny>>,
        regions: Option<&Bound<'_, PyAny>>,
        cages: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let rules = named_rules(rules)?;
        let mut source = source.clone();
        if regions.is_some() || cages.is_some() {
            let record = PyDict::new(source.py());
            record.set_item("grid", source)?;
            record.set_item(
                "rules",
                Vec::from_iter(rules.iter().map(|rule| rule.name())),
            )?;
            record.set_item("regions", regions)?;
            record.set_item("cages", cages)?;
            source = record.into_any();
        }
        let mut entries = entries(&source, r#box, symbols, &rules)?;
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

    /// The rows and columns of a box, or `None` if there are no boxes.
    #[getter(r#box)]
    fn sides(&self) -> Option<(usize, usize)> {
        self.0.givens().shape().box_sides().map(Into::into)
    }

    /// Those of `latin`, `diagonal` and `windoku` that hold.
    #[getter]
    fn rules(&self) -> Vec<&'static str> {
        let named = self.0.givens().rules().named().into_iter();
        let without_own_key = named.filter(|rule| !matches!(rule, Rule::Jigsaw | Rule::Killer));
        without_own_key.map(Rule::name).collect()
    }

    /// For a jigsaw, a label for each cell in row order.
    #[getter]
    fn regions(&self) -> Option<Vec<u32>> {
        self.0.givens().rules().regions().map(<[u32]>::to_vec)
    }

    /// Each cage, as a dict with its `sum` and its `cells`.
    #[getter]
    fn cages<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(pythonize(py, self.0.givens().rules().cages())?)
    }

    /// The cells of each row, column, box or region, and any other unit, as indices in row order.
    #[getter]
    fn units(&self) -> Vec<Vec<usize>> {
        self.0.givens().rules().units()
    }

    /// The puzzle, or an answer to it, in a frame or as SVG.
    #[pyo3(signature = (cells = None, svg = false))]
    fn _draw(&self, cells: Option<Vec<u8>>, svg: bool) -> PyResult<String> {
        let givens = self.0.givens();
        let grid = match cells {
            Some(cells) => givens.with_cells(cells).map_err(refusal)?,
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

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, Whole)> {
        let restore = py.get_type::<Self>().getattr("_restore")?;
        Ok((restore, self.identity()))
    }

    /// Pickles call this, so its name and its arguments must stay.
    #[classmethod]
    #[pyo3(signature = (identity, record = None))]
    fn _restore(
        _class: &Bound<'_, PyType>,
        identity: Identity,
        record: Option<&str>,
    ) -> PyResult<Self> {
        let [rows, columns] = identity.sides;
        let stated = record.and_then(|record| Reader::new(record.as_bytes(), "pickle").next());
        let givens = match stated {
            Some(stated) => stated.map_err(refusal)?.givens().with_cells(identity.cells),
            None => Grid::new(Shape::new(rows, columns).map_err(refusal)?, identity.cells),
        };
        let givens = givens.map_err(refusal)?;
        let puzzle = evodoku::Puzzle::new(identity.name, givens);
        Ok(Self(puzzle.with_symbols(identity.symbols.as_deref())))
    }
}
