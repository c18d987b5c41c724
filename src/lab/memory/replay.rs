//! Single runs of a store: how each ended, and what makes it again.

use serde::Serialize;

use super::store::MemoryStore;
use crate::lab::experiment::manifest::Instance;
use crate::lab::experiment::runs::StoredRun;
use crate::{Error, Puzzle, Recipe};

/// How one run ended.
#[derive(Debug, Serialize)]
pub struct RunEnding {
    /// Its seed.
    pub seed: u64,
    /// Whether it has solved its puzzle.
    pub solved: bool,
    /// Its evaluations.
    pub evaluations: u64,
    /// The conflicts that it has left.
    pub conflicts: u32,
}

/// A setting or a puzzle is named by its place in its list.
impl MemoryStore {
    /// The names of the settings.
    pub fn settings(&self) -> Vec<String> {
        let settings = self
            .manifest()
            .into_iter()
            .flat_map(|manifest| &manifest.settings);
        settings.map(|setting| setting.name.clone()).collect()
    }

    /// The names of the puzzles of all groups.
    pub fn puzzles(&self) -> Vec<String> {
        self.each_puzzle()
            .map(|(_, _, puzzle)| puzzle.puzzle.clone())
            .collect()
    }

    /// Each with its group, and its place in that.
    fn each_puzzle(&self) -> impl Iterator<Item = (usize, usize, &Instance)> {
        let groups = self
            .manifest()
            .into_iter()
            .flat_map(|manifest| &manifest.groups);
        groups.enumerate().flat_map(|(number, group)| {
            let puzzles = group.puzzles.iter().enumerate();
            puzzles.map(move |(place, puzzle)| (number, place, puzzle))
        })
    }

    fn runs_on(&self, setting: usize, puzzle: usize) -> impl Iterator<Item = &StoredRun> {
        let found = self.each_puzzle().nth(puzzle).into_iter();
        found.flat_map(move |(group, place, _)| {
            self.runs_of(group, setting)
                .filter(move |run| run.puzzle == place)
        })
    }

    /// How one setting did on one puzzle, seed by seed.
    pub fn endings(&self, setting: usize, puzzle: usize) -> Vec<RunEnding> {
        let ending = |run: &StoredRun| RunEnding {
            seed: run.seed,
            solved: run.solved,
            evaluations: run.evaluations,
            conflicts: run.conflicts,
        };
        self.runs_on(setting, puzzle).map(ending).collect()
    }

    /// What makes that run again. Its budget is only in evaluations and iterations.
    pub fn replay(
        &self,
        setting: usize,
        puzzle: usize,
        seed: u64,
    ) -> Result<(Recipe, Puzzle), Error> {
        let run = self.runs_on(setting, puzzle).find(|run| run.seed == seed);
        let found = (run, self.each_puzzle().nth(puzzle), self.manifest());
        let (Some(run), Some((_, _, instance)), Some(manifest)) = found else {
            return Err(Error::store("there is no such run"));
        };
        let setting = &manifest.settings[setting];
        if setting.outdated().is_some() {
            return Err(Error::store(
                "an earlier release made this run, with an operator that has changed",
            ));
        }
        let mut recipe = setting.to_recipe()?;
        recipe.seed = Some(seed);
        let budget = &mut recipe.budget;
        if !run.solved && (budget.time_limit.is_some() || budget.max_stale.is_some()) {
            budget.max_iters = Some(run.iterations);
        }
        budget.time_limit = None;
        budget.max_stale = None;
        Ok((recipe, instance.to_puzzle()?))
    }
}
