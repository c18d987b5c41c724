//! The heat map of a sweep of two parameters.

use std::cmp::Ordering;

use super::study::{Contestant, Cost};
use super::words::{amount, percent};
use crate::lab::chart::{Heat, HeatAxis, Square, short};
use crate::search::{parse_count, parse_real};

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

/// Numbers in rising order however they are spelt, and then words.
fn by_value(a: &&str, b: &&str) -> Ordering {
    let number = |text: &str| {
        let count = parse_count(text).map(|count| count as f64);
        parse_real(text.trim()).or(count).unwrap_or(f64::INFINITY)
    };
    number(a).total_cmp(&number(b)).then(a.cmp(b))
}

/// The value of a contestant's first or second swept parameter.
fn swept_value<'a>(contestant: &Contestant<'a>, parameter: usize) -> &'a str {
    let (_, value) = &contestant.setting.sweep[parameter];
    value
}

fn axis<'a>(contestants: &[&Contestant<'a>], parameter: usize) -> HeatAxis<'a> {
    let (name, _) = &contestants[0].setting.sweep[parameter];
    let mut values: Vec<&str> = contestants
        .iter()
        .map(|contestant| swept_value(contestant, parameter))
        .collect();
    values.sort_by(by_value);
    values.dedup();
    HeatAxis { name, values }
}

/// `contestants` are the settings of one sweep, on one group.
pub fn heat_map(group: &str, mut contestants: Vec<&Contestant<'_>>, cost: Cost) -> Option<String> {
    contestants.sort_by_key(|contestant| contestant.index);
    let across = axis(&contestants, 0);
    let up = axis(&contestants, 1);
    if across.values.len().max(up.values.len()) > MOST_VALUES {
        return None;
    }
    let shown = Shown::choose(&contestants, cost);
    let merits = || contestants.iter().map(|contestant| shown.merit(contestant));
    let worst = merits().fold(f64::MAX, f64::min);
    let best = merits().fold(f64::MIN, f64::max);

    let mut squares = Vec::new();
    for contestant in &contestants {
        squares.push(Square {
            column: across.place_of(swept_value(contestant, 0))?,
            row: up.place_of(swept_value(contestant, 1))?,
            shade: (shown.merit(contestant) - worst) / (best - worst).max(1e-12),
            label: shown.label(contestant),
        });
    }
    let title = &format!(
        "{} of {}: {group}",
        shown.name(),
        contestants[0].setting.run
    );
    Some(
        Heat {
            title,
            across,
            up,
            squares,
        }
        .svg(),
    )
}
