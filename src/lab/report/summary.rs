//! `summary.csv`: a row for each group and setting.

use std::collections::{BTreeMap, BTreeSet};

use super::data;
use super::study::{Contestant, Study};
use crate::lab::experiment::orders::{Average, Measure};
use crate::lab::experiment::setting::Setting;
use crate::lab::stats;

const COLUMNS: &str = "group,setting,rank,method,preset,presolve,params,\
                       runs,solved,success,success_low,success_high,\
                       iterations_q1,iterations_median,iterations_q3,\
                       evaluations_q1,evaluations_median,evaluations_q3,\
                       seconds_q1,seconds_median,seconds_q3,ert_evaluations,ert_seconds,\
                       conflicts_q1,conflicts_median,conflicts_q3,conflicts_mean,mean_rank";

pub fn csv(study: &Study<'_>) -> Vec<u8> {
    let varying = varying(&study.manifest.settings);
    let mut head: Vec<String> = COLUMNS.split(',').map(str::to_owned).collect();
    head.extend(varying.iter().map(|key| column_name(key)));
    let mut rows = vec![head];
    for ranking in &study.rankings {
        for contestant in &ranking.contestants {
            let setting = contestant.setting;
            let pairs = setting.pairs().map(|(key, value)| format!("{key}={value}"));
            let texts = [
                ranking.group.name.as_str(),
                &setting.name,
                &contestant.rank.to_string(),
                &setting.method,
                &setting.preset,
                &setting.presolve,
                &pairs.collect::<Vec<_>>().join(" "),
            ];
            let mut row = data::row(&texts, &numbers(contestant, study));
            let mut values = BTreeMap::from_iter(setting.limits_and_params());
            for key in &varying {
                row.push(values.remove(key).unwrap_or_default());
            }
            rows.push(row);
        }
    }
    data::csv(&rows)
}

fn numbers(Contestant { index, sample, .. }: &Contestant<'_>, study: &Study<'_>) -> Vec<f64> {
    let overall = study.overall.as_ref();
    let mean_rank = overall.map_or(f64::NAN, |overall| overall.mean_ranks[*index]);
    let counts = [sample.runs.len() as f64, sample.solved() as f64];
    [
        &counts[..],
        &sample.estimate(Measure::Success, Average::Mean).numbers(),
        &stats::quartiles(&sample.values(Measure::Iterations)),
        &stats::quartiles(&sample.values(Measure::Evaluations)),
        &stats::quartiles(&sample.values(Measure::Seconds)),
        &[Measure::Evaluations, Measure::Seconds].map(|cost| sample.expected(cost)),
        &stats::quartiles(&sample.values(Measure::Conflicts)),
        &[sample.mean_conflicts(), mean_rank],
    ]
    .concat()
}

/// The parameters and limits that are swept, or that have different values in two settings.
fn varying(settings: &[Setting]) -> Vec<String> {
    let mut values: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for setting in settings {
        for (key, value) in setting.limits_and_params() {
            values.entry(key).or_default().insert(value);
        }
    }
    let sources = || settings.iter().flat_map(Setting::sources);
    let is_swept = |name: &str| sources().any(|source| source.sweeps(name));
    values.retain(|name, values| values.len() > 1 || is_swept(name));
    values.into_keys().collect()
}

/// A user's parameter may have the name of one of the fixed columns.
fn column_name(key: &str) -> String {
    if COLUMNS.split(',').any(|column| column == key) {
        format!("param_{key}")
    } else {
        key.to_owned()
    }
}
