//! `evodoku solve`.

mod answers;
mod look_ahead;
mod recorder;
mod render;

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use anyhow::Result;

use self::look_ahead::look_ahead;
use self::recorder::Recorder;
pub use self::recorder::plot;
use self::render::{CSV_HEADER, Renderer};
use super::args::{Format, Shared, SolveArgs};
use super::exit::Exit;
use super::guard::Guard;
use super::input;
use super::pipeline::{self, Sharing};
use super::progress::{self, Reporter};
use super::results::Results;
use super::writer::{Rendered, Writer};
use super::{console, log, outputs};
use crate::format::{Inputs, Item, ReadError};
use crate::lab::watch::curve::Curve;
use crate::lab::watch::diagnosis::Diagnosis;
use crate::methods::Recipe;
use crate::threads::lock;
use crate::{Budget, Error, Puzzle, Solver};

/// One run, one entry that could not be read, or a list of puzzles that need only their answers.
#[derive(Clone)]
struct Job {
    item: Arc<Item>,
    repeat: u64,
    /// Whether other runs come before or after it. Known only when recording.
    among_others: bool,
    /// The threads that it has to itself.
    threads: usize,
}

/// What the threads share.
struct Solving {
    solver: Solver,
    recipe: Recipe,
    /// Nothing is asked for but the answers of `auto`.
    wants_only_answers: bool,
    diagnoses: bool,
    seed: u64,
    stop: Arc<AtomicBool>,
    renderer: Renderer,
    recorder: Option<Mutex<Recorder>>,
}

pub fn run(args: &SolveArgs, shared: &Shared) -> Result<Exit> {
    let recipe = args.recipe();
    let builder = recipe.builder(&[])?;
    let solver = builder.clone().build()?;
    for warning in builder.warnings() {
        console::note(&format!("warning: {warning}"));
    }
    let inputs = input::open(&args.inputs, shared)?;
    let recording = &args.recording;
    let chart = recording.plot.as_deref();
    let paths = [
        shared.output.as_deref(),
        shared.log.as_deref(),
        recording.trace.as_deref(),
        chart,
    ];
    let guard = Guard::new(inputs.files());
    let [output, log_file, trace, plot] = outputs::create(paths, &[chart], &guard)?;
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
    let mut results = Results::new(output);
    if format == Format::Csv {
        results.push(CSV_HEADER.as_bytes())?;
    }
    // This one format has no place for a seed that was drawn.
    if format == Format::Line && args.seed.is_none() && solver.method().is_metaheuristic() {
        console::note(&format!("seed {seed}"));
    }

    let plain_auto = Recipe {
        seed: recipe.seed,
        ..Recipe::new("auto")
    };
    let recorder = Recorder::new(recording, trace, plot).map(Mutex::new);
    let is_logged = tracing::enabled!(tracing::Level::INFO);
    let is_watched = recorder.is_some() || recording.diagnose || is_logged;
    let is_plain = recipe == plain_auto && args.repeat == 1 && !is_watched;
    let solving = Solving {
        renderer: Renderer {
            format,
            colour: results.colour,
            repeats: args.repeat,
            default_budget: args.limits.budget() == Budget::default(),
        },
        recorder,
        stop: pipeline::interrupt_flag()?,
        wants_only_answers: is_plain && format == Format::Line,
        diagnoses: args.recording.diagnose,
        recipe,
        solver,
        seed,
    };
    Arc::new(solving).solve_all(inputs, results)
}

impl Job {
    /// A job for each repeat of a puzzle, or one job for any other item.
    fn all_of(item: Item, repeats: u64) -> impl Iterator<Item = Self> {
        let first = Self {
            item: Arc::new(item),
            repeat: 0,
            among_others: false,
            threads: 1,
        };
        let repeats = first.puzzle().map_or(1, |_| repeats);
        (0..repeats).map(move |repeat| Self {
            repeat,
            ..first.clone()
        })
    }

    fn puzzle(&self) -> Option<&Puzzle> {
        match &*self.item {
            Item::One(entry) => entry.as_ref().ok(),
            Item::List(_) => None,
        }
    }
}

