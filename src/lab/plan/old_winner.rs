//! The `best.toml` of a tuning that was made with evodoku 0.1.1.

use super::needs;
use super::spec::PlanSpec;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::revision::{NEW_NAME, OLD_NAME};
use crate::lab::layout;

/// If `spec` is such a plan as it was written, this puts it in today's words, so that it still runs
/// the setting that won. Returns what the user should hear of.
pub fn update(spec: &mut PlanSpec) -> Option<String> {
    let is_winner = spec.file.as_ref()?.ends_with(layout::BEST);
    if !is_winner || !spec.folder.join(layout::TUNING).exists() {
        return None;
    }
    let manifest = Manifest::read(&spec.folder).ok()?;
    let is_old = manifest.settings.iter().all(|one| one.revision == 0);
    if !is_old || !manifest.plan.lines().eq(spec.text.as_ref()?.lines()) {
        return None;
    }
    spec.text = None;
    spec.needs = needs::of(&manifest.settings);
    let mut notice = None;
    for (key, text) in spec.runs.iter_mut().flat_map(|run| &mut run.fixed) {
        if key == "survival" && text.value == OLD_NAME {
            text.value = NEW_NAME.to_owned();
            notice = Some(format!(
                "This winner is from evodoku 0.1.1, so its `{OLD_NAME}` is run as `{NEW_NAME}`, \
                 which is the same rule under today's name."
            ));
        }
    }
    notice
}
