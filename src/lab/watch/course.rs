//! The course of the evolution of puzzles, as CSV and as a chart.

use std::io::{self, LineWriter, Write};
use std::path::Path;

use crate::lab::chart::picture::Picture;
use crate::lab::chart::{Axis, COLOURS, Frame, Legend, Mark, Spacing};
use crate::{Error, EvolutionProgress};

/// It writes the trace and the chart of some evolutions, as far as they are wanted.
pub struct CourseRecorder<W: Write> {
    trace: Option<CourseTrace<W>>,
    plot: Option<(W, Picture, Course)>,
}

impl<W: Write> CourseRecorder<W> {
    /// The path of the plot says whether it is SVG, PNG or PDF.
    pub fn new(trace: Option<W>, plot: Option<(W, &Path)>) -> Self {
        Self {
            trace: trace.map(CourseTrace::new),
            plot: plot.map(|(output, path)| (output, Picture::of_path(path), Course::default())),
        }
    }

    /// To be called after each generation.
    pub fn add(&mut self, seed: u64, progress: &EvolutionProgress) -> Result<(), Error> {
        if let Some((_, _, course)) = &mut self.plot {
            course.add(seed, progress);
        }
        let written = self.trace.as_mut().map(|trace| trace.add(seed, progress));
        written.unwrap_or(Ok(())).map_err(cannot_write)
    }

    /// Closes both files whole, even if one fails.
    pub fn finish(&mut self) -> Result<(), Error> {
        let traced = self.trace.take().map_or(Ok(()), CourseTrace::finish);
        if let Some((mut output, picture, course)) = self.plot.take() {
            output
                .write_all(&picture.render(&course.svg())?)
                .map_err(cannot_write)?;
        }
        traced.map_err(cannot_write)
    }
}

fn cannot_write(error: io::Error) -> Error {
    Error::store(error.to_string())
}

/// A row for each generation. `measure` names what `best` and `mean` are.
struct CourseTrace<W: Write> {
    /// A generation can take seconds, so each row is written at once.
    output: LineWriter<W>,
    has_header: bool,
}

impl<W: Write> CourseTrace<W> {
    fn new(output: W) -> Self {
        Self {
            output: LineWriter::new(output),
            has_header: false,
        }
    }

    fn write_header(&mut self) -> io::Result<()> {
        if std::mem::replace(&mut self.has_header, true) {
            return Ok(());
        }
        writeln!(
            self.output,
            "seed,generation,evaluations,seconds,measure,best,mean"
        )
    }

    fn add(&mut self, seed: u64, progress: &EvolutionProgress) -> io::Result<()> {
        self.write_header()?;
        let EvolutionProgress {
            generation,
            evaluations,
            seconds,
            measure,
            ..
        } = progress;
        let field = |number: Option<f64>| {
            number.map_or(String::new(), |number| {
                ((number * 1e6).round() / 1e6).to_string()
            })
        };
        let [best, mean] = [progress.best, progress.mean].map(field);
        writeln!(
            self.output,
            "{seed},{generation},{evaluations},{seconds:.6},{measure},{best},{mean}"
        )
    }

    fn finish(mut self) -> io::Result<()> {
        self.write_header()?;
        self.output.flush()
    }
}

/// The points of a chart. A long evolution keeps fewer and fewer of its generations.
#[derive(Default)]
struct Course {
    measure: &'static str,
    /// With the seed of each.
    evolutions: Vec<(u64, Vec<Point>)>,
}

#[derive(Clone, Copy)]
struct Point {
    generation: f64,
    best: Option<f64>,
    mean: Option<f64>,
}

impl Course {
    fn add(&mut self, seed: u64, progress: &EvolutionProgress) {
        self.measure = progress.measure;
        if progress.generation == 1 && self.evolutions.len() < COLOURS.len() {
            self.evolutions.push((seed, Vec::new()));
        }
        let Some((_, points)) = self.evolutions.last_mut().filter(|(own, _)| *own == seed) else {
            return;
        };
        // The last point stands in until a later one is 1% further on than the one before it.
        if let [.., before, last] = points[..]
            && last.generation < 1.01 * before.generation
        {
            points.pop();
        }
        points.push(Point {
            generation: progress.generation as f64,
            best: progress.best,
            mean: progress.mean,
        });
    }

    /// For one evolution it shows the best and the mean. For several, it shows the best of each.
    fn svg(&self) -> String {
        let line = |series: usize, points: &[Point], height: fn(&Point) -> Option<f64>| {
            let mark = |point: &Point| Some(Mark::at(series, point.generation, height(point)?));
            Vec::from_iter(points.iter().filter_map(mark))
        };
        let mut names = Vec::new();
        let mut marks = Vec::new();
        for (seed, points) in &self.evolutions {
            marks.extend(line(names.len(), points, |point| point.best));
            names.push(format!("best of seed {seed}"));
        }
        if let [(_, points)] = &self.evolutions[..] {
            marks.extend(line(names.len(), points, |point| point.mean));
            names.push("mean of the parents".to_owned());
        }
        let spans_powers_of_ten = self.measure.contains("cost") || self.measure == "solutions";
        let spacing = if spans_powers_of_ten {
            Spacing::Logarithmic
        } else {
            Spacing::Even
        };
        let across = Axis::new("generation", Spacing::FromZero);
        let legend = Legend::of(&Vec::from_iter(names.iter().map(String::as_str)));
        Frame::new(
            "Evolving a puzzle",
            across,
            Axis::new(self.measure, spacing),
            legend,
        )
        .steps(&marks)
    }
}
