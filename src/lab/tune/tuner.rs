//! A whole tuning, in memory: the search, the look back on it, and the test of its winner.

use std::cell::RefCell;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::plan::TuningPlan;
use super::space::{Changes, Space};
use super::trials::{Log, Progress, Purpose, Trials, make_on_threads};
use super::{ablation, race};
use crate::Error;
use crate::lab::experiment::findings::{Finding, Findings};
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
    /// The winner of the first `[[run]]`, with the budget of one run.
    pub winner: Recipe,
    /// The command that runs that winner on the test puzzles.
    pub command: String,
    /// The winner of each `[[run]]`.
    pub winners: Vec<Winner>,
    /// The experiment that runs each winner and each start on the test puzzles.
    pub test: Plan,
    /// The report on that test. There is none if the tuning was stopped.
    pub report: Option<Report>,
    /// What became of files that the user had edited.
    pub warnings: Vec<String>,
}

/// The best setting that was found for one `[[run]]`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Winner {
    /// The name of the `[[run]]`. It is empty if the tuning has no other.
    pub name: String,
    /// The setting, with the budget of one run.
    pub recipe: Recipe,
    /// The command that runs it on the test puzzles.
    pub command: String,
}

impl Tuned {
    /// The names and contents of `best.toml`, which is the test as a plan file, and of its puzzles.
    pub fn files(&self) -> Vec<(String, Vec<u8>)> {
        let manifest = &self.test.manifest;
        let puzzles = manifest.groups[0].to_json_lines();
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
        self.check_for_disguises()?;
        let log = Log {
            runs: &RefCell::default(),
            make: &|wanted| make_on_threads(&wanted, stop, progress, |_| Ok(())),
        };
        let mut findings = Findings::default();
        let mut tuned = self.search(
            &log,
            &mut findings,
            Path::new(""),
            self.test_seeds(),
            stop,
            progress,
        )?;
        let mut runs = tuned.test.run(stop)?;
        runs.findings = Some(findings);
        if !stop.load(Relaxed) {
            tuned.report = Some(Report::new(runs, &[])?);
        }
        Ok(tuned)
    }

    /// All but the test, which is to have so many `seeds`. It fills in `findings`, which are whole
    /// unless it is stopped. The winners' commands look for their puzzles in `folder`.
    pub(super) fn search(
        &self,
        log: &Log<'_>,
        findings: &mut Findings,
        folder: &Path,
        seeds: u64,
        stop: &Arc<AtomicBool>,
        progress: &Progress,
    ) -> Result<Tuned, Error> {
        let is_settled = !findings.first.rounds.is_empty();
        findings
            .rivals
            .resize_with(self.spaces.len() - 1, Finding::default);
        findings.cost = self.spaces[0].cost_name().to_owned();
        findings.training_puzzles = self.training.len();
        let input = folder.join(layout::TEST_PUZZLES);
        let shape = self.test[0].to_puzzle()?.givens().shape();

        let mut winners = Vec::new();
        let each_finding = std::iter::once(&mut findings.first).chain(&mut findings.rivals);
        for (space, finding) in self.spaces.iter().zip(each_finding) {
            let training = Trials {
                plan: self,
                space,
                purpose: Purpose::Training,
                puzzles: &self.training,
                log,
                is_settled,
                stop,
                progress,
            };
            let recipe = space.recipe(&find_winner(&training, finding)?);
            winners.push(Winner {
                name: space.name.clone(),
                command: recipe.command(&input.to_string_lossy(), shape),
                recipe,
            });
        }
        if !stop.load(Relaxed) {
            let stage = "comparing each winner with its preset on the test puzzles";
            progress.set_stage(stage.to_owned());
        }
        Ok(Tuned {
            winner: winners[0].recipe.clone(),
            command: winners[0].command.clone(),
            test: self.test_of(findings, &winners, seeds)?,
            winners,
            report: None,
            warnings: Vec::new(),
        })
    }

    fn test_of(&self, findings: &Findings, winners: &[Winner], seeds: u64) -> Result<Plan, Error> {
        let Space { start, plugins, .. } = &self.spaces[0];
        let recipes = winners.iter().map(|winner| &winner.recipe);
        let recipes = Vec::from_iter(recipes.chain(self.spaces.iter().map(|space| &space.start)));
        let names = findings.all().map(Finding::name_of_winner);
        let names = names.chain(findings.all().map(Finding::name_of_start));
        let setting = |recipe: &&Recipe| Ok(Setting::of(&recipe.builder(plugins)?.build()?));
        let settings: Result<Vec<_>, Error> = recipes.iter().map(setting).collect();
        let limits = start.budget.pairs();
        let puzzles: Result<_, _> = self.test.iter().map(Instance::to_puzzle).collect();
        Plan::new(PlanSpec {
            title: Some(self.title.clone()),
            puzzles: vec![layout::TEST_PUZZLES.into()],
            groups: [(layout::TEST_PUZZLES.to_owned(), puzzles?)].into(),
            seeds: Some(seeds.into()),
            shared: Vec::from_iter(limits.map(|(key, limit)| (key.to_owned(), limit.into()))),
            runs: names
                .zip(recipes)
                .map(|(name, recipe)| RunSpec::of(&name, recipe))
                .collect(),
            needs: needs::of(&settings?),
            plugins: plugins.clone(),
            ..PlanSpec::default()
        })
    }
}

/// The search of one `[[run]]`, and the look back on it. What a settled tuning has found stays as it is.
fn find_winner(training: &Trials<'_>, finding: &mut Finding) -> Result<Changes, Error> {
    let search = race::search(training)?;
    let winner = search.survivors[0].clone();
    finding.name.clone_from(&training.space.name);
    finding.winner = training.space.words(&winner);
    finding.puzzles_run = Some(search.puzzles_run());
    if !training.is_settled {
        let judging = Trials {
            purpose: Purpose::Judging,
            puzzles: &training.plan.test,
            ..*training
        };
        judging.announce("changing one parameter at a time");
        finding.steps = ablation::steps(&judging, &winner)?;
        finding.rounds = search.rounds;
        ablation::judge(&judging, &mut finding.rounds, &search.leaders)?;
    }
    Ok(winner)
}
