//! A store's runs, summed up and ranked.

use crate::lab::manifest::{Group, Manifest, Setting};
use crate::lab::runs::Run;
use crate::lab::stats::{self, Comparison, Friedman};

/// The settings that are tested against one another in a group, from the best down.
pub const TESTED: usize = 10;
pub const SIGNIFICANT: f64 = 0.05;

/// What runs are compared by: the thing that the budget holds equal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    Evaluations,
    Seconds,
}

impl Cost {
    pub fn name(self) -> &'static str {
        ["evaluations", "seconds"][self as usize]
    }

    pub fn of(self, run: &Run) -> f64 {
        [run.evaluations as f64, run.seconds][self as usize]
    }

    /// An unsolved run comes after every solved one, and after those with fewer conflicts.
    fn order(self, run: &Run) -> f64 {
        if run.solved {
            self.of(run)
        } else {
            1e30 * f64::from(run.conflicts + 1)
        }
    }
}

/// One setting on one group.
pub struct Cell<'a> {
    pub index: usize,
    pub setting: &'a Setting,
    pub runs: &'a [Run],
    pub solved: usize,
    /// Quartiles and expected running time, by [`Cost`]. A quartile that unsolved runs decide is infinite.
    pub quartiles: [[f64; 3]; 2],
    pub expected: [f64; 2],
    pub conflicts: [f64; 3],
    pub mean_conflicts: f64,
}

impl<'a> Cell<'a> {
    fn new(manifest: &'a Manifest, runs: &'a [Run]) -> Self {
        let (index, costs) = (runs[0].setting, [Cost::Evaluations, Cost::Seconds]);
        let solved = runs.iter().filter(|run| run.solved).count();
        let spent = |cost: Cost| runs.iter().map(|run| cost.of(run)).sum::<f64>();
        let conflicts = stats::sorted(runs.iter().map(|run| run.conflicts.into()));
        Self {
            index,
            setting: &manifest.settings[index],
            runs,
            solved,
            quartiles: costs.map(|cost| censored_quartiles(runs.iter(), cost)),
            expected: costs.map(|cost| {
                if solved > 0 {
                    spent(cost) / solved as f64
                } else {
                    f64::INFINITY
                }
            }),
            conflicts: stats::quartiles(&conflicts),
            mean_conflicts: conflicts.iter().sum::<f64>() / runs.len() as f64,
        }
    }

    pub fn success(&self) -> f64 {
        self.solved as f64 / self.runs.len() as f64
    }

    pub fn interval(&self) -> [f64; 2] {
        stats::wilson(self.solved, self.runs.len())
    }
}

pub fn censored_quartiles<'a>(runs: impl Iterator<Item = &'a Run>, cost: Cost) -> [f64; 3] {
    stats::quartiles(&stats::sorted(runs.map(|run| {
        if run.solved {
            cost.of(run)
        } else {
            f64::INFINITY
        }
    })))
}

/// The settings on one group, best first.
pub struct Ranking<'a> {
    pub group: &'a Group,
    pub cells: Vec<Cell<'a>>,
    /// Two places in `cells`, the better first, and their test with its p corrected.
    pub pairs: Vec<(usize, usize, Comparison)>,
}

impl<'a> Ranking<'a> {
    fn new(manifest: &'a Manifest, runs: &'a [Run], cost: Cost) -> Self {
        let mut cells: Vec<_> = runs
            .chunk_by(|a, b| a.setting == b.setting)
            .map(|runs| Cell::new(manifest, runs))
            .collect();
        let key = |cell: &Cell<'_>| {
            [
                -cell.success(),
                cell.expected[cost as usize],
                cell.mean_conflicts,
            ]
        };
        cells.sort_by(|a, b| {
            key(a)
                .partial_cmp(&key(b))
                .unwrap_or(std::cmp::Ordering::Equal)
        });
        let samples: Vec<_> = cells
            .iter()
            .take(TESTED)
            .map(|cell| stats::sorted(cell.runs.iter().map(|run| cost.order(run))))
            .collect();
        let places = (0..samples.len())
            .flat_map(|first| (first + 1..samples.len()).map(move |second| (first, second)));
        let mut pairs: Vec<_> = places
            .map(|(first, second)| {
                (
                    first,
                    second,
                    stats::mann_whitney(&samples[first], &samples[second]),
                )
            })
            .collect();
        // The data chose which pairs are shown, so the family is every pair.
        let corrected = stats::holm(
            &pairs.iter().map(|pair| pair.2.p).collect::<Vec<_>>(),
            cells.len() * (cells.len() - 1) / 2,
        );
        pairs
            .iter_mut()
            .zip(corrected)
            .for_each(|(pair, p)| pair.2.p = p);
        Self {
            group: &manifest.groups[runs[0].group],
            cells,
            pairs,
        }
    }
}

pub struct Study<'a> {
    pub manifest: &'a Manifest,
    pub runs: &'a [Run],
    pub cost: Cost,
    pub rankings: Vec<Ranking<'a>>,
    pub friedman: Option<Friedman>,
}

impl<'a> Study<'a> {
    /// `runs` are sorted by group and setting.
    pub fn new(manifest: &'a Manifest, runs: &'a [Run]) -> Self {
        let counted = manifest.settings.iter().all(|setting| {
            setting
                .budget
                .max_evals
                .or(setting.budget.max_iters)
                .is_some()
        });
        let cost = if counted {
            Cost::Evaluations
        } else {
            Cost::Seconds
        };
        let rankings = runs
            .chunk_by(|a, b| a.group == b.group)
            .map(|runs| Ranking::new(manifest, runs, cost))
            .collect();
        let block = |run: &Run| (run.group, run.puzzle, run.seed);
        let mut by_block: Vec<&Run> = runs.iter().collect();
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
            rankings,
            friedman,
        }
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
