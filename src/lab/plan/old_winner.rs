//! The `best.toml` of a tuning that was made with evodoku 0.1.1.

use std::path::Path;

use super::needs;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::revision::{NEW_NAME, OLD_NAME};
use crate::lab::store::layout;

/// If `text`, which is the file at `path`, is such a plan as it was written: the same plan as it would be
/// written today. It then still runs the setting that won. Any other text stays as it is.
pub fn in_todays_words(text: String, path: &Path) -> String {
    let folder = path.parent().unwrap_or(Path::new(""));
    if !path.ends_with(layout::BEST) || !folder.join(layout::TUNING).exists() {
        return text;
    }
    let Ok(manifest) = Manifest::read(folder) else {
        return text;
    };
    let is_old = manifest.settings.iter().all(|one| one.revision == 0);
    if !is_old || !manifest.plan.lines().eq(text.lines()) {
        return text;
    }
    let survival = |name: &str| format!("survival = \"{name}\"");
    let needs = if text.contains("[needs]") {
        String::new()
    } else {
        needs::table(&manifest.settings)
    };
    text.replace(&survival(OLD_NAME), &survival(NEW_NAME)) + &needs
}
