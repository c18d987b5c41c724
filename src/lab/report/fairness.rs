//! What makes two settings of a report unequal, beyond their parameters.

use std::collections::BTreeMap;

use super::study::{Contestant, GroupRanking, Study};
use super::wording::listed;
use crate::lab::experiment::member::Member;
use crate::lab::experiment::revision::revised_name;
use crate::search::{Slot, Slots};

fn ignoring_candidates(contestant: &Contestant<'_>) -> Slots {
    let runs = contestant.sample.runs.iter();
    runs.map(|run| run.ignoring_candidates).collect()
}

/// For the headline: a sentence for each part that uses the candidates in some settings only.
pub fn unequal_candidates(ranking: &GroupRanking<'_>) -> Vec<String> {
    let presolved = ranking.contestants.iter();
    let presolved = presolved.filter(|one| one.setting.presolve != "none");
    let field: Vec<(&str, Slots)> = presolved
        .map(|one| (one.label.as_str(), ignoring_candidates(one)))
        .collect();
    let sentence = |slot: Slot| {
        // The fairest rival is the best of those that use the candidates in every part.
        let others = field.iter().filter(|(_, slots)| !slots.contains(slot));
        let (rival, _) = others.min_by_key(|(_, slots)| slots.len())?;
        let ignoring = field.iter().filter(|(_, slots)| slots.contains(slot));
        let names = listed(&Vec::from_iter(ignoring.map(|(name, _)| *name)));
        let failing = match slot {
            Slot::Method => format!("in {names} the method never reads the candidates"),
            _ => format!(
                "in {names} the {} does not keep to the candidates",
                slot.name()
            ),
        };
        Some(format!(
            "The comparison is unequal: {failing}, but in {rival} it does."
        ))
    };
    let anywhere: Slots = field.iter().map(|(_, slots)| *slots).collect();
    anywhere.iter().filter_map(sentence).collect()
}

/// For the headline: a sentence if the best setting was picked from a sweep, and a rival had no such choice.
pub fn unequal_effort(ranking: &GroupRanking<'_>, study: &Study<'_>) -> Option<String> {
    let members = Member::all_in(study.manifest);
    let settings_beside = |one: &Contestant<'_>| {
        let run = &one.setting.source.run;
        members
            .iter()
            .filter(|member| member.source.run == *run)
            .count()
    };
    let best = &ranking.contestants[0];
    let tried = settings_beside(best);
    let is_alone =
        |one: &&Contestant<'_>| one.setting.sources().all(|source| source.sweep.is_empty());
    let mut rivals = ranking
        .contestants
        .iter()
        .filter(|one| !one.setting.is_set_aside);
    let rival = rivals
        .find(|one| is_alone(one) && one.rank > best.rank)
        .filter(|_| tried > 1)?;
    Some(format!(
        "It is the best of {tried} settings of its [[run]], while {} was tried in only one. \
         For a fair contest, tune both in one plan.",
        rival.label
    ))
}

/// A warning for each way in which the runs of an earlier release differ from today's.
pub fn earlier_revisions(study: &Study<'_>) -> Vec<String> {
    let mut names_by_remark: BTreeMap<(&str, bool), Vec<&str>> = BTreeMap::new();
    let settings = &study.manifest.settings;
    for setting in settings {
        if let Some(remark) = setting.remark_on_revision() {
            let successor = revised_name(&setting.name);
            let is_run_anew = settings.iter().any(|other| other.name == successor);
            let names = names_by_remark.entry((remark, is_run_anew));
            names.or_default().push(&setting.name);
        }
    }
    let warning = |((remark, are_run_anew), names): ((&str, bool), Vec<&str>)| {
        let today = if are_run_anew {
            " Today's runs stand apart from them, with \"(revised)\" after the name."
        } else {
            ""
        };
        let names = listed(&names);
        format!("The runs of {names} are from evodoku 0.1.1 or earlier, where {remark}.{today}")
    };
    names_by_remark.into_iter().map(warning).collect()
}
