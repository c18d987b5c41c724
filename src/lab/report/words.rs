//! The findings and the warnings, in sentences.

use std::collections::BTreeSet;

use super::study::{Cost, GroupRanking, Pair, SIGNIFICANT, Study};
use crate::lab::chart::short;
use crate::lab::setting::Setting;

pub fn percent(share: f64) -> String {
    // Rounding must not turn a few failures into none, or a few successes.
    let is_nearly_none = share > 0.0 && share < 0.01;
    let is_nearly_all = share > 0.99 && share < 1.0;
    let decimals = if is_nearly_none || is_nearly_all {
        2
    } else {
        0
    };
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
pub fn verdict(ranking: &GroupRanking<'_>, cost: Cost) -> String {
    let best = &ranking.contestants[0];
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
            amount(best.spent(cost).expected, cost)
        ),
    };
    let Some(&Pair {
        worse: second,
        test,
        ..
    }) = ranking.pairs.first()
    else {
        return format!("{feat}.");
    };
    let second = &ranking.contestants[second].setting.name;
    let p = p_value(test.p);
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
    let manifest = study.manifest;
    let mut warnings = Vec::new();
    let mut warn = |warning: &str| warnings.push(warning.to_owned());

    let stored = study.runs.len() as u64;
    let planned = manifest.runs();
    if stored < planned {
        warn(&format!(
            "Only {stored} of {planned} runs are stored, so these results are partial."
        ));
    }
    let by_presolve = study.runs.iter().filter(|run| run.by_presolve).count();
    if by_presolve > 0 {
        warn(&format!(
            "Presolve alone solved {by_presolve} of {stored} runs. \
             Those runs say nothing about the method."
        ));
    }
    let levels = distinct(study, |setting| setting.presolve.clone());
    if levels.len() > 1 {
        let levels = levels.join(", ");
        warn(&format!(
            "The settings differ in presolve ({levels}), so some start with more done for them."
        ));
    }
    let budgets = distinct(study, |setting| setting.budget.to_string()).len();
    if budgets > 1 {
        warn(&format!(
            "Budgets are not comparable: the settings have {budgets} different ones."
        ));
    }
    let counts_iterations = |setting: &Setting| {
        setting.budget.max_iters.is_some() || setting.budget.max_stale.is_some()
    };
    if manifest.settings.len() > 1 && manifest.settings.iter().any(counts_iterations) {
        warn(
            "Budgets in iterations are not comparable: \
             an iteration costs more in one setting than in another.",
        );
    }
    let methods = distinct(study, |setting| setting.method.clone());
    let compares_methods_by_evaluations = methods.len() > 1 && study.cost == Cost::Evaluations;
    if compares_methods_by_evaluations && methods.iter().any(|method| propagates(method)) {
        warn(
            "Evaluations are not comparable here: \
             some of these methods propagate constraints in each one. Compare their times.",
        );
    }
    if manifest.machines.len() > 1 {
        warn("Runs come from different machines, so their times are not comparable.");
    }
    if manifest.versions.len() > 1 {
        warn("Runs come from different releases, in which a seed may take different paths.");
    }
    warnings
}

/// Whether an evaluation of this method is more than the scoring of a grid or a move.
fn propagates(method: &str) -> bool {
    let is_exact = crate::methods::method(method).is_ok_and(|method| !method.is_metaheuristic());
    is_exact || method == "aco" || method == "hyper"
}
