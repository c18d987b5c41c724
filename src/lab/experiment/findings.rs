//! What a report needs to know of a tuning, beyond the runs on the test puzzles.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use crate::lab::stats::Ending;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Findings {
    /// That of the plan. Another plan may not go on from these runs.
    pub fingerprint: u32,
    /// That of the operators when the tuning began.
    #[serde(default)]
    pub revision: u32,
    /// `evaluations` or `seconds`.
    pub cost: String,
    pub training_puzzles: usize,
    /// That of the first `[[run]]`, and those of any others.
    #[serde(flatten)]
    pub first: Finding,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rivals: Vec<Finding>,
}

impl Findings {
    pub fn all(&self) -> impl Iterator<Item = &Finding> {
        std::iter::once(&self.first).chain(&self.rivals)
    }
}

/// What the search of one `[[run]]` has found.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Finding {
    /// That of the `[[run]]`. It is empty if the tuning has no other.
    #[serde(default)]
    pub name: String,
    /// Where the winner differs from the start.
    pub winner: String,
    /// The training puzzles that the search has used. Tunings of 0.1.1 lack this.
    pub puzzles_run: Option<usize>,
    /// It is empty until the search has ended.
    pub rounds: Vec<Round>,
    pub steps: Vec<Step>,
}

/// The names of its two settings in the test.
impl Finding {
    pub fn name_of_winner(&self) -> String {
        match self.name.as_str() {
            "" => "winner".to_owned(),
            name => format!("{name} after tuning"),
        }
    }

    pub fn name_of_start(&self) -> String {
        match self.name.as_str() {
            "" => "preset".to_owned(),
            name => format!("{name} before tuning"),
        }
    }
}

/// The search at the end of a round.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Round {
    pub runs: usize,
    pub settings: usize,
    pub leader: String,
    /// On the training puzzles during the search, and on the test puzzles once it has ended.
    pub performance: Performance,
}

/// One change on the way from the start to the winner.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Step {
    pub change: String,
    /// With this change and all before it.
    pub performance: Performance,
    /// With every change but this one, if that can be run.
    pub winner_without: Option<Performance>,
    /// Whether that is significantly worse than the winner. Tunings of 0.1.1 lack this.
    pub is_needed: Option<bool>,
}

/// What some runs of one setting came to.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Performance {
    pub runs: usize,
    pub solved: usize,
    /// An unsolved run is charged its whole budget, so that giving up early is no gain.
    pub cost: f64,
    pub conflicts: usize,
}

impl Performance {
    /// The expected cost of a solution. It is infinite if there was none.
    pub fn expected_cost(self) -> f64 {
        if self.solved == 0 {
            f64::INFINITY
        } else {
            self.cost / self.solved as f64
        }
    }

    pub fn mean_conflicts(self) -> f64 {
        self.conflicts as f64 / self.runs as f64
    }

    /// The better comes first. Where neither solves, the conflicts left decide.
    pub fn compare(self, other: Self) -> Ordering {
        let by_cost = self.expected_cost().total_cmp(&other.expected_cost());
        by_cost.then(self.mean_conflicts().total_cmp(&other.mean_conflicts()))
    }

    /// For one run.
    pub fn ending(self) -> Ending {
        match self.solved {
            0 => Ending::Unsolved {
                conflicts: self.conflicts as u32,
            },
            _ => Ending::Solved { cost: self.cost },
        }
    }

    pub fn total(runs: &[Self]) -> Self {
        runs.iter().copied().fold(Self::default(), Self::plus)
    }

    fn plus(self, other: Self) -> Self {
        Self {
            runs: self.runs + other.runs,
            solved: self.solved + other.solved,
            cost: self.cost + other.cost,
            conflicts: self.conflicts + other.conflicts,
        }
    }
}
