//! How the run on the board stands, in words.

use ratatui::style::Style;

use super::theme;
use crate::Grid;
use crate::board::conflict::list_conflicts;
use crate::cli::console::{counted, duration};
use crate::cli::tui::app::App;
use crate::cli::tui::attempt::Attempt;
use crate::{Outcome, Stop};

pub struct Status {
    pub word: &'static str,
    pub style: Style,
    /// What follows the word.
    pub detail: String,
}

impl Status {
    pub fn of(app: &App) -> Self {
        let Some(run) = app.run() else {
            return Self::neutral("Ready", ": Enter starts, F6 goes step by step".to_owned());
        };
        match &run.live.outcome {
            Some(outcome) if run.live.finished => Self::at_the_end(run, outcome),
            _ if run.live.finished => Self::under_way("Refused", run),
            _ if app.pace.paused => Self::under_way("Paused", run),
            _ => Self::under_way("Running", run),
        }
    }

    fn neutral(word: &'static str, detail: String) -> Self {
        Self {
            word,
            style: theme::BRIGHT,
            detail,
        }
    }

    fn good(word: &'static str, detail: String) -> Self {
        Self {
            word,
            style: theme::GOOD,
            detail,
        }
    }

    fn bad(word: &'static str, detail: String) -> Self {
        Self {
            word,
            style: theme::BAD,
            detail,
        }
    }

    fn under_way(word: &'static str, run: &Attempt) -> Self {
        let mut detail = String::new();
        if run.repeats > 1 {
            let number = run.live.totals.runs + 1;
            let solved = run.live.totals.solved;
            detail += &format!(" {number} of {} ({solved} solved)", run.repeats);
        }
        if let Some(point) = run.live.recent.back() {
            detail += &format!(": {}", cost(run, point.iteration, point.evaluations));
        }
        Self::neutral(word, detail)
    }

    fn at_the_end(run: &Attempt, outcome: &Outcome) -> Self {
        let totals = run.live.totals;
        let is_repeated = run.repeats > 1;
        let time = duration(outcome.seconds);
        let left = what_is_left(&outcome.grid);
        let reason = outcome.message.as_deref().unwrap_or_default();
        let cost = cost(run, outcome.iterations, outcome.evaluations);
        let stopped = |detail| Self::bad("Stopped", detail);
        let solved = |detail| Self::good("Solved", detail);
        match outcome.stop {
            Stop::Exhausted | Stop::Clash => Self::bad("No solution", format!(": {reason}")),
            Stop::Interrupted if is_repeated => stopped(format!(": solved {totals}")),
            _ if is_repeated && totals.solved > 0 => solved(format!(" {totals}")),
            _ if is_repeated => Self::bad("Solved", format!(" {totals}")),
            Stop::Solved if outcome.evaluations == 0 => {
                solved(format!(" in {time}: no search was needed"))
            }
            Stop::Solved => solved(format!(" in {time}: {cost}")),
            Stop::Time => stopped(format!(" at the time limit, with {left} left (w: why?)")),
            Stop::Stuck => stopped(format!(
                ": the method has converged, with {left} left (w: why?)"
            )),
            _ => stopped(format!(" after {time}, with {left} left (w: why?)")),
        }
    }
}

fn cost(run: &Attempt, iterations: u64, evaluations: u64) -> String {
    let iterations = counted(iterations, run.solver.method().iteration());
    format!("{iterations}, {}", counted(evaluations, "evaluation"))
}

/// A blank is no conflict that anyone could see on the board, so blanks are counted apart.
fn what_is_left(grid: &Grid) -> String {
    let conflicts = list_conflicts(grid).len() as u64;
    match (conflicts, grid.blanks() as u64) {
        (_, 0) => counted(conflicts, "conflict"),
        (0, blanks) => counted(blanks, "blank"),
        (_, blanks) => format!(
            "{} and {}",
            counted(conflicts, "conflict"),
            counted(blanks, "blank")
        ),
    }
}
