//! Short names for settings. What all of them share is left out, and is stated once.
//!
//! ```text
//! ga boxes keep=0 selection=rank     selection=rank
//! ga boxes keep=0 selection=sus      selection=sus      All share: ga boxes keep=0
//! ```

use std::collections::HashMap;

use itertools::Itertools;

use super::wording::{Text, Wording};
use crate::lab::experiment::breakdown::{RUN, SETTING};
use crate::lab::experiment::member::{Member, by_value};
use crate::lab::experiment::revision::REVISED;

/// A key and its value, as a part of a setting's name. A name that the user gave is one part.
#[derive(Clone, PartialEq)]
struct Part {
    key: String,
    value: String,
}

impl Part {
    fn new(key: &str, value: &str) -> Self {
        Self {
            key: key.to_owned(),
            value: value.to_owned(),
        }
    }

    /// Whether its value is shown without its key.
    fn is_a_name(&self) -> bool {
        [RUN, SETTING, "method", "preset"].contains(&self.key.as_str())
    }

    fn text(&self, wording: Wording<'_>) -> Text {
        let value = wording.value(&self.key, &self.value);
        if self.is_a_name() {
            return value;
        }
        Text::joined(&[Text::of(wording.word(&self.key)), value], "=")
    }
}

fn parts_of(member: &Member<'_>) -> Vec<Part> {
    let Member {
        setting, source, ..
    } = member;
    // A store keeps the name that a setting had first.
    if !setting.name.starts_with(&setting.source.run) {
        return vec![Part::new(SETTING, &setting.name)];
    }
    let mut parts = fixed_parts(member).unwrap_or_else(|| vec![Part::new(RUN, &source.run)]);
    parts.extend(
        source
            .sweep
            .iter()
            .map(|(key, value)| Part::new(key, value)),
    );
    if setting.name.ends_with(REVISED) && !source.run.ends_with(REVISED) {
        parts.push(Part::new(SETTING, REVISED.trim()));
    }
    parts
}

/// A `[[run]]` without a name is called by what it fixes. `None` for one that the user has named.
fn fixed_parts(member: &Member<'_>) -> Option<Vec<Part>> {
    let mut parts = Vec::new();
    for word in member.source.run.split_whitespace() {
        let (key, value) = match word.split_once('=') {
            Some(pair) => pair,
            None if word == member.setting.method => ("method", word),
            None => ("preset", word),
        };
        if word.contains('=') && member.source.sweeps(key) {
            continue;
        }
        if by_value(&member.value_of(key)?, value).is_ne() {
            return None;
        }
        parts.push(Part::new(key, value));
    }
    Some(parts)
}

pub struct Labels {
    /// By the name of the setting: its label, and its value of each of the `keys`.
    by_name: HashMap<String, (Text, Vec<Text>)>,
    /// The keys of which every label is made. If the labels differ in that, it is just `setting`.
    pub keys: Vec<String>,
    /// What was left out of every name.
    pub shared: String,
}

impl Labels {
    pub fn of(members: &[Member<'_>], wording: Wording<'_>) -> Self {
        let members = Vec::from_iter(members.iter().unique_by(|member| member.index));
        let mut names = Vec::from_iter(members.iter().map(|member| parts_of(member)));
        let mut shared = names.first().cloned().unwrap_or_default();
        shared.retain(|part| names.len() > 1 && names.iter().all(|name| name.contains(part)));
        let has_nothing_else = |name: &Vec<Part>| name.iter().all(|part| shared.contains(part));
        if names.iter().any(has_nothing_else) {
            shared.retain(|part| !part.is_a_name());
        }
        for name in &mut names {
            name.retain(|part| !shared.contains(part));
        }

        let text_of = |parts: &[Part]| {
            let texts = parts.iter().map(|part| part.text(wording));
            Text::joined(&Vec::from_iter(texts), " ")
        };
        let are_distinct = names.iter().map(|name| text_of(name).shown).all_unique();
        for (name, member) in names.iter_mut().zip(&members) {
            let whole = &member.setting.name;
            if !are_distinct || name.is_empty() || wording.label(whole).is_some() {
                *name = vec![Part::new(SETTING, whole)];
            }
        }

        let keys_of = |name: &Vec<Part>| Vec::from_iter(name.iter().map(|part| part.key.clone()));
        let keys = names.iter().map(keys_of).all_equal_value().ok();
        let keys = keys.filter(|keys| keys.iter().all(|key| key != RUN && key != SETTING));
        let entry = |(member, name): (&&Member<'_>, &Vec<Part>)| {
            let values = name
                .iter()
                .map(|part| wording.value(&part.key, &part.value));
            let fields = match keys {
                Some(_) => values.collect(),
                None => vec![text_of(name)],
            };
            (member.setting.name.clone(), (text_of(name), fields))
        };
        Self {
            by_name: members.iter().zip(&names).map(entry).collect(),
            keys: keys.unwrap_or_else(|| vec![SETTING.to_owned()]),
            shared: text_of(&shared).shown,
        }
    }

    /// That of the setting with this name.
    pub fn label(&self, name: &str) -> &Text {
        &self.by_name[name].0
    }

    /// What the setting has under each of the `keys`.
    pub fn fields(&self, name: &str) -> &[Text] {
        &self.by_name[name].1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lab::Plan;

    /// The labels, and after them what the settings share.
    fn labels_of(runs: &str) -> Vec<String> {
        let text = format!("puzzles = 'sample:4x4'\nrun = [{runs}]");
        let manifest = Plan::parse(&text, "plan", "".as_ref()).unwrap().manifest;
        let labels = Labels::of(&Member::all_in(&manifest), Wording(&manifest.orders));
        let names = manifest.settings.iter().map(|one| &one.name);
        let shown = names.map(|name| labels.label(name).shown.clone());
        shown.chain([labels.shared.clone()]).collect()
    }

    const SWEEP: &str = "{ method = 'ga', params = { upset = 0 }, sweep = { children = [1, 2] } }";

    #[test]
    fn only_what_every_setting_has_is_left_out() {
        assert_eq!(labels_of(SWEEP), ["children=1", "children=2", "ga upset=0"]);
        assert_eq!(
            labels_of(&format!("{SWEEP}, {{ method = 'tabu' }}")),
            ["ga upset=0 children=1", "ga upset=0 children=2", "tabu", ""]
        );
        let overridden = SWEEP.replace("children = [1, 2]", "upset = [0, 1]");
        assert_eq!(labels_of(&overridden), ["upset=0", "upset=1", "ga"]);
        let with_the_plain_one = "{ method = 'ga' }, { method = 'ga', params = { upset = 0 } }";
        assert_eq!(labels_of(with_the_plain_one), ["ga", "ga upset=0", ""]);
    }

    #[test]
    fn a_name_of_the_users_stays_whole() {
        let small = "{ method = 'ga', name = 'small GA (N=10)', params = { population = 10 } }";
        assert_eq!(labels_of(small), ["small GA (N=10)", ""]);
        let both = format!("{small}, {}", small.replace("10", "20"));
        assert_eq!(labels_of(&both), ["small GA (N=10)", "small GA (N=20)", ""]);
    }
}
