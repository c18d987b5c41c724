//! Fitness functions. 0 is best.

mod cages;
mod collisions;
mod missing;
mod objective;
mod sums;

pub use collisions::Collisions;
pub use missing::Missing;
pub use objective::{FitnessSettings, Objective};
pub use sums::Sums;
