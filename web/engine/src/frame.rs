//! A run at one moment, in the form that the page draws.

use evodoku::frontend::{Census, Conflict, list_conflicts};
use evodoku::lab::{History, Point};
use evodoku::{Grid, Outcome, Snapshot, Stop};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::microscope::Slide;

/// A rate that is moved once so many iterations are done.
#[derive(Clone, Deserialize, Serialize, Tsify)]
pub struct Change {
    pub iteration: u64,
    pub name: String,
    pub value: String,
}

/// The page lists no more conflicts than this.
const MOST_LISTED: usize = 300;

#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Frame {
    iteration: u64,
    evaluations: u64,
    seconds: f64,
    /// The best grid so far.
    cells: Vec<u8>,
    clashing: Vec<bool>,
    /// Its repeated values and wrong sums. A blank is no conflict here.
    conflicts: usize,
    #[tsify(type = "{ place: string; cells: [number, number] | null }[]")]
    listed: Vec<Conflict>,
    blanks: usize,
    fitness: Option<f64>,
    /// The grid that logic has left for the search.
    presolved: Vec<u8>,
    /// For each cell, the percentage of the population that holds its commonest value.
    agreement: Option<Vec<u8>>,
    individuals: usize,
    pub curves: Curves,
    /// The rates that have moved so far.
    pub changes: Vec<Change>,
    pub slide: Option<Slide>,
    result: Option<Ending>,
    /// The present point of the curves, which the history may pass over.
    #[serde(skip)]
    pub point: Option<Point>,
}

impl Frame {
    pub fn of(snapshot: &Snapshot<'_>) -> Self {
        let point = Point::of(snapshot);
        let census = point
            .as_ref()
            .and_then(|point| Census::take(snapshot, &point.stats));
        let percent = |share: &f64| (100.0 * share).round() as u8;
        let mut frame = Self {
            iteration: snapshot.iteration(),
            evaluations: snapshot.evaluations(),
            seconds: snapshot.elapsed().as_secs_f64(),
            fitness: point.as_ref().map(|point| point.best_so_far),
            presolved: snapshot.presolved().cells().to_vec(),
            agreement: census.map(|census| census.agreement.iter().map(percent).collect()),
            individuals: point
                .as_ref()
                .map_or(0, |point| point.stats.population.len()),
            point,
            ..Self::default()
        };
        frame.show(snapshot.grid());
        frame
    }

    fn show(&mut self, grid: &Grid) {
        let conflicts = list_conflicts(grid);
        self.cells = grid.cells().to_vec();
        self.clashing = grid.clashing();
        self.blanks = grid.blanks();
        self.conflicts = conflicts.len();
        self.listed = conflicts.into_iter().take(MOST_LISTED).collect();
    }

    /// The outcome has the last word. It is all there is of a puzzle that presolve has settled.
    pub fn conclude(&mut self, outcome: Outcome) {
        // A method may go on after its solution, and the outcome does not charge it for that.
        self.iteration = self.iteration.max(outcome.iterations);
        self.evaluations = self.evaluations.max(outcome.evaluations);
        self.seconds = self.seconds.max(outcome.seconds);
        self.show(&outcome.grid);
        if self.presolved.is_empty() {
            self.presolved.clone_from(&self.cells);
        }
        self.result = Some(Ending {
            status: outcome.status().name(),
            stop: outcome.stop,
            evaluations: outcome.evaluations,
            message: outcome.message,
        });
    }
}

#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Curves {
    iteration: Vec<u64>,
    best_so_far: Vec<f32>,
    best: Vec<f32>,
    mean: Vec<f32>,
    worst: Vec<f32>,
    /// Empty for a method that measures none.
    diversity: Vec<f32>,
}

impl Curves {
    pub fn of(history: &History, present: Option<&Point>) -> Self {
        let mut curves = Self::default();
        for point in with_present(history, present) {
            let stats = &point.stats;
            let diversity = stats.column("diversity").map(|share| share as f32);
            curves.iteration.push(point.iteration);
            curves.best_so_far.push(point.best_so_far as f32);
            curves.best.push(stats.best as f32);
            curves.mean.push(stats.mean as f32);
            curves.worst.push(stats.worst as f32);
            curves.diversity.extend(diversity);
        }
        curves
    }
}

/// The points of `history`, and then the present one if that is later.
pub fn with_present<'a>(
    history: &'a History,
    present: Option<&'a Point>,
) -> impl Iterator<Item = &'a Point> {
    let last = history.points().last().map(|point| point.iteration);
    let later = present.filter(|point| Some(point.iteration) > last);
    history.points().iter().chain(later)
}

#[derive(Serialize, Tsify)]
struct Ending {
    status: &'static str,
    #[tsify(type = "string")]
    stop: Stop,
    /// The cost of the run.
    evaluations: u64,
    message: Option<String>,
}
