//! `[needs]`: the operators of the user's own that a plan was written for.
//!
//! A plan names an operator, and a built-in one may have the same name. It must not run in its place.

use std::collections::BTreeSet;

use super::syntax::Item;
use crate::lab::experiment::setting::Setting;
use crate::search::{Slot, registered};
use crate::{Error, Plugin};

/// Fails unless each operator in `table` is among the `handed` or registered plugins.
pub fn check(table: Item<'_>, handed: &[Plugin]) -> Result<(), Error> {
    let at_hand = [handed, &registered()].concat();
    for names in table.entries()? {
        let key = names.key;
        let Some(slot) = Slot::of_key(key) else {
            return Err(names.error(format!("`{key}` takes no code of your own")));
        };
        for item in names.members()? {
            let name = item.text()?;
            if !at_hand.iter().any(|plugin| plugin.is(slot, &name)) {
                return Err(item.error(format!(
                    "this plan needs your own {key} `{name}`, and its code is not at hand. \
                     In Python, load the plan as a dict, and put your function in place of \
                     \"{name}\" in each run. In Rust, register it first"
                )));
            }
        }
    }
    Ok(())
}

/// The table for a plan of these `settings`, to stand at its end. It is empty if they need nothing.
pub fn table(settings: &[Setting]) -> String {
    let slots = settings.iter().flat_map(|setting| setting.code.keys());
    let mut lines = String::new();
    for slot in BTreeSet::from_iter(slots) {
        let users = settings.iter().filter(|one| one.code.contains_key(slot));
        let name_in = |setting: &Setting| match setting.params.get(slot) {
            Some(name) => name.to_string(),
            None => serde_json::json!(setting.method).to_string(),
        };
        let names = Vec::from_iter(BTreeSet::from_iter(users.map(name_in)));
        lines += &format!("{slot} = [{}]\n", names.join(", "));
    }
    if lines.is_empty() {
        return lines;
    }
    format!(
        "\n# These are your own code, even where a built-in one has the same name.\n[needs]\n{lines}"
    )
}
