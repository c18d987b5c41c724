//! What the parameters of a solver have come to.

use std::fmt;
use std::sync::Arc;

use serde::ser::{Serialize, Serializer};

use super::plugin::Plugin;
use super::slot::Slot;
use super::value::Value;
use crate::search::score::Scale;

/// An operator among the choices of a method, or a user's method itself.
#[derive(Debug)]
pub(crate) struct Offer {
    pub plugin: Plugin,
    /// The names that its own parameters go by among the method's.
    pub names: Vec<String>,
}

/// A value for every parameter of a method, in the order of their declaration.
#[derive(Clone, Debug, Default)]
pub struct Params {
    pub(in crate::search) values: Arc<[(String, Value)]>,
    /// The operators that those values name.
    pub(in crate::search) chosen: Arc<[Arc<Offer>]>,
}

impl Params {
    /// The value of the parameter `name`.
    pub fn get(&self, name: &str) -> Option<Value> {
        let (_, value) = self.values.iter().find(|(known, _)| known == name)?;
        Some(value.clone())
    }

    /// Each name with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Value)> {
        let pairs = self.values.iter();
        pairs.map(|(name, value)| (name.as_str(), value.clone()))
    }

    /// The operators that it names, or the user's method that it is for.
    pub(crate) fn plugins(&self) -> impl Iterator<Item = &Plugin> {
        self.chosen.iter().map(|offer| &offer.plugin)
    }

    /// Whether `name` is a parameter that is here only because its operator is chosen.
    pub(crate) fn is_of_an_operator(&self, name: &str) -> bool {
        let mut names = self.chosen.iter().flat_map(|offer| &offer.names);
        names.any(|own| own == name)
    }

    /// A fitness with a vector form counts faults. Any other may give any real number.
    pub(crate) fn scale(&self) -> Scale {
        match self.plugins().find(|plugin| plugin.slot == Slot::Fitness) {
            Some(fitness) if fitness.vector_form.is_none() => Scale::Reals,
            _ => Scale::Counts,
        }
    }
}

impl PartialEq for Params {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values
    }
}

/// `key=value` pairs with a space between them.
impl fmt::Display for Params {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs: Vec<String> = self
            .iter()
            .map(|(name, value)| format!("{name}={value}"))
            .collect();
        f.write_str(&pairs.join(" "))
    }
}

impl Serialize for Params {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}
