//! `evodoku solve`.

mod progress;
mod recorder;
mod render;
mod writer;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use crate::format::Inputs;
use crate::{Budget, Solver};
use anyhow::Result;

use self::progress::Progress;
use self::recorder::Recorder;
pub use self::recorder::plot;
use self::render::{Rendered, Renderer};
use self::writer::Writer;
use crate::cli::args::{Shared, SolveArgs};
use crate::cli::guard::Guard;
use crate::cli::input::{self, Entry};
use crate::cli::pipeline::{self, Sharing, lock};
use crate::cli::results::Results;
use crate::cli::{Exit, console, log, outputs};

/// One run, or one entry that could not be read.
struct Job {
    entry: Arc<Entry>,
    repeat: u64,
    /// Whether other runs come before or after it. Known only when recording.
    among_others: bool,
}

/// What the threads share.
struct Session {
    solver: Solver,
    seed: u64,
    stop: Arc<AtomicBool>,
    renderer: Renderer,
    progress: Arc<Progress>,
    recorder: Option<Mutex<Recorder>>,
}

pub fn run(args: &SolveArgs, shared: &Shared) -> Result<Exit> {
    let solver = args.solver()?;
    let inputs = input::open(&args.inputs, shared)?;
    let paths = [
        &shared.output,
        &shared.log,
        &args.recording.trace,
        &args.recording.plot,
    ]
    .map(Option::as_deref);
    let [output, log_file, trace, plot] = outputs::create(paths, &Guard::new(inputs.files()))?;
    log::start(shared, log_file)?;
    pipeline::use_threads(args.threads)?;

    let seed = args.seed.unwrap_or_else(crate::draw_seed);
    tracing::info!(
        ?solver,
        presolve = solver.presolve().name(),
        simd = solver.simd().name(),
        seed,
        "solving"
    );
    let results = Results::new(output, shared.output.as_deref());
    let session = Arc::new(Session {
        renderer: Renderer {
            format: shared.format(),
            colour: results.colour,
            repeats: args.repeat,
            default_budget: args.limits.budget() == Budget::default(),
        },
        progress: Arc::new(Progress::new(solver.method())),
        recorder: Recorder::new(&args.recording, trace, plot).map(Mutex::new),
        stop: pipeline::interrupt_flag()?,
        solver,
        seed,
    });
    let mut writer = Writer::new(
        results,
        shared.format(),
        args.repeat,
        Arc::clone(&session.progress),
    )?;
    if args.seed.is_none() && session.solver.method().is_metaheuristic() {
        writer.report_seed(seed);
    }

    // A trace is one stream, so recorded runs go one after another.
    let recording = session.recorder.is_some();
    let sharing = Sharing {
        serial: recording,
        interactive: input::may_wait(&inputs),
    };
    let (jobs, theirs) = (jobs(inputs, args.repeat, recording), Arc::clone(&session));
    let (writer, written) = pipeline::run(
        jobs,
        sharing,
        &session.stop,
        move |job| theirs.work(&job),
        writer,
    );
    console::clear_progress();
    let recorded = session
        .recorder
        .as_ref()
        .map_or(Ok(()), |recorder| lock(recorder).finish());
    let exit = written.and_then(|()| writer.finish());
    recorded?;
    exit.map(|exit| {
        if session.stop.load(Relaxed) {
            Exit::Interrupted
        } else {
            exit
        }
    })
}

fn jobs(inputs: Inputs, repeats: u64, look_ahead: bool) -> impl Iterator<Item = Job> + Send {
    let (mut entries, mut among_others) = (inputs.entries().peekable(), repeats > 1);
    let entries = std::iter::from_fn(move || {
        let entry = Arc::new(entries.next()?);
        among_others = among_others || look_ahead && entries.peek().is_some();
        Some((entry, among_others))
    });
    entries.flat_map(move |(entry, among_others)| {
        let repeats = if entry.is_ok() { repeats } else { 1 };
        (0..repeats).map(move |repeat| Job {
            entry: Arc::clone(&entry),
            repeat,
            among_others,
        })
    })
}

impl Session {
    fn work(&self, job: &Job) -> Result<Rendered> {
        let seed = self.seed.wrapping_add(job.repeat);
        let puzzle = match &*job.entry {
            Ok(puzzle) => puzzle,
            Err(error) => return self.renderer.unreadable(error, &self.solver, seed),
        };
        let mut watcher = self.progress.watcher(puzzle.name());
        let run = self.solver.run(puzzle, seed).stop_on(&self.stop);
        let run = if self.progress.shown {
            run.observe(&mut watcher)
        } else {
            run
        };
        let outcome = match &self.recorder {
            Some(recorder) => {
                let mut recorder = lock(recorder);
                recorder.begin(&self.solver, puzzle, seed, job.among_others);
                run.observe(&mut *recorder)
                    .finish()
                    .inspect(|outcome| recorder.end(&self.solver, puzzle, outcome))
            }
            None => run.finish(),
        };
        self.renderer
            .outcome(puzzle, &self.solver, &outcome?, job.repeat)
    }
}
