//! Main effects: how the runs of a sweep fare at each value of one key, whatever its other keys are.

use std::collections::HashMap;

use super::study::{Cost, censored};
use super::sweep::Sweep;
use crate::lab::chart::{Axis, Dot, Dots, Drawn, drawn};
use crate::lab::experiment::runs::StoredRun;
use crate::lab::stats::inference;
use crate::lab::stats::{self, Estimate};

/// The runs at one value of a key.
pub struct Level<'a> {
    pub value: &'a str,
    pub runs: Vec<&'a StoredRun>,
}

/// What a chart of main effects shows.
#[derive(Clone, Copy)]
pub enum Measure {
    Success,
    Cost(Cost),
    Conflicts,
}

impl Measure {
    pub fn file_ending(self) -> &'static str {
        match self {
            Self::Success => "success",
            Self::Cost(_) => "cost",
            Self::Conflicts => "conflicts",
        }
    }

    pub fn caption(self) -> &'static str {
        match self {
            Self::Success => {
                "Success at each value, over all values of the other swept keys, \
                 with 95% intervals. Each pair of puzzle and seed counts once."
            }
            Self::Cost(_) => {
                "The median cost at each value, over all values of the other swept keys, with 95% \
                 intervals. Unsolved runs count as endless: a cross marks a median that they hide."
            }
            Self::Conflicts => {
                "The mean of the conflicts left at each value, over all values of the other swept \
                 keys, with 95% intervals."
            }
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Success => "Success",
            Self::Cost(_) => "Cost",
            Self::Conflicts => "Conflicts",
        }
    }

    fn axis(self) -> Axis<'static> {
        match self {
            Self::Success => Axis::percent("runs solved (%)"),
            Self::Cost(Cost::Evaluations) => Axis::logarithmic("median evaluations"),
            Self::Cost(Cost::Seconds) => Axis::logarithmic("median seconds"),
            Self::Conflicts => Axis::linear("mean conflicts left"),
        }
    }

    /// Each pair of puzzle and seed gives one value, however many settings have run it.
    pub fn of(self, runs: &[&StoredRun]) -> Estimate {
        let mut runs = runs.to_vec();
        runs.sort_by_key(|run| (run.puzzle, run.seed));
        let units = runs.chunk_by(|a, b| (a.puzzle, a.seed) == (b.puzzle, b.seed));
        let means = |of: fn(&StoredRun) -> f64| {
            stats::sorted(
                units
                    .clone()
                    .map(|unit| unit.iter().map(|run| of(run)).sum::<f64>() / unit.len() as f64),
            )
        };
        match self {
            Self::Success => {
                let share =
                    inference::success(&means(|run| u8::from(run.solved).into()), runs.len());
                Estimate {
                    value: 100.0 * share.value,
                    interval: share.interval.map(|end| 100.0 * end),
                }
            }
            Self::Cost(cost) => {
                let median = |unit: &[&StoredRun]| {
                    stats::quartiles(&censored(unit.iter().copied(), cost)).median
                };
                stats::median(&stats::sorted(units.map(median)))
            }
            Self::Conflicts => stats::mean(&means(|run| run.conflicts.into())),
        }
    }
}

/// Settings on which the key has no effect would only blur it. They are left out, unless some value
/// has no others.
pub fn levels<'a>(sweep: &Sweep<'a>, key: usize) -> Vec<Level<'a>> {
    let mut all: HashMap<&str, Vec<&StoredRun>> = HashMap::new();
    let mut responding = all.clone();
    for member in &sweep.members {
        let runs = member.contestant.runs;
        all.entry(member.value(key)).or_default().extend(runs);
        if member.responds_to(key) {
            let level = responding.entry(member.value(key));
            level.or_default().extend(runs);
        }
    }
    let mut by_value = if responding.len() == all.len() {
        responding
    } else {
        all
    };
    let level = |value| Level {
        runs: by_value.remove(value).unwrap_or_default(),
        value,
    };
    sweep.values(key).into_iter().map(level).collect()
}

/// Success, and beside it the cost; or the conflicts, where too few runs are solved to give a cost.
pub fn charts(sweep: &Sweep<'_>, key: usize, group: &str, cost: Cost) -> [(Measure, Drawn); 2] {
    let levels = levels(sweep, key);
    let has_a_cost = |level: &Level<'_>| Measure::Cost(cost).of(&level.runs).value.is_finite();
    let second = if levels.iter().any(has_a_cost) {
        Measure::Cost(cost)
    } else {
        Measure::Conflicts
    };
    [Measure::Success, second].map(|measure| {
        let dot = |level: &Level<'_>| Dot {
            label: level.value.to_owned(),
            estimate: measure.of(&level.runs),
        };
        let chart = Dots {
            title: &format!("{} by {}: {group}", measure.title(), sweep.keys[key]),
            x: sweep.keys[key],
            y: measure.axis(),
            dots: levels.iter().map(dot).collect(),
        };
        (measure, drawn(&chart))
    })
}
