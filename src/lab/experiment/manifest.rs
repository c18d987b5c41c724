//! What the runs of an experiment are runs of. A store keeps it as `manifest.json`.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::orders::Orders;
use super::revision::revised_name;
use super::setting::Setting;
use crate::board::Puzzle;
use crate::format::RuleKeys;
use crate::{Budget, Error};

/// The versions of the store's format, which a later release must still read. A store has the lowest
/// that holds it, so that an earlier release refuses only what it would get wrong.
const CLASSIC_FORMAT: u64 = 1;
const FORMAT_WITH_RULES: u64 = 2;
const FORMAT_WITH_REVISED_OPERATORS: u64 = 3;
pub const KNOWN_FORMATS: RangeInclusive<u64> = CLASSIC_FORMAT..=FORMAT_WITH_REVISED_OPERATORS;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Manifest {
    pub format: u64,
    pub title: String,
    /// The text of the latest plan.
    pub plan: String,
    /// Seeds run from 1 to this.
    pub seeds: u64,
    pub budget: Budget,
    /// Every release and machine that has added runs.
    pub versions: Vec<String>,
    pub machines: Vec<String>,
    pub groups: Vec<Group>,
    pub settings: Vec<Setting>,
    #[serde(default)]
    pub orders: Orders,
}

/// One entry of a plan's `puzzles`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Group {
    pub name: String,
    pub puzzles: Vec<Instance>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Instance {
    pub puzzle: String,
    #[serde(rename = "box")]
    pub shape: Option<[usize; 2]>,
    pub grid: Vec<u8>,
    #[serde(flatten)]
    pub rules: RuleKeys,
}

impl Instance {
    pub fn of(puzzle: &Puzzle) -> Self {
        let shape = puzzle.givens().shape();
        let grid = puzzle.givens().cells().to_vec();
        Self {
            puzzle: puzzle.name().to_owned(),
            shape: shape.box_sides(),
            grid,
            rules: RuleKeys::of(puzzle.givens().rules()),
        }
    }

    /// It is equal for equal puzzles, whatever their names. A tuning's fingerprint depends on it.
    pub fn identity(&self) -> String {
        serde_json::json!([self.shape, self.grid, self.rules]).to_string()
    }

    pub fn size(&self) -> usize {
        self.grid.len().isqrt()
    }

    pub fn to_puzzle(&self) -> Result<Puzzle, Error> {
        let givens = self.rules.grid(self.shape, self.grid.clone())?;
        Ok(Puzzle::new(&self.puzzle, givens))
    }
}

impl Manifest {
    pub fn format_for(groups: &[Group], settings: &[Setting]) -> u64 {
        let mut puzzles = groups.iter().flat_map(|group| &group.puzzles);
        let is_revised =
            |one: &Setting| one.is_set_aside || one.change_since_revision_0().is_some();
        if settings.iter().any(is_revised) {
            FORMAT_WITH_REVISED_OPERATORS
        } else if puzzles.all(|puzzle| puzzle.rules.is_classic()) {
            CLASSIC_FORMAT
        } else {
            FORMAT_WITH_RULES
        }
    }

    /// Takes in what `plan` adds, or says what it changes. Its settings get the names that they are stored under.
    /// Returns what the user should hear of.
    pub fn extend(&mut self, plan: &mut Self) -> Result<Vec<String>, String> {
        if self.budget != plan.budget {
            return Err(format!(
                "its budget is {}, and the plan's is {}",
                self.budget, plan.budget
            ));
        }
        for group in &self.groups {
            group.find_in(&plan.groups)?;
        }
        let mut warnings = self.add_settings(&mut plan.settings)?;
        if plan.seeds < self.seeds {
            warnings.push(format!(
                "the store has runs with the seeds 1 to {}, and its report uses them all; \
                 for fewer, use another folder",
                self.seeds
            ));
        }
        add_new(&mut self.versions, &plan.versions);
        add_new(&mut self.machines, &plan.machines);
        self.title.clone_from(&plan.title);
        self.plan.clone_from(&plan.plan);
        self.orders.clone_from(&plan.orders);
        self.groups.clone_from(&plan.groups);
        self.format = Self::format_for(&self.groups, &self.settings);
        self.seeds = self.seeds.max(plan.seeds);
        Ok(warnings)
    }

