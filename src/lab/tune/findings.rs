//! `tuning.json`: what a report needs to know of a tuning, beyond the runs on the test puzzles.

use std::path::Path;

use serde::{Deserialize, Serialize};

pub use super::trials::Performance;
use crate::Error;
use crate::lab::disk::{self, cannot};
use crate::lab::layout;

/// The names of the two settings that are compared.
pub const WINNER: &str = "winner";
pub const START: &str = "preset";

#[derive(Default, Serialize, Deserialize)]
pub struct Findings {
    /// That of the plan. Another plan may not go on from these runs.
    fingerprint: u32,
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
        let path = folder.join(layout::TUNING);
        if !path.exists() {
            return Ok(None);
        }
        let text = std::fs::read(&path).map_err(cannot("read", &path))?;
        let damaged = |error| Error::Store(format!("{} is damaged: {error}", path.display()));
        serde_json::from_slice(&text).map_err(damaged)
    }

    /// Claims `folder` for the plan with this fingerprint.
    pub fn begin(folder: &Path, fingerprint: u32) -> Result<Self, Error> {
        let refuse = |what: &str| {
            Error::Store(format!(
                "{} holds {what}; use another folder",
                folder.display()
            ))
        };
        match Self::read(folder)? {
            Some(findings) if findings.fingerprint == fingerprint => return Ok(findings),
            Some(_) => return Err(refuse("a tuning with other puzzles, settings or budgets")),
            None => {}
        }
        let written = [
            layout::MANIFEST,
            layout::BEST,
            layout::SEARCH,
            layout::TEST_PUZZLES,
        ];
        if let Some(name) = written.into_iter().find(|name| folder.join(name).exists()) {
            return Err(refuse(&format!("a {name} that is not from this tuning")));
        }
        std::fs::create_dir_all(folder).map_err(cannot("write", folder))?;
        let findings = Self {
            fingerprint,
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
