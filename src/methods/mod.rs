//! The methods, and the registry that lists them.
//!
//! Each has an `INFO` with its name and presets, a struct of `Settings`, and a search that implements
//! `Method`. `backtrack.rs` is the shortest, and `ga/` is where to start on the evolutionary ones.

mod aco;
mod anneal;
mod auto;
mod backtrack;
mod beliefs;
#[cfg(test)]
mod condition_tests;
mod cover;
mod dlx;
mod ep;
mod exact;
mod ga;
mod gpso;
mod guided;
mod hill;
mod hyper;
mod logic;

#[cfg(test)]
mod plugin_tests;
mod registry;

mod recipe;
#[cfg(test)]
mod rule_tests;
mod sat;
#[cfg(test)]
mod stepping_tests;
mod tabu;
#[cfg(test)]
mod tally_tests;
#[cfg(test)]
mod tests;

pub(crate) use self::auto::quick::QuickSolver;
pub(crate) use self::exact::{Event, Kernel, Sketch};
pub use self::recipe::{Recipe, find_method};
pub use self::registry::{method, methods, register};
