//! One setting on one group, and how each of its runs ended.

use std::collections::{BTreeMap, HashMap};

use super::sample::{Sample, amount_of};
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::orders::Measure;
use crate::lab::experiment::runs::StoredRun;
use crate::lab::experiment::setting::Setting;
use crate::lab::report::labels::Labels;
use crate::lab::stats::Ending;

/// A puzzle of a group, with a seed.
pub type BlockKey = (usize, u64);

pub struct Contestant<'a> {
    /// The place of its setting in the manifest.
    pub index: usize,
    pub setting: &'a Setting,
    /// The short name of its setting.
    pub label: String,
    pub sample: Sample<'a>,
    pub endings: BTreeMap<BlockKey, Ending>,
    /// From 1 up. Settings that are tied have the same.
    pub rank: usize,
}

impl<'a> Contestant<'a> {
    /// Those of one group, best first. `runs` are sorted by setting.
    pub fn ranked(
        manifest: &'a Manifest,
        labels: &Labels,
        runs: &'a [StoredRun],
        cost: Measure,
    ) -> Vec<Self> {
        let mut times = HashMap::new();
        let mut ending_of = |run: &'a StoredRun| {
            if !run.solved {
                let conflicts = run.conflicts;
                return Ending::Unsolved { conflicts };
            }
            let mut spent = amount_of(cost, run);
            if cost == Measure::Seconds {
                // Two settings may make just the same search. The clock's noise must not tell those apart.
                let setting = &manifest.settings[run.setting];
                // Where presolve has solved the puzzle, the method has played no part.
                let code = (&setting.method, &setting.presolve, &setting.code);
                let code = (!run.by_presolve).then_some(code);
                let search = (run.puzzle, run.seed, code, run.path());
                spent = *times.entry(search).or_insert(spent);
            }
            Ending::Solved { cost: spent }
        };
        let mut all = Vec::new();
        for runs in runs.chunk_by(|a, b| a.setting == b.setting) {
            let setting = &manifest.settings[runs[0].setting];
            let endings = runs
                .iter()
                .map(|run| ((run.puzzle, run.seed), ending_of(run)));
            all.push(Self {
                index: runs[0].setting,
                setting,
                label: labels.label(&setting.name).shown.clone(),
                sample: Sample::of(runs),
                endings: endings.collect(),
                rank: 0,
            });
        }
        // The runs of an earlier release are not the plan's, and may be only a few.
        all.sort_by(|a, b| {
            let by_age = a.setting.is_set_aside.cmp(&b.setting.is_set_aside);
            by_age.then_with(|| a.sample.compare(&b.sample, cost))
        });
        for place in 0..all.len() {
            let is_tied = place > 0 && all[place].is_tied_with(&all[place - 1], cost);
            all[place].rank = if is_tied {
                all[place - 1].rank
            } else {
                place + 1
            };
        }
        all
    }

    fn is_tied_with(&self, other: &Self, cost: Measure) -> bool {
        self.endings == other.endings || self.sample.compare(&other.sample, cost).is_eq()
    }
}
