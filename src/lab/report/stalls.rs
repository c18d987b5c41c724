//! Why the unsolved runs of each setting stalled.

use std::collections::HashMap;

use super::study::{Contestant, GroupRanking, Study};
use super::tables::{ROWS, Table};
use super::words::percent;
use crate::lab::chart::short;
use crate::lab::diagnosis::{Truth, advice, was_improving};
use crate::lab::runs::StoredRun;
use crate::lab::stats;

/// The exact solver is asked about no more puzzles of a group than this, and about none larger.
const MOST_PUZZLES: usize = 50;
const LARGEST_SIDE: usize = 16;

fn median(values: impl Iterator<Item = f64>) -> String {
    let values = stats::sorted(values);
    if values.is_empty() {
        "–".to_owned()
    } else {
        short(stats::quartiles(&values).median)
    }
}

fn last_improvement(run: &StoredRun) -> u64 {
    run.history.last().map_or(0, |best| best.evaluations)
}

/// `None` if every run of a metaheuristic was solved.
pub fn table(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Option<Table> {
    let mut truths: HashMap<usize, Truth> = HashMap::new();
    let mut distance = |run: &StoredRun| {
        let instance = &ranking.group.puzzles[run.puzzle];
        if run.grid.is_empty() || run.puzzle >= MOST_PUZZLES || instance.size() > LARGEST_SIDE {
            return None;
        }
        let solve = || {
            instance
                .to_puzzle()
                .map_or(Truth::Unknown, |puzzle| Truth::of(&puzzle))
        };
        truths
            .entry(run.puzzle)
            .or_insert_with(solve)
            .distance(&run.grid)
    };
    let mut row = |contestant: &Contestant<'_>| {
        let solver = contestant.setting.to_solver(&[]).ok();
        let unsolved: Vec<&StoredRun> = contestant.runs.iter().filter(|run| !run.solved).collect();
        if unsolved.is_empty()
            || solver
                .as_ref()
                .is_some_and(|solver| !solver.method().is_metaheuristic())
        {
            return None;
        }
        let improving = unsolved
            .iter()
            .filter(|run| was_improving(last_improvement(run), run.evaluations))
            .count();
        let with_diversity: Vec<_> = unsolved
            .iter()
            .filter(|run| run.curve.0.first().is_some_and(|stage| stage.3.is_some()))
            .collect();
        let losses: Vec<u64> = with_diversity
            .iter()
            .filter_map(|run| run.curve.diversity_lost_at())
            .collect();
        let lost = match losses.len() {
            _ if with_diversity.is_empty() => "–".to_owned(),
            0 => "never".to_owned(),
            count => format!(
                "{}\nin {}",
                median(losses.iter().map(|&at| at as f64)),
                percent(count as f64 / with_diversity.len() as f64)
            ),
        };
        let flags = solver.map(|solver| {
            advice(
                &solver,
                2 * improving > unsolved.len(),
                2 * losses.len() > with_diversity.len(),
            )
        });
        Some((
            contestant.index,
            vec![
                unsolved.len().to_string(),
                median(unsolved.iter().map(|run| last_improvement(run) as f64)),
                lost,
                median(
                    unsolved
                        .iter()
                        .filter_map(|run| distance(run))
                        .map(|cells| cells as f64),
                ),
                flags.unwrap_or_default().replacen(" -", "\n-", 1),
            ],
        ))
    };
    let rows: Vec<_> = ranking
        .contestants
        .iter()
        .filter_map(&mut row)
        .take(ROWS)
        .collect();
    let caption = "Why runs stalled, as medians over the unsolved ones: the evaluation that found the best grid, \
        the iteration from which the individuals were nearly all alike, and the cells in which the best grid \
        differs from the solution. A dash is unknown, as where a puzzle has several solutions.";
    let head = ["unsolved", "last gain", "diversity lost", "distance", "try"];
    (!rows.is_empty())
        .then(|| Table::of_settings("stalls", caption, &head, study, rows.into_iter()))
}
