//! The parameters of a method together with those of its operators, while they are being set.
//!
//! An operator's own parameter goes by both names, as in `boltzmann-cooling`, and a solver has it only
//! if that operator is chosen. A shared one, such as `upset`, goes by its plain name and is always there.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::macros::Declared;
use super::param::Param;
use super::params::{Offer, Params};
use super::plugin::Plugin;
use super::situation::Situation;
use super::slot::Slot;
use super::value::{Kind, Value};
use crate::error::suggest;
use crate::logic::Presolve;

#[derive(Clone, Debug)]
pub(crate) struct Declarations {
    /// Each has its present value as its default.
    pub params: Vec<Param>,
    offers: Vec<Arc<Offer>>,
    set_by_caller: Vec<String>,
}

/// Declaring.
impl Declarations {
    pub fn new(declared: Declared, method: &str) -> Self {
        assert_eq!(declared.fault, None, "a built-in declaration is malformed");
        let mut declarations = Self {
            params: declared.params,
            offers: Vec::new(),
            set_by_caller: Vec::new(),
        };
        let mut operators = declared.operators;
        operators.retain(|operator| operator.only_in.is_none_or(|name| name == method));
        for of_one_slot in operators.chunk_by(|a, b| a.slot == b.slot) {
            declarations.add_shared_params(of_one_slot);
        }
        for mut operator in operators {
            assert_eq!(operator.fault, None, "{operator:?} is malformed");
            operator.is_built_in = true;
            declarations.offer(operator);
        }
        declarations
    }

    /// Those of a user's method.
    pub fn of_function(plugin: Plugin) -> Self {
        let mut params = plugin.params.clone();
        params.iter_mut().for_each(|param| param.is_users = true);
        let names = params.iter().map(|param| param.name.clone()).collect();
        Self {
            params,
            offers: vec![Arc::new(Offer { plugin, names })],
            set_by_caller: Vec::new(),
        }
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.params.iter().position(|param| param.is_named(name))
    }

    /// They stand after their slot and its rate. Each counts under the operators that declare it.
    fn add_shared_params(&mut self, operators: &[Plugin]) {
        let slot = operators[0].slot;
        let rate = slot.rate().and_then(|rate| self.position(rate));
        let mut last = rate
            .or(self.position(slot.name()))
            .expect("it has the slot");
        let sharing = || operators.iter().filter(|operator| operator.shares_params);
        for operator in sharing() {
            for param in &operator.params {
                let has_it =
                    |other: &&Plugin| other.params.iter().any(|own| own.name == param.name);
                let owners =
                    Vec::from_iter(sharing().filter(has_it).map(|owner| owner.name.clone()));
                if owners.last() == Some(&operator.name) {
                    let mut param = param.clone();
                    param.group = self.params[last].group;
                    Arc::make_mut(&mut param.condition).require(slot.name(), owners);
                    last += 1;
                    self.params.insert(last, param);
                }
            }
        }
    }

    /// Adds an operator to the choices of its slot, if the method has that slot.
    pub fn offer(&mut self, plugin: Plugin) {
        let Some(slot) = self.position(plugin.slot.name()) else {
            return;
        };
        let Kind::Choice(choices) = &mut self.params[slot].kind else {
            return;
        };
        if !choices.contains(&plugin.name) {
            choices.push(plugin.name.clone());
        }
        let sentences = Arc::make_mut(&mut self.params[slot].sentences);
        sentences.insert(plugin.name.clone(), plugin.summary.clone());

        let own_params = if plugin.shares_params {
            &[][..]
        } else {
            &plugin.params
        };
        let names = Vec::from_iter(
            own_params
                .iter()
                .map(|param| self.free_name(&plugin, param)),
        );
        for (index, own) in own_params.iter().enumerate() {
            let mut param = Param {
                name: names[index].clone(),
                group: self.params[slot].group,
                is_users: !plugin.is_built_in,
                ..own.clone()
            };
            let condition = Arc::make_mut(&mut param.condition);
            // A plugin's condition calls the plugin's own parameters by their short names.
            for term in condition.alternatives.iter_mut().flatten() {
                if let Some(sibling) = own_params.iter().position(|own| own.name == term.name) {
                    term.name.clone_from(&names[sibling]);
                }
            }
            condition.require(plugin.slot.name(), vec![plugin.name.clone()]);
            self.params.insert(slot + 1 + index, param);
        }
        self.offers.push(Arc::new(Offer { plugin, names }));
    }

