//! Making puzzles, at random or to order.

use std::fs::File;
use std::path::{Path, PathBuf};

use evodoku::frontend::{CourseRecorder, read_text};
use evodoku::{Error, Evolution, Generator, Order, Place};
use pyo3::prelude::*;

use crate::errors::{Raised, refusal};
use crate::numbers::{Sides, count, shape};
use crate::puzzle::Puzzle;
use crate::source::named_rules;
use crate::waiting::patiently;

/// The keywords of `evodoku.generate`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Wishes<'py> {
    size: Option<Bound<'py, PyAny>>,
    #[pyo3(item("box"))]
    sides: Option<Sides>,
    level: Option<String>,
    symmetry: String,
    fill: Option<f64>,
    seed: Option<Bound<'py, PyAny>>,
    rules: Option<Bound<'py, PyAny>>,
    /// As `Order::set` takes them.
    order: Vec<(String, String)>,
    pattern_file: Option<PathBuf>,
    fitness: Option<Py<PyAny>>,
    trace: Option<PathBuf>,
    plot: Option<PathBuf>,
}

impl Wishes<'_> {
    fn order(&mut self, raised: &Raised) -> Result<Order, Error> {
        let mut order = Order::default();
        for (key, text) in &self.order {
            order.set(key, text)?;
        }
        if let Some(path) = &self.pattern_file {
            let place = Place::named(&path.display().to_string());
            order.pattern = Some(
                read_text(path)?
                    .parse()
                    .map_err(|error: Error| error.at(place))?,
            );
        }
        if let Some(function) = self.fitness.take() {
            let raised = raised.clone();
            order.set_fitness(move |puzzle| {
                let call =
                    |py: Python<'_>| function.call1(py, (Puzzle(puzzle.clone()),))?.extract(py);
                Python::attach(call).map_err(|exception| {
                    raised.keep(exception);
                    Error::plugin("the fitness raised an exception")
                })
            });
        }
        let has_a_budget = order.time_limit.is_some() || order.max_evals.is_some();
        if order.is_empty() && (has_a_budget || self.trace.is_some() || self.plot.is_some()) {
            let keywords = "`time_limit`, `max_evals`, `trace` and `plot`";
            return Err(Error::setting(format!(
                "{keywords} are for an evolution; add an order, such as givens=20"
            )));
        }
        Ok(order)
    }

    fn generator(&self, order: &Order) -> PyResult<Generator> {
        let rules = named_rules(self.rules.as_ref())?;
        let size = count("size", self.size.as_ref(), 0)?.map(|size| size as usize);
        let size = size.or(order.size().filter(|_| self.sides.is_none()));
        let generator = Generator::for_board(size, shape(self.sides)?, &rules).map_err(refusal)?;
        let mut generator = generator.symmetry(self.symmetry.parse().map_err(refusal)?);
        if let Some(level) = &self.level {
            generator = generator.level(level.parse().map_err(refusal)?);
        }
        if let Some(percent) = self.fill {
            generator = generator.fill(percent);
        }
        Ok(generator)
    }

    fn recorder(&self) -> PyResult<CourseRecorder<File>> {
        let create = |path: &Path| {
            File::create(path)
                .map_err(|error| refusal(format!("cannot write {}: {error}", path.display())))
        };
        let trace = self.trace.as_deref().map(create).transpose()?;
        let plot = self.plot.as_deref().map(create).transpose()?;
        Ok(CourseRecorder::new(trace, plot.zip(self.plot.as_deref())))
    }
}

#[pyfunction]
pub fn generate(py: Python<'_>, mut wishes: Wishes<'_>) -> PyResult<Puzzle> {
    let raised = Raised::default();
    let order = wishes.order(&raised).map_err(refusal)?;
    let generator = wishes.generator(&order)?;
    let seed = count("seed", wishes.seed.as_ref(), 0)?.unwrap_or_else(evodoku::draw_seed);
    if order.is_empty() {
        let puzzle = patiently(py, false, |stop| generator.stop_on(stop).generate(seed))?;
        return puzzle.map(Puzzle).map_err(refusal);
    }

    Evolution::check(&generator, &order).map_err(refusal)?;
    let mut recorder = wishes.recorder()?;
    let evolved = patiently(py, false, |stop| {
        let mut evolution = Evolution::new(&generator.stop_on(stop), &order, seed)?;
        while !evolution.is_over() {
            evolution.generation()?;
            recorder.add(seed, &evolution.progress())?;
        }
        recorder.finish()?;
        evolution.finish()
    })?;
    raised.or(evolved).map(|evolved| Puzzle(evolved.puzzle))
}
