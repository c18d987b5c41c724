//! The course of a run in a few dozen points, and the average of many such courses.
//!
//! Every run is measured at the same iterations: 0 to 8, and then four for each doubling. So the runs
//! of a study can be averaged, whatever their lengths.

use serde::{Deserialize, Serialize};

use crate::lab::chart::{Key, Series};
use crate::lab::stats;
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
    fn next(&self) -> u64 {
        self.0.last().map_or(0, |last| next_after(last.0))
    }

    /// A run that has ended stays as it was at its end.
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

/// Many runs at one iteration.
pub struct Average {
    pub iteration: u64,
    pub best: Spread,
    pub mean: Spread,
    pub diversity: Option<Spread>,
    /// The runs that got so far. The others count as they ended.
    pub running: usize,
}

/// It picks one measure from an average, if the runs have that measure.
pub type Measure = fn(&Average) -> Option<Spread>;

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
            (!values.is_empty()).then(|| Spread {
                mean: values.iter().sum::<f64>() / values.len() as f64,
                quartiles: stats::quartiles(&values),
            })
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
    let best = points_of(&averages, |at| Some(at.best));
    let mean = points_of(&averages, |at| Some(at.mean));
    let series = vec![
        Series::with_band(Key::new("best", 0), best),
        Series::with_band(Key::new("mean", 1), mean),
    ];
    super::history::fitness_svg(title, iteration, series)
}

/// For each iteration: it, the mean of `measure`, and its first and third quartiles.
pub fn points_of(averages: &[Average], measure: Measure) -> impl Iterator<Item = [f64; 4]> {
    averages.iter().filter_map(move |at| {
        let spread = measure(at)?;
        let [low, _, high] = spread.quartiles;
        Some([at.iteration as f64, spread.mean, low, high])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_that_has_ended_counts_as_it_ended() {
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
