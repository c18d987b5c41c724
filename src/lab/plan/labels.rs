//! Finding the `[labels]` that name nothing, which are probably mistyped.

use std::collections::BTreeSet;

use super::spec::PlanSpec;
use crate::error::suggest;
use crate::lab::experiment::breakdown::NAMING_KEYS;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::member::{Member, is_same_word};
use crate::lab::experiment::orders::Measure;

/// A warning for each label that nothing in the plan would get.
pub fn warnings(spec: &PlanSpec, manifest: &Manifest) -> Vec<String> {
    if spec.labels.is_empty() {
        return Vec::new();
    }
    let words = words_of(manifest);
    let mut warnings = Vec::new();
    for (word, label) in &spec.labels {
        if !words.iter().any(|own| is_same_word(own, word)) {
            let advice = suggest(word, words.iter().map(String::as_str));
            let advice = if advice.ends_with('?') {
                format!("; {advice}")
            } else {
                ".".to_owned()
            };
            let warning = label.error(format!(
                "the label for `{word}` fits nothing in this plan{advice}"
            ));
            warnings.push(warning.to_string());
        }
    }
    warnings
}

fn words_of(manifest: &Manifest) -> BTreeSet<String> {
    let mut words = BTreeSet::from_iter(NAMING_KEYS.map(str::to_owned));
    words.extend(["method", "preset", "presolve"].map(str::to_owned));
    words.extend(Measure::ALL.iter().map(|measure| measure.name().to_owned()));
    for group in &manifest.groups {
        words.insert(group.name.clone());
        words.extend(group.puzzles.iter().map(|one| one.puzzle.clone()));
    }
    for Member {
        setting, source, ..
    } in Member::all_in(manifest)
    {
        let names = [
            &setting.name,
            &source.run,
            &setting.method,
            &setting.preset,
            &setting.presolve,
        ];
        words.extend(names.map(String::clone));
        for (key, value) in setting.limits_and_params().chain(source.sweep.clone()) {
            words.extend([format!("{key}={value}"), key, value]);
        }
    }
    words
}
