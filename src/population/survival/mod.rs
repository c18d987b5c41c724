//! Survival, or replacement: who lives on into the next generation.

mod comma;
mod crowding;
mod elite_learning;
mod one_to_one;
mod plus;
mod scheme;
mod shares;
mod steady_state;

pub use comma::Comma;
pub use crowding::Crowding;
pub use one_to_one::OneToOne;
pub use plus::Plus;
pub use scheme::Scheme;
pub use shares::{SharePlaces, Shares};
pub use steady_state::SteadyState;

use crate::search::{Chosen, Plugin};

/// The choices, in the order in which they are shown.
fn plugins() -> Vec<Plugin> {
    vec![
        shares::plugin(),
        crowding::plugin(),
        one_to_one::plugin(),
        elite_learning::plugin(),
        steady_state::plugin(),
        plus::plugin(),
        comma::plugin(),
    ]
}

parameters! {
    pub struct SurvivalSettings {
        "survival":
        /// Who makes up the next generation.
        survival: Chosen = "shares", among(plugins()), tune_except(&["steady-state"]);
        scheme: Scheme;
    }
}

impl SurvivalSettings {
    pub fn check(&self) -> Result<(), String> {
        match self.scheme {
            Scheme::Shares { keep, fresh } if keep + fresh > 1.0 + 1e-9 || keep == 1.0 => {
                Err(format!(
                    "keep={keep} and fresh={fresh} leave no room: they are shares of one generation"
                ))
            }
            _ => Ok(()),
        }
    }
}
