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
    let mut all_uses: BTreeMap<(&str, String), Uses> = BTreeMap::new();
    for setting in settings {
        for source in setting.sources() {
            *counts.entry(&source.run).or_default() += 1;
            for (name, warning) in setting.without_effect_at(source) {
                let is_swept = source.sweeps(&name);
                let uses = all_uses.entry((&source.run, name)).or_default();
                uses.is_swept |= is_swept;
                uses.without_effect += 1;
                uses.warning = warning;
            }
        }
    }

    let mut warnings = Vec::new();
    for ((run, _), uses) in all_uses {
        let without_effect = uses.without_effect;
        let warning = uses.warning;
        let count = counts[run];
        let run = title_of(run);
        if without_effect == count {
            warnings.push(format!("In {run}, {warning}."));
        } else if uses.is_swept {
            warnings.push(format!(
                "In {without_effect} of the {count} settings of {run}, {warning}."
            ));
        }
    }
    for setting in settings {
        for caution in &setting.cautions {
            let warning = format!("In {}, {caution}.", title_of(&setting.source.run));
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
    }
    warnings
}

/// A run that sweeps even its method has no name.
fn title_of(run: &str) -> &str {
    if run.is_empty() { "the sweep" } else { run }
}
