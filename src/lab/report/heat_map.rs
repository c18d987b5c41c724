//! The heat map of two swept keys.

use super::figures::Figure;
use super::study::{Cost, GroupRanking, Sample};
use super::sweep::Sweep;
use super::words::{amount, percent};
use crate::lab::chart::{Heat, HeatAxis, Square, short};

/// The most heat maps of a group.
const MOST_MAPS: usize = 6;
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
        let successes = || cells.iter().map(|cell| cell.sample.success());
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
        match self {
            Self::Success => cell.sample.success(),
            Self::ExpectedCost(cost) => cell.sample.expected(cost),
            Self::Conflicts => cell.sample.mean_conflicts(),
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
    /// Its column and its row.
    place: [usize; 2],
    sample: Sample<'a>,
}

/// A map for each two keys of a sweep that have few enough values.
pub fn figures(ranking: &GroupRanking<'_>, number: usize, cost: Cost) -> Vec<Figure> {
    let mut figures = Vec::new();
    for sweep in Sweep::all_in(ranking) {
        for keys in sweep.pairs_of_keys() {
            let is_small = keys
                .iter()
                .all(|&key| sweep.values[key].len() <= MOST_VALUES);
            if is_small && figures.len() < MOST_MAPS {
                let file = format!("sweep-{number}-{}", figures.len() + 1);
                figures.push(heat_map(file, &sweep, keys, &ranking.group.name, cost));
            }
        }
    }
    figures
}

fn heat_map(file: String, sweep: &Sweep<'_>, keys: [usize; 2], group: &str, cost: Cost) -> Figure {
    let mut cells: Vec<Cell<'_>> = Vec::new();
    for member in &sweep.members {
        let place = keys.map(|key| sweep.level_of(member, key));
        let sample = member.contestant.sample.clone();
        match cells.iter_mut().find(|cell| cell.place == place) {
            Some(cell) => cell.sample.runs.extend(sample.runs),
            None => cells.push(Cell { place, sample }),
        }
    }
    let shown = Shown::choose(&cells, cost);
    let merits = || cells.iter().map(|cell| shown.merit(shown.value(cell)));
    let worst = merits().fold(f64::MAX, f64::min);
    let best = merits().fold(f64::MIN, f64::max);
    let square = |cell: &Cell<'_>| {
        let value = shown.value(cell);
        let [column, row] = cell.place;
        Square {
            column,
            row,
            shade: (shown.merit(value) - worst) / (best - worst).max(1e-12),
            value,
            label: shown.label(value),
        }
    };
    let [x, y] = keys.map(|key| HeatAxis {
        name: sweep.keys[key],
        values: &sweep.values[key],
    });
    let chart = Heat {
        title: &format!("{}: {group}", shown.name()),
        x,
        y,
        squares: cells.iter().map(square).collect(),
    };
    let caption = "Two swept keys, over all values of any others. Darker is better.";
    Figure::new(file, caption, &chart)
}
