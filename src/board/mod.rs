//! Boards: their shape, their contents, and the verifier.

mod candidates;
mod grid;
mod puzzle;
mod shape;
mod values;
mod verify;

pub(crate) use candidates::Candidates;
pub use grid::Grid;
pub use puzzle::Puzzle;
pub(crate) use puzzle::symbol;
pub use shape::Shape;
pub(crate) use values::Values;
pub use verify::verify;