    fn add_settings(&mut self, settings: &mut [Setting]) -> Result<Vec<String>, String> {
        let mut warnings = Vec::new();
        let mut renamed = Vec::new();
        let mut by_identity = HashMap::new();
        let mut by_name = HashMap::new();
        for (index, stored) in self.settings.iter_mut().enumerate() {
            stored.forget_positions();
            if stored.outdated().is_some() {
                stored.set_aside();
            } else {
                by_identity.insert(stored.with_todays_parameters().identity(), index);
            }
            by_name.insert(stored.name.clone(), index);
        }
        for setting in settings.iter_mut() {
            let Some(&index) = by_name.get(&setting.name) else {
                continue;
            };
            let stored = &mut self.settings[index];
            if stored.is_superseded_by(setting) {
                stored.set_aside();
                setting.name = revised_name(&setting.name);
            }
        }
        for setting in settings {
            let Some(&index) = by_identity
                .get(&setting.identity())
                .or(by_name.get(&setting.name))
            else {
                self.settings.push(setting.clone());
                continue;
            };
            let stored = &mut self.settings[index];
            if let Some(change) = stored.with_todays_parameters().change(setting) {
                return Err(format!(
                    "the setting `{}` has changed: {change}",
                    stored.name
                ));
            }
            let run = &setting.source.run;
            let has_a_new_name = stored.name != setting.name && !stored.name.starts_with(run);
            if has_a_new_name && !renamed.contains(run) {
                renamed.push(run.clone());
                warnings.push(format!(
                    "`{}` is stored already as `{}`, and keeps that name; to call it otherwise, \
                     give that name a word under [labels]",
                    setting.name, stored.name
                ));
            }
            stored.take_sources_of(setting);
            setting.name.clone_from(&stored.name);
        }
        Ok(warnings)
    }

    pub fn puzzles(&self) -> u64 {
        self.groups
            .iter()
            .map(|group| group.puzzles.len() as u64)
            .sum()
    }

    /// Each kind of rules among its puzzles, in words.
    pub fn kinds_of_rules(&self) -> Vec<String> {
        let mut kinds = Vec::new();
        for instance in self.groups.iter().flat_map(|group| &group.puzzles) {
            if let Ok(puzzle) = instance.to_puzzle() {
                add_new(&mut kinds, &[puzzle.givens().rules().to_string()]);
            }
        }
        kinds
    }

    /// The settings that still get runs.
    pub fn planned_settings(&self) -> usize {
        self.settings.iter().filter(|one| !one.is_set_aside).count()
    }

    /// The runs of those settings.
    pub fn planned_runs(&self) -> u64 {
        self.planned_settings() as u64 * self.puzzles() * self.seeds
    }

    pub fn runs(&self) -> u64 {
        self.puzzles()
            .saturating_mul(self.settings.len() as u64)
            .saturating_mul(self.seeds)
    }
}

impl Group {
    /// A file that reads back as these puzzles, with their names.
    pub fn to_json_lines(&self) -> String {
        let line = |puzzle| format!("{}\n", serde_json::json!(puzzle));
        self.puzzles.iter().map(line).collect()
    }

    fn find_in(&self, groups: &[Self]) -> Result<(), String> {
        let name = &self.name;
        let other = groups.iter().find(|other| other.name == *name);
        let other = other.ok_or_else(|| {
            format!("it holds runs on the puzzles `{name}`, which the plan no longer lists")
        })?;
        if self.puzzles.len() != other.puzzles.len() {
            return Err(format!(
                "the number of puzzles in `{name}` was {}, and is now {}",
                self.puzzles.len(),
                other.puzzles.len()
            ));
        }
        for (old, new) in self.puzzles.iter().zip(&other.puzzles) {
            if old.shape != new.shape || old.grid != new.grid || old.rules != new.rules {
                return Err(format!("the puzzle {} has changed", new.puzzle));
            }
        }
        Ok(())
    }
}

fn add_new(known: &mut Vec<String>, entries: &[String]) {
    for entry in entries {
        if !known.contains(entry) {
            known.push(entry.clone());
        }
    }
}
