//! Boards: their shape, their rules, their contents, and the verifier.

// Each imports only from those above it.
mod values;

mod shape;

mod rule_name;

mod combinations;

mod cage;

mod layout;

mod rules;

pub(crate) mod conflict;
mod grid;

mod candidates;

mod puzzle;

mod verify;

pub use cage::Cage;
pub(crate) use candidates::Candidates;
pub(crate) use combinations::Due;
pub use grid::Grid;
pub(crate) use puzzle::Game;
pub use puzzle::Puzzle;
pub(crate) use puzzle::symbol;
pub use rule_name::Rule;
pub use rules::Rules;
pub use shape::Shape;
pub(crate) use values::Values;
pub use verify::verify;
