//! Survival, or replacement: who lives on into the next generation.

mod crowding;
mod shares;
mod surviving;

pub use crowding::Crowding;
pub use shares::Shares;
pub use surviving::{Replacement, Surviving};
