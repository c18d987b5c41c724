//! `evodoku solve`.

mod progress;
mod recorder;
mod render;

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use anyhow::Result;

use self::progress::Progress;
use self::recorder::Recorder;
pub use self::recorder::plot;
use self::render::{CSV_HEADER, Renderer};
use super::args::{Format, Shared, SolveArgs};
use super::exit::Exit;
use super::guard::Guard;
use super::input::{self, Entry};
use super::pipeline::{self, Sharing};
use super::results::Results;
use super::writer::{Rendered, Writer};
use super::{console, log, outputs};
use crate::format::Inputs;
use crate::threads::lock;
use crate::{Budget, Solver};

/// One run, or one entry that could not be read.
#[derive(Clone)]
struct Job {
    entry: Arc<Entry>,
    repeat: u64,
    /// Whether other runs come before or after it. Known only when recording.
    among_others: bool,
}

/// What the threads share.
struct Solving {
    solver: Solver,
    seed: u64,
    stop: Arc<AtomicBool>,
    renderer: Renderer,
    progress: Progress,
    recorder: Option<Mutex<Recorder>>,
}

pub fn run(args: &SolveArgs, shared: &Shared) -> Result<Exit> {
    let solver = args.solver()?;
    let inputs = input::open(&args.inputs, shared)?;
    let recording = &args.recording;
    let paths = [
        &shared.output,
        &shared.log,
        &recording.trace,
        &recording.plot,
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
    let format = shared.format();
    let mut results = Results::new(output, shared.output.as_deref());
    if format == Format::Csv {
        results.push(CSV_HEADER.as_bytes())?;
    }
    // This one format has no place for a seed that was drawn.
    if format == Format::Line && args.seed.is_none() && solver.method().is_metaheuristic() {
        console::note(&format!("seed {seed}"));
    }

    let solving = Solving {
        renderer: Renderer {
            format,
            colour: results.colour,
            repeats: args.repeat,
            default_budget: args.limits.budget() == Budget::default(),
        },
        progress: Progress::new(solver.method()),
        recorder: Recorder::new(recording, trace, plot).map(Mutex::new),
        stop: pipeline::interrupt_flag()?,
        solver,
        seed,
    };
    Arc::new(solving).solve_all(inputs, results)
}

/// With `look_ahead`, an entry is held back until it is known whether another follows.
fn jobs(inputs: Inputs, repeats: u64, look_ahead: bool) -> impl Iterator<Item = Job> + Send {
    let mut entries = inputs.entries().peekable();
    let mut among_others = repeats > 1;
    let first_jobs = std::iter::from_fn(move || {
        let entry = Arc::new(entries.next()?);
        if look_ahead && !among_others {
            among_others = entries.peek().is_some();
        }
        Some(Job {
            entry,
            repeat: 0,
            among_others,
        })
    });
    first_jobs.flat_map(move |first| {
        let repeats = if first.entry.is_ok() { repeats } else { 1 };
        (0..repeats).map(move |repeat| Job {
            repeat,
            ..first.clone()
        })
    })
}

impl Solving {
    fn solve_all(self: Arc<Self>, inputs: Inputs, results: Results) -> Result<Exit> {
        // A trace is one stream, so recorded runs go one after another.
        let is_recording = self.recorder.is_some();
        let sharing = Sharing {
            is_serial: is_recording,
            is_interactive: input::may_wait(&inputs),
        };
        let jobs = jobs(inputs, self.renderer.repeats, is_recording);

        let solving = Arc::clone(&self);
        let writer = Writer::new(results, self.renderer.format, move |done| {
            solving.progress.draw(done)
        });
        let solving = Arc::clone(&self);
        let exit = pipeline::run(jobs, sharing, &self.stop, writer, move |job| {
            solving.solve(&job)
        });
        if let Some(recorder) = &self.recorder {
            lock(recorder).finish()?;
        }
        exit
    }

    fn solve(&self, job: &Job) -> Result<Rendered> {
        let seed = self.seed.wrapping_add(job.repeat);
        let puzzle = match &*job.entry {
            Ok(puzzle) => puzzle,
            Err(error) => return Ok(self.renderer.unreadable(error, &self.solver, seed)),
        };
        let mut watcher = self.progress.watcher(puzzle.name());
        let mut run = self.solver.run(puzzle, seed).stop_on(&self.stop);
        if self.progress.shown {
            run = run.observe(&mut watcher);
        }
        let outcome = match &self.recorder {
            Some(recorder) => {
                let mut recorder = lock(recorder);
                recorder.begin(&self.solver, puzzle, seed, job.among_others);
                let outcome = run.observe(&mut *recorder).finish()?;
                recorder.end(&self.solver, puzzle, &outcome);
                outcome
            }
            None => run.finish()?,
        };
        Ok(self
            .renderer
            .outcome(puzzle, &self.solver, &outcome, job.repeat))
    }
}
