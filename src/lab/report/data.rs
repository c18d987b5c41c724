//! The numbers behind the page, as CSV files for other programs.

use super::effects::{self, Measure};
use super::factors;
use super::study::{GroupRanking, Study};
use super::sweep::Sweep;
use crate::format::spreadsheet_text;
use crate::lab::chart::field;
use crate::lab::store::layout;
use crate::lab::watch::curve::Spread;

type Rows = Vec<Vec<String>>;

/// A field that is no number is the user's text, and a spreadsheet must not act on it.
pub fn csv<'a>(rows: impl IntoIterator<Item = &'a Vec<String>>) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .flexible(true)
        .from_writer(Vec::new());
    for row in rows {
        let fields = row.iter().map(|field| match field.parse::<f64>() {
            Ok(_) => field.clone(),
            Err(_) => spreadsheet_text(field).into_owned(),
        });
        // Writing to memory cannot fail.
        let _ = writer.write_record(fields);
    }
    writer.into_inner().unwrap_or_default()
}

/// Each with its name. Every row starts with its group.
pub fn files(study: &Study<'_>) -> Vec<(String, Vec<u8>)> {
    type OfGroup = fn(&Study<'_>, &GroupRanking<'_>) -> Rows;
    let files: [(&str, &str, OfGroup); 4] = [
        (layout::PAIRS, "group,a,b,a12,p,p_holm", pairs),
        (layout::FACTORS, "group,factor,p,effect,run", factors),
        (
            layout::EFFECTS,
            "group,factor,value,success,success_low,success_high,run",
            effects,
        ),
        (
            layout::CURVES,
            "group,setting,iteration,best,mean,diversity,best_q1,best_median,best_q3,\
             mean_q1,mean_median,mean_q3,diversity_q1,diversity_median,diversity_q3,running",
            curves,
        ),
    ];
    let file = |(name, head, of_group): (&str, &str, OfGroup)| {
        let mut rows = vec![head.split(',').map(str::to_owned).collect()];
        for ranking in &study.rankings {
            let with_group = |row| [vec![ranking.group.name.clone()], row].concat();
            rows.extend(of_group(study, ranking).into_iter().map(with_group));
        }
        (name.to_owned(), csv(&rows))
    };
    files.map(file).into()
}

/// A p-value keeps its digits, however small it is.
fn p_field(p: f64) -> String {
    if p > 0.0 && p < 1e-4 {
        format!("{p:.4e}")
    } else {
        field(p)
    }
}

fn pairs(_: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let name = |place: usize| ranking.contestants[place].setting.name.clone();
    let pairs = ranking.pairs.iter();
    pairs
        .map(|pair| {
            vec![
                name(pair.better),
                name(pair.worse),
                field(pair.test.effect),
                p_field(pair.uncorrected),
                p_field(pair.test.p),
            ]
        })
        .collect()
}

fn factors(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let factors = factors::of_group(ranking, study.cost).into_iter();
    factors
        .map(|factor| {
            vec![
                factor.name,
                p_field(factor.p),
                field(factor.effect),
                factor.run.to_owned(),
            ]
        })
        .collect()
}

fn effects(_: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let mut rows = Rows::new();
    for sweep in Sweep::all_in(ranking) {
        for (number, key) in sweep.keys.iter().enumerate() {
            for level in effects::levels(&sweep, number) {
                let success = Measure::Success.of(&level.runs);
                let [value, low, high] = [success.value, success.interval[0], success.interval[1]]
                    .map(|percent| field(percent / 100.0));
                rows.push(vec![
                    key.to_string(),
                    level.value.to_owned(),
                    value,
                    low,
                    high,
                    sweep.run.to_owned(),
                ]);
            }
        }
    }
    rows
}

fn curves(_: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let mut rows = Rows::new();
    for contestant in &ranking.contestants {
        for at in contestant.averages() {
            let spreads = [Some(at.best), Some(at.mean), at.diversity];
            let means = spreads.map(|spread| spread.map_or(f64::NAN, |spread| spread.mean));
            let quartiles = |spread: Option<Spread>| {
                spread.map_or([f64::NAN; 3], |spread| spread.quartiles.in_order())
            };
            let numbers = means
                .into_iter()
                .chain(spreads.into_iter().flat_map(quartiles));
            let mut row = vec![contestant.setting.name.clone(), at.iteration.to_string()];
            // A curve keeps only about seven digits.
            row.extend(numbers.map(|number| field((number * 1e5).round() / 1e5)));
            row.push(at.running.to_string());
            rows.push(row);
        }
    }
    rows
}
