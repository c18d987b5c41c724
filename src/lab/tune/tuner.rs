//! A whole tuning, in memory: the search, the look back on it, and the test of its winner.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::plan::TuningPlan;
use super::space::Changes;
use super::trials::{Log, Progress, Trials};
use super::{ablation, race};
use crate::Error;
use crate::lab::experiment::findings::{Findings, START, WINNER};
use crate::lab::experiment::manifest::Instance;
use crate::lab::experiment::plan::Plan;
use crate::lab::experiment::setting::Setting;
use crate::lab::layout::{self, NamedFile};
use crate::lab::plan::needs;
use crate::lab::plan::spec::{PlanSpec, RunSpec};
use crate::lab::report::Report;
use crate::methods::Recipe;

/// What a tuning has found.
#[derive(Debug)]
pub struct Tuned {
    /// The winner, with the budget of one run.
    pub winner: Recipe,
    /// The command that runs the winner on the test puzzles.
    pub command: String,
    /// The experiment that runs the winner and the start on the test puzzles.
    pub test: Plan,
    /// The report on that test. There is none if the tuning was stopped.
    pub report: Option<Report>,
    /// What became of files that the user had edited.
    pub warnings: Vec<String>,
}

impl Tuned {
    /// The names and contents of `best.toml`, which is the test as a plan file, and of its puzzles.
    pub fn files(&self) -> Vec<(String, Vec<u8>)> {
        let manifest = &self.test.manifest;
        let line = |puzzle| format!("{}\n", serde_json::json!(puzzle));
        let puzzles: String = manifest.groups[0].puzzles.iter().map(line).collect();
        let file = |name: &str, text: &str| -> NamedFile { (name.to_owned(), text.into()) };
        vec![
            file(layout::TEST_PUZZLES, &puzzles),
            file(layout::BEST, &manifest.plan),
        ]
    }
}

impl TuningPlan {
    /// Tunes in memory, on rayon's threads. Once `stop` is set, it returns the best so far.
    pub fn run(&self, stop: &Arc<AtomicBool>, progress: &Progress) -> Result<Tuned, Error> {
        let log = Log {
            runs: Mutex::default(),
            keep: &|_| Ok(()),
        };
        let mut findings = Findings::default();
        let mut tuned = self.search(&log, &mut findings, Path::new(""), stop, progress)?;
        let mut runs = tuned.test.run(stop)?;
        runs.findings = Some(findings);
        if !stop.load(Relaxed) {
            tuned.report = Some(Report::new(runs, &[])?);
        }
        Ok(tuned)
    }

    /// All but the test. It fills in `findings`, which are whole unless it is stopped.
    /// The winner's command looks for its puzzles in `folder`.
    pub(super) fn search(
        &self,
        log: &Log<'_>,
        findings: &mut Findings,
        folder: &Path,
        stop: &Arc<AtomicBool>,
        progress: &Progress,
    ) -> Result<Tuned, Error> {
        let training = Trials {
            plan: self,
            set: "training",
            puzzles: &self.training,
            log,
            is_settled: !findings.rounds.is_empty(),
            stop,
            progress,
        };
        let search = race::search(&training)?;
        let winner = &search.survivors[0];

        progress.set_stage("changing one parameter at a time".to_owned());
        let test = Trials {
            set: "test",
            puzzles: &self.test,
            ..training
        };
        findings.steps = ablation::steps(&test, winner)?;
        findings.rounds = search.rounds;
        ablation::judge(&test, &mut findings.rounds, &search.leaders)?;
        findings.cost = self.space.cost_name().to_owned();
        findings.winner = self.space.words(winner);
        findings.training_puzzles = self.training.len();

        progress.set_stage("comparing the winner with the preset on the test puzzles".to_owned());
        let recipe = self.space.recipe(winner);
        let input = folder.join(layout::TEST_PUZZLES);
        let shape = self.test[0].to_puzzle()?.givens().shape();
        Ok(Tuned {
            command: recipe.command(&input.to_string_lossy(), shape),
            winner: recipe,
            test: self.test_of(winner)?,
            report: None,
            warnings: Vec::new(),
        })
    }

    fn test_of(&self, winner: &Changes) -> Result<Plan, Error> {
        let runs = (self.tuning_runs / 20).clamp(30, 500);
        let seeds = runs.div_ceil(self.test.len()) as u64;
        let limits = self.space.start.budget.pairs();
        let setting = |changes| self.space.solver(changes).map(|one| Setting::of(&one));
        let puzzles: Result<_, _> = self.test.iter().map(Instance::to_puzzle).collect();
        Plan::new(PlanSpec {
            title: Some(self.title.clone()),
            puzzles: vec![layout::TEST_PUZZLES.into()],
            groups: [(layout::TEST_PUZZLES.to_owned(), puzzles?)].into(),
            seeds: Some(seeds.into()),
            shared: Vec::from_iter(limits.map(|(key, limit)| (key.to_owned(), limit.into()))),
            runs: vec![
                RunSpec::of(WINNER, &self.space.recipe(winner)),
                RunSpec::of(START, &self.space.start),
            ],
            needs: needs::of(&[setting(winner)?, setting(&Changes::new())?]),
            plugins: self.space.plugins.clone(),
            ..PlanSpec::default()
        })
    }
}
