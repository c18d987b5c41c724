//! What became of the operators since a setting's runs were stored.
//!
//! Runs of an operator that has changed are never added to. They stay in their store as a setting
//! of their own, and the plan's setting starts anew beside them.

use super::setting::Setting;
use crate::population::portion;
use crate::population::survival::Shares;
use crate::simd::LANES;

/// Revision 0 had one-to-one survival under the name of crowding.
pub const OLD_NAME: &str = "crowding";
pub const NEW_NAME: &str = "one-to-one";

/// Parameters as `key=value`, in the words of revision 0, in those of today.
pub fn with_todays_names(words: &str) -> String {
    words.replace(
        &format!("survival={OLD_NAME}"),
        &format!("survival={NEW_NAME}"),
    )
}

pub const REVISED: &str = " (revised)";

/// The name of a setting whose own name is taken by runs of an earlier revision.
pub fn revised_name(name: &str) -> String {
    format!("{name}{REVISED}")
}

impl Setting {
    /// Gives its survival the name that it has today.
    pub fn rename_survival(&mut self) {
        if self.revision == 0 && self.choice("survival") == OLD_NAME {
            self.params.insert("survival".to_owned(), NEW_NAME.into());
        }
    }

    /// Why its stored runs are not those that it would make today.
    pub fn outdated(&self) -> Option<&'static str> {
        self.change_since_revision_0()
            .filter(|_| self.revision == 0)
    }

    /// Whether `planned`, which has its name, means something else only because evodoku has changed.
    pub fn is_superseded_by(&self, planned: &Self) -> bool {
        let wants_true_crowding =
            self.choice("survival") == NEW_NAME && planned.choice("survival") == OLD_NAME;
        // The digest of a Python function now covers more, so an old one may differ for the same code.
        let has_another_digest =
            self.code.keys().eq(planned.code.keys()) && self.code != planned.code;
        self.revision == 0
            && (self.outdated().is_some() || wants_true_crowding || has_another_digest)
    }

    /// What a reader of its runs must know, if they are of an earlier revision.
    pub fn remark_on_revision(&self) -> Option<&'static str> {
        // The tuned presets have this survival without naming it.
        let has_it_by_preset = ["tuned", "memetic"].contains(&self.preset.as_str());
        let asked_for_crowding = self.choice("survival") == NEW_NAME
            && (self.name.contains(OLD_NAME) || !has_it_by_preset);
        let mut slots = self.code.keys();
        let changes_grids = slots.any(|slot| slot == "mutator" || slot == "move");
        if self.revision > 0 {
            None
        } else if asked_for_crowding {
            Some("crowding was the survival that is now called one-to-one")
        } else if let Some(change) = self.outdated() {
            Some(change)
        } else if self.is_set_aside {
            Some("the same plan may have run other code or another survival")
        } else if changes_grids && self.presolve != "none" {
            Some("no record said whether your operator kept to the candidates")
        } else {
            None
        }
    }

    /// What revision 0 did otherwise, with these parameters. A change to the path of a seed alone
    /// is none.
    pub fn change_since_revision_0(&self) -> Option<&'static str> {
        let has_a_state =
            self.choice("selection") == "boltzmann" || self.choice("survival") == "elite-learning";
        let may_restart = self.number("restart") > 0.0
            || self.number("patience") > 0.0
            || self.choice("identical") == "restart";
        match &*self.method {
            "ga" if self.choice("survival") == OLD_NAME => Some("crowding was another survival"),
            "ga" | "ep" if has_a_state && may_restart => {
                Some("selection and survival kept their state over a restart")
            }
            "ga" => self.change_in_breeding(),
            "ep" if self.choice("selection") == "sus" || self.brood() < Some(self.pool()) => {
                Some(UNEQUAL_TURNS)
            }
            _ => None,
        }
    }

    fn change_in_breeding(&self) -> Option<&'static str> {
        let children = self.number("children") as usize;
        let is_ring = self.choice("selection") == "ring";
        let is_plain = self.choice("engine") == "plain";
        let pairing = if is_ring {
            "in-turn"
        } else {
            self.choice("pairing")
        };
        if self.choice("selection") == "sus" && pairing == "in-turn" {
            return Some(UNEQUAL_TURNS);
        }
        let is_crossed = self.choice("crossover") != "none";
        if self.choice("survival") == NEW_NAME {
            let has_many_blocks = !is_ring && self.size() > LANES;
            let has_changed = children > 1 || (has_many_blocks && is_crossed);
            let change = "a child could be a parent within its own generation";
            return (has_changed && !is_plain).then_some(change);
        }
        let goes_evenly = self.brood().is_some_and(|brood| brood % self.pool() == 0);
        let is_fair = match pairing {
            "in-turn" => goes_evenly && children == 1,
            "ranked" => goes_evenly && children == 2,
            _ => true,
        };
        if !is_fair {
            return Some(UNEQUAL_TURNS);
        }
        (is_crossed && children > 1 && !is_plain).then_some("siblings did not share their cuts")
    }

    fn choice(&self, name: &str) -> &str {
        let value = self.params.get(name).and_then(|value| value.as_str());
        value.unwrap_or_default()
    }

    fn number(&self, name: &str) -> f64 {
        let value = self.params.get(name).and_then(|value| value.as_f64());
        value.unwrap_or_default()
    }

    fn size(&self) -> usize {
        (self.number("population") as usize).max(2)
    }

    fn pool(&self) -> usize {
        match self.choice("selection") {
            "ring" => self.size(),
            _ => portion(self.number("parents"), self.size()).clamp(2, self.size()),
        }
    }

    /// The offspring of a generation. `None` if adaptive control makes their turns hard to foresee.
    fn brood(&self) -> Option<usize> {
        let shares = Shares {
            keep: self.number("keep"),
            fresh: self.number("fresh"),
        };
        let brood = match self.choice("survival") {
            "shares" | "" => shares.places(self.size()).offspring.len(),
            "steady-state" => self.number("steady-state-children") as usize,
            "plus" => portion(self.number("plus-ratio"), self.size()),
            "comma" => portion(self.number("comma-ratio"), self.size()),
            _ => self.size(),
        };
        let pool_may_grow = self.choice("control") == "adaptive" && self.pool() < self.size();
        (!pool_may_grow).then_some(brood)
    }
}

const UNEQUAL_TURNS: &str = "the selected parents did not all get their turn to breed";
