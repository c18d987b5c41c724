//! One scored grid.

use crate::board::Grid;

/// A grid with its fitness, as [`Survival`](super::traits::Survival) sees it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Individual {
    /// The individual itself.
    pub grid: Grid,
    /// Lower is better.
    pub fitness: f64,
    /// For a child, the place of its mother among the parents.
    pub mother: Option<usize>,
}

impl Individual {
    /// An individual with no known mother.
    pub fn new(grid: Grid, fitness: f64) -> Self {
        Self {
            grid,
            fitness,
            mother: None,
        }
    }
}

/// Copies of the best `count` of `individuals`, the best first. Of equals, the earlier comes first.
pub fn best_of<'a>(
    individuals: impl IntoIterator<Item = &'a Individual>,
    count: usize,
) -> Vec<Individual> {
    let mut sorted: Vec<&Individual> = individuals.into_iter().collect();
    sorted.sort_by(|a, b| a.fitness.total_cmp(&b.fitness));
    sorted.into_iter().take(count).cloned().collect()
}
