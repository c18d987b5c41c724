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

pub(crate) mod catalogue;

mod presolve;

mod rating;

pub(crate) use board::{Board, Candidate};
pub(crate) use cages::{CageSearch, Found};
pub(crate) use catalogue::{CATALOGUE, Entry as NamedTechnique};
pub(crate) use choices::{Choice, Choices};
pub(crate) use exact_cover::{ExactCover, Placement};
pub(crate) use holes::Holes;
pub use presolve::Presolve;
pub(crate) use propagator::{Propagation, Propagator, Unmeetable};
pub(crate) use rating::{Attempt, deduce, level_of, next_step, rate_unique, tenths};
pub use rating::{Level, Rating};
pub(crate) use step::Finds;
pub use step::Step;
pub(crate) use techniques::{Family, HARDEST, families_for};
