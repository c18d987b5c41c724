//! `--trace` and `--plot`.

use std::io::Write;

use anyhow::Result;

use crate::cli::args::Recording;
use crate::cli::console;
use crate::cli::outputs::Output;
use crate::lab::watch::curve::{self, Curve};
use crate::lab::{History, Picture, Trace, warning_on_letters};
use crate::{Outcome, Puzzle, Run, Solver, Status};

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

pub struct Recorder {
    trace: Option<Trace<Output>>,
    plot: Option<Output>,
    /// The number of runs so far, and their curves.
    runs: usize,
    curves: Vec<Curve>,
    /// The first run, and its chart. That is the one that is kept if no other run follows.
    first_run: History,
    first_chart: Option<String>,
}

impl Recorder {
    /// `None` if nothing is to be recorded.
    pub fn new(wanted: &Recording, trace: Option<Output>, plot: Option<Output>) -> Option<Self> {
        let trace = trace.map(|output| {
            Trace::new(output)
                .every(wanted.trace_every.unwrap_or(1))
                .population(wanted.trace_population)
        });
        (trace.is_some() || plot.is_some()).then_some(Self {
            trace,
            plot,
            runs: 0,
            curves: Vec::new(),
            first_run: History::default(),
            first_chart: None,
        })
    }

    pub fn begin(&mut self, solver: &Solver, puzzle: &Puzzle, seed: u64, among_others: bool) {
        self.runs += 1;
        self.trace = self.trace.take().map(|trace| trace.numbered(among_others));
        if let Some(trace) = &mut self.trace {
            trace.begin(solver, puzzle, seed);
        }
        if self.plot.is_some() && self.runs == MOST_CURVES + 1 {
            console::note(&format!(
                "note: the plot shows only the first {MOST_CURVES} runs"
            ));
        }
    }

    /// Adds the observers that the trace and the plot need to the run that has just begun.
    pub fn watch<'a>(&'a mut self, mut run: Run<'a>) -> Run<'a> {
        if let Some(trace) = &mut self.trace {
            run = run.observe(trace);
        }
        if self.plot.is_some() && self.runs == 1 {
            run = run.observe(&mut self.first_run);
        }
        if self.plot.is_some() && self.runs <= MOST_CURVES {
            self.curves.push(Curve::default());
            run = run.observe(&mut self.curves[self.runs - 1]);
        }
        run
    }

    pub fn end(&mut self, solver: &Solver, puzzle: &Puzzle, outcome: &Outcome) {
        if self.plot.is_some() && self.runs == 1 {
            self.first_chart = Some(plot(&self.first_run, solver, puzzle, outcome));
        }
        let by_presolve = outcome.status() == Status::Solved && outcome.presolved > 0;
        if let Some(curve) = self.curves.get_mut(self.runs - 1)
            && by_presolve
            && curve.0.is_empty()
        {
            *curve = Curve::solved_at_once();
        }
    }

    /// Closes both files whole, even if one fails.
    pub fn finish(&mut self, solver: &Solver) -> Result<()> {
        let plotted = self.finish_plot(solver);
        self.trace.take().map(Trace::finish).transpose()?;
        plotted
    }

    fn finish_plot(&mut self, solver: &Solver) -> Result<()> {
        let Some(output) = &mut self.plot else {
            return Ok(());
        };
        let method = solver.method();
        let preset = solver.preset().name();
        let chart = match self.curves.len() {
            0 | 1 => {
                let empty_chart = || History::default().svg("no run", "iteration");
                self.first_chart.take().unwrap_or_else(empty_chart)
            }
            runs => {
                let title = format!("{} ({preset}): {runs} runs", method.name());
                curve::averaged_svg(&title, method.iteration(), &self.curves)
            }
        };
        let picture = Picture::of_path(&output.path);
        if picture != Picture::Svg
            && let Some(warning) = warning_on_letters([chart.as_str()])
        {
            console::note(&format!("warning: {warning}"));
        }
        Ok(output.write_all(&picture.render(&chart)?)?)
    }
}
