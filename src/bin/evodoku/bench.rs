//! `evodoku bench` and `evodoku report`.

use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use anyhow::Result;
use evodoku::lab::{Plan, Report, Store};
use indicatif::HumanDuration;

use crate::args::{BenchArgs, Shared};
use crate::console::{self, counted};
use crate::files::Results;
use crate::{Exit, pipeline};

pub fn run(args: &BenchArgs, shared: &Shared) -> Result<Exit> {
    let (plan, shard) = (Plan::read(&args.plan)?, args.shard.unwrap_or_default());
    let mut results = Results::open(shared, std::slice::from_ref(&args.plan))?;
    pipeline::use_threads(args.threads)?;
    let Some(folder) = args.out.as_ref().filter(|_| !args.dry_run) else {
        results.push(forecast(&plan, shard.share(plan.runs()))?.as_bytes())?;
        return results.flush().map(|()| Exit::Done);
    };
    let (store, stop) = (
        Store::open(folder, &plan, shard)?,
        pipeline::interrupt_flag()?,
    );
    let (resumed, started) = (store.done(), Instant::now());
    if resumed > 0 {
        console::note(&format!(
            "{resumed} of {} are stored already",
            counted(store.total(), "run")
        ));
    }
    let (running, ended) = mpsc::channel::<()>();
    let ran = std::thread::scope(|scope| {
        let store = &store;
        scope.spawn(move || {
            while ended.recv_timeout(Duration::from_millis(200)) == Err(RecvTimeoutError::Timeout) {
                console::show_progress(&progress(store, resumed, started.elapsed()));
            }
        });
        let _running = running;
        store.run(&stop)
    });
    console::clear_progress();
    ran?;
    conclude(folder, results)?;
    if stop.load(Relaxed) {
        console::note("interrupted; the same command goes on from here");
        return Ok(Exit::Interrupted);
    }
    Ok(Exit::Done)
}

pub fn report(folder: &Path, ioh: Option<&Path>, shared: &Shared) -> Result<Exit> {
    let report = conclude(folder, Results::open(shared, &[])?)?;
    if let Some(ioh) = ioh {
        report.export_ioh(ioh)?;
    }
    Ok(Exit::Done)
}

fn conclude(folder: &Path, mut results: Results) -> Result<Report> {
    let report = Report::write(folder)?;
    results.push(report.to_string().as_bytes())?;
    results.flush()?;
    console::note(&format!(
        "the report is {}",
        folder.join("report.html").display()
    ));
    Ok(report)
}

fn span(seconds: f64) -> String {
    match Duration::try_from_secs_f64(seconds) {
        Ok(_) if seconds < 120.0 => console::duration(seconds),
        Ok(time) => HumanDuration(time).to_string(),
        Err(_) => "no bound".to_owned(),
    }
}

fn forecast(plan: &Plan, runs: u64) -> Result<String> {
    let (seconds, threads) = (
        plan.worst_case()? * runs as f64 / plan.runs() as f64,
        (rayon::current_num_threads() as u64).min(runs.max(1)),
    );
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
    let (done, total) = (store.done(), store.total().max(1));
    let bar = "#".repeat((done * WIDTH as u64 / total) as usize);
    let left = elapsed.as_secs_f64() * (total - done) as f64 / (done - resumed) as f64;
    let left = if done > resumed {
        format!(", {} left", span(left))
    } else {
        String::new()
    };
    format!("[{bar:-<WIDTH$}] {done} of {}{left}", counted(total, "run"))
}