impl Solving {
    fn solve_all(self: Arc<Self>, inputs: Inputs, results: Results) -> Result<Exit> {
        // A trace is one stream, so recorded runs go one after another.
        let is_recording = self.recorder.is_some();
        let sharing = Sharing {
            is_serial: is_recording,
            is_interactive: input::may_wait(&inputs),
        };
        let repeats = self.renderer.repeats;
        let items = input::items(inputs, self.wants_only_answers);
        let jobs = items.flat_map(move |item| Job::all_of(item, repeats));
        let solving = Arc::clone(&self);
        // Even the first job is read on a thread of the pool, so that Ctrl-C ends a wait for it.
        let jobs = std::iter::once_with(move || solving.count_jobs(jobs, sharing)).flatten();

        let writer = Writer::new(results, self.renderer.format, None);
        let solving = Arc::clone(&self);
        let exit = pipeline::run(jobs, sharing, &self.stop, writer, move |job| {
            solving.solve(&job)
        });
        if let Some(recorder) = &self.recorder {
            lock(recorder).finish(&self.solver)?;
        }
        exit
    }

    fn can_use_spare_threads(&self, job: &Job) -> bool {
        let can_use_them =
            |puzzle: &Puzzle| self.recipe.takes_spare_threads(puzzle.givens().shape());
        job.puzzle().is_some_and(can_use_them)
    }

    /// Looks ahead where it matters how many jobs there are. A few large boards share all the threads
    /// among them, and a trace numbers its runs if there are several.
    fn count_jobs(
        &self,
        jobs: impl Iterator<Item = Job> + Send + 'static,
        sharing: Sharing,
    ) -> Box<dyn Iterator<Item = Job> + Send> {
        let all_threads = rayon::current_num_threads();
        let is_recording = self.recorder.is_some();
        let mut jobs = jobs.peekable();
        let can_use_them = |job: &Job| self.can_use_spare_threads(job);
        let shares_threads = all_threads > 1 && jobs.peek().is_some_and(can_use_them);
        if !shares_threads && !is_recording {
            return Box::new(jobs);
        }
        let most = if shares_threads { all_threads / 2 } else { 1 };
        // A trace cannot begin until the count is sure.
        let looked = look_ahead(jobs, most, sharing.is_interactive && !is_recording);
        let count = looked.count;
        let threads = count
            .filter(|_| shares_threads)
            .map_or(1, |count| all_threads / count);
        Box::new(looked.items.map(move |job| Job {
            among_others: count != Some(1),
            threads,
            ..job
        }))
    }

    fn solve(&self, job: &Job) -> Result<Rendered, Error> {
        let seed = self.seed.wrapping_add(job.repeat);
        let simd = self.solver.simd();
        let refuse = |error: &ReadError| Ok(self.renderer.unreadable(error, &self.solver, seed));
        let whole_run = |puzzle: &Puzzle| match self.run(puzzle, seed, job) {
            // The settings do not suit this puzzle, but they may suit the next.
            Err(Error::Setting(fault)) => refuse(&ReadError {
                place: puzzle.place().to_owned(),
                reason: fault.to_string(),
            }),
            result => result,
        };
        match &*job.item {
            Item::One(Err(error)) => refuse(error),
            Item::One(Ok(puzzle)) if self.wants_only_answers => {
                answers::of_one(puzzle, simd, whole_run)
            }
            Item::One(Ok(puzzle)) => whole_run(puzzle),
            Item::List(list) => answers::of_list(list, simd, whole_run),
        }
    }

    fn run(&self, puzzle: &Puzzle, seed: u64, job: &Job) -> Result<Rendered, Error> {
        let solver = if job.threads > 1 && self.can_use_spare_threads(job) {
            let with_walkers = self.recipe.on_threads(job.threads, puzzle.givens().shape());
            &with_walkers.solver()?
        } else {
            &self.solver
        };
        let mut reporter = Reporter {
            puzzle: puzzle.name(),
            iteration: solver.method().iteration(),
            last_report: Duration::ZERO,
        };
        let mut run = solver.run(puzzle, seed).stop_on(&self.stop);
        if *progress::IS_SHOWN {
            run = run.observe(&mut reporter);
        }
        let mut curve = Curve::default();
        if self.diagnoses {
            run = run.observe(&mut curve).keep_history().keep_population();
        }
        let outcome = match self.recorder.as_ref().map(lock) {
            Some(mut recorder) => {
                recorder.begin(solver, puzzle, seed, job.among_others);
                let outcome = recorder.watch(run).finish()?;
                recorder.end(solver, puzzle, &outcome);
                outcome
            }
            None => run.finish()?,
        };
        let diagnose = || Diagnosis::of(puzzle, solver, &outcome, &curve);
        let diagnosis = self.diagnoses.then(diagnose);
        let renderer = &self.renderer;
        Ok(renderer.outcome(puzzle, solver, &outcome, job.repeat, diagnosis.as_ref()))
    }
}
