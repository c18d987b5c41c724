//! What makes two settings of a report unequal, beyond their parameters.

use std::collections::BTreeMap;

use super::study::{Contestant, GroupRanking, Study};
use crate::lab::experiment::revision::revised_name;
use crate::search::{Slot, Slots};

/// A sentence names at most so many settings.
const MOST_NAMED: usize = 3;

fn listed(names: &[&str]) -> String {
    match names {
        [] => String::new(),
        [only] => (*only).to_owned(),
        [first @ .., last] if names.len() <= MOST_NAMED => {
            format!("{} and {last}", first.join(", "))
        }
        _ => format!(
            "{} and {} more",
            names[..MOST_NAMED].join(", "),
            names.len() - MOST_NAMED
        ),
    }
}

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
