//! A whole run in a bounded number of points.

use crate::lab::chart::{Axis, Frame, Legend, Mark, Spacing};
use crate::search::{Control, Observer, Snapshot, Stats};

const CAPACITY: usize = 1024;

/// A run at one iteration: a row of its trace.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The iteration.
    pub iteration: u64,
    /// Evaluations done.
    pub evaluations: u64,
    /// Time spent.
    pub seconds: f64,
    /// The fitness of the population. A [`History`] keeps no individual's.
    pub stats: Stats,
    /// The fitness of the best grid so far, which the population may have lost.
    /// Until the method has offered a grid, it is that of the present state.
    pub best_so_far: f64,
}

impl Point {
    /// Measures a run. `None` if it was stopped before anything was scored.
    pub fn of(snapshot: &Snapshot<'_>) -> Option<Self> {
        let iteration = snapshot.iteration();
        let evaluations = snapshot.evaluations();
        let stats = snapshot.stats()?;
        Some(Self {
            iteration,
            evaluations,
            seconds: snapshot.elapsed().as_secs_f64(),
            best_so_far: snapshot.best_so_far().unwrap_or(stats.best),
            stats,
        })
    }
}

/// An observer that keeps evenly spaced points of a whole run, in bounded memory: when it is full,
/// it drops every other point and takes half as many from then on.
///
/// ```
/// let puzzle = evodoku::format::sample("hard")?;
/// let solver = evodoku::method("ga")?.solver().build()?;
/// let mut history = evodoku::lab::History::default();
/// solver.run(&puzzle, 1).observe(&mut history).finish()?;
/// assert!(history.svg("My run", "generation").starts_with("<svg"));
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct History {
    points: Vec<Point>,
    /// Iterations that are passed over between two points.
    gap: u64,
}

impl History {
    /// The points so far.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Keeps `point` if it is due, or is the last of its run.
    pub fn record(&mut self, mut point: Point, is_last: bool) {
        let repeated = self
            .points
            .last()
            .is_some_and(|last| last.iteration == point.iteration);
        let is_due = point.iteration >= self.next() || is_last;
        if repeated || !is_due {
            return;
        }
        if self.points.len() == CAPACITY {
            self.points = self.points.drain(..).step_by(2).collect();
            self.gap = point.iteration / self.points.len() as u64 - 1;
        }
        point.stats.population = Vec::new();
        self.points.push(point);
    }

    /// An SVG chart of the best, mean and worst fitness. `iteration` labels its horizontal axis.
    pub fn svg(&self, title: &str, iteration: &str) -> String {
        let mut marks = Vec::new();
        for point in &self.points {
            let Stats {
                best, mean, worst, ..
            } = point.stats;
            for (series, fitness) in [best, mean, worst].into_iter().enumerate() {
                marks.push(Mark::at(series, point.iteration as f64, fitness));
            }
        }
        marks.sort_by_key(|mark| mark.series);
        fitness_frame(title, iteration, &["best", "mean", "worst"]).lines(&marks)
    }

    fn next(&self) -> u64 {
        self.points
            .last()
            .map_or(0, |last| last.iteration + 1 + self.gap)
    }
}

/// For a chart of fitness against iterations.
pub(super) fn fitness_frame(title: &str, iteration: &str, series: &[&str]) -> Frame {
    let x = Axis::new(iteration, Spacing::FromZero);
    let y = Axis::new("fitness (0 is best)", Spacing::FromZero);
    Frame::new(title, x, y, Legend::of(series))
}

impl Observer for History {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        if (snapshot.iteration() >= self.next() || snapshot.is_last())
            && let Some(point) = Point::of(snapshot)
        {
            self.record(point, snapshot.is_last());
        }
        Control::Continue
    }

    fn due(&self) -> Option<u64> {
        Some(self.next())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_run_keeps_both_ends_and_even_steps_between() {
        let solver = crate::method("anneal")
            .unwrap()
            .solver()
            .preset("classic")
            .max_iters(5001)
            .build()
            .unwrap();
        let puzzle = crate::format::sample("extreme").unwrap();
        let mut history = History::default();
        solver
            .run(&puzzle, 1)
            .observe(&mut history)
            .finish()
            .unwrap();
        assert!(
            history
                .points()
                .iter()
                .map(|point| point.iteration)
                .eq((0..=5000).step_by(8).chain([5001]))
        );
    }
}
