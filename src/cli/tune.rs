//! `evodoku tune`.

use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};

use super::args::{PlanFlags, Shared, TuneArgs};
use super::exit::Exit;
use super::guard::Guard;
use super::results::Results;
use super::{console, pipeline};
use crate::Budget;
use crate::format::printable;
use crate::lab::plan::Handed;
use crate::lab::store::layout;
use crate::lab::tune::{Progress, TuningPlan, quoted, run_table};
use crate::methods::Recipe;

pub fn run(args: &TuneArgs, shared: &Shared) -> Result<Exit> {
    let plan = read_plan(args, shared)?;
    for warning in &plan.warnings {
        console::note(&format!("warning: {warning}"));
    }
    let mut guard = Guard::new(plan.files.clone());
    guard.add_tuning(&args.out)?;
    let mut results = Results::open(shared, &guard)?;
    pipeline::use_threads(args.threads)?;
    let stop = pipeline::interrupt_flag()?;

    console::note(&plan.outline());
    let progress = Progress::default();
    let tuned = console::with_progress(
        || progress.words(),
        || plan.run(&args.out, &stop, &progress),
    )?;

    for warning in &tuned.warnings {
        console::note(&format!("warning: {warning}"));
    }
    if let Some(report) = &tuned.report {
        results.push(format!("{report}\n").as_bytes())?;
    }
    results.push(format!("{}\n", printable(&tuned.command)).as_bytes())?;
    results.flush()?;
    if tuned.report.is_none() {
        console::note(
            "interrupted; that is the best so far, and it is untested. \
             The same command goes on from here",
        );
        return Ok(Exit::Interrupted);
    }
    let page = args.out.join(layout::PAGE);
    console::note(&format!(
        "the report is {}, and the winner's plan is {}",
        page.display(),
        tuned.plan.display()
    ));
    Ok(Exit::Done)
}

fn read_plan(args: &TuneArgs, shared: &Shared) -> Result<TuningPlan> {
    let is_a_plan = |input: &String| input.to_lowercase().ends_with(".toml");
    if let Some(path) = args.inputs.iter().find(|input| is_a_plan(input)) {
        let has_flags = args.plan != PlanFlags::default()
            || args.limits.budget() != Budget::default()
            || !shared.rules.is_empty();
        ensure!(
            !has_flags && args.inputs.len() == 1,
            "{path} is a plan, so the puzzles, the method and the budgets must all be written in it"
        );
        return Ok(TuningPlan::read(path.as_ref())?);
    }
    let text = plan_of_flags(args, shared)?;
    TuningPlan::parse(&text, "", Path::new(""), &Handed::default()).map_err(|error| {
        // The user never saw this plan, so the number of its line would not help.
        let message = error.to_string();
        anyhow!(
            "{}",
            message
                .split_once(": ")
                .filter(|_| message.starts_with(':'))
                .map_or(&*message, |(_, reason)| reason)
        )
    })
}

/// Flags are written as a plan, so that one reader checks both.
fn plan_of_flags(args: &TuneArgs, shared: &Shared) -> Result<String> {
    let flags = &args.plan;
    let list = |key: &str, words: &[String]| match words {
        [] => String::new(),
        _ => format!(
            "{key} = [{}]\n",
            Vec::from_iter(words.iter().map(|word| quoted(word))).join(", ")
        ),
    };
    let mut recipe = Recipe {
        method: flags
            .method
            .clone()
            .context("say which method to tune, as in -m ga --preset classic")?,
        preset: flags.preset.clone(),
        presolve: flags.presolve,
        budget: args.limits.budget(),
        ..Recipe::default()
    };
    for (name, value) in &flags.params {
        recipe.params.retain(|(earlier, _)| earlier != name);
        recipe.params.push((name.clone(), value.clone()));
    }

    let mut text =
        list("puzzles", &args.inputs) + &list("test", &flags.test) + &list("rules", &shared.rules);
    text.extend(
        flags
            .tuning_runs
            .map(|runs| format!("tuning_runs = \"{runs}\"\n")),
    );
    text.extend(flags.seed.map(|seed| format!("seed = \"{seed}\"\n")));
    for (key, value) in recipe.pairs() {
        if key.starts_with("max_") || key == "time_limit" {
            text += &format!("{key} = \"{value}\"\n");
        }
    }
    Ok(text + &run_table("start", &recipe) + &list("tune", &flags.tune))
}
