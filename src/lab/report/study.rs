//! A store's runs, summed up and ranked.

mod sample;

use std::collections::{BTreeMap, BTreeSet};

pub use self::sample::{Cost, Sample};
use super::counting::Counting;
use super::labels::Labels;
use crate::lab::chart::COLOURS;
use crate::lab::experiment::manifest::{Group, Manifest};
use crate::lab::experiment::runs::StoredRun;
use crate::lab::experiment::setting::Setting;
use crate::lab::stats::{self, Comparison, Friedman};
use crate::lab::watch::curve::{self, Average};

/// The settings whose tests against one another the page shows, from the best down.
pub const TESTED: usize = 10;
pub const SIGNIFICANT: f64 = 0.05;

/// One setting on one group.
pub struct Contestant<'a> {
    pub index: usize,
    pub setting: &'a Setting,
    /// The short name of its setting.
    pub label: String,
    pub sample: Sample<'a>,
}

impl Contestant<'_> {
    /// The course of its runs. It is empty for a store without curves.
    pub fn averages(&self) -> Vec<Average> {
        curve::average(&Vec::from_iter(
            self.sample.runs.iter().map(|run| &run.curve),
        ))
    }
}

/// The settings on one group, best first.
pub struct GroupRanking<'a> {
    pub group: &'a Group,
    pub contestants: Vec<Contestant<'a>>,
    pub pairs: Vec<Pair>,
}

/// Two places in a ranking, and their test with its p corrected.
#[derive(Clone, Copy)]
pub struct Pair {
    pub better: usize,
    pub worse: usize,
    pub test: Comparison,
    pub uncorrected: f64,
}

impl<'a> GroupRanking<'a> {
    fn new(manifest: &'a Manifest, labels: &Labels, runs: &'a [StoredRun], cost: Cost) -> Self {
        let by_setting = runs.chunk_by(|a, b| a.setting == b.setting);
        let mut contestants = Vec::from_iter(by_setting.map(|runs| Contestant {
            index: runs[0].setting,
            setting: &manifest.settings[runs[0].setting],
            label: labels.short[runs[0].setting].clone(),
            sample: Sample::of(runs),
        }));
        contestants.sort_by(|a, b| a.sample.compare(&b.sample, cost));
        Self {
            group: &manifest.groups[runs[0].group],
            pairs: test_pairs(&contestants, cost),
            contestants,
        }
    }
}

fn test_pairs(contestants: &[Contestant<'_>], cost: Cost) -> Vec<Pair> {
    /// Every pair is tested, unless that would take more steps than this.
    const MOST_STEPS: usize = 400_000_000;
    const MOST_SETTINGS: usize = 1000;
    let sizes = contestants.iter().map(|one| one.sample.runs.len());
    let runs = sizes.max().unwrap_or(1);
    let tested = (MOST_STEPS / runs).isqrt().clamp(TESTED, MOST_SETTINGS);
    let by_puzzle = |Contestant { sample, .. }: &Contestant<'_>| {
        let mut by_puzzle = BTreeMap::new();
        for runs in sample.runs.chunk_by(|a, b| a.puzzle == b.puzzle) {
            let costs = stats::sorted(runs.iter().map(|run| cost.order(run)));
            by_puzzle.insert(runs[0].puzzle, costs);
        }
        by_puzzle
    };
    let samples: Vec<_> = contestants.iter().take(tested).map(by_puzzle).collect();
    let mut pairs = Vec::new();
    for better in 0..samples.len() {
        for worse in better + 1..samples.len() {
            let strata = samples[better]
                .iter()
                .filter_map(|(puzzle, first)| Some((&first[..], &samples[worse].get(puzzle)?[..])));
            let test = stats::van_elteren(strata);
            pairs.push(Pair {
                better,
                worse,
                test,
                uncorrected: test.p,
            });
        }
    }
    // The data chose which pairs are shown, so the family is every pair.
    let family = contestants.len() * (contestants.len() - 1) / 2;
    let uncorrected: Vec<f64> = pairs.iter().map(|pair| pair.test.p).collect();
    for (pair, p) in pairs.iter_mut().zip(stats::holm(&uncorrected, family)) {
        pair.test.p = p;
    }
    pairs
}

