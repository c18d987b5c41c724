//! Why the unsolved runs of each setting stalled.

use std::collections::HashMap;

use super::study::{Contestant, GroupRanking, Study};
use super::tables::{ROWS, Table};
use super::words::percent;
use crate::lab::chart::short;
use crate::lab::experiment::manifest::Instance;
use crate::lab::experiment::runs::StoredRun;
use crate::lab::stats;
use crate::lab::watch::diagnosis::{Truth, advice, was_improving};
use crate::lab::watch::held::LARGEST_SIDE;

/// The exact solver is asked about no more puzzles of a group than this.
const MOST_PUZZLES: usize = 50;

const HEAD: [&str; 6] = [
    "unsolved",
    "last gain",
    "diversity lost",
    "distance",
    "lost cells",
    "try",
];

const CAPTION: &str = "Why runs stalled. Each figure is a median over the unsolved runs. \
    The last gain is the evaluation that found the best grid. \
    Diversity was lost at the iteration from which the individuals were nearly all alike. \
    The distance is the cells in which the best grid differs from the solution. \
    In a lost cell, no individual holds the right value at the end. \
    A dash is unknown, as where a puzzle has several solutions.";

fn median(values: impl Iterator<Item = f64>) -> String {
    let values = stats::sorted(values);
    if values.is_empty() {
        "–".to_owned()
    } else {
        short(stats::quantile(&values, 0.5))
    }
}

fn last_improvement(run: &StoredRun) -> u64 {
    run.history.last().map_or(0, |best| best.evaluations)
}

/// It has no rows if every run of a metaheuristic was solved.
pub fn table(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Table {
    let mut truths = Truths {
        puzzles: &ranking.group.puzzles,
        known: HashMap::new(),
    };
    let mut table = Table::of_settings("stalls", CAPTION, &HEAD, &study.labels);
    let contestants = ranking.contestants.iter();
    let rows = contestants.filter_map(|one| Some((one.index, row(one, &mut truths)?)));
    for (setting, fields) in rows.take(ROWS) {
        table.push_setting(study.labels.fields(setting), &fields);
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
fn row(contestant: &Contestant<'_>, truths: &mut Truths<'_>) -> Option<Vec<String>> {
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

    let diversity_lost = match losses.len() {
        _ if with_diversity == 0 => "–".to_owned(),
        0 => "never".to_owned(),
        count => format!(
            "{}\nin {}",
            median(losses.iter().map(|&at| at as f64)),
            percent(count as f64 / with_diversity as f64)
        ),
    };
    let most_were_improving = 2 * improving > unsolved.len();
    let most_converged = 2 * losses.len() > with_diversity;
    let flags = solver.map(|solver| advice(&solver, most_were_improving, most_converged));
    Some(vec![
        unsolved.len().to_string(),
        median(unsolved.iter().map(|run| last_improvement(run) as f64)),
        diversity_lost,
        median(distances.iter().map(|&cells| cells as f64)),
        median(lost_cells.iter().map(|&cells| cells as f64)),
        flags.unwrap_or_default().replacen(" -", "\n-", 1),
    ])
}
