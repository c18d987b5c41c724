//! `tuning.json`: what a report needs to know of a tuning, beyond the runs on the test puzzles.

use std::path::Path;

use serde::{Deserialize, Serialize};

pub use super::trials::Performance;
use crate::Error;
use crate::lab::experiment::revision::with_todays_names;
use crate::lab::experiment::setting::REVISION;
use crate::lab::store::disk::{self, cannot};
use crate::lab::store::layout;
use crate::lab::store::owner;

/// The names of the two settings that are compared.
pub const WINNER: &str = "winner";
pub const START: &str = "preset";

#[derive(Default, Serialize, Deserialize)]
pub struct Findings {
    /// That of the plan. Another plan may not go on from these runs.
    pub fingerprint: u32,
    /// That of the operators when the tuning began.
    #[serde(default)]
    pub revision: u32,
    /// `evaluations` or `seconds`.
    pub cost: String,
    /// Where the winner differs from the start.
    pub winner: String,
    pub training_puzzles: usize,
    /// It is empty until the search has ended.
    pub rounds: Vec<Round>,
    pub steps: Vec<Step>,
}

/// The search at the end of a round.
#[derive(Serialize, Deserialize)]
pub struct Round {
    pub runs: usize,
    pub settings: usize,
    pub leader: String,
    /// On the training puzzles during the search, and on the test puzzles once it has ended.
    pub performance: Performance,
}

/// One change on the way from the start to the winner.
#[derive(Serialize, Deserialize)]
pub struct Step {
    pub change: String,
    /// With this change and all before it.
    pub performance: Performance,
    /// With every change but this one, if that can be run.
    pub winner_without: Option<Performance>,
}

impl Findings {
    /// `None` for a folder in which nothing was tuned.
    pub fn read(folder: &Path) -> Result<Option<Self>, Error> {
        let mut findings: Option<Self> = disk::read_json(&folder.join(layout::TUNING))?;
        if let Some(old) = findings.as_mut().filter(|findings| findings.revision == 0) {
            let leaders = old.rounds.iter_mut().map(|round| &mut round.leader);
            let changes = old.steps.iter_mut().map(|step| &mut step.change);
            for words in leaders.chain(changes).chain([&mut old.winner]) {
                *words = with_todays_names(words);
            }
        }
        Ok(findings)
    }

    /// Claims `folder`, in which nothing was tuned, for the plan with this fingerprint.
    pub fn begin(folder: &Path, fingerprint: u32) -> Result<Self, Error> {
        std::fs::create_dir_all(folder).map_err(cannot("write", folder))?;
        owner::written_in(folder)?.save(folder)?;
        let findings = Self {
            fingerprint,
            revision: REVISION,
            ..Self::default()
        };
        findings.write(folder)?;
        Ok(findings)
    }

    pub fn write(&self, folder: &Path) -> Result<(), Error> {
        disk::replace(
            &folder.join(layout::TUNING),
            serde_json::json!(self).to_string().as_bytes(),
        )
    }
}
