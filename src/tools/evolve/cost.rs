//! What a puzzle costs a method: the evaluations that it needs for a solution.

use super::order::Order;
use crate::Error;
use crate::board::{Grid, Puzzle};
use crate::methods::Recipe;
use crate::search::{Rng, Status};

/// No run is cut off before the first of these, and none goes on after the second.
const EARLIEST_CUT: f64 = 3e5;
const LATEST_CUT: f64 = 1e9;

/// A setting, and whether the puzzle is to be hard or easy for it.
#[derive(Clone, Debug)]
pub struct Contestant {
    pub recipe: Recipe,
    pub is_to_struggle: bool,
}

/// What a run needed, or was allowed if it failed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub has_failed: bool,
    pub evaluations: u64,
}

impl Contestant {
    pub fn all_of(order: &Order) -> Vec<Self> {
        let sides = [(&order.hard_for, true), (&order.easy_for, false)];
        let contestant = |(recipe, is_to_struggle): (&Option<Recipe>, bool)| {
            Some(Self {
                recipe: recipe.clone()?,
                is_to_struggle,
            })
        };
        sides.into_iter().filter_map(contestant).collect()
    }

    /// One run with a fresh seed, which is cut off after about `patience` evaluations.
    /// It gives `None` if `halted`.
    pub fn run(
        &self,
        givens: &Grid,
        patience: f64,
        rng: &mut Rng,
        halted: &dyn Fn() -> bool,
    ) -> Result<Option<Cost>, Error> {
        let cut = patience.clamp(EARLIEST_CUT, LATEST_CUT) as u64;
        let solver = self.recipe.builder(&[])?.max_evals(cut).build()?;
        let puzzle = Puzzle::new("", givens.clone());
        let mut run = solver.run(&puzzle, rng.bits()).begin()?;
        while !run.has_ended() {
            if halted() {
                return Ok(None);
            }
            run.step(&mut []);
        }
        let outcome = run.conclude()?;
        let has_failed = outcome.status() != Status::Solved;
        // A method that gives up early has not had an easy time.
        let evaluations = if has_failed { cut } else { outcome.evaluations };
        Ok(Some(Cost {
            has_failed,
            evaluations,
        }))
    }
}

/// The runs of one contestant on one puzzle.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    evaluations: f64,
    solved: f64,
    runs: f64,
}

impl Tally {
    pub fn add(&mut self, cost: Cost) {
        // Presolve may leave a method nothing to do, and 0 has no logarithm.
        self.evaluations += cost.evaluations.max(1) as f64;
        self.solved += f64::from(u8::from(!cost.has_failed));
        self.runs += 1.0;
    }

    /// The evaluations for each solution. Where there was none, it supposes that one was not far off.
    pub fn cost(&self) -> f64 {
        self.evaluations / self.solved.max(0.7)
    }

    pub fn mean_of_a_run(&self) -> f64 {
        self.evaluations / self.runs.max(1.0)
    }
}