/// A block is a pair of puzzle and seed. Only those that all the settings have run are used.
fn test_all(runs: &[StoredRun], settings: usize, cost: Cost) -> Option<Friedman> {
    let mut blocks: BTreeMap<_, Vec<f64>> = BTreeMap::new();
    for run in runs {
        let block = blocks.entry((run.group, run.puzzle, run.seed));
        block.or_default().push(cost.order(run));
    }
    let whole = blocks.into_values().filter(|block| block.len() == settings);
    stats::friedman(whole, settings)
}

pub struct Study<'a> {
    pub manifest: &'a Manifest,
    pub runs: &'a [StoredRun],
    pub cost: Cost,
    pub counting: Counting,
    pub rankings: Vec<GroupRanking<'a>>,
    pub friedman: Option<Friedman>,
    pub labels: Labels,
    /// The settings that the charts show, in the order of the plan.
    pub shown: Vec<usize>,
}

impl<'a> Study<'a> {
    /// `runs` are sorted by group and setting.
    pub fn new(manifest: &'a Manifest, runs: &'a [StoredRun]) -> Self {
        let counted = manifest
            .settings
            .iter()
            .all(|setting| setting.budget.is_counted());
        let counting = Counting::of(manifest, runs);
        let cost = if counted && counting.is_comparable() {
            Cost::Evaluations
        } else {
            Cost::Seconds
        };
        let names = manifest.settings.iter().map(|setting| &*setting.name);
        let labels = Labels::of(&Vec::from_iter(names));
        let rankings = runs
            .chunk_by(|a, b| a.group == b.group)
            .map(|runs| GroupRanking::new(manifest, &labels, runs, cost))
            .collect();
        let mut study = Self {
            manifest,
            runs,
            cost,
            counting,
            rankings,
            friedman: test_all(runs, manifest.settings.len(), cost),
            labels,
            shown: Vec::new(),
        };
        study.show(|_| true);
        study
    }

    /// Has the charts show the settings that are `wanted`: the best of them, as far as there are colours.
    fn show(&mut self, wanted: impl Fn(&Setting) -> bool) {
        self.shown = self.overall();
        self.shown
            .retain(|&index| wanted(&self.manifest.settings[index]));
        self.shown.truncate(COLOURS.len());
        self.shown.sort_unstable();
    }

    /// Has the charts show only the settings whose names have all the words of one of `choices`.
    pub fn show_only(&mut self, choices: &[String]) -> Result<(), String> {
        let fits = |setting: &Setting, choice: &str| {
            choice
                .split_whitespace()
                .all(|word| setting.name.split(' ').any(|own| own == word))
        };
        let settings = &self.manifest.settings;
        if let Some(unknown) = choices
            .iter()
            .find(|choice| !settings.iter().any(|setting| fits(setting, choice)))
        {
            return Err(format!(
                "no setting has `{unknown}` in its name; names are such as `{}`",
                settings[0].name
            ));
        }
        if !choices.is_empty() {
            self.show(|setting| choices.iter().any(|choice| fits(setting, choice)));
        }
        Ok(())
    }

    pub fn label(&self, setting: usize) -> &str {
        &self.labels.short[setting]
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

    /// The side of a run's board.
    pub fn size_of(&self, run: &StoredRun) -> usize {
        self.manifest.groups[run.group].puzzles[run.puzzle].size()
    }

    /// The settings by mean rank, or as the plan lists them while no block is whole.
    pub fn overall(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.manifest.settings.len()).collect();
        if let Some(test) = &self.friedman {
            order.sort_by(|&a, &b| test.mean_ranks[a].total_cmp(&test.mean_ranks[b]));
        }
        order
    }
}
