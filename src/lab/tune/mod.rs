//! Tuning: finding good parameters on some puzzles, and proving them on others.
//!
//! `plan` reads what is to be tuned, and `space` draws settings. `race` is the search, whose runs are
//! made and kept by `trials`. The winner is then compared with the starting preset by an ordinary
//! [`Plan`], which is `best.toml`. So the folder is also a store, and has the usual report.

mod ablation;
pub(super) mod findings;
mod old_plan;
mod plan;
mod race;
mod space;
#[cfg(test)]
mod tests;
mod trials;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use self::findings::Findings;
pub use self::plan::TuningPlan;
use self::space::Changes;
pub use self::trials::Progress;
use self::trials::{Log, Trials};
use super::plan::needs;
use super::{Plan, Report, Shard, Store};
use crate::Error;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::runs;
use crate::lab::experiment::setting::Setting;
use crate::lab::store::layout::{self, Role};
use crate::lab::store::owner;
use crate::methods::Recipe;

/// What a tuning has found.
pub struct Tuned {
    /// The winner, with the budget of one run.
    pub winner: Recipe,
    /// The command that runs the winner on the test puzzles.
    pub command: String,
    /// The file that has the winner as a plan.
    pub plan: PathBuf,
    /// The report on the test puzzles. There is none if the tuning was stopped.
    pub report: Option<Report>,
    /// What became of files that the user had edited.
    pub warnings: Vec<String>,
}

impl TuningPlan {
    /// Tunes in `folder`, on rayon's threads. It goes on from the runs that the folder holds.
    /// Once `stop` is set, it returns the best so far.
    pub fn run(
        &self,
        folder: &Path,
        stop: &Arc<AtomicBool>,
        progress: &Progress,
    ) -> Result<Tuned, Error> {
        owner::check_for_tuning(folder)?;
        let Some(findings) = Findings::read(folder)? else {
            let findings = Findings::begin(folder, self.fingerprint())?;
            return self.go_on(findings, folder, stop, progress);
        };
        let old_plan = (findings.revision == 0).then(|| self.as_in_revision_0());
        let fingerprint = match &old_plan {
            Some(old_plan) => old_plan.fingerprint_in_revision_0(),
            None => self.fingerprint(),
        };
        if fingerprint != findings.fingerprint {
            return Err(Error::store(format!(
                "{} holds a tuning with other puzzles, settings, code or budgets; use another folder",
                folder.display()
            )));
        }
        let plan = old_plan.as_ref().unwrap_or(self);
        plan.go_on(findings, folder, stop, progress)
    }

    fn go_on(
        &self,
        mut findings: Findings,
        folder: &Path,
        stop: &Arc<AtomicBool>,
        progress: &Progress,
    ) -> Result<Tuned, Error> {
        let log = Log::open(folder)?;
        let is_settled = !findings.rounds.is_empty();
        let trials = |set, puzzles| Trials {
            plan: self,
            set,
            puzzles,
            log: &log,
            is_settled,
            stop,
            progress,
        };

        let search = race::search(&trials("training", &self.training))?;
        let winner = self.space.recipe(&search.winner);
        let test_puzzles = folder.join(layout::TEST_PUZZLES);
        let text = self.comparison(&search.winner)?;
        let mut tuned = Tuned {
            command: winner.command(
                &test_puzzles.to_string_lossy(),
                self.test[0].to_puzzle()?.givens().shape(),
            ),
            winner,
            plan: folder.join(layout::BEST),
            report: None,
            warnings: self.write_comparison(&text, folder)?,
        };
        let comparison = self.read_comparison(&text, folder)?;
        if stop.load(Relaxed) {
            return Ok(tuned);
        }

        progress.set_stage("changing one parameter at a time".to_owned());
        let on_test_puzzles = trials("test", &self.test);
        findings.steps = ablation::steps(&on_test_puzzles, &search.winner)?;
        findings.rounds = search.rounds;
        for (round, judged) in findings
            .rounds
            .iter_mut()
            .zip(ablation::judge(&on_test_puzzles, &search.leaders)?)
        {
            round.performance = judged;
        }
        findings.cost = self.cost_name().to_owned();
        findings.winner = self.space.words(&search.winner);
        findings.training_puzzles = self.training.len();
        if stop.load(Relaxed) {
            return Ok(tuned);
        }
        findings.write(folder)?;

        progress.set_stage("comparing the winner with the preset on the test puzzles".to_owned());
        if !has_all_its_runs(folder) {
            Store::open_as_owner(folder, &comparison, Shard::default())?.run(stop)?;
        }
        if !stop.load(Relaxed) {
            tuned.report = Some(Report::write(folder)?);
        }
        Ok(tuned)
    }

