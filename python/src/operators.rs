//! A Python function as an operator. `_operators.py` has the other half, which calls the function.

use std::sync::Arc;

use evodoku::frontend::current_iteration;
use evodoku::operators::{
    Crossover, Fitness, Individual, Init, Mutation, RandomInit, Ranking, Schedule, Selection,
    Space, Survival,
};
use evodoku::{Grid, Params, Rng};
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use pythonize::pythonize;

use crate::errors::Raised;
use crate::grids::{from_integers, to_bytes};

/// A `Plugin` of `_plugins.py`, and where its exceptions go.
pub struct Function {
    pub plugin: Py<PyAny>,
    /// "the mutator `mine`"
    pub title: String,
    pub takes_iteration: bool,
    pub takes_candidates: bool,
    pub raised: Raised,
}

/// The function at work in one population.
pub struct Operator {
    function: Arc<Function>,
    params: Params,
    /// Its Python half, which is made at the first call.
    started: Option<Py<PyAny>>,
}

impl Operator {
    pub fn new(function: &Arc<Function>, params: Params) -> Self {
        Self {
            function: Arc::clone(function),
            params,
            started: None,
        }
    }

    /// Does `work` with the Python half. An operator that sees no grids needs no `space`.
    fn call<T>(
        &mut self,
        space: Option<&Space>,
        rng: &mut Rng,
        work: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<T>,
    ) -> T {
        self.function.raised.call(|py| {
            let function = &self.function;
            let started = match &mut self.started {
                Some(started) => started,
                none => {
                    let givens = space.map_or(&[][..], |space| space.givens().cells());
                    let candidates = space.filter(|_| function.takes_candidates);
                    let candidates = candidates.map(Space::candidate_table);
                    let arguments = (pythonize(py, &self.params)?, givens, candidates, rng.bits());
                    none.insert(function.plugin.call_method1(py, "start", arguments)?)
                }
            };
            if function.takes_iteration {
                started.call_method1(py, "note_iteration", (current_iteration(),))?;
            }
            work(started.bind(py))
        })
    }

    /// The same, for work that returns grids.
    fn call_for_grids(
        &mut self,
        space: &Space,
        rng: &mut Rng,
        work: impl for<'py> FnOnce(&Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>>,
    ) -> Vec<Grid> {
        let source = format!("{} returned", self.function.title);
        self.call(Some(space), rng, |operator| {
            let integers = work(operator)?.cast_into::<PyBytes>()?;
            from_integers(integers.as_bytes(), space.givens(), &source)
        })
    }
}

impl Init for Operator {
    fn create(&mut self, space: &Space, rng: &mut Rng) -> Grid {
        self.create_all(1, space, rng).remove(0)
    }

    fn create_all(&mut self, count: usize, space: &Space, rng: &mut Rng) -> Vec<Grid> {
        let mut grids =
            self.call_for_grids(space, rng, |init| init.call_method1("create", (count,)));
        // A list of grids to start from runs out.
        grids.resize_with(count, || RandomInit.create(space, rng));
        grids
    }
}

impl Fitness for Operator {
    fn score(&mut self, grid: &Grid, space: &Space) -> f64 {
        self.score_all(std::slice::from_ref(grid), space)[0]
    }

    fn score_all(&mut self, grids: &[Grid], space: &Space) -> Vec<f64> {
        let unused = &mut Rng::new(0);
        self.call(Some(space), unused, |fitness| {
            fitness.call_method1("score", (to_bytes(grids),))?.extract()
        })
    }
}

impl Selection for Operator {
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize> {
        self.call(None, rng, |selection| {
            let arguments = (ranking.fitness(), count);
            selection.call_method1("select", arguments)?.extract()
        })
    }
}

impl Crossover for Operator {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, rng: &mut Rng) -> Grid {
        let mothers = std::slice::from_ref(mother);
        let fathers = std::slice::from_ref(father);
        let rngs = std::slice::from_mut(rng);
        self.cross_all(mothers, fathers, space, rngs).remove(0)
    }

    fn cross_all(
        &mut self,
        mothers: &[Grid],
        fathers: &[Grid],
        space: &Space,
        rngs: &mut [Rng],
    ) -> Vec<Grid> {
        self.call_for_grids(space, &mut rngs[0], |crossover| {
            crossover.call_method1("cross", (to_bytes(mothers), to_bytes(fathers)))
        })
    }
}

impl Mutation for Operator {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        self.mutate_all(std::slice::from_mut(grid), space, rng);
    }

    fn mutate_all(&mut self, grids: &mut [Grid], space: &Space, rng: &mut Rng) {
        let mut mutants = self.call_for_grids(space, rng, |mutation| {
            mutation.call_method1("mutate", (to_bytes(grids),))
        });
        grids.swap_with_slice(&mut mutants);
    }
}

impl Survival for Operator {
    fn survivors(
        &mut self,
        parents: &[Individual],
        offspring: &[Individual],
        rng: &mut Rng,
    ) -> Vec<Individual> {
        let fitness_of = |individuals: &[Individual]| -> Vec<f64> {
            individuals.iter().map(|one| one.fitness).collect()
        };
        let places: Vec<usize> = self.call(None, rng, |survival| {
            let arguments = (fitness_of(parents), fitness_of(offspring));
            survival.call_method1("survivors", arguments)?.extract()
        });
        let everyone: Vec<&Individual> = parents.iter().chain(offspring).collect();
        let survivor = |place: usize| everyone[place].clone();
        places.into_iter().map(survivor).collect()
    }
}

impl Schedule for Operator {
    fn temperature(&mut self, first: f64, _: f64, chain: u64) -> f64 {
        let unused = &mut Rng::new(0);
        self.call(None, unused, |schedule| {
            schedule
                .call_method1("temperature", (first, chain))?
                .extract()
        })
    }
}
