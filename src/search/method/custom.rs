//! Methods from outside the crate.

use std::marker::PhantomData;

use super::info::{AS_WRITTEN, MethodInfo};
use super::traits::{Config, Method, Problem, Sample};
use crate::board::Grid;
use crate::error::Error;
use crate::search::books::ledger::Ledger;
use crate::search::books::units::GRID_SCORED;
use crate::search::score::Score;
use crate::search::settings::budget::Approach;
use crate::search::settings::macros::Parameters;
use crate::search::settings::params::{Param, Params};

/// A method of your own that advances by steps, for [`MethodInfo::custom`]. It has no parameters.
///
/// New code should use [`Plugin::method`](crate::Plugin::method), which is simpler and can do more.
pub trait Search: 'static {
    /// The first state, for a grid that has a blank and no clash.
    fn start(grid: &Grid, seed: u64) -> Self;

    /// One generation or move. It should take a few milliseconds at most, since limits are looked at
    /// only between iterations and when a grid is scored.
    fn iterate(&mut self, scorer: &mut Scorer<'_>);
}

/// Scores the grids of a [`Search`], and keeps the best.
pub struct Scorer<'a> {
    /// The name of its type.
    method: &'static str,
    ledger: &'a mut Ledger,
    scores: &'a mut Vec<Score>,
}

impl Scorer<'_> {
    /// The [conflicts](Grid::conflicts) of `grid`, counted as one evaluation; `None` once the run is over.
    pub fn score(&mut self, grid: &Grid) -> Option<usize> {
        if self.ledger.has_ended()
            || self.ledger.halted(grid.cells().len())
            || self.ledger.spend(1) == 0
        {
            return None;
        }
        let givens = self.ledger.givens();
        if let Err(fault) = grid.keeps(givens) {
            let reason = format!("the method `{}` scored a grid that {fault}", self.method);
            self.ledger.fail(Error::plugin(reason));
            return None;
        }
        // A grid that was built anew may have lost the puzzle's rules, so a copy of the givens is scored.
        let mut scored = givens.clone();
        scored.copy_values_from(grid);
        let conflicts = scored.conflicts();
        self.ledger.offer(conflicts as u32, |best| *best = scored);
        self.scores.push(Score::from(conflicts as u32));
        Some(conflicts)
    }
}

struct Settings<S>(PhantomData<fn() -> S>);

impl<S> Parameters for Settings<S> {
    fn declare(_: &mut Vec<Param>) {}

    fn read(_: &Params) -> Self {
        Self(PhantomData)
    }
}

impl<S: Search> Config for Settings<S> {
    fn evaluation(&self) -> &'static str {
        GRID_SCORED
    }

    fn start(&self, problem: Problem, _: &mut Ledger) -> Box<dyn Method> {
        Box::new(Custom {
            search: S::start(problem.board.grid(), problem.seed),
            scores: Vec::new(),
        })
    }
}

struct Custom<S> {
    search: S,
    /// Those of the last iteration, which are its population in a trace.
    scores: Vec<Score>,
}

impl<S: Search> Method for Custom<S> {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.scores.clear();
            self.search.iterate(&mut Scorer {
                method: std::any::type_name::<S>(),
                ledger,
                scores: &mut self.scores,
            });
        }
    }

    fn sample(&self) -> Sample {
        Sample {
            fitness: self.scores.clone(),
            columns: Vec::new(),
        }
    }
}

impl MethodInfo {
    /// Describes a metaheuristic of your own, to be kept in a `static`.
    pub const fn custom<S: Search>(name: &'static str, summary: &'static str) -> Self {
        Self::of::<Settings<S>>(
            name,
            summary,
            Approach::Metaheuristic,
            "iteration",
            AS_WRITTEN,
        )
    }
}
