//! Watching a run.

use std::time::Duration;

use crate::board::Grid;
use crate::search::books::ledger::Ledger;
use crate::search::books::outcome::Stop;
use crate::search::method::traits::Sample;
use crate::search::score::Score;

/// Something that follows a run: a trace, a chart, a progress bar. Observing never changes the search.
///
/// ```
/// use evodoku::{Control, Observer, Snapshot};
///
/// /// Keeps the mean fitness of every generation.
/// struct Means(Vec<f64>);
///
/// impl Observer for Means {
///     fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
///         self.0.extend(snapshot.stats().map(|stats| stats.mean));
///         Control::Continue
///     }
///
///     fn due(&self) -> Option<u64> {
///         Some(self.0.len() as u64)
///     }
/// }
///
/// let puzzle = evodoku::format::sample("extreme")?;
/// let solver = evodoku::method("ga")?.solver().max_iters(20).build()?;
/// let mut means = Means(Vec::new());
/// solver.run(&puzzle, 1).observe(&mut means).finish()?;
/// assert_eq!(means.0.len(), 21);
/// assert!(means.0[20] < means.0[0]);
/// # Ok::<(), evodoku::Error>(())
/// ```
pub trait Observer {
    /// Called for the first state, every few milliseconds after that, at the iteration that
    /// [`due`](Self::due) names, and for the last state.
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control;

    /// The next iteration that this observer must not miss.
    fn due(&self) -> Option<u64> {
        None
    }
}

/// An observer's answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Control {
    /// Go on.
    Continue,
    /// Go on; the observer held the run still for this long, which is not charged to it.
    Paused(Duration),
    /// End the run as interrupted.
    Stop,
}

/// What a method can be asked between two iterations.
#[derive(Clone, Copy)]
pub(in crate::search) struct MethodView<'a> {
    pub sample: &'a dyn Fn() -> Sample,
    pub individuals: &'a dyn Fn(usize) -> Vec<Grid>,
}

/// A run between two iterations.
pub struct Snapshot<'a> {
    pub(in crate::search) ledger: &'a Ledger,
    pub(in crate::search) state: MethodView<'a>,
    pub(in crate::search) start: &'a Grid,
    pub(in crate::search) elapsed: Duration,
}

/// The fitness of a population, where lower is better.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    /// The best of the population. For a search with one state, the best so far.
    pub best: f64,
    /// The mean of the population, or the fitness of the one state.
    pub mean: f64,
    /// The worst of the population, or the fitness of the one state.
    pub worst: f64,
    /// The fitness of every individual.
    pub population: Vec<f64>,
    /// The method's own measures, by the names of their trace columns.
    pub columns: Vec<(&'static str, f64)>,
}

impl Stats {
    /// The method's own measure of this name, if it has one.
    pub fn column(&self, name: &str) -> Option<f64> {
        let (_, value) = self.columns.iter().find(|(own, _)| *own == name)?;
        Some(*value)
    }
}

impl Snapshot<'_> {
    /// The fitness of [`grid`](Self::grid). Some exact methods offer no grid before their solution.
    pub(crate) fn best_so_far(&self) -> Option<f64> {
        let best = self.ledger.best;
        (best != Score::UNSCORED).then(|| self.ledger.scale.shown(best))
    }

    /// Why the run has ended, if it has.
    pub(crate) fn stop(&self) -> Option<Stop> {
        self.ledger.stop
    }

    /// The iteration that found that grid.
    pub(crate) fn improved_at(&self) -> u64 {
        self.ledger.improved_at
    }

    /// Iterations done; 0 for the first state.
    pub fn iteration(&self) -> u64 {
        self.ledger.iterations
    }

    /// Evaluations done.
    pub fn evaluations(&self) -> u64 {
        self.ledger.evaluations
    }

    /// Time spent.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// The best grid so far.
    pub fn grid(&self) -> &Grid {
        &self.ledger.grid
    }

    /// The grid that presolve handed to the method.
    pub fn presolved(&self) -> &Grid {
        self.start
    }

    /// The grids of the population; of more than about `most`, an even sample.
    pub fn individuals(&self, most: usize) -> Vec<Grid> {
        (self.state.individuals)(most)
    }

    /// Whether the run ends here.
    pub fn is_last(&self) -> bool {
        self.ledger.stop.is_some()
    }

    /// Measures the population, which costs about as much as an iteration. `None` if the run was
    /// stopped before anything was scored.
    pub fn stats(&self) -> Option<Stats> {
        let sample = (self.state.sample)();
        let shown = |&score| self.ledger.scale.shown(score);
        Some(Stats {
            population: sample.fitness.iter().map(shown).collect(),
            ..self.summarise(sample)?
        })
    }

    /// The same without the fitness of each individual, which is quicker.
    pub(crate) fn summary(&self) -> Option<Stats> {
        self.summarise((self.state.sample)())
    }

    fn summarise(&self, sample: Sample) -> Option<Stats> {
        let scores = || sample.fitness.iter().copied();
        let mut best = scores().reduce(Score::min)?;
        let worst = scores().reduce(Score::max)?;
        // A solution can come from a generation that the budget cut short.
        if sample.fitness.len() == 1 || self.ledger.stop == Some(Stop::Solved) {
            best = best.min(self.ledger.best);
        }
        let scale = self.ledger.scale;
        Some(Stats {
            best: scale.shown(best),
            mean: scale.total(&sample.fitness) / sample.fitness.len() as f64,
            worst: scale.shown(worst),
            population: Vec::new(),
            columns: sample.columns,
        })
    }
}
