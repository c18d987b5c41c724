//! The heat map of a sweep of two parameters.

use super::study::{Contestant, Cost};
use super::sweep::Sweep;
use super::words::{amount, percent};
use crate::lab::chart::{Heat, HeatAxis, Square, short};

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
    fn choose(contestants: &[&Contestant<'_>], cost: Cost) -> Self {
        if contestants
            .iter()
            .all(|contestant| contestant.success() > 0.9)
        {
            Self::ExpectedCost(cost)
        } else if contestants
            .iter()
            .all(|contestant| contestant.success() < 0.1)
        {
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

    /// Higher is better.
    fn merit(self, contestant: &Contestant<'_>) -> f64 {
        match self {
            Self::Success => contestant.success(),
            Self::ExpectedCost(cost) => -contestant.spent(cost).expected.ln_1p(),
            Self::Conflicts => -contestant.mean_conflicts,
        }
    }

    fn label(self, contestant: &Contestant<'_>) -> String {
        match self {
            Self::Success => percent(contestant.success()),
            Self::ExpectedCost(cost) => amount(contestant.spent(cost).expected, cost),
            Self::Conflicts => short(contestant.mean_conflicts),
        }
    }
}

/// `None` unless the sweep has two keys, and few enough values.
pub fn heat_map(sweep: &Sweep<'_>, group: &str, cost: Cost) -> Option<String> {
    if sweep.keys.len() != 2 {
        return None;
    }
    let [across, up] = [0, 1].map(|key| HeatAxis {
        name: sweep.keys[key],
        values: sweep.values(key),
    });
    if across.values.len().max(up.values.len()) > MOST_VALUES {
        return None;
    }
    let contestants: Vec<_> = sweep.members.iter().map(|one| one.contestant).collect();
    let shown = Shown::choose(&contestants, cost);
    let merits = || contestants.iter().map(|contestant| shown.merit(contestant));
    let worst = merits().fold(f64::MAX, f64::min);
    let best = merits().fold(f64::MIN, f64::max);

    let mut squares = Vec::new();
    for member in &sweep.members {
        squares.push(Square {
            column: across.place_of(member.value(0))?,
            row: up.place_of(member.value(1))?,
            shade: (shown.merit(member.contestant) - worst) / (best - worst).max(1e-12),
            label: shown.label(member.contestant),
        });
    }
    let chart = Heat {
        title: &format!("{}{}", shown.name(), sweep.subject(group)),
        across,
        up,
        squares,
    };
    Some(chart.svg())
}
