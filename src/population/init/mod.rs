//! Initialisation: making new individuals.

mod checked;
mod exchange;
mod hybrid;
mod random;

pub use checked::CheckedInit;
pub use hybrid::HybridInit;
pub use random::RandomInit;

use crate::search::{Chosen, Plugin};

/// The choices, in the order in which they are shown.
fn plugins() -> Vec<Plugin> {
    vec![random::plugin(), checked::plugin(), hybrid::plugin()]
}

parameters! {
    pub struct InitSettings {
        /// How new individuals are made.
        init: Chosen = "random", among(plugins()), tune_choices();
        /// How often a clashing value is drawn again. More tries leave fewer cells blank.
        tries: usize = 25, 1..=1000, tune_log(2, 100)
            => if "init=checked|hybrid encoding!=partial|built or mutator=redraw";
    }
}
