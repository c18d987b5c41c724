//! Selection: choosing the pool of parents.
//!
//! A selection looks only at fitness, never at genes. So it has one form, which every method runs.

mod boltzmann;
mod elite;
mod rank;
mod ring;
mod roulette;
mod settings;
mod sharing;
mod shuffled;
mod stochastic_universal;
mod tournament;
mod truncation;
mod wheel;

pub use boltzmann::Boltzmann;
pub use elite::Elite;
pub use rank::LinearRank;
pub use ring::Ring;
pub use roulette::Roulette;
pub use settings::{SelectionChoice, SelectionSettings};
pub use sharing::Sharing;
pub use shuffled::Shuffled;
pub use stochastic_universal::StochasticUniversal;
pub use tournament::Tournament;
pub use truncation::Truncation;
