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
    /// For a child that was built, how each cell came by its value. Empty for any other.
    pub origins: Vec<Origin>,
    /// The child's fitness.
    pub fitness: f64,
    /// Whether it is kept.
    pub survives: bool,
    /// The individual that it had to beat, by role, with its fitness.
    pub rival: Option<(&'static str, f64)>,
}

/// How a cell of a built grid came by its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
