//! The numbers behind the page, as CSV files for other programs. They have the plan's own names, and no labels.

use itertools::Itertools;

use super::study::{GroupRanking, Sample, Study};
use crate::format::spreadsheet_text;
use crate::lab::chart::field;
use crate::lab::experiment::breakdown::Breakdown;
use crate::lab::experiment::orders::{Average, Measure};
use crate::lab::layout;
use crate::search::Action;

type Rows = Vec<Vec<String>>;

/// Some texts, and then some numbers.
pub fn row(texts: &[&str], numbers: &[f64]) -> Vec<String> {
    let texts = texts.iter().map(|&text| text.to_owned());
    texts.chain(numbers.iter().copied().map(field)).collect()
}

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
    let of_pairs = "group,a,b,a12,p,p_holm,wins,ties,losses";
    let of_effects = "group,factor,value,success,success_low,success_high,run";
    let of_curves = "group,setting,iteration,best,mean,diversity,best_q1,best_median,best_q3,\
                     mean_q1,mean_median,mean_q3,diversity_q1,diversity_median,diversity_q3,running";
    let of_puzzles = "group,setting,puzzle,instance,runs,solved,success,\
                      iterations_median,evaluations_median,seconds_median,conflicts_mean";
    vec![
        file(layout::PAIRS, of_pairs, pairs),
        file(
            layout::FACTORS,
            "group,factor,p,effect,run,hardly_acted",
            factors,
        ),
        file(layout::EFFECTS, of_effects, effects),
        file(layout::CURVES, of_curves, curves),
        file(layout::PUZZLES, of_puzzles, puzzles),
        file(layout::PARTS, "group,setting,action,runs,count", parts),
    ]
}

/// A p-value keeps its digits, however small it is.
pub fn p_field(p: f64) -> String {
    if p > 0.0 && p < 1e-4 {
        format!("{p:.4e}")
    } else {
        field(p)
    }
}

fn pairs(_: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let name = |place: usize| ranking.contestants[place].setting.name.as_str();
    let mut rows = Rows::new();
    for pair in &ranking.pairs {
        let test = pair.test;
        let mut row = row(&[name(pair.first), name(pair.second)], &[pair.effect]);
        row.extend([pair.uncorrected, test.p].map(p_field));
        row.extend([test.wins, test.ties, test.losses].map(|count| count.to_string()));
        rows.push(row);
    }
    rows
}

fn factors(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let mut rows = Rows::new();
    for factor in &ranking.factors {
        rows.push(vec![
            factor.keys.join(":"),
            p_field(factor.test.p),
            field(factor.test.effect),
            study.sweeps[factor.sweep].run.to_owned(),
            factor.idleness.clone().unwrap_or_default(),
        ]);
    }
    rows
}

fn effects(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let mut rows = Rows::new();
    for sweep in &study.sweeps {
        for key in &sweep.keys {
            let mut cases = sweep.cases_for(key);
            cases.retain(|case| case.group == ranking.index);
            let Breakdown { sides, cases } =
                Breakdown::new(cases, [std::slice::from_ref(key), &[]]);
            let by_level = cases.iter().into_group_map_by(|([level, _], _)| *level);
            for (level, cases) in by_level.into_iter().sorted_by_key(|&(level, _)| level) {
                let sample = Sample::of(cases.iter().flat_map(|(_, case)| study.runs_of(case)));
                let success = sample.estimate(Measure::Success, Average::Mean);
                let mut row = row(&[key, &sides[0].levels[level][0]], &success.numbers());
                row.push(sweep.run.to_owned());
                rows.push(row);
            }
        }
    }
    rows
}

fn puzzles(_: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let mut rows = Rows::new();
    for contestant in &ranking.contestants {
        for runs in contestant.sample.runs.chunk_by(|a, b| a.puzzle == b.puzzle) {
            let place = runs[0].puzzle;
            let sample = Sample::of(runs.iter().copied());
            let numbers = [
                &[place + 1, runs.len(), sample.solved()].map(|count| count as f64)[..],
                &[sample.success()],
                &Measure::COSTS.map(|cost| sample.median(cost)),
                &[sample.mean_conflicts()],
            ];
            let names = [
                &*contestant.setting.name,
                &ranking.group.puzzles[place].puzzle,
            ];
            rows.push(row(&names, &numbers.concat()));
        }
    }
    rows
}

fn parts(_: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let mut rows = Rows::new();
    for contestant in &ranking.contestants {
        for &action in Action::ALL {
            if let Some(count) = contestant.sample.count(action) {
                let runs = contestant.sample.counts(action).count();
                let names = [&contestant.setting.name, action.name()];
                rows.push(row(&names, &[runs as f64, count as f64]));
            }
        }
    }
    rows
}

fn curves(_: &Study<'_>, ranking: &GroupRanking<'_>) -> Rows {
    let mut rows = Rows::new();
    for contestant in &ranking.contestants {
        for at in contestant.sample.averages() {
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
