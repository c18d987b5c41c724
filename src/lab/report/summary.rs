//! `summary.csv`: a row for each group and setting.

use std::collections::{BTreeMap, BTreeSet};

use super::study::{Contestant, Study};
use crate::format::spreadsheet_text;
use crate::lab::chart;
use crate::lab::experiment::knobs::is_same_key;
use crate::lab::experiment::setting::Setting;

const COLUMNS: &str = "group,setting,rank,method,preset,presolve,params,\
                       runs,solved,success,success_low,success_high,\
                       evaluations_q1,evaluations_median,evaluations_q3,\
                       seconds_q1,seconds_median,seconds_q3,ert_evaluations,ert_seconds,\
                       conflicts_q1,conflicts_median,conflicts_q3,conflicts_mean,mean_rank";

pub fn csv(study: &Study<'_>) -> csv::Result<Vec<u8>> {
    let varying = varying(&study.manifest.settings);
    let mut writer = csv::Writer::from_writer(Vec::new());
    let fixed_columns = COLUMNS.split(',').map(str::to_owned);
    writer.write_record(fixed_columns.chain(varying.iter().map(|key| column_name(key))))?;
    for ranking in &study.rankings {
        for (contestant, rank) in ranking.contestants.iter().zip(1_usize..) {
            let mut row = texts(&ranking.group.name, contestant.setting, rank);
            row.extend(numbers(contestant, study).into_iter().map(chart::field));
            let mut values = values_of(contestant.setting);
            for key in &varying {
                row.push(values.remove(key).unwrap_or_default());
            }
            writer.write_record(row)?;
        }
    }
    writer
        .into_inner()
        .map_err(|error| error.into_error().into())
}

fn texts(group: &str, setting: &Setting, rank: usize) -> Vec<String> {
    let pairs = setting.pairs().map(|(key, value)| format!("{key}={value}"));
    let texts = [
        group,
        &setting.name,
        &rank.to_string(),
        &setting.method,
        &setting.preset,
        &setting.presolve,
        &pairs.collect::<Vec<_>>().join(" "),
    ];
    texts.map(|text| spreadsheet_text(text).into_owned()).into()
}

fn numbers(contestant: &Contestant<'_>, study: &Study<'_>) -> Vec<f64> {
    let mean_rank = study
        .friedman
        .as_ref()
        .map_or(f64::NAN, |test| test.mean_ranks[contestant.index]);
    let counts = [
        contestant.runs.len() as f64,
        contestant.solved as f64,
        contestant.success(),
    ];
    [
        &counts[..],
        &contestant.interval(),
        &contestant.evaluations.quartiles.in_order(),
        &contestant.seconds.quartiles.in_order(),
        &[contestant.evaluations.expected, contestant.seconds.expected],
        &contestant.conflicts.in_order(),
        &[contestant.mean_conflicts, mean_rank],
    ]
    .concat()
}

/// The parameters and the limits of a setting, as fields.
fn values_of(setting: &Setting) -> BTreeMap<String, String> {
    let limits = serde_json::json!(setting.budget);
    let limits = limits.as_object().into_iter().flatten();
    let field = |value: &serde_json::Value| match value.as_str() {
        Some(text) => spreadsheet_text(text).into_owned(),
        None => value.to_string(),
    };
    limits
        .chain(&setting.params)
        .filter(|(_, value)| !value.is_null())
        .map(|(key, value)| (key.clone(), field(value)))
        .collect()
}

/// The parameters and limits that are swept, or that have different values in two settings.
fn varying(settings: &[Setting]) -> Vec<String> {
    let mut values: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    let mut swept = BTreeSet::new();
    for setting in settings {
        for (key, value) in values_of(setting) {
            values.entry(key).or_default().insert(value);
        }
        let sweeps = setting.places().flat_map(|place| place.sweep);
        swept.extend(sweeps.map(|(key, _)| key));
    }
    let is_swept = |name: &str| swept.iter().any(|key| is_same_key(key, name));
    values.retain(|name, values| values.len() > 1 || is_swept(name));
    values.into_keys().collect()
}

/// A user's parameter may have the name of one of the fixed columns.
fn column_name(key: &str) -> String {
    if COLUMNS.split(',').any(|column| column == key) {
        format!("param_{key}")
    } else {
        spreadsheet_text(key).into_owned()
    }
}
