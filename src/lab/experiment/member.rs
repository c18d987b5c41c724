//! A setting at one place of its plan, and the value that it has there for each key.

use std::cmp::Ordering;

use super::manifest::Manifest;
use super::setting::{Setting, Source};
use crate::Param;
use crate::search::{parse_count, parse_real};

/// A setting that two `[[run]]`s come to is a member of each.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    /// The place of its setting in the manifest.
    pub index: usize,
    pub setting: &'a Setting,
    pub source: &'a Source,
}

impl<'a> Member<'a> {
    /// In the order of the latest plan. Those that it no longer has come last.
    pub fn all_in(manifest: &'a Manifest) -> Vec<Self> {
        let mut members = Vec::new();
        for (index, setting) in manifest.settings.iter().enumerate() {
            members.extend(setting.sources().map(|source| Self {
                index,
                setting,
                source,
            }));
        }
        members.sort_by_key(|member| member.source.position.unwrap_or(usize::MAX));
        members
    }

    /// `key` is `run`, `setting`, `method`, `preset`, `presolve`, a limit or a parameter.
    pub fn value_of(&self, key: &str) -> Option<String> {
        let setting = self.setting;
        let named = [
            ("run", &self.source.run),
            ("setting", &setting.name),
            ("method", &setting.method),
            ("preset", &setting.preset),
            ("presolve", &setting.presolve),
        ];
        let swept = self.source.sweep.iter().map(|(key, value)| (&**key, value));
        let is_wanted = |name: &str| Param::is_same_key(name, key);
        let as_written = swept.chain(named).find(|(name, _)| is_wanted(name));
        as_written.map(|(_, value)| value.clone()).or_else(|| {
            let found = setting
                .limits_and_params()
                .find(|(name, _)| is_wanted(name));
            found.map(|(_, value)| value)
        })
    }

    /// Whether the swept `key` has an effect on it.
    pub fn responds_to(&self, key: &str) -> bool {
        let without_effect = self.setting.without_effect_at(self.source);
        let mut names = without_effect.keys();
        !names.any(|name| Param::is_same_key(key, name))
    }
}

/// The number that a value stands for, however it is spelt.
pub fn number_in(value: &str) -> Option<f64> {
    let count = || parse_count(value).map(|count| count as f64);
    let number = parse_real(value.trim()).or_else(count);
    number.filter(|number| number.is_finite())
}

/// Numbers come in rising order, and then words.
pub fn by_value(a: &str, b: &str) -> Ordering {
    match (number_in(a), number_in(b)) {
        (Some(a), Some(b)) => a.total_cmp(&b),
        (first, second) => first.is_none().cmp(&second.is_none()).then(a.cmp(b)),
    }
}

/// Whether two words are spellings of the same key or the same number.
pub fn is_same_word(a: &str, b: &str) -> bool {
    Param::is_same_key(a, b) || by_value(a, b).is_eq()
}
