//! What a method counts as one evaluation.

/// The fitness of one full grid, worked out whole or from a neighbour's. Methods that count this can
/// be compared by their evaluations.
pub(crate) const GRID_SCORED: &str = "a grid or a move scored";

/// The weight of one value in one cell of a partial grid.
pub(crate) const PLACEMENT_SCORED: &str = "a placement scored";

/// One individual of the encoding `built`. It takes far longer than scoring a grid.
pub(crate) const GRID_BUILT: &str = "a grid built by following singles";
