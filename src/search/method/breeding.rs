//! How one child came to be, in plain grids.

use crate::board::Grid;

/// One child of a run, from its parents to its fate.
#[derive(Clone, Debug)]
pub struct Breeding {
    /// The child starts as a copy of the first. Each has its role, such as `mother`.
    pub parents: Vec<(&'static str, Grid)>,
    /// The child after crossover.
    pub crossed: Grid,
    /// The child after mutation, and any local search.
    pub child: Grid,
    /// The child's fitness.
    pub fitness: f64,
    /// Whether it is kept.
    pub survives: bool,
    /// The individual that it had to beat, by role, with its fitness.
    pub rival: Option<(&'static str, f64)>,
}
