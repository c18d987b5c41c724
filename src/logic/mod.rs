//! Deductions that need no guess.

mod locked;
mod presolve;
mod singles;
mod subsets;

pub use presolve::Presolve;
