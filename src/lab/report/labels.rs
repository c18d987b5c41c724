//! Short names for settings: each is shown by what varies, and the constants are stated once.

use std::collections::{BTreeMap, HashSet};

use crate::lab::experiment::revision::REVISED;

pub struct Labels {
    /// By setting.
    pub short: Vec<String>,
    /// What was left out of the names, for each run that lost something.
    pub constants: Vec<String>,
    /// The keys of which every short name is made, if they are the same for all.
    keys: Option<Vec<String>>,
}

/// The words of a name that are no `key=value`, such as `ga classic`.
fn head_of(name: &str) -> String {
    let name = name.trim_end_matches(REVISED);
    let words: Vec<&str> = name.split(' ').filter(|word| !word.contains('=')).collect();
    words.join(" ")
}

impl Labels {
    pub fn of(names: &[&str]) -> Self {
        // For each head, the `key=value` words that all its names have.
        let mut shared: BTreeMap<String, Vec<&str>> = BTreeMap::new();
        for name in names {
            let pairs: Vec<&str> = name.split(' ').filter(|word| word.contains('=')).collect();
            let so_far = shared.entry(head_of(name)).or_insert_with(|| pairs.clone());
            so_far.retain(|pair| pairs.contains(pair));
        }
        let has_one_head = shared.len() == 1;
        if !has_one_head {
            // What only one name has is no constant: it tells that setting from the others.
            let mut counts: BTreeMap<String, usize> = BTreeMap::new();
            for name in names {
                *counts.entry(head_of(name)).or_default() += 1;
            }
            for (_, pairs) in shared.iter_mut().filter(|(head, _)| counts[*head] == 1) {
                pairs.clear();
            }
        }
        let shorten = |name: &&str| {
            let head = head_of(name);
            let varies = |word: &&str| {
                if word.contains('=') {
                    !shared[&head].contains(word)
                } else {
                    !has_one_head
                }
            };
            let (name, mark) = name.split_at(name.trim_end_matches(REVISED).len());
            let words: Vec<&str> = name.split(' ').filter(varies).collect();
            if words.is_empty() {
                head + mark
            } else {
                words.join(" ") + mark
            }
        };
        let mut short: Vec<String> = names.iter().map(shorten).collect();
        shared.retain(|_, pairs| has_one_head || !pairs.is_empty());
        let mut constants: Vec<String> = shared
            .iter()
            .map(|(head, pairs)| format!("{head} {}", pairs.join(" ")).trim().to_owned())
            .collect();
        let are_distinct = short.iter().collect::<HashSet<_>>().len() == names.len();
        if !are_distinct || short.contains(&String::new()) {
            short = names.iter().map(|&name| name.to_owned()).collect();
            constants.clear();
        }
        Self {
            keys: common_keys(&short),
            short,
            constants,
        }
    }

    /// The columns of a table that say which setting a row is about.
    pub fn columns(&self) -> Vec<&str> {
        match &self.keys {
            Some(keys) => keys.iter().map(String::as_str).collect(),
            None => vec!["setting"],
        }
    }

    /// What a setting has in those columns.
    pub fn fields(&self, setting: usize) -> Vec<String> {
        let label = &self.short[setting];
        let value = |word: &str| Some(word.split_once('=')?.1.to_owned());
        match self.keys {
            Some(_) => label.split(' ').filter_map(value).collect(),
            None => vec![label.clone()],
        }
    }
}

fn common_keys(labels: &[String]) -> Option<Vec<String>> {
    let key = |word: &str| Some(word.split_once('=')?.0.to_owned());
    let mut keys_of_each = labels
        .iter()
        .map(|label| label.split(' ').map(key).collect());
    let first: Option<Vec<String>> = keys_of_each.next()?;
    keys_of_each.all(|keys| keys == first).then_some(first)?
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_varies_is_shown() {
        let labels = Labels::of(&[
            "ga boxes keep=0 selection=rank",
            "ga boxes keep=0 selection=sus",
        ]);
        assert_eq!(labels.short, ["selection=rank", "selection=sus"]);
        assert_eq!(labels.constants, ["ga boxes keep=0"]);
        assert_eq!(labels.columns(), ["selection"]);

        let labels = Labels::of(&["ga keep=0 mix=1", "ga keep=0 mix=0", "tabu"]);
        assert_eq!(labels.short, ["ga mix=1", "ga mix=0", "tabu"]);
        assert_eq!(labels.columns(), ["setting"]);
        assert_eq!(labels.constants, ["ga keep=0"]);

        let labels = Labels::of(&["ga a=0 b=0", "ga a=1 b=0 (revised)", "ga a=1 b=1 (revised)"]);
        let short = ["a=0 b=0", "a=1 b=0 (revised)", "a=1 b=1 (revised)"];
        assert_eq!(labels.short, short);
        assert_eq!(labels.constants, ["ga"]);
    }
}
