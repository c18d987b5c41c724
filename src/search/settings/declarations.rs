//! The parameters of a method together with those of the plugins that fit it, while they are being set.

use std::collections::BTreeMap;

use super::condition::Situation;
use super::intern::intern_list;
use super::params::{Kind, Owner, Param, Params, Value};
use super::plugin::{Chosen, ChosenPlugins, Plugin};
use super::slot::Slot;
use crate::error::suggest;
use crate::logic::Presolve;

/// Where a plugin comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::search) enum Origin {
    BuiltIn,
    Registered,
    /// Handed to one solver. It may have the name of a built-in operator, so only the caller's own
    /// choice of that name means it, and never a preset's.
    Handed,
}

struct Offer {
    plugin: Plugin,
    origin: Origin,
    /// The names that its parameters go by among the method's.
    names: Vec<String>,
}

pub(in crate::search) struct Declarations {
    method: &'static str,
    /// Each has its present value as its default.
    pub params: Vec<Param>,
    offers: Vec<Offer>,
    set_by_caller: Vec<String>,
}

/// What the parameters have come to.
pub(in crate::search) struct Resolved {
    /// Without those of plugins that were not chosen.
    pub params: Params,
    /// The same for the method to read, with no name in a slot that a plugin fills.
    pub for_the_method: Params,
    pub plugins: ChosenPlugins,
}

/// An underscore in a name is as good as a hyphen.
fn is_same_name(first: &str, second: &str) -> bool {
    let unified = |byte: u8| if byte == b'_' { b'-' } else { byte };
    first.bytes().map(unified).eq(second.bytes().map(unified))
}

impl Declarations {
    pub fn new(method: &'static str, params: Vec<Param>) -> Self {
        Self {
            method,
            params,
            offers: Vec::new(),
            set_by_caller: Vec::new(),
        }
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.params
            .iter()
            .position(|param| is_same_name(&param.name, name))
    }

    /// Adds an operator to the choices of its slot, if the method has that slot.
    pub fn offer_operator(&mut self, plugin: Plugin, origin: Origin) {
        let Some(slot) = self.position(plugin.slot.key()) else {
            return;
        };
        let Kind::Choice(choices) = &mut self.params[slot].kind else {
            return;
        };
        if !choices.contains(&plugin.name) {
            *choices = intern_list([choices, &[plugin.name][..]].concat());
        }
        self.params[slot]
            .sentences
            .push((plugin.name, plugin.summary));
        let owner = Owner {
            slot: plugin.slot.key(),
            name: plugin.name,
        };
        let mut names = Vec::new();
        for param in &plugin.params {
            let mut name = format!("{}-{}", plugin.name, param.name);
            while self.position(&name).is_some() {
                name.insert_str(0, "own-");
            }
            names.push(name.clone());
            self.params.insert(
                slot + names.len(),
                Param {
                    name,
                    plugin: Some(owner),
                    group: self.params[slot].group,
                    ..param.clone()
                },
            );
        }
        self.offers.push(Offer {
            plugin,
            origin,
            names,
        });
    }

    /// Adds the plugin that is the method itself.
    pub fn offer_method(&mut self, plugin: Plugin, origin: Origin) {
        let names = plugin
            .params
            .iter()
            .map(|param| param.name.clone())
            .collect();
        self.params.extend_from_slice(&plugin.params);
        self.offers.push(Offer {
            plugin,
            origin,
            names,
        });
    }

    /// Gives the parameter `name` the value `text`.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), String> {
        let method = self.method;
        let Some(position) = self.position(name.trim()) else {
            let name = name.trim().replace('_', "-");
            let advice = suggest(&name, self.params.iter().map(|param| param.name.as_str()));
            return Err(format!("{method} has no parameter `{name}`; {advice}"));
        };
        let param = &mut self.params[position];
        param.default = param
            .parse(text)
            .map_err(|reason| format!("{method}: {reason}"))?;
        Ok(())
    }

    pub fn set_for_caller(&mut self, name: &str, text: &str) -> Result<(), String> {
        self.set_by_caller.push(name.trim().to_owned());
        self.set(name, text)
    }

    /// For each parameter that the caller has set to no effect, a warning.
    pub fn without_effect(&self, presolve: Presolve) -> BTreeMap<String, String> {
        let situation = Situation::new(self.params.clone(), presolve);
        let warning = |key: &String| {
            let name = &self.params[self.position(key)?].name;
            Some((name.clone(), situation.warning(name)?))
        };
        self.set_by_caller.iter().filter_map(warning).collect()
    }

    fn is_chosen(&self, offer: &Offer) -> bool {
        let Plugin { slot, name, .. } = offer.plugin;
        if slot == Slot::Method {
            return true;
        }
        let value = self
            .position(slot.key())
            .map(|slot| self.params[slot].default);
        let is_callers_choice = self.set_by_caller.iter().any(|key| key == slot.key());
        value == Some(Value::Choice(name)) && (is_callers_choice || offer.origin != Origin::Handed)
    }

    /// Of two plugins with one name, the one that was offered last is meant.
    pub fn resolve(mut self) -> Resolved {
        let mut chosen: Vec<Chosen> = Vec::new();
        while let Some(offer) = self.offers.pop() {
            let is_taken = chosen
                .iter()
                .any(|other| other.plugin.slot == offer.plugin.slot);
            if !is_taken && self.is_chosen(&offer) {
                chosen.push(self.choose(offer));
            } else {
                self.params
                    .retain(|param| !offer.names.contains(&param.name));
            }
        }
        let params = Params::defaults_of(self.params.clone());
        for Chosen { plugin, .. } in &chosen {
            if let Some(slot) = self.position(plugin.slot.key()) {
                self.params[slot].default = Value::Choice("");
            }
        }
        Resolved {
            params,
            for_the_method: Params::defaults_of(self.params),
            plugins: ChosenPlugins::new(chosen),
        }
    }

    fn choose(&self, offer: Offer) -> Chosen {
        let mut own = offer.plugin.params.clone();
        for (param, name) in own.iter_mut().zip(&offer.names) {
            if let Some(position) = self.position(name) {
                param.default = self.params[position].default;
            }
        }
        Chosen {
            plugin: offer.plugin,
            params: Params::defaults_of(own),
            is_built_in: offer.origin == Origin::BuiltIn,
        }
    }
}
