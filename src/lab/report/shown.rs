//! The settings that stand side by side in a chart. There are only colours for a few.

use itertools::Itertools;

use super::study::Study;
use crate::lab::chart::COLOURS;
use crate::lab::experiment::member::Member;

pub struct Shown<'a> {
    /// In the order of the plan. No setting is there twice.
    pub members: Vec<Member<'a>>,
    /// A sentence for a caption, on how they were chosen. It is empty if all are shown.
    pub note: String,
}

impl<'a> Shown<'a> {
    /// With `choices`, it has only the settings whose names have all the words of one of them.
    pub fn new(study: &Study<'a>, choices: &[String]) -> Result<Self, String> {
        let settings = &study.manifest.settings;
        let fits = |index: usize, choice: &str| {
            let has = |word: &str| settings[index].name.split(' ').any(|own| own == word);
            choice.split_whitespace().all(has)
        };
        let mut best_first = study.best_first();
        let is_unknown = |choice: &&String| !best_first.iter().any(|&index| fits(index, choice));
        if let Some(unknown) = choices.iter().find(is_unknown) {
            return Err(format!(
                "no setting has `{unknown}` in its name; names are such as `{}`",
                settings[0].name
            ));
        }

        let (mut chosen, how) = if !choices.is_empty() {
            best_first.retain(|&index| choices.iter().any(|choice| fits(index, choice)));
            (best_first, "the best of those that you chose")
        } else if settings.len() <= COLOURS.len() {
            (best_first, "")
        } else {
            telling_ones(study, &best_first)
        };
        chosen.truncate(COLOURS.len());
        let note = match chosen.len() {
            count if count == settings.len() => String::new(),
            count => format!(
                " It shows {count} of the {} settings: {how}. Choose others with `evodoku report --only`.",
                settings.len()
            ),
        };
        let members = Member::all_in(study.manifest).into_iter();
        let members = members.filter(|member| chosen.contains(&member.index));
        let members = members.unique_by(|member| member.index).collect();
        Ok(Self { members, note })
    }
}

/// The best of each `[[run]]`, and its worst too if there is room. A copy of another is left out.
fn telling_ones(study: &Study<'_>, best_first: &[usize]) -> (Vec<usize>, &'static str) {
    let run_of = |index: &usize| &study.manifest.settings[*index].source.run;
    let mut ends = Vec::from_iter(best_first.iter().copied().unique_by(run_of));
    let mut how = "the best of each [[run]]";
    if 2 * ends.len() <= COLOURS.len() {
        ends.extend(best_first.iter().copied().rev().unique_by(run_of));
        how = "the best and the worst of each [[run]]";
    }

    let endings_of = |index: usize| {
        let rankings = study.rankings.iter();
        rankings.map(move |ranking| ranking.contestant(index).map(|one| &one.endings))
    };
    let mut chosen: Vec<usize> = Vec::new();
    for index in ends {
        let is_a_copy = chosen
            .iter()
            .any(|&other| endings_of(index).eq(endings_of(other)));
        if !is_a_copy {
            chosen.push(index);
        }
    }
    (chosen, how)
}
