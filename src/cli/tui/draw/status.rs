//! How the run on the board stands, in words.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::theme;
use crate::board::conflict::list_conflicts;
use crate::cli::console::{counted, duration};
use crate::cli::tui::app::App;
use crate::cli::tui::attempt::Attempt;
use crate::format::printable;
use crate::{Grid, Outcome, Stop};

pub fn line(app: &App) -> Line<'static> {
    let Some(run) = app.run() else {
        return status(
            "Ready",
            theme::BRIGHT,
            ": Enter starts, F6 goes step by step",
        );
    };
    match &run.live.outcome {
        Some(outcome) => at_the_end(run, outcome),
        None if !app.is_running() => under_way("Refused", run),
        None if app.pace.paused => under_way("Paused", run),
        None => under_way("Running", run),
    }
}

/// One word that stands out, and what follows it.
fn status(word: &'static str, style: Style, detail: &str) -> Line<'static> {
    let detail = Span::styled(printable(detail).into_owned(), theme::PLAIN.not_bold());
    Span::styled(word, style) + detail
}

fn under_way(word: &'static str, run: &Attempt) -> Line<'static> {
    let mut detail = String::new();
    if run.repeats > 1 {
        let number = run.live.totals.runs + 1;
        let solved = run.live.totals.solved;
        detail += &format!(" {number} of {} ({solved} solved)", run.repeats);
    }
    if let Some(point) = run.live.recent.back() {
        detail += &format!(": {}", cost(run, point.iteration, point.evaluations));
    }
    status(word, theme::BRIGHT, &detail)
}

fn at_the_end(run: &Attempt, outcome: &Outcome) -> Line<'static> {
    let totals = run.live.totals;
    let is_repeated = run.repeats > 1;
    let time = duration(outcome.seconds);
    let left = format!("with {} left (w: why?)", what_is_left(&outcome.grid));
    let reason = outcome.message.as_deref().unwrap_or_default();
    let cost = cost(run, outcome.iterations, outcome.evaluations);
    let stopped = |detail: String| status("Stopped", theme::BAD, &detail);
    let solved = |detail: String| status("Solved", theme::GOOD, &detail);
    match outcome.stop {
        Stop::Exhausted | Stop::Clash => status("No solution", theme::BAD, &format!(": {reason}")),
        Stop::Interrupted if is_repeated => stopped(format!(": solved {totals}")),
        _ if is_repeated && totals.solved > 0 => solved(format!(" {totals}")),
        _ if is_repeated => status("Solved", theme::BAD, &format!(" {totals}")),
        Stop::Solved if outcome.evaluations == 0 => {
            solved(format!(" in {time}: no search was needed"))
        }
        Stop::Solved => solved(format!(" in {time}: {cost}")),
        Stop::Time => stopped(format!(" at the time limit, {left}")),
        Stop::Stuck => stopped(format!(": the method has converged, {left}")),
        _ => stopped(format!(" after {time}, {left}")),
    }
}

fn cost(run: &Attempt, iterations: u64, evaluations: u64) -> String {
    let iterations = counted(iterations, run.solver.method().iteration());
    format!("{iterations}, {}", counted(evaluations, "evaluation"))
}

/// A blank is no conflict that anyone could see on the board, so blanks are counted apart.
fn what_is_left(grid: &Grid) -> String {
    let conflicts = list_conflicts(grid).len() as u64;
    let blanks = counted(grid.blanks() as u64, "blank");
    match (conflicts, grid.blanks()) {
        (_, 0) => counted(conflicts, "conflict"),
        (0, _) => blanks,
        _ => format!("{} and {blanks}", counted(conflicts, "conflict")),
    }
}
