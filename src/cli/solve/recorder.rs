//! `--trace` and `--plot`.

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use crate::lab::{History, Trace};
use crate::{Control, Observer, Outcome, Puzzle, Snapshot, Solver};
use anyhow::{Context, Result};

use crate::cli::args::Recording;
use crate::cli::console;
use crate::cli::outputs::cannot_write;

/// The chart of a run, as SVG.
pub fn plot(history: &History, solver: &Solver, puzzle: &Puzzle, outcome: &Outcome) -> String {
    let (method, preset, status) = (
        solver.method(),
        solver.preset().name(),
        outcome.status().name(),
    );
    let title = format!(
        "{}: {} ({preset}), seed {}, {status}",
        puzzle.name(),
        method.name(),
        outcome.seed
    );
    history.svg(&title, method.iteration())
}

pub struct Recorder {
    trace: Option<(Trace<File>, PathBuf)>,
    plot: Option<(File, PathBuf)>,
    /// The first run, while it lasts.
    history: Option<History>,
    chart: Option<String>,
}

impl Recorder {
    pub fn new(wanted: &Recording, trace: Option<File>, plot: Option<File>) -> Option<Self> {
        let trace = trace.map(|file| {
            Trace::new(file)
                .every(wanted.trace_every.unwrap_or(1))
                .population(wanted.trace_population)
        });
        let (trace, plot) = (
            trace.zip(wanted.trace.clone()),
            plot.zip(wanted.plot.clone()),
        );
        let history = plot.as_ref().map(|_| History::default());
        (trace.is_some() || plot.is_some()).then_some(Self {
            trace,
            plot,
            history,
            chart: None,
        })
    }

    pub fn begin(&mut self, solver: &Solver, puzzle: &Puzzle, seed: u64, among_others: bool) {
        self.trace = self
            .trace
            .take()
            .map(|(trace, path)| (trace.numbered(among_others), path));
        if let Some((trace, _)) = &mut self.trace {
            trace.begin(solver, puzzle, seed);
        }
        if among_others && self.history.is_some() {
            console::note("note: the plot shows the first run only");
        }
    }

    pub fn end(&mut self, solver: &Solver, puzzle: &Puzzle, outcome: &Outcome) {
        if let Some(history) = self.history.take() {
            self.chart = Some(plot(&history, solver, puzzle, outcome));
        }
    }

    /// Closes both files whole.
    pub fn finish(&mut self) -> Result<()> {
        let chart = self
            .chart
            .take()
            .unwrap_or_else(|| History::default().svg("no run", "iteration"));
        let plotted = self.plot.take().map(|(mut file, path)| {
            file.write_all(chart.as_bytes())
                .with_context(|| cannot_write(&path))
        });
        let traced = self
            .trace
            .take()
            .map(|(trace, path)| trace.finish().with_context(|| cannot_write(&path)));
        traced.into_iter().chain(plotted).collect()
    }

    fn observers(&mut self) -> impl Iterator<Item = &mut dyn Observer> {
        let trace = self
            .trace
            .as_mut()
            .map(|(trace, _)| trace as &mut dyn Observer);
        trace.into_iter().chain(
            self.history
                .as_mut()
                .map(|history| history as &mut dyn Observer),
        )
    }
}

impl Observer for Recorder {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        let stops = self
            .observers()
            .map(|observer| observer.observe(snapshot))
            .filter(|&answer| answer == Control::Stop);
        if stops.count() > 0 {
            Control::Stop
        } else {
            Control::Continue
        }
    }

    fn due(&self) -> Option<u64> {
        let trace = self.trace.as_ref().and_then(|(trace, _)| trace.due());
        trace
            .into_iter()
            .chain(self.history.as_ref().and_then(History::due))
            .min()
    }
}
