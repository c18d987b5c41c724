//! A store's runs, summed up and ranked.

use super::counting::Counting;
use crate::lab::manifest::{Group, Manifest};
use crate::lab::runs::StoredRun;
use crate::lab::setting::Setting;
use crate::lab::stats::{self, Comparison, Friedman, Quartiles};

/// The settings that are tested against one another in a group, from the best down.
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
    fn order(self, run: &StoredRun) -> f64 {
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
    let sample = |contestant: &Contestant<'_>| {
        stats::sorted(contestant.runs.iter().map(|run| cost.order(run)))
    };
    let samples: Vec<_> = contestants.iter().take(TESTED).map(sample).collect();
    let mut pairs = Vec::new();
    for better in 0..samples.len() {
        for worse in better + 1..samples.len() {
            let test = stats::mann_whitney(&samples[better], &samples[worse]);
            pairs.push(Pair {
                better,
                worse,
                test,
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
        Self {
            manifest,
            runs,
            cost,
            counting,
            rankings,
            friedman,
        }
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
