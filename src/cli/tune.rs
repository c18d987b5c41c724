//! `evodoku tune`.

use anyhow::{Context, Result, ensure};

use super::args::{PlanFlags, Shared, TuneArgs};
use super::exit::Exit;
use super::guard::Guard;
use super::results::Results;
use super::{console, pipeline, report};
use crate::format::printable;
use crate::lab::{Placed, PlanSpec, Progress, RunSpec, TunedValues, TuningPlan, layout};
use crate::methods::Recipe;
use crate::{Budget, Place};

pub fn run(args: &TuneArgs, shared: &Shared) -> Result<Exit> {
    let plan = TuningPlan::new(read_plan(args, shared)?)?;
    report::warn_of(&plan.warnings);
    let mut guard = Guard::new(plan.files.clone());
    guard.add_tuning(&args.out)?;
    let mut results = Results::open(shared, &guard)?;
    pipeline::use_threads(args.threads)?;
    let stop = pipeline::interrupt_flag()?;

    console::note(&plan.outline());
    let progress = Progress::default();
    let tuned = console::with_progress(
        || progress.words(),
        || plan.run_in(&args.out, &stop, &progress),
    )?;

    report::warn_of(&tuned.warnings);
    if let Some(report) = &tuned.report {
        results.push(format!("{report}\n").as_bytes())?;
    }
    for winner in &tuned.winners {
        if !winner.name.is_empty() {
            results.push(format!("# {}\n", printable(&winner.name)).as_bytes())?;
        }
        results.push(format!("{}\n", printable(&winner.command)).as_bytes())?;
    }
    results.flush()?;
    if tuned.report.is_none() {
        console::note(
            "interrupted; that is the best so far, and it is untested. \
             The same command goes on from here",
        );
        return Ok(Exit::Interrupted);
    }
    console::note(&format!(
        "the report is {}, and the winner's plan is {}",
        args.out.join(layout::PAGE).display(),
        args.out.join(layout::BEST).display()
    ));
    Ok(Exit::Done)
}

fn read_plan(args: &TuneArgs, shared: &Shared) -> Result<PlanSpec> {
    let is_a_plan = |input: &String| input.to_lowercase().ends_with(".toml");
    if let Some(path) = args.inputs.iter().find(|input| is_a_plan(input)) {
        let has_flags = args.plan != PlanFlags::default()
            || args.limits.budget() != Budget::default()
            || !shared.rules.is_empty();
        ensure!(
            !has_flags && args.inputs.len() == 1,
            "{path} is a plan, so write the puzzles, and what the flags say of the tuning, in it"
        );
        return Ok(PlanSpec::read(path.as_ref())?);
    }
    plan_of_flags(args, shared)
}

fn plan_of_flags(args: &TuneArgs, shared: &Shared) -> Result<PlanSpec> {
    let flags = &args.plan;
    let method = flags.method.clone();
    let recipe = Recipe {
        method: method.context("say which method to tune, as in -m ga --preset classic")?,
        preset: flags.preset.clone(),
        presolve: flags.presolve,
        budget: args.limits.budget(),
        ..Recipe::default()
    };
    let mut run = RunSpec::default();
    // `flags` gives a flag and a value for each of the pairs.
    for ((key, value), words) in recipe.pairs().into_iter().zip(recipe.flags().chunks(2)) {
        run.fixed.push((key, at(&words[0], value)));
    }
    for (name, value) in &flags.params {
        run.fixed.retain(|(earlier, _)| earlier != name);
        run.fixed.push((name.clone(), at("-p", value.clone())));
    }
    for name in all_at("--tune", &flags.tune) {
        run.tune.push((name, TunedValues::Declared));
    }
    Ok(PlanSpec {
        puzzles: args.inputs.iter().cloned().map(Placed::from).collect(),
        test: all_at("--test", &flags.test),
        rules: all_at("--rules", &shared.rules),
        tuning_runs: flags.tuning_runs.map(|runs| at("--tuning-runs", runs)),
        seed: flags.seed.map(Placed::from),
        runs: vec![run],
        ..PlanSpec::default()
    })
}

/// An error about `value` will name its `flag`.
fn at<T>(flag: &str, value: T) -> Placed<T> {
    let place = Some(Place::named(flag));
    Placed { value, place }
}

fn all_at(flag: &str, words: &[String]) -> Vec<Placed<String>> {
    words.iter().map(|word| at(flag, word.clone())).collect()
}
