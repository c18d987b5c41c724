//! The settings of a study, sorted into the sweeps that they come from.

use itertools::Itertools;

use crate::lab::experiment::breakdown::{Breakdown, Case};
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::member::Member;

pub struct Sweep<'a> {
    manifest: &'a Manifest,
    /// The name of its `[[run]]`.
    pub run: &'a str,
    /// Those that have several values.
    pub keys: Vec<String>,
    pub members: Vec<Member<'a>>,
}

impl<'a> Sweep<'a> {
    /// In the order of the plan.
    pub fn all_in(manifest: &'a Manifest) -> Vec<Self> {
        let mut sweeps: Vec<Self> = Vec::new();
        for member in Member::all_in(manifest) {
            let source = member.source;
            let keys = Vec::from_iter(source.sweep.iter().map(|(key, _)| key.clone()));
            let is_its_own = |sweep: &&mut Self| sweep.run == source.run && sweep.keys == keys;
            match sweeps.iter_mut().rfind(is_its_own) {
                Some(sweep) => sweep.members.push(member),
                None => sweeps.push(Self {
                    manifest,
                    run: &source.run,
                    keys,
                    members: vec![member],
                }),
            }
        }
        for Self { keys, members, .. } in &mut sweeps {
            keys.retain(|key| !members.iter().map(|one| one.value_of(key)).all_equal());
        }
        sweeps.retain(|sweep| !sweep.keys.is_empty());
        sweeps
    }

    /// Every two of its keys.
    pub fn pairs_of_keys(&self) -> impl Iterator<Item = [&String; 2]> {
        self.keys.iter().array_combinations()
    }

    pub fn cases(&self) -> Vec<Case<'a>> {
        Case::all(self.manifest, &self.members, false)
    }

    /// The cases that show what `key` does. Settings on which it has no effect would only blur that.
    /// They are left out, unless some value has no others.
    pub fn cases_for(&self, key: &str) -> Vec<Case<'a>> {
        let mut responding = self.members.clone();
        responding.retain(|member| member.responds_to(key));
        let values =
            |members: &[Member<'_>]| members.iter().map(|one| one.value_of(key)).unique().count();
        if values(&responding) < values(&self.members) {
            return self.cases();
        }
        Case::all(self.manifest, &responding, false)
    }

    /// Its settings, by their values of the keys on two sides. Each has one case.
    pub fn settings_by(&self, keys: [&[String]; 2]) -> Breakdown<'a> {
        let mut cases = self.cases();
        cases.retain(|case| case.group == 0);
        Breakdown::new(cases, keys)
    }
}
