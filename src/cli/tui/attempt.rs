//! One press of Start: its settings, and how far it has got.

use std::collections::VecDeque;
use std::time::Duration;

use anyhow::Result;

use crate::cli::summary::Totals;
use crate::lab::watch::census::Census;
use crate::lab::watch::curve::Curve;
use crate::lab::watch::diagnosis::Diagnosis;
use crate::lab::{History, Point, Trace};
use crate::methods::Recipe;
use crate::{Budget, Grid, Outcome, Puzzle, Solver, Stop};

#[derive(Clone)]
pub struct Attempt {
    pub number: usize,
    pub solver: Solver,
    pub puzzle: Puzzle,
    /// That of the first repeat.
    pub seed: u64,
    pub repeats: u64,
    pub recipe: Recipe,
    /// The INPUT that gives `solve` the puzzle.
    pub input: String,
    pub live: Live,
}

/// What the worker reports. The grids and points are those of the latest repeat.
#[derive(Clone, Default)]
pub struct Live {
    pub presolved: Option<Grid>,
    pub grid: Option<Grid>,
    pub history: History,
    /// The latest points, oldest first.
    pub recent: VecDeque<Point>,
    pub census: Option<Census>,
    /// Repeats that have ended and how many of them were solved. The rest comes when all have.
    pub totals: Totals,
    /// Whether the clock or the user ended any of them.
    pub cut_short: bool,
    /// That of the last repeat, once all have ended.
    pub outcome: Option<Outcome>,
    /// The course of the run that gave `outcome`.
    pub curve: Curve,
    /// Whether the screen has yet to see this.
    pub is_news: bool,
}

impl Attempt {
    /// The settings in brief: `ga cells mutation=0.1`.
    pub fn label(&self) -> String {
        let preset = self.solver.preset().name();
        let mut label = format!("{} {preset}", self.recipe.method);
        for (name, value) in &self.recipe.params {
            label += &format!(" {name}={value}");
        }
        if let Some(level) = self.recipe.presolve {
            label += &format!(" presolve={}", level.name());
        }
        label
    }

    /// The command that does the same, once the run is over. Where the clock or the user ended it, the
    /// line ends the last repeat at the same count instead.
    pub fn replay_line(&self) -> Option<String> {
        let outcome = self.live.outcome.as_ref()?;
        let repeats_all = self.repeats > 1 && !self.live.cut_short;
        let replay = Recipe {
            seed: Some(if repeats_all { self.seed } else { outcome.seed }),
            budget: self.replay_budget(outcome),
            ..self.recipe.clone()
        };
        let mut line = replay.command(&self.input, self.puzzle.givens().shape());
        if repeats_all {
            line += &format!(" --repeat {}", self.repeats);
        }
        Some(line)
    }

    /// Why the run stalled, in sentences, once it has ended without a solution.
    pub fn diagnosis(&self) -> Option<Vec<String>> {
        let outcome = self.live.outcome.as_ref()?;
        let story = Diagnosis::of(&self.puzzle, &self.solver, outcome, &self.live.curve).story;
        (!story.is_empty()).then_some(story)
    }

    /// The points of the chart, as a trace of the run with this seed.
    pub fn trace(&self, seed: u64) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        let mut trace = Trace::new(&mut text);
        trace.begin(&self.solver, &self.puzzle, seed);
        for point in self.live.history.points() {
            trace.record(point);
        }
        trace.finish()?;
        Ok(text)
    }

    fn replay_budget(&self, outcome: &Outcome) -> Budget {
        let was_cut_short = matches!(outcome.stop, Stop::Time | Stop::Interrupted);
        let ends_on_an_evaluation =
            self.solver.method().is_metaheuristic() && outcome.iterations > 0;
        // On a slower day, the default limit could end it early.
        let may_need_longer = outcome.seconds > 1.0
            || self.solver.budget().time_limit > Some(Duration::from_secs(10));
        let mut budget = Budget::default();
        if was_cut_short && ends_on_an_evaluation {
            budget.max_evals = Some(outcome.evaluations.max(1));
        } else if was_cut_short {
            budget.max_iters = Some(outcome.iterations);
        } else if may_need_longer {
            budget.time_limit = Some(Duration::MAX);
        }
        budget
    }
}
