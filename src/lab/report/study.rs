//! A store's runs, summed up and ranked.

use super::labels::Labels;
use crate::lab::chart::COLOURS;
use crate::lab::watch::curve::{self, Average};
use std::collections::BTreeMap;

use super::counting::Counting;
use crate::lab::experiment::manifest::{Group, Manifest};
use crate::lab::experiment::runs::StoredRun;
use crate::lab::experiment::setting::Setting;
use crate::lab::stats::{self, Comparison, Friedman, Quartiles};

/// The settings whose tests against one another the page shows, from the best down.
pub const TESTED: usize = 10;
pub const SIGNIFICANT: f64 = 0.05;

/// What runs are compared by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    Evaluations,
    Seconds,
}

impl Cost {
    pub fn name(self) -> &'static str {
        ["evaluations", "seconds"][self as usize]
    }

    pub fn of(self, run: &StoredRun) -> f64 {
        [run.evaluations as f64, run.seconds][self as usize]
    }

    /// An unsolved run comes after every solved one, and after those with fewer conflicts.
    pub fn order(self, run: &StoredRun) -> f64 {
        if run.solved {
            self.of(run)
        } else {
            1e30 * f64::from(run.conflicts + 1)
        }
    }
}

/// One setting on one group.
pub struct Contestant<'a> {
    pub index: usize,
    pub setting: &'a Setting,
    pub runs: &'a [StoredRun],
    pub solved: usize,
    pub evaluations: Spending,
    pub seconds: Spending,
    pub conflicts: Quartiles,
    pub mean_conflicts: f64,
}

/// What some runs cost, in one unit.
#[derive(Clone, Copy)]
pub struct Spending {
    /// One that unsolved runs decide is infinite.
    pub quartiles: Quartiles,
    /// The expected running time: all that was spent, for each solution.
    pub expected: f64,
}

impl<'a> Contestant<'a> {
    fn new(manifest: &'a Manifest, runs: &'a [StoredRun]) -> Self {
        let index = runs[0].setting;
        let solved = runs.iter().filter(|run| run.solved).count();
        let spending = |cost: Cost| {
            let total: f64 = runs.iter().map(|run| cost.of(run)).sum();
            Spending {
                quartiles: censored_quartiles(runs, cost),
                expected: if solved > 0 {
                    total / solved as f64
                } else {
                    f64::INFINITY
                },
            }
        };
        let conflicts = stats::sorted(runs.iter().map(|run| run.conflicts.into()));
        Self {
            index,
            setting: &manifest.settings[index],
            runs,
            solved,
            evaluations: spending(Cost::Evaluations),
            seconds: spending(Cost::Seconds),
            conflicts: stats::quartiles(&conflicts),
            mean_conflicts: conflicts.iter().sum::<f64>() / runs.len() as f64,
        }
    }

    pub fn spent(&self, cost: Cost) -> Spending {
        match cost {
            Cost::Evaluations => self.evaluations,
            Cost::Seconds => self.seconds,
        }
    }

    /// The course of its runs. It is empty for a store without curves.
    pub fn averages(&self) -> Vec<Average> {
        let curves = self.runs.iter().map(|run| &run.curve);
        curve::average(&Vec::from_iter(curves.filter(|curve| !curve.0.is_empty())))
    }

    pub fn success(&self) -> f64 {
        self.solved as f64 / self.runs.len() as f64
    }

    pub fn interval(&self) -> [f64; 2] {
        stats::wilson(self.solved, self.runs.len())
    }
}

/// The sorted costs of some runs. An unsolved one counts as infinitely long.
pub fn censored<'a>(runs: impl IntoIterator<Item = &'a StoredRun>, cost: Cost) -> Vec<f64> {
    let cost_of = |run: &StoredRun| {
        if run.solved {
            cost.of(run)
        } else {
            f64::INFINITY
        }
    };
    stats::sorted(runs.into_iter().map(cost_of))
}

pub fn censored_quartiles<'a>(
    runs: impl IntoIterator<Item = &'a StoredRun>,
    cost: Cost,
) -> Quartiles {
    stats::quartiles(&censored(runs, cost))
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
    fn new(manifest: &'a Manifest, runs: &'a [StoredRun], cost: Cost) -> Self {
        let by_setting = runs.chunk_by(|a, b| a.setting == b.setting);
        let mut contestants: Vec<_> = by_setting
            .map(|runs| Contestant::new(manifest, runs))
            .collect();
        contestants.sort_by(|a, b| {
            let by_success = b.success().total_cmp(&a.success());
            let by_cost = a.spent(cost).expected.total_cmp(&b.spent(cost).expected);
            let by_conflicts = a.mean_conflicts.total_cmp(&b.mean_conflicts);
            by_success.then(by_cost).then(by_conflicts)
        });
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
    let runs = contestants
        .iter()
        .map(|contestant| contestant.runs.len())
        .max()
        .unwrap_or(1);
    let tested = (MOST_STEPS / runs).isqrt().clamp(TESTED, MOST_SETTINGS);
    let by_puzzle = |contestant: &Contestant<'_>| -> BTreeMap<usize, Vec<f64>> {
        let puzzles = contestant.runs.chunk_by(|a, b| a.puzzle == b.puzzle);
        puzzles
            .map(|runs| {
                (
                    runs[0].puzzle,
                    stats::sorted(runs.iter().map(|run| cost.order(run))),
                )
            })
            .collect()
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
        let rankings = runs
            .chunk_by(|a, b| a.group == b.group)
            .map(|runs| GroupRanking::new(manifest, runs, cost))
            .collect();
        let block = |run: &StoredRun| (run.group, run.puzzle, run.seed);
        let mut by_block: Vec<&StoredRun> = runs.iter().collect();
        by_block.sort_by_key(|run| block(run));
        let whole = by_block
            .chunk_by(|a, b| block(a) == block(b))
            .filter(|block| block.len() == manifest.settings.len());
        let friedman = stats::friedman(
            whole.map(|block| block.iter().map(|run| cost.order(run)).collect()),
            manifest.settings.len(),
        );
        let names: Vec<&str> = manifest
            .settings
            .iter()
            .map(|setting| &*setting.name)
            .collect();
        let mut study = Self {
            manifest,
            runs,
            cost,
            counting,
            rankings,
            friedman,
            labels: Labels::of(&names),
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