    fn free_name(&self, plugin: &Plugin, param: &Param) -> String {
        let mut name = format!("{}-{}", plugin.name, param.name);
        while self.position(&name).is_some() {
            name.insert_str(0, "own-");
        }
        name
    }

    /// Removes the operator that has the name and the slot of `plugin`, with its own parameters.
    pub fn withdraw_namesake(&mut self, plugin: &Plugin) {
        let is_namesake = |offer: &mut Arc<Offer>| offer.plugin.is(plugin.slot, &plugin.name);
        for offer in self.offers.extract_if(.., is_namesake) {
            self.params
                .retain(|param| !offer.names.contains(&param.name));
        }
    }
}

/// Setting.
impl Declarations {
    /// The value that `text` stands for in the parameter `name` of `method`.
    pub fn parse(&self, method: &str, name: &str, text: &str) -> Result<Value, String> {
        let Some(position) = self.position(name) else {
            let name = Param::name_for(name);
            let advice = suggest(&name, self.params.iter().map(|param| param.name.as_str()));
            return Err(format!("{method} has no parameter `{name}`; {advice}"));
        };
        let value = self.params[position].parse(text);
        value.map_err(|reason| format!("{method}: {reason}"))
    }

    /// Gives the parameter `name` a value that `parse` has made.
    pub fn set(&mut self, name: &str, value: Value) {
        if let Some(position) = self.position(name) {
            self.params[position].default = value;
        }
    }

    pub fn set_for_caller(&mut self, name: &str, value: Value) {
        let param = self.position(name).map(|position| &self.params[position]);
        self.set_by_caller
            .extend(param.map(|param| param.name.clone()));
        self.set(name, value);
    }

    /// For each parameter that the caller has set to no effect, a warning.
    pub fn without_effect(&self, presolve: Presolve) -> BTreeMap<String, String> {
        let situation = Situation::new(self.params.clone(), presolve);
        let warning = |name: &String| Some((name.clone(), situation.warning(name)?));
        self.set_by_caller.iter().filter_map(warning).collect()
    }

    /// The operator that `param` names, if it is a slot. Of two with one name, a preset means the
    /// built-in one, and the caller means the caller's own.
    fn named_by(&self, param: &Param) -> Option<&Arc<Offer>> {
        let slot = Slot::of_key(&param.name)?;
        let name = param.default.to_string();
        let mut namesakes = self
            .offers
            .iter()
            .filter(|offer| offer.plugin.is(slot, &name));
        if self.set_by_caller.contains(&param.name) {
            namesakes.next_back()
        } else {
            namesakes.next()
        }
    }

    /// The values, without the own parameters of operators that were not chosen.
    pub fn resolve(&self) -> Params {
        let function = self
            .offers
            .iter()
            .filter(|offer| offer.plugin.slot == Slot::Method);
        let named = self.params.iter().filter_map(|param| self.named_by(param));
        let chosen: Arc<[Arc<Offer>]> = function.chain(named).cloned().collect();
        let is_kept = |param: &&Param| {
            let is_owner = |offer: &Arc<Offer>| offer.names.contains(&param.name);
            !self.offers.iter().any(is_owner) || chosen.iter().any(is_owner)
        };
        let kept = self.params.iter().filter(is_kept);
        Params {
            values: kept
                .map(|param| (param.name.clone(), param.default.clone()))
                .collect(),
            chosen,
        }
    }

    /// Refuses an operator that cannot work under the encoding of `params`, and says what could.
    pub fn check_encoding(&self, params: &Params) -> Result<(), String> {
        let Some(Value::Choice(encoding)) = params.get("encoding") else {
            return Ok(());
        };
        let is_made_for_it = |plugin: &Plugin| plugin.encodings.contains(&encoding.as_str());
        let is_unfit = |plugin: &&Plugin| !plugin.encodings.is_empty() && !is_made_for_it(plugin);
        let Some(unfit) = params.plugins().find(is_unfit) else {
            return Ok(());
        };
        let slot = unfit.slot.name();
        let mut reason = format!(
            "the {slot} `{}` does not work with encoding={encoding}; set encoding={}",
            unfit.name,
            unfit.encodings.join("|")
        );
        let operators = self.offers.iter().map(|offer| &offer.plugin);
        let others = operators.filter(|other| other.slot == unfit.slot && is_made_for_it(other));
        let others: Vec<&str> = others.map(|other| other.name.as_str()).collect();
        if !others.is_empty() {
            reason += &format!(", or set {slot}={}", others.join("|"));
        }
        Err(reason)
    }
}
