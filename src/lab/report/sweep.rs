//! The settings of a group, sorted into the sweeps that they come from.

use std::cmp::Ordering;

use super::study::{Contestant, GroupRanking};
use crate::Param;
use crate::lab::experiment::setting::Source;
use crate::search::{parse_count, parse_real};

/// One setting of a sweep.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub contestant: &'a Contestant<'a>,
    source: &'a Source,
}

impl<'a> Member<'a> {
    /// Its value of the key with this number.
    fn value(&self, key: usize) -> &'a str {
        let (_, value) = &self.source.sweep[key];
        value
    }

    /// Whether the key with this number has an effect on it.
    pub fn responds_to(&self, key: usize) -> bool {
        let (key, _) = &self.source.sweep[key];
        let without_effect = self.contestant.setting.without_effect_at(self.source);
        !without_effect
            .keys()
            .any(|name| Param::is_same_key(key, name))
    }
}

pub struct Sweep<'a> {
    /// The name of its `[[run]]`.
    pub run: &'a str,
    pub keys: Vec<&'a str>,
    /// For each key, its values in rising order.
    pub values: Vec<Vec<&'a str>>,
    pub members: Vec<Member<'a>>,
}

impl<'a> Sweep<'a> {
    /// In the order of the plan.
    pub fn all_in(ranking: &'a GroupRanking<'a>) -> Vec<Self> {
        let mut contestants: Vec<_> = ranking.contestants.iter().collect();
        contestants.sort_by_key(|contestant| contestant.index);

        let mut sweeps: Vec<Self> = Vec::new();
        for contestant in contestants {
            for source in contestant.setting.sources() {
                let keys: Vec<&str> = source.sweep.iter().map(|(key, _)| key.as_str()).collect();
                let member = Member { contestant, source };
                let is_its_own = |sweep: &&mut Self| sweep.run == source.run && sweep.keys == keys;
                match sweeps.iter_mut().rfind(is_its_own) {
                    Some(sweep) => sweep.members.push(member),
                    None if keys.is_empty() => {}
                    None => sweeps.push(Self {
                        run: &source.run,
                        keys,
                        values: Vec::new(),
                        members: vec![member],
                    }),
                }
            }
        }
        for sweep in &mut sweeps {
            sweep.values = (0..sweep.keys.len())
                .map(|key| sweep.values_of(key))
                .collect();
        }
        sweeps
    }

    /// The place of a member's value among the values of the key with this number.
    pub fn level_of(&self, member: &Member<'_>, key: usize) -> usize {
        self.values[key].partition_point(|value| by_value(value, &member.value(key)).is_lt())
    }

    fn values_of(&self, key: usize) -> Vec<&'a str> {
        let mut values: Vec<&str> = self.members.iter().map(|one| one.value(key)).collect();
        values.sort_by(by_value);
        values.dedup();
        values
    }

    /// Every two of its keys, by their numbers.
    pub fn pairs_of_keys(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let count = self.keys.len();
        (0..count).flat_map(move |first| (first + 1..count).map(move |second| [first, second]))
    }
}

/// Numbers in rising order however they are spelt, and then words.
fn by_value(a: &&str, b: &&str) -> Ordering {
    let number = |text: &str| {
        let count = parse_count(text).map(|count| count as f64);
        parse_real(text.trim()).or(count).unwrap_or(f64::INFINITY)
    };
    number(a).total_cmp(&number(b)).then(a.cmp(b))
}