    /// The text of the plan that runs `winner` and the start on the test puzzles.
    fn comparison(&self, winner: &Changes) -> Result<String, Error> {
        let runs = (self.tuning_runs / 20).clamp(30, 500);
        let seeds = runs.div_ceil(self.test.len());
        let start = &self.space.start;
        let mut text = format!("title = {}\n", quoted(&self.title));
        text += &format!(
            "puzzles = [{}]\nseeds = {seeds}\n",
            quoted(layout::TEST_PUZZLES)
        );
        text += &crate::lab::experiment::setting::Limits::from(start.budget)
            .to_string()
            .replace(", ", "\n");
        text += "\n";
        text += &run_table(findings::WINNER, &self.space.recipe(winner));
        text += &run_table(findings::START, start);
        let setting = |changes| self.space.solver(changes).map(|one| Setting::unnamed(&one));
        Ok(text + &needs::table(&[setting(winner)?, setting(&Changes::new())?]))
    }

    /// Writes that plan and the test puzzles. Returns what the user should hear of.
    fn write_comparison(&self, text: &str, folder: &Path) -> Result<Vec<String>, Error> {
        let line = |puzzle| format!("{}\n", serde_json::json!(puzzle));
        let puzzles: String = self.test.iter().map(line).collect();
        let files = [
            (layout::TEST_PUZZLES.to_owned(), puzzles.into_bytes()),
            (layout::BEST.to_owned(), text.into()),
        ];
        owner::written_in(folder)?.replace_all(folder, Role::Tuning, &files)
    }

    /// It reads no file, since the user may have edited those.
    fn read_comparison(&self, text: &str, folder: &Path) -> Result<Plan, Error> {
        let mut handed = self.handed();
        let puzzles = self.test.iter().map(|puzzle| puzzle.to_puzzle());
        handed.groups.insert(
            layout::TEST_PUZZLES.to_owned(),
            puzzles.collect::<Result<_, _>>()?,
        );
        Plan::parse_with(text, layout::BEST, folder, &handed)
    }
}

/// Whether the test in `folder` has ended. It then stays as it is, whichever release made it.
fn has_all_its_runs(folder: &Path) -> bool {
    Manifest::read(folder).is_ok_and(|manifest| {
        runs::all(folder, &manifest).is_ok_and(|runs| runs.len() as u64 == manifest.runs())
    })
}

/// A string as TOML has it.
pub fn quoted(text: &str) -> String {
    serde_json::json!(text)
        .to_string()
        .replace('\x7f', "\\u007f")
}

/// `recipe` as a `[[run]]` of a plan.
pub fn run_table(name: &str, recipe: &Recipe) -> String {
    let mut text = format!(
        "\n[[run]]\nname = {}\nmethod = {}\n",
        quoted(name),
        quoted(&recipe.method)
    );
    if let Some(preset) = &recipe.preset {
        text += &format!("preset = {}\n", quoted(preset));
    }
    if let Some(level) = recipe.presolve {
        text += &format!("presolve = {}\n", quoted(level.name()));
    }
    let is_bare = |key: &str| {
        !key.is_empty()
            && key
                .chars()
                .all(|symbol| symbol.is_ascii_alphanumeric() || "-_".contains(symbol))
    };
    let is_number = |value: &str| serde_json::from_str::<f64>(value).is_ok();
    let pair = |(key, value): &(String, String)| {
        let key = if is_bare(key) {
            key.clone()
        } else {
            quoted(key)
        };
        let value = if is_number(value) {
            value.clone()
        } else {
            quoted(value)
        };
        format!("{key} = {value}")
    };
    let pairs: Vec<String> = recipe.params.iter().map(pair).collect();
    text + &format!("params = {{ {} }}\n", pairs.join(", "))
}
