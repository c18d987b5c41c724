//! `[needs]`: the operators of the user's own that a plan was written for.
//!
//! A plan names an operator, and a built-in one may have the same name. It must not run in its place.

use std::collections::{BTreeMap, BTreeSet};

use super::spec::{Lists, Placed, PlanSpec};
use crate::Error;
use crate::lab::experiment::setting::Setting;
use crate::search::{Slot, registered};

/// Fails unless each operator that `spec` needs is among its own plugins or the registered ones.
pub fn check(spec: &PlanSpec) -> Result<(), Error> {
    let at_hand = [spec.plugins.clone(), registered()].concat();
    for (key, names) in &spec.needs {
        for placed in names {
            let name = &placed.value;
            let Some(slot) = Slot::of_key(key) else {
                return Err(placed.error(format!("`{key}` takes no code of your own")));
            };
            let method = crate::method(name).ok().filter(|_| slot == Slot::Method);
            let is_a_users_method = method.is_some_and(|method| method.is_function);
            if !is_a_users_method && !at_hand.iter().any(|plugin| plugin.is(slot, name)) {
                return Err(placed.error(format!(
                    "this plan needs your own {key} `{name}`, and its code is not at hand. \
                     In Python, load the plan as a dict, and put your function in place of \
                     \"{name}\" in each run. In Rust, register it first"
                )));
            }
        }
    }
    Ok(())
}

/// What a plan of these `settings` needs.
pub fn of(settings: &[Setting]) -> Lists {
    let mut names: BTreeMap<&String, BTreeSet<&str>> = BTreeMap::new();
    for setting in settings {
        for slot in setting.code.keys() {
            let operator = setting.params.get(slot).and_then(|name| name.as_str());
            let name = operator.unwrap_or(&setting.method);
            names.entry(slot).or_default().insert(name);
        }
    }
    let mut needs = Vec::new();
    for (slot, names) in names {
        needs.push((slot.clone(), names.into_iter().map(Placed::from).collect()));
    }
    needs
}
