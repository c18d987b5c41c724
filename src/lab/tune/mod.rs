//! Tuning: finding good parameters on some puzzles, and proving them on others.
//!
//! `plan` reads what is to be tuned, and `space` draws settings. `race` is the search, whose runs are
//! made and kept by `trials`. The winner is then compared with the starting preset by an ordinary
//! [`Plan`], which is `best.toml`. So the folder is also a store, and has the usual report.

mod ablation;
pub(super) mod findings;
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
use super::{Plan, Report, Shard, Store, disk, layout};
use crate::Error;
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
        let mut findings = Findings::begin(folder, self.fingerprint())?;
        let log = Log::open(folder)?;
        let trials = |set, puzzles| Trials {
            plan: self,
            set,
            puzzles,
            log: &log,
            stop,
            progress,
        };

        let search = race::search(&trials("training", &self.training))?;
        let winner = self.space.recipe(&search.winner);
        let test_puzzles = folder.join(layout::TEST_PUZZLES);
        let mut tuned = Tuned {
            command: winner.command(
                &test_puzzles.to_string_lossy(),
                self.test[0].to_puzzle()?.givens().shape(),
            ),
            winner,
            plan: folder.join(layout::BEST),
            report: None,
        };
        let comparison = self.write_comparison(&search.winner, folder)?;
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
        Store::open(folder, &comparison, Shard::default())?.run(stop)?;
        if !stop.load(Relaxed) {
            tuned.report = Some(Report::write(folder)?);
        }
        Ok(tuned)
    }

    /// Writes the test puzzles, and the plan that runs `winner` and the start on them.
    fn write_comparison(&self, winner: &Changes, folder: &Path) -> Result<Plan, Error> {
        let lines = self
            .test
            .iter()
            .map(|puzzle| format!("{}\n", serde_json::json!(puzzle)));
        disk::replace(
            &folder.join(layout::TEST_PUZZLES),
            lines.collect::<String>().as_bytes(),
        )?;

        let runs = (self.tuning_runs / 20).clamp(30, 500);
        let seeds = runs.div_ceil(self.test.len());
        let start = &self.space.start;
        let mut text = format!("title = {}\n", quoted(&self.title));
        text += &format!(
            "puzzles = [{}]\nseeds = {seeds}\n",
            quoted(layout::TEST_PUZZLES)
        );
        text += &super::setting::Limits::from(start.budget)
            .to_string()
            .replace(", ", "\n");
        text += "\n";
        text += &run_table(findings::WINNER, &self.space.recipe(winner));
        text += &run_table(findings::START, start);
        disk::replace(&folder.join(layout::BEST), text.as_bytes())?;

        let mut handed = self.handed();
        let puzzles = self.test.iter().map(|puzzle| puzzle.to_puzzle());
        handed.groups.insert(
            layout::TEST_PUZZLES.to_owned(),
            puzzles.collect::<Result<_, _>>()?,
        );
        Plan::parse_with(&text, layout::BEST, folder, &handed)
    }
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
