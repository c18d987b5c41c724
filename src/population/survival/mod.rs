//! Survival, or replacement: who lives on into the next generation.

mod comma;
mod crowding;
mod one_to_one;
mod plus;
mod settings;
mod shares;
mod steady_state;

pub use comma::Comma;
pub use crowding::Crowding;
pub use one_to_one::OneToOne;
pub use plus::Plus;
pub use settings::{SurvivalChoice, SurvivalSettings};
pub use shares::{SharePlaces, Shares};
pub use steady_state::SteadyState;
