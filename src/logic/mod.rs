//! Deductions: presolve, the techniques that people use, and ratings.

mod board;
mod graph;
mod presolve;
mod rating;
mod step;
mod techniques;

pub(crate) use board::Board;
pub use presolve::Presolve;
pub use rating::{Level, Rating};
pub(crate) use rating::{deduce, level_of, rate_unique};
pub(crate) use step::Finds;
pub use step::Step;
pub(crate) use techniques::{FAMILIES, Family};
