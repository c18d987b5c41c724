//! The parameters that a plan sets to no effect.

use std::collections::BTreeMap;

use super::setting::Setting;

/// How a parameter fares in the settings of one `[[run]]`.
#[derive(Default)]
struct Uses {
    is_swept: bool,
    without_effect: usize,
    warning: String,
}

/// A fixed parameter is warned of if it has no effect in any setting of its run. A swept one is as soon
/// as it has none in some, since those settings repeat one another.
pub fn warnings(settings: &[Setting]) -> Vec<String> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    let mut tallies: BTreeMap<(&str, String), Uses> = BTreeMap::new();
    for setting in settings {
        for place in setting.places() {
            *counts.entry(place.run).or_default() += 1;
            for (name, warning) in setting.without_effect_at(place) {
                let is_swept = place.sweep.iter().any(|(key, _)| is_same_key(key, &name));
                let tally = tallies.entry((place.run, name)).or_default();
                tally.is_swept |= is_swept;
                tally.without_effect += 1;
                tally.warning = warning;
            }
        }
    }

    let mut warnings = Vec::new();
    for ((run, _), tally) in tallies {
        let Uses {
            without_effect,
            warning,
            ..
        } = &tally;
        let count = counts[run];
        let run = if run.is_empty() { "the sweep" } else { run };
        if *without_effect == count {
            warnings.push(format!("In {run}, {warning}."));
        } else if tally.is_swept {
            warnings.push(format!(
                "In {without_effect} of the {count} settings of {run}, {warning}."
            ));
        }
    }
    warnings
}

/// A plan may write an underscore for the hyphen of a parameter's name.
pub fn is_same_key(key: &str, name: &str) -> bool {
    key.replace('_', "-") == name.replace('_', "-")
}
