//! `evodoku solve`.

mod answers;
mod look_ahead;
mod progress;
mod recorder;
mod render;

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use anyhow::Result;

use self::look_ahead::look_ahead;
use self::progress::Progress;
use self::recorder::Recorder;
pub use self::recorder::plot;
use self::render::{CSV_HEADER, Renderer};
use super::args::{Format, Shared, SolveArgs};
use super::exit::Exit;
use super::guard::Guard;
use super::input;
use super::pipeline::{self, Sharing};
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
    progress: Progress,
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
    let paths = [
        &shared.output,
        &shared.log,
        &recording.trace,
        &recording.plot,
    ]
    .map(Option::as_deref);
    let [output, log_file, trace, plot] = outputs::create_with_chart(
        paths,
        recording.plot.as_deref(),
        &Guard::new(inputs.files()),
    )?;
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

    let is_plain_auto = recipe
        == Recipe {
            seed: recipe.seed,
            ..Recipe::new("auto")
        };
    let is_watched = trace.is_some()
        || plot.is_some()
        || recording.diagnose
        || tracing::enabled!(tracing::Level::INFO);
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
        wants_only_answers: format == Format::Line
            && is_plain_auto
            && !is_watched
            && args.repeat == 1,
        diagnoses: args.recording.diagnose,
        recipe,
        solver,
        seed,
    };
    Arc::new(solving).solve_all(inputs, results)
}

/// With `holds_back`, an entry is held back until it is known whether another follows.
fn jobs(
    items: impl Iterator<Item = Item> + Send,
    repeats: u64,
    holds_back: bool,
) -> impl Iterator<Item = Job> + Send {
    let mut items = items.peekable();
    let mut among_others = repeats > 1;
    let first_jobs = std::iter::from_fn(move || {
        let item = Arc::new(items.next()?);
        if holds_back && !among_others {
            among_others = items.peek().is_some();
        }
        Some(Job {
            item,
            repeat: 0,
            among_others,
            threads: 1,
        })
    });
    first_jobs.flat_map(move |first| {
        let repeats = first.puzzle().map_or(1, |_| repeats);
        (0..repeats).map(move |repeat| Job {
            repeat,
            ..first.clone()
        })
    })
}

impl Job {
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
        let items = input::items(inputs, self.wants_only_answers);
        let jobs = jobs(items, self.renderer.repeats, is_recording);
        let solving = Arc::clone(&self);
        // Even the first job is read on a thread of the pool, so that Ctrl-C ends a wait for it.
        let jobs = std::iter::once_with(move || solving.share_threads(jobs, sharing)).flatten();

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

    fn can_use_spare_threads(&self, job: &Job) -> bool {
        let can_use_them =
            |puzzle: &Puzzle| self.recipe.takes_spare_threads(puzzle.givens().shape());
        job.puzzle().is_some_and(can_use_them)
    }

    /// A few large boards share all the threads among them. In a batch, each job has one.
    fn share_threads(
        &self,
        jobs: impl Iterator<Item = Job> + Send + 'static,
        sharing: Sharing,
    ) -> Box<dyn Iterator<Item = Job> + Send> {
        let all_threads = rayon::current_num_threads();
        let mut jobs = jobs.peekable();
        if all_threads == 1
            || !jobs
                .peek()
                .is_some_and(|job| self.can_use_spare_threads(job))
        {
            return Box::new(jobs);
        }
        let looked = look_ahead(jobs, all_threads / 2, sharing.is_interactive);
        let threads = looked.count.map_or(1, |count| all_threads / count);
        Box::new(looked.items.map(move |job| Job { threads, ..job }))
    }

    fn solve(&self, job: &Job) -> Result<Rendered> {
        let seed = self.seed.wrapping_add(job.repeat);
        let simd = self.solver.simd();
        match &*job.item {
            Item::One(Err(error)) => Ok(self.renderer.unreadable(error, &self.solver, seed)),
            Item::One(Ok(puzzle)) if self.wants_only_answers => {
                answers::of_one(puzzle, simd, |puzzle| self.run_or_refuse(puzzle, seed, job))
            }
            Item::One(Ok(puzzle)) => self.run_or_refuse(puzzle, seed, job),
            Item::List(list) => {
                answers::of_list(list, simd, |puzzle| self.run_or_refuse(puzzle, seed, job))
            }
        }
    }

    fn run_or_refuse(&self, puzzle: &Puzzle, seed: u64, job: &Job) -> Result<Rendered> {
        match self.run(puzzle, seed, job) {
            // The settings do not suit this puzzle, but they may suit the next.
            Err(Error::Setting(fault)) => {
                let refusal = ReadError {
                    place: puzzle.place().to_owned(),
                    reason: fault.message,
                };
                Ok(self.renderer.unreadable(&refusal, &self.solver, seed))
            }
            result => Ok(result?),
        }
    }

    fn run(&self, puzzle: &Puzzle, seed: u64, job: &Job) -> Result<Rendered, Error> {
        let with_walkers;
        let solver = if job.threads > 1 && self.can_use_spare_threads(job) {
            with_walkers = self
                .recipe
                .on_threads(job.threads, puzzle.givens().shape())
                .solver()?;
            &with_walkers
        } else {
            &self.solver
        };
        let mut watcher = self.progress.watcher(puzzle.name());
        let mut run = solver.run(puzzle, seed).stop_on(&self.stop);
        if self.progress.shown {
            run = run.observe(&mut watcher);
        }
        let mut curve = Curve::default();
        if self.diagnoses {
            run = run.observe(&mut curve).keep_history().keep_population();
        }
        let outcome = match &self.recorder {
            Some(recorder) => {
                let mut recorder = lock(recorder);
                recorder.begin(solver, puzzle, seed, job.among_others);
                let outcome = run.observe(&mut *recorder).finish()?;
                recorder.end(solver, puzzle, &outcome);
                outcome
            }
            None => run.finish()?,
        };
        let diagnosis = self
            .diagnoses
            .then(|| Diagnosis::of(puzzle, solver, &outcome, &curve));
        Ok(self
            .renderer
            .outcome(puzzle, solver, &outcome, job.repeat, diagnosis.as_ref()))
    }
}
