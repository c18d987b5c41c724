//! A paragraph for the section on method of a paper.

use itertools::Itertools;

use super::fairness;
use super::study::Study;
use super::wording::in_full;
use crate::Budget;
use crate::lab::experiment::manifest::Group;

/// A sentence lists no more groups or budgets than this.
const MOST_LISTED: usize = 20;

pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match count.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        count => format!("{} {noun}s", in_full(count as f64, ",")),
    }
}

fn in_words(budget: Budget) -> String {
    let stale = |count| format!("{} without progress", counted(count, "iteration"));
    let limits = [
        budget.max_evals.map(|count| counted(count, "evaluation")),
        budget.max_iters.map(|count| counted(count, "iteration")),
        budget.max_stale.map(stale),
        budget
            .time_limit
            .map(|limit| format!("{} s", limit.as_secs_f64())),
    ];
    match limits.iter().flatten().join(" or ") {
        limits if limits.is_empty() => "the method's default time".to_owned(),
        limits => limits,
    }
}

pub fn paragraph(study: &Study<'_>) -> String {
    let mut sentences = how_it_ran(study);
    sentences.extend(how_it_was_tested(study));
    let set_aside = study.runs.len() - study.planned_runs();
    if set_aside > 0 {
        sentences.push(format!(
            "The tables also have {set_aside} runs of earlier settings."
        ));
    }
    sentences.extend(fairness::earlier_revisions(study));
    sentences.join(" ")
}

fn how_it_ran(study: &Study<'_>) -> Vec<String> {
    let manifest = study.manifest;
    let group = |group: &Group| {
        let name = study.wording.word(&group.name);
        format!("{name} ({})", counted(group.puzzles.len(), "puzzle"))
    };
    let mut groups = manifest
        .groups
        .iter()
        .take(MOST_LISTED)
        .map(group)
        .join(", ");
    if manifest.groups.len() > MOST_LISTED {
        groups += &format!(" and {} more", manifest.groups.len() - MOST_LISTED);
    }
    let budgets = manifest
        .settings
        .iter()
        .map(|setting| in_words(setting.budget));
    vec![
        format!(
            "We ran {} with evodoku {}.",
            counted(manifest.planned_settings(), "setting"),
            manifest.versions.join(" and ")
        ),
        format!(
            "Each was run on each puzzle of {groups}, with the seeds 1 to {}.",
            manifest.seeds
        ),
        format!("That gave {}.", counted(study.planned_runs(), "run")),
        format!(
            "The budget of a run was {}.",
            budgets.unique().take(MOST_LISTED).join(", or ")
        ),
        "A run counted as solved only if a separate verifier accepted its grid.".to_owned(),
        "Rates of success have 95% Wilson intervals.".to_owned(),
    ]
}

fn how_it_was_tested(study: &Study<'_>) -> Vec<String> {
    let mut sentences = Vec::new();
    if study.manifest.settings.len() > 1 {
        sentences.push(format!(
            "Solved runs were compared by their {}, and unsolved runs came after them, in the order of their conflicts. \
             The runs of two settings were paired by puzzle and seed, and compared by Wilcoxon's signed-rank test. \
             Where at least eight pairs differed in success, McNemar's test was made too. \
             The two were then combined by Bonferroni's rule, with the weights 0.8 and 0.2. \
             Holm's correction was applied over all pairs of settings on a group, where settings with the same results counted as one. \
             The effect size is Vargha and Delaney's Â₁₂.",
            study.cost.name()
        ));
    }
    if study
        .overall
        .as_ref()
        .is_some_and(|overall| overall.p.is_some())
    {
        let keys = if study.sweeps.is_empty() {
            ""
        } else {
            ", and the values of each swept key,"
        };
        sentences.push(format!(
            "All settings{keys} were compared by a permutation test on their success and their ranks within each puzzle. \
             It flips the signs of the effects of each puzzle and seed at random."
        ));
    }
    sentences
}
