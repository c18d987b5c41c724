//! What a reader must know before trusting the figures of a report.

use std::collections::BTreeMap;

use super::fairness;
use super::study::{Contestant, GroupRanking, Study};
use super::wording::listed;
use crate::lab::experiment::knobs;
use crate::lab::experiment::orders::Measure;
use crate::lab::experiment::setting::Setting;

pub fn warnings(study: &Study<'_>) -> Vec<String> {
    let manifest = study.manifest;
    let mut warnings = knobs::warnings(&manifest.settings);
    warnings.extend(idle_parts(study));
    warnings.extend(dropped_settings(study));
    let mut warn = |warning: &str| warnings.push(warning.to_owned());

    let stored = study.runs.len() as u64;
    let planned = manifest.planned_runs();
    let done = study.runs_done() as u64;
    if done < planned {
        warn(&format!(
            "Only {done} of {planned} runs are stored, so these results are partial."
        ));
    }
    let by_presolve = study.runs.iter().filter(|run| run.by_presolve).count();
    if by_presolve > 0 {
        warn(&format!(
            "Presolve alone solved {by_presolve} of {stored} runs. \
             Those runs say nothing about the method."
        ));
    }
    let levels = presolve_in_effect(study);
    if levels.len() > 1 {
        let levels = levels.join(", ");
        warn(&format!(
            "The settings differ in presolve ({levels}), so some start with more done for them."
        ));
    }
    let budgets = study.budgets().len();
    if budgets > 1 {
        warn(&format!(
            "Budgets are not comparable: the settings have {budgets} different ones."
        ));
    }
    let counts_iterations = |setting: &Setting| {
        setting.budget.max_iters.is_some() || setting.budget.max_stale.is_some()
    };
    if manifest.settings.iter().any(counts_iterations)
        && (!study.counting.is_comparable() || study.rankings.iter().any(iterations_differ))
    {
        warn(
            "Budgets in iterations are not comparable: \
             an iteration costs more in one setting than in another.",
        );
    }
    for warning in study.counting.warnings(study.cost == Measure::Seconds) {
        warn(&warning);
    }
    if manifest.machines.len() > 1 {
        warn("Runs come from different machines, so their times are not comparable.");
    }
    if manifest.versions.len() > 1 {
        warn("Runs come from different releases, in which a seed may take different paths.");
    }
    warnings.extend(fairness::earlier_revisions(study));
    warnings
}

/// A warning if the store has settings that the latest plan no longer lists.
fn dropped_settings(study: &Study<'_>) -> Option<String> {
    let settings = study
        .manifest
        .settings
        .iter()
        .filter(|one| !one.is_set_aside);
    let (listed_now, dropped): (Vec<_>, Vec<_>) =
        settings.partition(|one| one.source.position.is_some());
    let names = listed(&Vec::from_iter(dropped.iter().map(|one| one.name.as_str())));
    // A store of 0.1.1 does not say which settings its latest plan had.
    (!listed_now.is_empty() && !dropped.is_empty()).then(|| {
        format!(
            "The plan no longer lists {names}, but the store still has the runs. \
             The report and method.txt include them, and only the figures and tables that you order leave them out."
        )
    })
}

/// A method that never read the candidates has had no presolve.
fn presolve_in_effect<'a>(study: &Study<'a>) -> Vec<&'a str> {
    let settings = study.manifest.settings.iter();
    let mut levels = Vec::from_iter(settings.map(|setting| &*setting.presolve));
    for run in study.runs.iter().filter(|run| run.ignores_presolve) {
        levels[run.setting] = "none";
    }
    levels.sort_unstable();
    levels.dedup();
    levels
}

/// A warning for each swept key whose part hardly acted on some group.
fn idle_parts(study: &Study<'_>) -> Vec<String> {
    let mut idle: BTreeMap<_, Vec<(&str, &String)>> = BTreeMap::new();
    for ranking in &study.rankings {
        for factor in &ranking.factors {
            if let ([key], Some(how_little)) = (&factor.keys[..], &factor.idleness) {
                let groups = idle.entry((factor.sweep, key)).or_default();
                groups.push((&ranking.label, how_little));
            }
        }
    }
    let warning = |((sweep, key), groups): ((usize, &String), Vec<(&str, &String)>)| {
        let names = listed(&Vec::from_iter(groups.iter().map(|&(name, _)| name)));
        let within = match study.sweeps.len() {
            1 => String::new(),
            _ => format!(" in {}", study.sweeps[sweep].run),
        };
        let (first, how_little) = groups[0];
        format!(
            "These runs cannot tell whether `{key}`{within} matters on {names}, since its part hardly acted. \
             On {first}, {how_little}."
        )
    };
    idle.into_iter().map(warning).collect()
}

/// Whether an iteration surely costs a tenth more in one setting than in another.
///
/// Its cost also depends on the puzzle, so the settings are compared on the same puzzles.
fn iterations_differ(ranking: &GroupRanking<'_>) -> bool {
    let rates = Vec::from_iter(ranking.contestants.iter().map(evaluations_per_iteration));
    let is_common = |puzzle: &usize| rates.iter().all(|own| own.contains_key(puzzle));
    let total = |own: &BTreeMap<usize, [f64; 2]>, end: usize| {
        let common = own.iter().filter(|(puzzle, _)| is_common(puzzle));
        common.map(|(_, bounds)| bounds[end]).sum::<f64>()
    };
    let dearest = rates.iter().map(|own| total(own, 0)).fold(0.0, f64::max);
    let cheapest = rates
        .iter()
        .map(|own| total(own, 1))
        .fold(f64::INFINITY, f64::min);
    dearest > 1.1 * cheapest
}

/// For each puzzle on which it made an iteration: the least and the most that one can have cost.
fn evaluations_per_iteration(contestant: &Contestant<'_>) -> BTreeMap<usize, [f64; 2]> {
    let mut rates = BTreeMap::new();
    for runs in contestant.sample.runs.chunk_by(|a, b| a.puzzle == b.puzzle) {
        let evaluations = runs.iter().map(|run| run.evaluations as f64).sum::<f64>();
        let iterations = runs.iter().map(|run| run.iterations as f64).sum::<f64>();
        // The first state costs about one iteration.
        let with_first_states = iterations + runs.len() as f64;
        if iterations > 0.0 {
            rates.insert(
                runs[0].puzzle,
                [evaluations / with_first_states, evaluations / iterations],
            );
        }
    }
    rates
}
