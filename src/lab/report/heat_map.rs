//! The heat map of two swept keys.

use super::study::Cost;
use super::sweep::Sweep;
use super::words::{amount, percent};
use crate::lab::chart::{Drawn, Heat, HeatAxis, Square, drawn, short};
use crate::lab::experiment::runs::StoredRun;

/// A parameter with more values than this gets no map.
const MOST_VALUES: usize = 16;

/// It is success; or, where that hardly tells the settings apart, their cost or their conflicts.
#[derive(Clone, Copy)]
enum Shown {
    Success,
    ExpectedCost(Cost),
    Conflicts,
}

impl Shown {
    fn choose(cells: &[Cell<'_>], cost: Cost) -> Self {
        let successes = || cells.iter().map(|cell| Self::Success.value(cell));
        if successes().all(|success| success > 0.9) {
            Self::ExpectedCost(cost)
        } else if successes().all(|success| success < 0.1) {
            Self::Conflicts
        } else {
            Self::Success
        }
    }

    fn name(self) -> String {
        match self {
            Self::Success => "Success".to_owned(),
            Self::ExpectedCost(cost) => format!("ERT in {}", cost.name()),
            Self::Conflicts => "Mean conflicts left".to_owned(),
        }
    }

    fn value(self, cell: &Cell<'_>) -> f64 {
        let total =
            |of: &dyn Fn(&StoredRun) -> f64| cell.runs.iter().map(|run| of(run)).sum::<f64>();
        let solved = total(&|run| u8::from(run.solved).into());
        match self {
            Self::Success => solved / cell.runs.len() as f64,
            Self::ExpectedCost(cost) => total(&|run| cost.of(run)) / solved,
            Self::Conflicts => total(&|run| run.conflicts.into()) / cell.runs.len() as f64,
        }
    }

    /// Higher is better.
    fn merit(self, value: f64) -> f64 {
        match self {
            Self::Success => value,
            Self::ExpectedCost(_) => -value.ln_1p(),
            Self::Conflicts => -value,
        }
    }

    fn label(self, value: f64) -> String {
        match self {
            Self::Success => percent(value),
            Self::ExpectedCost(cost) => amount(value, cost),
            Self::Conflicts => short(value),
        }
    }
}

/// The runs at one value of each of the two keys.
struct Cell<'a> {
    column: usize,
    row: usize,
    runs: Vec<&'a StoredRun>,
}

/// One for each two keys that have few enough values.
pub fn heat_maps(sweep: &Sweep<'_>, group: &str, cost: Cost) -> Vec<Drawn> {
    sweep
        .pairs_of_keys()
        .filter_map(|keys| heat_map(sweep, keys, group, cost))
        .collect()
}

fn heat_map(sweep: &Sweep<'_>, keys: [usize; 2], group: &str, cost: Cost) -> Option<Drawn> {
    let [across, up] = keys.map(|key| HeatAxis {
        name: sweep.keys[key],
        values: sweep.values(key),
    });
    if across.values.len().max(up.values.len()) > MOST_VALUES {
        return None;
    }
    let mut cells: Vec<Cell<'_>> = Vec::new();
    for member in &sweep.members {
        let column = across.place_of(member.value(keys[0]))?;
        let row = up.place_of(member.value(keys[1]))?;
        let runs = member.contestant.runs;
        match cells
            .iter_mut()
            .find(|cell| (cell.column, cell.row) == (column, row))
        {
            Some(cell) => cell.runs.extend(runs),
            None => cells.push(Cell {
                column,
                row,
                runs: runs.iter().collect(),
            }),
        }
    }
    let shown = Shown::choose(&cells, cost);
    let merits = || cells.iter().map(|cell| shown.merit(shown.value(cell)));
    let worst = merits().fold(f64::MAX, f64::min);
    let best = merits().fold(f64::MIN, f64::max);
    let square = |cell: &Cell<'_>| {
        let value = shown.value(cell);
        Square {
            column: cell.column,
            row: cell.row,
            shade: (shown.merit(value) - worst) / (best - worst).max(1e-12),
            value,
            label: shown.label(value),
        }
    };
    Some(drawn(&Heat {
        title: &format!("{}: {group}", shown.name()),
        across,
        up,
        squares: cells.iter().map(square).collect(),
    }))
}
