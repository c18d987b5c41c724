use super::chart::{Chart, Series};
use crate::search::{Control, Observer, Snapshot};

const CAPACITY: usize = 1024;

/// The fitness of a population at one iteration.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The iteration.
    pub iteration: u64,
    /// The best fitness.
    pub best: u32,
    /// The mean fitness.
    pub mean: f64,
    /// The worst fitness.
    pub worst: u32,
}

/// An observer that keeps evenly spaced points of a whole run, in bounded memory: when it is full,
/// it drops every other point and takes half as many from then on.
#[derive(Clone, Debug, Default)]
pub struct History {
    points: Vec<Point>,
    halvings: u32,
}

impl History {
    /// The points so far.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// An SVG chart of the best, mean and worst fitness. `iteration` labels its horizontal axis.
    pub fn svg(&self, title: &str, iteration: &str) -> String {
        let series = |name: &str, height: fn(&Point) -> f64| {
            Series::line(
                name,
                self.points.iter().map(|point| (point.iteration as f64, height(point))).collect(),
            )
        };
        let series = vec![
            series("best", |point| point.best.into()),
            series("mean", |point| point.mean),
            series("worst", |point| point.worst.into()),
        ];
        Chart { title, x: iteration, y: "fitness (0 is best)", series }.svg()
    }

    fn next(&self) -> u64 {
        (self.points.len() as u64) << self.halvings
    }
}

impl Observer for History {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        let iteration = snapshot.iteration();
        let repeated = self.points.last().is_some_and(|last| last.iteration == iteration);
        if (iteration >= self.next() || snapshot.is_last() && !repeated)
            && let Some(stats) = snapshot.stats()
        {
            if self.points.len() == CAPACITY {
                self.points = self.points.iter().copied().step_by(2).collect();
                self.halvings += 1;
            }
            self.points.push(Point { iteration, best: stats.best, mean: stats.mean, worst: stats.worst });
        }
        Control::Continue
    }

    fn due(&self) -> Option<u64> {
        Some(self.next())
    }
}
