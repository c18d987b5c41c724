//! How one child came to be, in plain grids.

use std::sync::Arc;

use serde::Serialize;

use crate::board::Grid;

/// One child of a run, from its parents to its fate.
#[derive(Clone, Debug)]
pub struct Breeding {
    /// How the parents of its generation were chosen.
    pub choosing: Arc<Choosing>,
    /// The child starts as a copy of the first.
    pub parents: Vec<Parent>,
    /// What crossover did.
    pub crossing: Crossing,
    /// The child after each step that worked on it, in order, under the name of the step. The last is
    /// the finished child.
    pub stages: Vec<(Stage, Grid)>,
    /// For a child that was built, how each cell came by its value. Empty for any other.
    pub origins: Vec<Origin>,
    /// The child's fitness.
    pub fitness: f64,
    /// Whether it is kept.
    pub survives: bool,
    /// The individual that it had to beat, by role, with its fitness.
    pub rival: Option<(&'static str, f64)>,
}

impl Breeding {
    /// The finished child.
    pub fn child(&self) -> &Grid {
        self.stages
            .last()
            .map_or(&self.parents[0].grid, |(_, grid)| grid)
    }
}

/// One parent of a child.
#[derive(Clone, Debug)]
pub struct Parent {
    /// What it is to the child, such as `mother`.
    pub role: &'static str,
    /// Its values.
    pub grid: Grid,
    /// Its fitness.
    pub fitness: f64,
}

/// How the parents of one generation were chosen.
#[derive(Clone, Debug, Default)]
pub struct Choosing {
    /// The rule, in a sentence or two.
    pub rule: String,
    /// The fitness of each individual. It is empty where the parents are not individuals of one population.
    pub population: Vec<f64>,
    /// The places of those that selection chose, each as often as it was chosen. It may be empty.
    pub pool: Vec<usize>,
}

impl Choosing {
    /// The best individual has rank 1, and equals share a rank.
    pub fn rank_of(&self, parent: &Parent) -> Option<usize> {
        let fitter = self.population.iter().filter(|&&one| one < parent.fitness);
        (!self.population.is_empty()).then(|| 1 + fitter.count())
    }
}

/// The most breedings that a method shows at once.
const MOST_SHOWN: usize = 16;

/// The few of `breedings` that are shown. A solution comes first, then those that were crossed.
pub(crate) fn worth_showing(mut breedings: Vec<Breeding>) -> Vec<Breeding> {
    breedings.sort_by_key(|one| {
        (
            one.child().conflicts() > 0,
            one.crossing == Crossing::Skipped,
        )
    });
    breedings.truncate(MOST_SHOWN);
    breedings
}

/// What crossover did to one child.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Crossing {
    /// The method, or this setting of it, has no crossover.
    Absent,
    /// This child was not among those that were crossed.
    Skipped,
    /// For each cell, the parent that the operator chose. A given has none.
    Traced(Vec<Option<usize>>),
    /// The operator works out values, and does not choose a parent for each cell.
    Untraced,
}

/// A step that works on a child.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    /// It mixes the parents.
    Crossover,
    /// It swaps cells, so that a sorting crossover keeps each value once in its unit.
    Repair,
    /// It replaces repeated values, in `ep`.
    Adaptation,
    /// It changes the child at random.
    Mutation,
    /// It fills a child of the encoding `built`.
    Build,
    /// It climbs from the child, in a memetic algorithm.
    #[serde(rename = "local search")]
    LocalSearch,
}

/// How a cell of a built grid came by its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    /// It is a given.
    Given,
    /// Crossover and mutation handed it over.
    Inherited,
    /// It was a single.
    Forced,
    /// It was drawn from the cell's candidates.
    Guessed,
    /// The cell ran out of candidates.
    Blank,
}
