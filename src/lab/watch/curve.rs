//! The course of a run in a few dozen points, and the average of many such courses.
//!
//! Every run is measured at the same iterations: 0 to 8, and then four for each doubling. So the runs
//! of a study can be averaged, whatever their lengths.

use serde::{Deserialize, Serialize};

use super::history::Point;
use crate::lab::chart::Mark;
use crate::lab::stats::{self, Estimate};
use crate::search::{Control, Observer, Snapshot};

/// The iteration, the best and the mean fitness, and the diversity if the method measures one.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Stage(pub u64, pub f32, pub f32, pub Option<f32>);

/// An observer that keeps the stages of one run. The last is the run's end.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Curve(pub Vec<Stage>);

/// The next iteration at which a run is measured.
fn next_after(iteration: u64) -> u64 {
    let dropped = iteration.max(4).ilog2() - 2;
    ((iteration >> dropped) + 1) << dropped
}

impl Curve {
    /// That of a run which presolve has solved, so that its method never started.
    pub fn solved_at_once() -> Self {
        Self(vec![Stage(0, 0.0, 0.0, None)])
    }

    /// One with a stage for each of the `points` of a chart.
    pub fn through<'a>(points: impl Iterator<Item = &'a Point>) -> Self {
        let stage = |Point {
                         iteration, stats, ..
                     }: &Point| {
            let diversity = stats.column("diversity").map(|share| share as f32);
            Stage(*iteration, stats.best as f32, stats.mean as f32, diversity)
        };
        Self(points.map(stage).collect())
    }

    fn next(&self) -> u64 {
        self.0.last().map_or(0, |last| next_after(last.0))
    }

    /// When a run ends, its last stage is used for the later iterations.
    fn at(&self, iteration: u64) -> Option<Stage> {
        let reached = self.0.partition_point(|stage| stage.0 <= iteration);
        self.0[..reached].last().copied()
    }

    /// The iteration from which diversity stayed under a quarter of what it was at first.
    pub fn diversity_lost_at(&self) -> Option<u64> {
        let first = self.0.first()?.3?;
        let is_low = |stage: &&Stage| stage.3.is_some_and(|diversity| diversity < first / 4.0);
        self.0
            .iter()
            .rev()
            .take_while(is_low)
            .last()
            .map(|stage| stage.0)
    }
}

impl Observer for Curve {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        let iteration = snapshot.iteration();
        let is_new = self.0.last().is_none_or(|last| last.0 < iteration);
        if is_new
            && (iteration >= self.next() || snapshot.is_last())
            && let Some(stats) = snapshot.summary()
        {
            // Fewer digits keep a store small.
            let rounded = |number: f64| ((1000.0 * number).round() / 1000.0) as f32;
            self.0.push(Stage(
                iteration,
                stats.best as f32,
                rounded(stats.mean),
                stats.column("diversity").map(rounded),
            ));
        }
        Control::Continue
    }

    fn due(&self) -> Option<u64> {
        Some(self.next())
    }
}

/// One measure of many runs, at one iteration.
#[derive(Clone, Copy)]
pub struct Spread {
    pub mean: f64,
    pub quartiles: [f64; 3],
}

impl Spread {
    /// `values` are sorted, and there is at least one.
    pub fn of(values: &[f64]) -> Self {
        Self {
            mean: values.iter().sum::<f64>() / values.len() as f64,
            quartiles: stats::quartiles(values),
        }
    }

    /// `value`, in a band between the first and the third quartile.
    pub fn around(self, value: f64) -> Estimate {
        let [low, _, high] = self.quartiles;
        let interval = [low, high];
        Estimate { value, interval }
    }
}

/// Many runs at one iteration.
pub struct Average {
    pub iteration: u64,
    pub best: Spread,
    pub mean: Spread,
    pub diversity: Option<Spread>,
    /// The runs that got so far. For the others, their last value is used.
    pub running: usize,
}

/// An empty curve does not count.
pub fn average(curves: &[&Curve]) -> Vec<Average> {
    let ends = || curves.iter().filter_map(|curve| Some(curve.0.last()?.0));
    let Some(end) = ends().max() else {
        return Vec::new();
    };
    let iterations = std::iter::successors(Some(0), |&iteration| {
        (iteration < end).then(|| next_after(iteration).min(end))
    });
    let average_at = |iteration| {
        let stages: Vec<Stage> = curves
            .iter()
            .filter_map(|curve| curve.at(iteration))
            .collect();
        let spread = |measure: fn(&Stage) -> Option<f32>| {
            let values = stats::sorted(stages.iter().filter_map(measure).map(f64::from));
            (!values.is_empty()).then(|| Spread::of(&values))
        };
        Some(Average {
            iteration,
            best: spread(|stage| Some(stage.1))?,
            mean: spread(|stage| Some(stage.2))?,
            diversity: spread(|stage| stage.3),
            running: ends().filter(|&end| end >= iteration).count(),
        })
    };
    iterations.filter_map(average_at).collect()
}

/// The best and the mean fitness of several runs, each in a band between its quartiles.
pub fn averaged_svg(title: &str, iteration: &str, curves: &[Curve]) -> String {
    let averages = average(&Vec::from_iter(curves));
    let mark = |series: usize, at: &Average, spread: Spread| Mark {
        series,
        x: at.iteration as f64,
        y: spread.around(spread.mean),
    };
    let best = averages.iter().map(|at| mark(0, at, at.best));
    let mean = averages.iter().map(|at| mark(1, at, at.mean));
    let frame = super::history::fitness_frame(title, iteration, &["best", "mean"]);
    frame.lines(&Vec::from_iter(best.chain(mean)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_value_of_a_run_is_used_for_later_iterations() {
        let curve = |bests: &[f32]| {
            Curve(
                (0..)
                    .zip(bests)
                    .map(|(iteration, &best)| Stage(iteration, best, best, None))
                    .collect(),
            )
        };
        let averages = average(&[&curve(&[8.0, 0.0]), &curve(&[6.0, 4.0, 2.0])]);
        assert!(averages.iter().map(|at| (at.best.mean, at.running)).eq([
            (7.0, 2),
            (2.0, 2),
            (1.0, 1)
        ]));
    }

    #[test]
    fn the_longest_run_has_few_stages() {
        let stages = std::iter::successors(Some(0), |&iteration| Some(next_after(iteration)));
        assert!(
            stages
                .clone()
                .skip(7)
                .take(7)
                .eq([7, 8, 10, 12, 14, 16, 20])
        );
        assert!(stages.take_while(|&iteration| iteration < 1 << 40).count() < 160);
    }
}
