//! The numbers behind the page, as CSV files for other programs.

use super::study::{GroupRanking, Study};
use super::sweep::Sweep;
use super::{effects, factors};
use crate::format::spreadsheet_text;
use crate::lab::chart::{field, row};
use crate::lab::layout;

type Rows = Vec<Vec<String>>;

/// A field that is no number is the user's text, and a spreadsheet must not act on it.
pub fn csv(rows: &[Vec<String>]) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        let fields = row.iter().map(|field| match field.parse::<f64>() {
            Ok(number) if number.is_finite() => field.clone(),
            _ => spreadsheet_text(field).into_owned(),
        });
        writer
            .write_record(fields)
            .expect("every row is as long as the head");
    }
    writer.into_inner().expect("writing to memory cannot fail")
}

/// Each with its name. Every row starts with its group.
pub fn files(study: &Study<'_>) -> Vec<(String, Vec<u8>)> {
    let file = |name: &str, head: &str, of_group: fn(&Study<'_>, &GroupRanking<'_>) -> Rows| {
        let mut rows = vec![head.split(',').map(str::to_owned).collect()];
        for ranking in &study.rankings {
            let with_group = |row| [vec![ranking.group.name.clone()], row].concat();
            rows.extend(of_group(study, ranking).into_iter().map(with_group));
        }
        (name.to_owned(), csv(&rows))
    };
    let of_effects = "group,factor,value,success,success_low,success_high,run";
    let of_curves = "group,setting,iteration,best,mean,diversity,best_q1,best_median,best_q3,\
                     mean_q1,mean_median,mean_q3,diversity_q1,diversity_median,diversity_q3,running";
    vec![
        file(layout::PAIRS, "group,a,b,a12,p,p_holm", pairs),
        file(layout::FACTORS, "group,factor,p,effect,run", factors),
        file(layout::EFFECTS, of_effects, effects),
        file(layout::CURVES, of_curves, curves),
    ]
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
    let mut rows = Rows::new();
    for pair in &ranking.pairs {
        rows.push(vec![
            name(pair.better),
            name(pair.worse),
            field(pair.test.effect),
            p_field(pair.uncorrected),
            p_field(pair.test.p),
        ]);
    }
    rows
}

fn factors(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let mut rows = Rows::new();
    for factor in factors::of_group(ranking, study.cost) {
        rows.push(vec![
            factor.name,
            p_field(factor.p),
            field(factor.effect),
            factor.run.to_owned(),
        ]);
    }
    rows
}

fn effects(_: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let mut rows = Rows::new();
    for sweep in Sweep::all_in(ranking) {
        for (key, name) in sweep.keys.iter().enumerate() {
            for (value, level) in effects::levels(&sweep, key) {
                let mut row = row(&[name, value], &effects::success(&level).numbers());
                row.push(sweep.run.to_owned());
                rows.push(row);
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
            let means = spreads.map(|one| one.map_or(f64::NAN, |spread| spread.mean));
            let quartiles = spreads.map(|one| one.map_or([f64::NAN; 3], |spread| spread.quartiles));
            let numbers = means.iter().chain(quartiles.as_flattened());
            let mut row = vec![contestant.setting.name.clone(), at.iteration.to_string()];
            // A curve keeps only about seven digits.
            row.extend(numbers.map(|number| field((number * 1e5).round() / 1e5)));
            row.push(at.running.to_string());
            rows.push(row);
        }
    }
    rows
}
