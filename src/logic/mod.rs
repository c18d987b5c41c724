//! Deductions: presolve, the techniques that people use, and ratings.

// Each imports only from those above it.
mod cages;

mod exact_cover;

mod choices;

mod holes;

mod propagator;

mod board;

mod step;

mod graph;

mod trial;

mod lemmas;

mod techniques;

mod presolve;

mod rating;

pub(crate) use board::{Board, Candidate};
pub(crate) use cages::{CageSearch, Found};
pub(crate) use choices::{Choice, Choices};
pub(crate) use exact_cover::{ExactCover, Placement};
pub(crate) use holes::Holes;
pub use presolve::Presolve;
pub(crate) use propagator::{Propagation, Propagator, Unmeetable};
pub use rating::{Level, Rating};
pub(crate) use rating::{deduce, level_of, rate_unique};
pub(crate) use step::Finds;
pub use step::Step;
pub(crate) use techniques::{Family, families_for};
