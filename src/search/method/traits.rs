//! What a method is to the runner.

use super::breeding::Breeding;
use crate::board::{Candidates, Grid, Rules, Shape};
use crate::search::books::ledger::Ledger;
use crate::search::books::tally::Action;
use crate::search::books::units::GRID_SCORED;
use crate::search::score::Score;
use crate::search::settings::params::Params;
use crate::simd::Simd;

/// A search in progress.
pub(crate) trait Method {
    /// Iterates while `ledger.proceed()`. Where one step ends and the next begins must make no
    /// difference to the search: the runner cuts steps by the clock.
    fn step(&mut self, ledger: &mut Ledger);

    /// Iterations that are sure to take well under a millisecond.
    fn first_stride(&self) -> u64 {
        1
    }

    /// What the run has found besides a grid, in words.
    fn finding(&self) -> Option<String> {
        None
    }

    /// The actions that it counts in the ledger's tally.
    fn actions(&self) -> Vec<Action> {
        Vec::new()
    }

    /// The grids of the present state, for a method that has whole ones. Of more than about `most`,
    /// it gives an even sample.
    fn population(&self, _most: usize) -> Vec<Grid> {
        Vec::new()
    }

    /// Describes the present state, for an observer that asks.
    fn sample(&self) -> Sample;

    // The rest is what a front end can do between two steps, if the method is `interactive`.

    /// For a method that breeds: forgets the breedings so far, and says whether to keep those to come.
    fn set_microscope(&mut self, _is_on: bool) {}

    /// Some of the latest that were kept.
    fn breedings(&self) -> Vec<Breeding> {
        Vec::new()
    }

    /// For a local search: why it made its latest move, by which the fitness rose so much.
    fn reason_for_move(&self, _rise: f64) -> Option<String> {
        None
    }

    /// Whether `retune` would put all of `params` into effect.
    fn can_take_up(&self, _params: &Params) -> bool {
        true
    }

    /// Goes on with `params`, which differ from the present ones only in the method's rates.
    fn retune(&mut self, _params: &Params) {}
}

/// A method's present state.
#[derive(Default)]
pub(crate) struct Sample {
    /// The fitness of each individual; one value for a search that has one state.
    pub fitness: Vec<Score>,
    /// The method's own trace columns.
    pub columns: Vec<(&'static str, f64)>,
}

impl Sample {
    /// For a search that has one state, with so many faults.
    pub fn of_one(fitness: impl Into<Score>, columns: &[(&'static str, f64)]) -> Self {
        Self {
            fitness: vec![fitness.into()],
            columns: columns.to_vec(),
        }
    }
}

/// What a method starts from. The board has a blank cell, and no clash.
pub(crate) struct Problem {
    pub board: Candidates,
    pub seed: u64,
    pub simd: Simd,
    pub params: Params,
}

/// A method's parameters, as the struct that `parameters!` declares.
pub(crate) trait Config: Send + Sync {
    /// What it counts as one evaluation, as in "a move scored". A report compares two methods by
    /// their evaluations only if these words are the same.
    fn evaluation(&self) -> &'static str {
        GRID_SCORED
    }

    /// Refuses a combination that makes no sense, with the reason.
    fn check(&self) -> Result<(), String> {
        Ok(())
    }

    /// Warnings that a parameter which the caller `has_set` can do little under the other settings.
    fn cautions(&self, _has_set: &dyn Fn(&str) -> bool) -> Vec<String> {
        Vec::new()
    }

    /// Refuses rules under which it makes no sense, with the reason and what to use instead.
    fn check_rules(&self, _rules: &Rules) -> Result<(), String> {
        Ok(())
    }

    /// Roughly the bytes that the parameters call for on this board.
    fn memory(&self, _board: &Candidates) -> u64 {
        0
    }

    /// What to try when a run on such a board has used up its budget.
    fn advice(&self, _shape: Shape) -> Option<&'static str> {
        None
    }

    /// Builds and scores the first state, which is iteration 0.
    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method>;
}
