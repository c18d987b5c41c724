//! `--trace` and `--plot`.

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use crate::lab::Picture;
use crate::lab::watch::curve::{self, Curve};
use crate::lab::{History, Trace};
use crate::{Control, Observer, Outcome, Puzzle, Snapshot, Solver};
use anyhow::{Context, Result};

use crate::cli::args::Recording;
use crate::cli::console;
use crate::cli::outputs::cannot_write;

/// The chart of a run, as SVG.
pub fn plot(history: &History, solver: &Solver, puzzle: &Puzzle, outcome: &Outcome) -> String {
    let method = solver.method();
    let preset = solver.preset().name();
    let status = outcome.status().name();
    let title = format!(
        "{}: {} ({preset}), seed {}, {status}",
        puzzle.name(),
        method.name(),
        outcome.seed
    );
    history.svg(&title, method.iteration())
}

const MOST_CURVES: usize = 10_000;

/// An output with the path that an error names.
struct Named<T> {
    output: T,
    path: PathBuf,
}

pub struct Recorder {
    trace: Option<Named<Trace<File>>>,
    plot: Option<Named<File>>,
    /// The first run, while it lasts.
    history: Option<History>,
    /// The chart of the first run. It is the one that is kept if no other follows.
    chart: Option<String>,
    /// Every run so far, and the title and axis of their chart.
    curves: Vec<Curve>,
    subject: (String, &'static str),
    /// Whether the last of `curves` is that of the present run.
    is_drawing: bool,
}

impl Recorder {
    /// `None` if nothing is to be recorded.
    pub fn new(wanted: &Recording, trace: Option<File>, plot: Option<File>) -> Option<Self> {
        if trace.is_none() && plot.is_none() {
            return None;
        }
        let trace = trace.zip(wanted.trace.clone()).map(|(file, path)| {
            let output = Trace::new(file)
                .every(wanted.trace_every.unwrap_or(1))
                .population(wanted.trace_population);
            Named { output, path }
        });
        let plot = plot
            .zip(wanted.plot.clone())
            .map(|(output, path)| Named { output, path });
        Some(Self {
            history: plot.is_some().then(History::default),
            trace,
            plot,
            chart: None,
            curves: Vec::new(),
            subject: Default::default(),
            is_drawing: false,
        })
    }

    pub fn begin(&mut self, solver: &Solver, puzzle: &Puzzle, seed: u64, among_others: bool) {
        if let Some(mut trace) = self.trace.take() {
            trace.output = trace.output.numbered(among_others);
            trace.output.begin(solver, puzzle, seed);
            self.trace = Some(trace);
        }
        if self.plot.is_some() && self.curves.len() < MOST_CURVES {
            self.is_drawing = true;
            self.curves.push(Curve::default());
            let method = solver.method();
            self.subject = (
                format!("{} ({})", method.name(), solver.preset().name()),
                method.iteration(),
            );
        } else if std::mem::take(&mut self.is_drawing) {
            console::note(&format!(
                "note: the plot shows only the first {MOST_CURVES} runs"
            ));
        }
    }

    pub fn end(&mut self, solver: &Solver, puzzle: &Puzzle, outcome: &Outcome) {
        if let Some(history) = self.history.take() {
            self.chart = Some(plot(&history, solver, puzzle, outcome));
        }
    }

    /// Closes both files whole, even if one fails.
    pub fn finish(&mut self) -> Result<()> {
        let plotted = self.finish_plot();
        if let Some(Named { output, path }) = self.trace.take() {
            output.finish().with_context(|| cannot_write(&path))?;
        }
        plotted
    }

    fn finish_plot(&mut self) -> Result<()> {
        let Some(Named { mut output, path }) = self.plot.take() else {
            return Ok(());
        };
        let empty_chart = || History::default().svg("no run", "iteration");
        let mut chart = self.chart.take().unwrap_or_else(empty_chart);
        if self.curves.len() > 1 {
            let (method, iteration) = &self.subject;
            chart = curve::averaged_svg(
                &format!("{method}: {} runs", self.curves.len()),
                iteration,
                &self.curves,
            );
        }
        let bytes = Picture::of_path(&path).render(&chart)?;
        output
            .write_all(&bytes)
            .with_context(|| cannot_write(&path))
    }
}

impl Observer for Recorder {
    /// Only a trace can fail, and so stop the run.
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        if let Some(history) = &mut self.history {
            history.observe(snapshot);
        }
        if let Some(curve) = self.curves.last_mut().filter(|_| self.is_drawing) {
            curve.observe(snapshot);
        }
        match &mut self.trace {
            Some(trace) => trace.output.observe(snapshot),
            None => Control::Continue,
        }
    }

    fn due(&self) -> Option<u64> {
        let for_trace = self.trace.as_ref().and_then(|trace| trace.output.due());
        let for_history = self.history.as_ref().and_then(History::due);
        let for_curve = self
            .curves
            .last()
            .filter(|_| self.is_drawing)
            .and_then(Curve::due);
        [for_trace, for_history, for_curve]
            .into_iter()
            .flatten()
            .min()
    }
}
