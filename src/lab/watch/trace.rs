//! Runs as CSV, a row an iteration.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use super::history::Point;
use crate::board::Puzzle;
use crate::format::printable;
use crate::search::{Control, Observer, Param, Snapshot, Solver};

const COLUMNS: &str = "iteration,evaluations,seconds,best,mean,worst";

/// An observer that streams runs to CSV: their settings as `# key=value` lines, then a row an iteration.
/// If the output fails, it stops the run, and [`finish`](Self::finish) says why.
///
/// ```
/// let puzzle = evodoku::format::sample("extreme")?;
/// let solver = evodoku::method("ga")?.solver().max_iters(3).build()?;
/// let mut csv = Vec::new();
/// let mut trace = evodoku::lab::Trace::new(&mut csv);
/// trace.begin(&solver, &puzzle, 1);
/// solver.run(&puzzle, 1).observe(&mut trace).finish()?;
/// trace.finish().unwrap();
///
/// let csv = String::from_utf8(csv).unwrap();
/// let rows = csv.lines().filter(|line| !line.starts_with('#'));
/// assert_eq!(rows.count(), 1 + 4);
/// # Ok::<(), evodoku::Error>(())
/// ```
pub struct Trace<W: Write> {
    output: BufWriter<W>,
    every: u64,
    with_population: bool,
    numbered: bool,
    run: u64,
    /// The last iteration of this run that has a row.
    written: Option<u64>,
    has_header: bool,
    failure: Option<io::Error>,
}

impl<W: Write> Trace<W> {
    /// A trace of every iteration.
    pub fn new(output: W) -> Self {
        let output = BufWriter::with_capacity(1 << 16, output);
        Self {
            output,
            every: 1,
            with_population: false,
            numbered: false,
            run: 0,
            written: None,
            has_header: false,
            failure: None,
        }
    }

    /// Keeps only every so many iterations, and the last.
    #[must_use]
    pub fn every(mut self, iterations: u64) -> Self {
        self.every = iterations.max(1);
        self
    }

    /// Adds a column for the fitness of each individual.
    #[must_use]
    pub fn population(mut self, wanted: bool) -> Self {
        self.with_population = wanted;
        self
    }

    /// Adds a `run` column, for a trace that holds several runs.
    #[must_use]
    pub fn numbered(mut self, wanted: bool) -> Self {
        self.numbered = wanted;
        self
    }

    /// Writes the settings of the run that is about to start.
    pub fn begin(&mut self, solver: &Solver, puzzle: &Puzzle, seed: u64) {
        self.run += 1;
        self.written = None;
        let result = self.write_settings(solver, puzzle, seed);
        self.note(result);
    }

    /// Writes a row, for a run that was observed by other means.
    pub fn record(&mut self, point: &Point) {
        self.written = Some(point.iteration);
        let result = self.write_row(point);
        self.note(result);
    }

    /// Writes out what is left, and reports the first failure.
    pub fn finish(mut self) -> io::Result<()> {
        if !self.has_header {
            writeln!(self.output, "{COLUMNS}")?;
        }
        self.failure.take().map_or_else(|| self.output.flush(), Err)
    }

    fn note(&mut self, result: io::Result<()>) {
        self.failure = self.failure.take().or(result.err());
    }

    /// A comma or a quote in a value would make a spreadsheet split its line.
    fn write_settings(&mut self, solver: &Solver, puzzle: &Puzzle, seed: u64) -> io::Result<()> {
        let mut write = |key: &str, value: &dyn Display| writeln!(self.output, "# {key}={value}");
        let shape = puzzle.givens().shape();
        let rules = puzzle.givens().rules();
        let name = printable(puzzle.name()).replace([',', ';', '"'], " ");
        write("puzzle", &name)?;
        write("size", &shape.size())?;
        write("box", if shape.has_boxes() { &shape } else { &"none" })?;
        write("method", &solver.method().name())?;
        write("preset", &solver.preset().name())?;
        write("presolve", &solver.presolve().name())?;
        write("seed", &seed)?;
        write("version", &env!("CARGO_PKG_VERSION"))?;
        if !rules.is_classic() {
            write("rules", &rules.to_string().replace(',', ""))?;
        }
        if self.numbered {
            write("run", &self.run)?;
        }
        for (key, limit) in solver.budget().pairs() {
            write(&Param::name_for(key), &limit)?;
        }
        for (key, value) in solver.params().iter() {
            write(key, &value)?;
        }
        Ok(())
    }

    fn write_row(&mut self, point: &Point) -> io::Result<()> {
        let Point {
            iteration,
            evaluations,
            seconds,
            stats,
            ..
        } = point;
        let individuals = if self.with_population {
            stats.population.len()
        } else {
            0
        };
        if !self.has_header {
            self.has_header = true;
            self.write_header(&stats.columns, individuals)?;
        }
        let output = &mut self.output;
        let rounded = |number: f64| (number * 1e6).round() / 1e6;
        write!(output, "{iteration},{evaluations},{seconds:.6}")?;
        write!(
            output,
            ",{},{},{}",
            stats.best,
            rounded(stats.mean),
            stats.worst
        )?;
        for &(_, value) in &stats.columns {
            write!(output, ",{}", rounded(value))?;
        }
        if self.numbered {
            write!(output, ",{}", self.run)?;
        }
        for fitness in stats.population.iter().take(individuals) {
            write!(output, ",{fitness}")?;
        }
        writeln!(output)
    }

    fn write_header(&mut self, own_columns: &[(&str, f64)], individuals: usize) -> io::Result<()> {
        let output = &mut self.output;
        write!(output, "{COLUMNS}")?;
        for (name, _) in own_columns {
            write!(output, ",{name}")?;
        }
        if self.numbered {
            write!(output, ",run")?;
        }
        for individual in 1..=individuals {
            write!(output, ",fitness_{individual}")?;
        }
        writeln!(output)
    }
}

impl<W: Write> Observer for Trace<W> {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        let iteration = snapshot.iteration();
        if (iteration.is_multiple_of(self.every) || snapshot.is_last())
            && self.written != Some(iteration)
            && let Some(point) = Point::of(snapshot)
        {
            self.record(&point);
        }
        if self.failure.is_some() {
            Control::Stop
        } else {
            Control::Continue
        }
    }

    fn due(&self) -> Option<u64> {
        self.written.map(|last| last.saturating_add(self.every))
    }
}
