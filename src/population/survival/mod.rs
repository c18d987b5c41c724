//! Survival, or replacement: who lives on into the next generation.

mod crowding;
mod settings;
mod shares;

pub use crowding::Crowding;
pub use settings::{SurvivalChoice, SurvivalSettings};
pub use shares::{SharePlaces, Shares};
