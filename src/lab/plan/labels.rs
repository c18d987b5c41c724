//! Finding the `[labels]` that name nothing, which are probably mistyped.

use std::collections::BTreeSet;

use super::spec::PlanSpec;
use crate::Param;
use crate::error::suggest;
use crate::lab::experiment::breakdown::NAMING_KEYS;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::member::{Member, by_value};
use crate::lab::experiment::orders::Measure;

/// A warning for each label that nothing in the plan would get.
pub fn warnings(spec: &PlanSpec, manifest: &Manifest) -> Vec<String> {
    if spec.labels.is_empty() {
        return Vec::new();
    }
    let words = words_of(manifest);
    let mut warnings = Vec::new();
    for (word, label) in &spec.labels {
        let is_word = |own: &String| Param::is_same_key(own, word) || by_value(own, word).is_eq();
        if !words.iter().any(is_word) {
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
        let limits = setting
            .budget
            .pairs()
            .map(|(key, limit)| (key.to_owned(), limit));
        let params = setting.pairs().map(|(key, value)| (key.to_owned(), value));
        for (key, value) in limits.chain(params).chain(source.sweep.clone()) {
            words.extend([format!("{key}={value}"), key, value]);
        }
    }
    words
}
