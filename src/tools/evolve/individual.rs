//! A puzzle in the population, with what is known of it.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::board::Grid;
use crate::tools::uniqueness::Solutions;

/// The demands come first. Among puzzles that are equally near to them, the aim decides.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Fitness {
    /// How far the puzzle is from the demands. At 0 it meets them.
    pub shortfall: f64,
    /// How well it serves the aim. Higher is better.
    pub merit: f64,
}

impl Fitness {
    /// The better one is the less, so that sorting puts it first.
    pub fn compare(&self, other: &Self) -> Ordering {
        let by_shortfall = self.shortfall.total_cmp(&other.shortfall);
        by_shortfall.then(other.merit.total_cmp(&self.merit))
    }

    pub fn beats(&self, other: &Self) -> bool {
        self.compare(other).is_lt()
    }
}

/// What the rater has said of a puzzle.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rated {
    /// In tenths.
    pub rating: u32,
    pub technique: &'static str,
}

#[derive(Clone, Debug)]
pub struct Individual {
    pub givens: Grid,
    pub fingerprint: u64,
    /// Only under a pattern can there be more than one.
    pub solutions: Solutions,
    /// It is known if it is that of the founder. On a large board it could not be found again.
    pub solution: Option<Arc<Grid>>,
    /// Whether givens were added, to make it easier.
    pub has_spare_givens: bool,
    pub is_too_hard: bool,
    /// In the search for the hardest, an individual is rated only when it is about to breed.
    /// Until then it is taken to be as hard as its parent.
    pub rated: Option<Rated>,
    pub assumed_rating: u32,
    /// The evaluations that each contestant is expected to need.
    pub costs: [f64; 2],
    pub fitness: Fitness,
    /// How often it has been a parent.
    pub broods: u32,
}

impl Individual {
    /// One that is not yet scored.
    pub fn new(givens: Grid) -> Self {
        Self {
            givens,
            fingerprint: 0,
            solutions: Solutions::Exactly(1),
            solution: None,
            has_spare_givens: false,
            is_too_hard: false,
            rated: None,
            assumed_rating: 0,
            costs: [0.0; 2],
            fitness: Fitness::default(),
            broods: 0,
        }
    }

    /// One that is not yet scored, and is expected to be like this one.
    pub fn child(&self, givens: Grid) -> Self {
        Self {
            assumed_rating: self.assumed_rating,
            costs: self.costs,
            ..Self::new(givens)
        }
    }

    pub fn meets_demands(&self) -> bool {
        self.fitness.shortfall == 0.0
    }
}

pub fn count_givens(grid: &Grid) -> usize {
    grid.cells().len() - grid.blanks()
}
