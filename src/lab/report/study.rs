//! A store's runs, summed up, ranked and tested.

// Each imports only from those above it.
mod sample;

mod contestant;

mod pairs;

mod blocks;

mod sweep;

mod idleness;

mod factors;

#[cfg(test)]
pub mod simulation_tests;

use std::collections::BTreeSet;

pub use self::contestant::Contestant;
pub use self::factors::Factor;
pub use self::pairs::{ALWAYS_TESTED, Pair};
pub use self::sample::{Sample, amount_of};
pub use self::sweep::Sweep;
use super::counting::Counting;
use super::labels::Labels;
use super::wording::Wording;
use crate::lab::experiment::breakdown::Case;
use crate::lab::experiment::manifest::{Group, Manifest};
use crate::lab::experiment::member::Member;
use crate::lab::experiment::orders::Measure;
use crate::lab::experiment::runs::StoredRun;
use crate::lab::stats;

/// The settings on one group, best first.
pub struct GroupRanking<'a> {
    pub group: &'a Group,
    /// The place of the group in the manifest.
    pub index: usize,
    /// The user's word for the group.
    pub label: String,
    pub contestants: Vec<Contestant<'a>>,
    pub pairs: Vec<Pair>,
    pub factors: Vec<Factor>,
}

impl<'a> GroupRanking<'a> {
    /// The setting at this place of the manifest, if it has runs here.
    pub fn contestant(&self, setting: usize) -> Option<&Contestant<'a>> {
        self.contestants.iter().find(|one| one.index == setting)
    }
}

/// All settings over all groups.
pub struct Overall {
    /// By setting: its mean rank within a block. It is NaN for one of an earlier release.
    pub mean_ranks: Vec<f64>,
    pub blocks: usize,
    /// That the settings are all alike. `None` where the test of the one pair says it all.
    pub p: Option<f64>,
}

pub struct Study<'a> {
    pub manifest: &'a Manifest,
    pub runs: &'a [StoredRun],
    pub wording: Wording<'a>,
    /// What runs are compared by.
    pub cost: Measure,
    pub counting: Counting,
    pub labels: Labels,
    pub sweeps: Vec<Sweep<'a>>,
    pub rankings: Vec<GroupRanking<'a>>,
    pub overall: Option<Overall>,
}

impl<'a> Study<'a> {
    /// `runs` are sorted by group, setting, puzzle and seed.
    pub fn new(manifest: &'a Manifest, runs: &'a [StoredRun]) -> Self {
        let mut study = Self::untested(manifest, runs);
        let by_group = runs.chunk_by(|a, b| a.group == b.group);
        study.rankings = by_group.map(|runs| study.ranking_of(runs)).collect();
        study.overall = study.compare_all();
        study
    }

    /// One without rankings and tests, which take time. It is enough for the figures and tables to order.
    pub fn untested(manifest: &'a Manifest, runs: &'a [StoredRun]) -> Self {
        let mut budgets = manifest.settings.iter().map(|setting| setting.budget);
        let counting = Counting::of(manifest, runs);
        let cost = if budgets.all(|budget| budget.is_counted()) && counting.is_comparable() {
            Measure::Evaluations
        } else {
            Measure::Seconds
        };
        let wording = Wording(&manifest.orders);
        let mut members = Member::all_in(manifest);
        // A setting is named after the first place at which the plan comes to it.
        members.retain(|member| std::ptr::eq(member.source, &member.setting.source));
        Self {
            manifest,
            runs,
            wording,
            cost,
            counting,
            labels: Labels::of(&members, wording),
            sweeps: Sweep::all_in(manifest),
            rankings: Vec::new(),
            overall: None,
        }
    }

    fn ranking_of(&self, runs: &'a [StoredRun]) -> GroupRanking<'a> {
        let contestants = Contestant::ranked(self.manifest, &self.labels, runs, self.cost);
        let pairs = pairs::test_pairs(&contestants);
        let mut factors = Vec::new();
        for (number, sweep) in self.sweeps.iter().enumerate() {
            factors.extend(factors::of_sweep(sweep, number, &contestants, &pairs));
        }
        let group = &self.manifest.groups[runs[0].group];
        GroupRanking {
            group,
            index: runs[0].group,
            label: self.wording.word(&group.name),
            contestants,
            pairs,
            factors,
        }
    }

    /// It uses only the blocks that all the settings have run.
    fn compare_all(&self) -> Option<Overall> {
        let all = &self.manifest.settings;
        let settings = Vec::from_iter((0..all.len()).filter(|&index| !all[index].is_set_aside));
        let mut blocks = Vec::new();
        for ranking in &self.rankings {
            let contestants = settings.iter().map(|&index| ranking.contestant(index));
            let contestants: Option<Vec<_>> = contestants.collect();
            blocks.extend(blocks::blocks_of(&contestants.unwrap_or_default()));
        }
        if settings.len() < 2 || blocks.is_empty() {
            return None;
        }

        let ranks = Vec::from_iter(blocks.iter().map(|block| stats::ranks(&block.endings)));
        let mut mean_ranks = vec![f64::NAN; all.len()];
        for (place, &index) in settings.iter().enumerate() {
            mean_ranks[index] =
                ranks.iter().map(|own| own[place]).sum::<f64>() / ranks.len() as f64;
        }
        let is_one_pair = settings.len() == 2 && self.rankings.len() == 1;
        let cells = Vec::from_iter((0..settings.len()).map(|place| vec![place]));
        Some(Overall {
            mean_ranks,
            blocks: blocks.len(),
            p: (!is_one_pair).then(|| blocks::test(&blocks, &cells, cells.len()).p),
        })
    }

    pub fn runs_of(&self, case: &Case<'_>) -> &'a [StoredRun] {
        let place = |run: &StoredRun| (run.group, run.setting, case.puzzle.and(Some(run.puzzle)));
        let wanted = (case.group, case.member.index, case.puzzle);
        let start = self.runs.partition_point(|run| place(run) < wanted);
        let end = self.runs.partition_point(|run| place(run) <= wanted);
        &self.runs[start..end]
    }

    /// The different budgets of the settings, in words.
    pub fn budgets(&self) -> BTreeSet<String> {
        let settings = self.manifest.settings.iter();
        settings.map(|setting| setting.budget.to_string()).collect()
    }

    pub fn presolve_levels(&self) -> BTreeSet<&str> {
        let settings = self.manifest.settings.iter();
        settings.map(|setting| setting.presolve.as_str()).collect()
    }

    /// The stored runs, without those of settings that were set aside.
    pub fn runs_done(&self) -> usize {
        let is_planned = |run: &&StoredRun| !self.manifest.settings[run.setting].is_set_aside;
        self.runs.iter().filter(is_planned).count()
    }

    /// The side of a run's board.
    pub fn size_of(&self, run: &StoredRun) -> usize {
        self.manifest.groups[run.group].puzzles[run.puzzle].size()
    }

    /// The settings by mean rank, or as the plan lists them while no block is whole.
    pub fn best_first(&self) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.manifest.settings.len());
        if let Some(Overall { mean_ranks, .. }) = &self.overall {
            order.sort_by(|&a, &b| mean_ranks[a].total_cmp(&mean_ranks[b]));
        }
        order
    }
}
