//! `evodoku bench`.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use std::time::{Duration, Instant};

use crate::lab::{Plan, Report, Store};
use anyhow::Result;
use indicatif::HumanDuration;

use crate::cli::args::{BenchArgs, Shared};
use crate::cli::console::{self, counted};
use crate::cli::exit::Exit;
use crate::cli::guard::Guard;
use crate::cli::results::Results;
use crate::cli::unpack::folder_of_store;
use crate::cli::{pipeline, report};

pub fn run(args: &BenchArgs, shared: &Shared) -> Result<Exit> {
    let plan = Plan::read(&args.plan)?;
    report::warn_of(&plan.warnings);
    let shard = args.shard.unwrap_or_default();
    let mut guard = Guard::new(plan.files.clone());
    let out = args.out.as_deref().filter(|_| !args.dry_run);
    let out = out.map(folder_of_store).transpose()?;
    if let Some(folder) = out.as_ref().or(args.out.as_ref()) {
        guard.add_store(folder)?;
    }
    let mut results = Results::open(shared, &guard)?;
    pipeline::use_threads(args.threads)?;
    let Some(folder) = &out else {
        results.push(forecast(&plan, shard.share(plan.runs()))?.as_bytes())?;
        results.flush()?;
        return Ok(Exit::Done);
    };

    let store = Store::open(folder, &plan, shard)?;
    report::warn_of(&store.warnings);
    let stop = pipeline::interrupt_flag()?;
    run_with_progress(&store, &stop)?;
    report::show(&Report::write(folder)?, folder, results)?;
    if stop.load(Relaxed) {
        console::note("interrupted; the same command goes on from here");
        return Ok(Exit::Interrupted);
    }
    Ok(Exit::Done)
}

fn run_with_progress(store: &Store, stop: &Arc<AtomicBool>) -> Result<()> {
    let resumed = store.done();
    if resumed > 0 {
        let total = counted(store.total(), "run");
        console::note(&format!("{resumed} of {total} are stored already"));
    }
    let started = Instant::now();
    let words = || progress(store, resumed, started.elapsed());
    Ok(console::with_progress(words, || store.run(stop))?)
}

fn span(seconds: f64) -> String {
    match Duration::try_from_secs_f64(seconds) {
        Ok(_) if seconds < 120.0 => console::duration(seconds),
        Ok(time) => HumanDuration(time).to_string(),
        Err(_) => "no bound".to_owned(),
    }
}

fn forecast(plan: &Plan, runs: u64) -> Result<String> {
    let seconds = plan.worst_case()? * runs as f64 / plan.runs() as f64;
    let threads = (rayon::current_num_threads() as u64).min(runs.max(1));
    let factors = [
        counted(plan.puzzles(), "puzzle"),
        counted(plan.settings(), "setting"),
        counted(plan.seeds(), "seed"),
    ];
    let share = if runs < plan.runs() {
        "this shard's share of "
    } else {
        ""
    };
    Ok(format!(
        "{}: {share}{}\nworst case: {} on {} ({} of processor time)\n",
        counted(runs, "run"),
        factors.join(" × "),
        span(seconds / threads as f64),
        counted(threads, "thread"),
        span(seconds)
    ))
}

fn progress(store: &Store, resumed: u64, elapsed: Duration) -> String {
    const WIDTH: usize = 30;
    let done = store.done();
    let total = store.total().max(1);
    let bar = "#".repeat((done * WIDTH as u64 / total) as usize);
    let left = elapsed.as_secs_f64() * (total - done) as f64 / (done - resumed) as f64;
    let left = if done > resumed {
        format!(", {} left", span(left))
    } else {
        String::new()
    };
    format!("[{bar:-<WIDTH$}] {done} of {}{left}", counted(total, "run"))
}
