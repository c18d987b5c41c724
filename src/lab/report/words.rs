//! The findings and the warnings, in sentences.

use std::collections::BTreeSet;

use super::study::{Cost, Ranking, SIGNIFICANT, Study};
use crate::lab::chart::short;
use crate::lab::manifest::Setting;

pub fn percent(share: f64) -> String {
    // Rounding must not turn a few failures into none, or a few successes.
    let decimals = usize::from(share > 0.0 && share < 0.01 || share > 0.99 && share < 1.0) * 2;
    format!("{:.decimals$}%", 100.0 * share)
}

pub fn p_value(p: f64) -> String {
    if p < 0.001 {
        "p < 0.001".to_owned()
    } else {
        format!("p = {p:.3}")
    }
}

pub fn amount(number: f64, cost: Cost) -> String {
    match cost {
        _ if !number.is_finite() => "–".to_owned(),
        Cost::Evaluations => short(number),
        Cost::Seconds if number < 1.0 => format!("{} ms", short(number * 1e3)),
        Cost::Seconds => format!("{} s", short(number)),
    }
}

/// What follows the name of a group's best setting.
pub fn verdict(ranking: &Ranking<'_>, cost: Cost) -> String {
    let best = &ranking.cells[0];
    let unit = if cost == Cost::Evaluations {
        " evaluations"
    } else {
        ""
    };
    let feat = match best.solved {
        0 => format!(
            "comes closest, with {} conflicts left on average; no run was solved",
            short(best.mean_conflicts)
        ),
        solved => format!(
            "solved {solved} of {} runs, at {}{unit} a solution",
            best.runs.len(),
            amount(best.expected[cost as usize], cost)
        ),
    };
    let Some(&(_, second, test)) = ranking.pairs.first() else {
        return format!("{feat}.");
    };
    let (second, p) = (&ranking.cells[second].setting.name, p_value(test.p));
    match (test.p < SIGNIFICANT, test.effect > 0.5) {
        (true, true) => format!("{feat}. Its lead over {second} is significant ({p})."),
        (true, false) => {
            format!("{feat}. But a typical run of {second} ends significantly sooner ({p}).")
        }
        (false, _) => format!("{feat}. Its lead over {second} is not significant ({p})."),
    }
}

pub fn distinct(study: &Study<'_>, trait_of: impl Fn(&Setting) -> String) -> Vec<String> {
    study
        .manifest
        .settings
        .iter()
        .map(trait_of)
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}

pub fn warnings(study: &Study<'_>) -> Vec<String> {
    let (manifest, stored) = (study.manifest, study.runs.len() as u64);
    let by_presolve = study.runs.iter().filter(|run| run.by_presolve).count();
    let budgets = distinct(study, |setting| setting.budget.to_string());
    let levels = distinct(study, |setting| setting.presolve.clone());
    let methods = distinct(study, |setting| setting.method.clone());
    let by_iterations = manifest.settings.iter().any(|setting| {
        setting
            .budget
            .max_iters
            .or(setting.budget.max_stale)
            .is_some()
    });
    let counts_otherwise = |name: &String| {
        name == "aco"
            || name == "hyper"
            || crate::method(name).is_ok_and(|method| !method.is_metaheuristic())
    };
    let unlike = methods.len() > 1
        && study.cost == Cost::Evaluations
        && methods.iter().any(counts_otherwise);
    let warnings = [
        (stored < manifest.runs(), format!("Only {stored} of {} runs are stored, so these results are partial.", manifest.runs())),
        (by_presolve > 0, format!("Presolve alone solved {by_presolve} of {stored} runs. Those runs say nothing about the method.")),
        (levels.len() > 1, format!("The settings differ in presolve ({}), so some start with more done for them.", levels.join(", "))),
        (budgets.len() > 1, format!("Budgets are not comparable: the settings have {} different ones.", budgets.len())),
        (by_iterations && manifest.settings.len() > 1, "Budgets in iterations are not comparable: an iteration costs more in one setting than in another.".to_owned()),
        (unlike, "Evaluations are not comparable here: some of these methods propagate constraints in each one. Compare their times.".to_owned()),
        (manifest.machines.len() > 1, "Runs come from different machines, so their times are not comparable.".to_owned()),
        (manifest.versions.len() > 1, "Runs come from different releases, in which a seed may take different paths.".to_owned()),
    ];
    warnings
        .into_iter()
        .filter_map(|(applies, warning)| applies.then_some(warning))
        .collect()
}
