//! A paragraph for the section on method of a paper.

use itertools::Itertools;

use super::fairness;
use super::study::Study;
use crate::Budget;
use crate::lab::chart::in_full;
use crate::lab::experiment::manifest::Group;
use crate::lab::experiment::member::Member;
use crate::lab::experiment::setting::Setting;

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
    let set_aside = study.runs.len() - study.runs_done();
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
    let seeds = match manifest.seeds {
        1 => "the seed 1".to_owned(),
        last => format!("the seeds 1 to {last}"),
    };
    let planned = manifest.planned_runs();
    let done = study.runs_done() as u64;

    let settings = counted(manifest.planned_settings(), "setting");
    let mut sentences = vec![format!(
        "We ran {settings} with evodoku {}.",
        manifest.versions.join(" and ")
    )];
    sentences.extend(what_was_run(study));
    if done < planned {
        sentences.push(format!(
            "Each setting was to be run on each puzzle of {groups}, with {seeds}."
        ));
        sentences.push(format!(
            "Only {done} of those {planned} runs were made, so the results are partial."
        ));
    } else {
        sentences.push(format!(
            "Each setting was run on each puzzle of {groups}, with {seeds}."
        ));
        sentences.push(format!("That gave {}.", counted(done, "run")));
    }
    sentences.extend([
        format!(
            "The budget of a run was {}.",
            budgets.unique().take(MOST_LISTED).join(", or ")
        ),
        "A run counted as solved only if a separate verifier accepted its grid.".to_owned(),
        "Rates of success have 95% Wilson intervals.".to_owned(),
    ]);
    sentences
}

/// A sentence for each `[[run]]`. With many of them, the plan itself says it better.
fn what_was_run(study: &Study<'_>) -> Vec<String> {
    const MOST_DESCRIBED: usize = 10;
    let mut members = Member::all_in(study.manifest);
    members.retain(|member| !member.setting.is_set_aside);
    let is_one_run = |a: &Member<'_>, b: &Member<'_>| {
        a.source.run == b.source.run && swept_keys(a).eq(swept_keys(b))
    };
    let runs = Vec::from_iter(members.chunk_by(is_one_run));
    if runs.len() > MOST_DESCRIBED {
        return Vec::new();
    }
    runs.into_iter().map(|run| describe(run, study)).collect()
}

fn swept_keys<'a>(member: &Member<'a>) -> impl Iterator<Item = &'a String> {
    member.source.sweep.iter().map(|(key, _)| key)
}

fn describe(run: &[Member<'_>], study: &Study<'_>) -> String {
    let subject = match run[0].source.run.as_str() {
        "" => "One sweep".to_owned(),
        name => format!("The run “{}”", study.wording.word(name)),
    };
    let with_values = |key: &String| {
        let values = run.iter().filter_map(|member| member.value_of(key));
        format!("{key} ({})", values.unique().join(", "))
    };
    let fixed = fixed_values(run).join(", ");
    match swept_keys(&run[0]).map(with_values).join(" and ").as_str() {
        "" => format!("{subject} had {fixed}."),
        swept => format!("{subject} had {fixed}, and it varied {swept}."),
    }
}

/// What all the settings of one `[[run]]` have, as `key=value`. A parameter that its preset sets so is left out.
fn fixed_values(run: &[Member<'_>]) -> Vec<String> {
    let setting = run[0].setting;
    let preset = crate::method(&setting.method)
        .and_then(|method| method.solver().preset(&setting.preset).build());
    let usual = preset
        .map(|solver| Setting::of(&solver).params)
        .unwrap_or_default();
    let changed = setting
        .params
        .iter()
        .filter(|&(key, value)| usual.get(key) != Some(value));
    let keys = ["method", "preset", "presolve"]
        .into_iter()
        .chain(changed.map(|(key, _)| key.as_str()));
    let fixed = |key: &str| {
        let value = run
            .iter()
            .map(|member| member.value_of(key))
            .all_equal_value()
            .ok()??;
        (!run[0].source.sweeps(key)).then(|| format!("{key}={value}"))
    };
    let values = Vec::from_iter(keys.filter_map(fixed));
    if values.is_empty() {
        vec!["no fixed values".to_owned()]
    } else {
        values
    }
}

fn how_it_was_tested(study: &Study<'_>) -> Vec<String> {
    let mut sentences = Vec::new();
    if study.manifest.settings.len() > 1 {
        sentences.push(format!(
            "Solved runs were compared by their {}, and unsolved runs came after them, in the order of their conflicts. \
             The runs of two settings were paired by puzzle and seed, and compared by Wilcoxon's signed-rank test. \
             Where at least eight pairs differed in success, McNemar's test was made too. \
             The two were then combined by Bonferroni's rule, with the weights 0.8 and 0.2. \
             Holm's correction was applied over all pairs of settings on a group. \
             Settings with just the same results counted as one. \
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
