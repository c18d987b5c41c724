//! How likely each placement is, by belief propagation. `cover` and `guided` both use it.
//!
//! A *variable* is "where in this box does this value go", and its placements are its *places*. A cell,
//! and a value in a row, a column or an extra unit, is a *factor* that exactly one variable must meet.
//! Each variable tells each of its factors the odds that it meets it. A place is likely if the other
//! variables have little use for its factors.

// Each imports only from those above it.
mod graph;

mod update;

mod propagation;

#[cfg(test)]
mod tests;

pub use self::propagation::Beliefs;
pub use self::update::{Summary, Sweep};
