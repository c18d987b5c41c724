//! Why the unsolved runs of each setting stalled.

use std::collections::HashMap;

use super::table::{Cell, Column, ROWS, Table};
use crate::lab::experiment::manifest::Instance;
use crate::lab::experiment::orders::Measure;
use crate::lab::experiment::runs::StoredRun;
use crate::lab::report::study::{Contestant, GroupRanking, Study};
use crate::lab::report::wording::Wording;
use crate::lab::stats;
use crate::lab::watch::diagnosis::{Truth, advice, was_improving};
use crate::lab::watch::held::LARGEST_SIDE;

/// The exact solver is asked about no more puzzles of a group than this.
const MOST_PUZZLES: usize = 50;

fn columns() -> Vec<Column> {
    vec![
        Column::number("unsolved", &["unsolved"]),
        Column::number("last gain", &["last_gain"])
            .noting("The last gain is the evaluation that found the best grid."),
        Column::number("runs", &["diversity_lost_share"])
            .under("lost diversity")
            .noting("A run has lost its diversity once its individuals are nearly all alike."),
        Column::number("by iteration", &["diversity_lost_at"]).under("lost diversity"),
        Column::number("wrong cells", &["distance"])
            .noting("The wrong cells are those in which the best grid differs from the solution."),
        Column::number("lost cells", &["lost_cells"])
            .noting("In a lost cell, no individual holds the right value at the end."),
        Column::text("try"),
    ]
}

fn median(values: impl Iterator<Item = f64>, wording: Wording<'_>) -> Cell {
    let values = stats::sorted(values);
    let median = match values.len() {
        0 => f64::NAN,
        _ => stats::quantile(&values, 0.5),
    };
    wording.figure(Measure::Iterations, median).into()
}

fn last_improvement(run: &StoredRun) -> u64 {
    run.history.last().map_or(0, |best| best.evaluations)
}

/// It has no rows if every run of a metaheuristic was solved.
pub fn stalls(study: &Study<'_>, ranking: &GroupRanking<'_>, number: usize) -> Table {
    let mut truths = Truths {
        puzzles: &ranking.group.puzzles,
        known: HashMap::new(),
    };
    let title = format!("Why runs stalled on {}", ranking.label);
    let mut table = Table::of_settings(&format!("stalls-{number}"), &title, columns(), study);
    table.note = "The figures are medians over the unsolved runs. \
        A dash means that a figure is unknown, as when a puzzle has several solutions."
        .to_owned();
    let contestants = ranking.contestants.iter();
    let rows = contestants.filter_map(|one| Some((one, row(one, &mut truths, study.wording)?)));
    for (contestant, cells) in rows.take(ROWS) {
        table.push_setting(&contestant.setting.name, cells, study);
    }
    table
}

/// What the exact solver says of a group's puzzles. Each is solved when it is first asked about.
struct Truths<'a> {
    puzzles: &'a [Instance],
    known: HashMap<usize, Truth>,
}

impl Truths<'_> {
    fn of(&mut self, run: &StoredRun) -> &Truth {
        let instance = &self.puzzles[run.puzzle];
        if run.grid.is_empty() || run.puzzle >= MOST_PUZZLES || instance.size() > LARGEST_SIDE {
            return &Truth::Unknown;
        }
        let solve = || match instance.to_puzzle() {
            Ok(puzzle) => Truth::of(&puzzle),
            Err(_) => Truth::Unknown,
        };
        self.known.entry(run.puzzle).or_insert_with(solve)
    }
}

/// `None` for a setting that has no stalled run to explain.
fn row(
    contestant: &Contestant<'_>,
    truths: &mut Truths<'_>,
    wording: Wording<'_>,
) -> Option<Vec<Cell>> {
    let solver = contestant.setting.to_solver(&[]).ok();
    let mut unsolved = contestant.sample.runs.clone();
    unsolved.retain(|run| !run.solved);
    let is_exact = solver
        .as_ref()
        .is_some_and(|solver| !solver.method().is_metaheuristic());
    if unsolved.is_empty() || is_exact {
        return None;
    }

    let mut improving = 0;
    let mut with_diversity = 0;
    let mut losses = Vec::new();
    let mut distances = Vec::new();
    let mut lost_cells = Vec::new();
    for run in &unsolved {
        improving += usize::from(was_improving(last_improvement(run), run.evaluations));
        if run.curve.0.first().is_some_and(|stage| stage.3.is_some()) {
            with_diversity += 1;
            losses.extend(run.curve.diversity_lost_at());
        }
        let truth = truths.of(run);
        distances.extend(truth.distance(&run.grid));
        if let Truth::One(solution) = truth {
            lost_cells.extend(run.held.lost_cells(solution));
        }
    }

    let most_were_improving = 2 * improving > unsolved.len();
    let most_converged = 2 * losses.len() > with_diversity;
    let flags = solver.map(|solver| advice(&solver, most_were_improving, most_converged));
    let share_lost = losses.len() as f64 / with_diversity as f64;
    Some(vec![
        Cell::count(unsolved.len()),
        median(
            unsolved.iter().map(|run| last_improvement(run) as f64),
            wording,
        ),
        wording.figure(Measure::Success, share_lost).into(),
        median(losses.iter().map(|&at| at as f64), wording),
        median(distances.iter().map(|&cells| cells as f64), wording),
        median(lost_cells.iter().map(|&cells| cells as f64), wording),
        Cell::words(flags.unwrap_or_default()),
    ])
}
