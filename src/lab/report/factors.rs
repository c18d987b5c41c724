//! Whether each swept key matters, and whether the effect of one depends on another.
//!
//! The runs of a sweep are ranked within each puzzle. A key's *effect* is the share of the variance of
//! those ranks that it explains.

use std::collections::BTreeMap;

use super::study::{Cost, GroupRanking};
use super::sweep::Sweep;
use crate::lab::stats::inference::{centred, effects_differ, relative_ranks};

/// A key or two with more values than this between them get no test.
const MOST_CELLS: usize = 256;

pub struct Factor<'a> {
    /// The name of its `[[run]]`.
    pub run: &'a str,
    /// `crossover`, or for two keys `selection:crossover`.
    pub name: String,
    pub p: f64,
    pub effect: f64,
}

pub fn of_group<'a>(ranking: &'a GroupRanking<'a>, cost: Cost) -> Vec<Factor<'a>> {
    let mut factors = Vec::new();
    for sweep in Sweep::all_in(ranking) {
        let units = ranked_units(&sweep, cost);
        let alone = (0..sweep.keys.len()).map(|key| vec![key]);
        let all = alone.chain(sweep.pairs_of_keys().map(Vec::from));
        factors.extend(all.filter_map(|keys| test(&sweep, &keys, &units)));
    }
    factors
}

/// For each pair of puzzle and seed that every member has run, the ranks of their runs.
fn ranked_units(sweep: &Sweep<'_>, cost: Cost) -> Vec<Vec<f64>> {
    let mut by_puzzle: BTreeMap<usize, BTreeMap<u64, Vec<f64>>> = BTreeMap::new();
    for member in &sweep.members {
        for run in &member.contestant.sample.runs {
            let by_seed = by_puzzle.entry(run.puzzle).or_default();
            by_seed.entry(run.seed).or_default().push(cost.order(run));
        }
    }
    let members = sweep.members.len();
    let mut units = Vec::new();
    for by_seed in by_puzzle.into_values() {
        let costs: Vec<f64> = by_seed
            .into_values()
            .filter(|unit| unit.len() == members)
            .flatten()
            .collect();
        units.extend(relative_ranks(&costs).chunks(members).map(<[f64]>::to_vec));
    }
    units
}

/// `None` unless each of the `keys` has several values, and the sweep has every combination of them.
fn test<'a>(sweep: &Sweep<'a>, keys: &[usize], units: &[Vec<f64>]) -> Option<Factor<'a>> {
    let levels = |&key: &usize| sweep.values[key].len();
    let cells: usize = keys.iter().map(levels).product();
    if units.is_empty() || cells > MOST_CELLS || keys.iter().any(|key| levels(key) < 2) {
        return None;
    }
    let mut members_of_cell = vec![Vec::new(); cells];
    for (index, member) in sweep.members.iter().enumerate() {
        let mut cell = 0;
        for key in keys {
            cell = cell * levels(key) + sweep.level_of(member, *key);
        }
        members_of_cell[cell].push(index);
    }
    if members_of_cell.iter().any(Vec::is_empty) {
        return None;
    }

    let columns = levels(keys.last()?);
    let table_of = |unit: &Vec<f64>| {
        let mean = |members: &Vec<usize>| {
            members.iter().map(|&member| unit[member]).sum::<f64>() / members.len() as f64
        };
        centred(&Vec::from_iter(members_of_cell.iter().map(mean)), columns)
    };
    let tables: Vec<Vec<f64>> = units.iter().map(table_of).collect();
    let count = units.len() as f64;
    let mean_of = |cell: usize| tables.iter().map(|table| table[cell]).sum::<f64>() / count;
    let explained = (0..cells).map(|cell| mean_of(cell).powi(2)).sum::<f64>() / cells as f64;
    let variance = units
        .iter()
        .flatten()
        .map(|rank| (rank - 0.5).powi(2))
        .sum::<f64>()
        / (count * sweep.members.len() as f64);
    let names: Vec<&str> = keys.iter().map(|&key| sweep.keys[key]).collect();
    Some(Factor {
        run: sweep.run,
        name: names.join(":"),
        p: effects_differ(&tables),
        effect: if variance > 0.0 {
            explained / variance
        } else {
            0.0
        },
    })
}
