//! Initialisation: making new individuals.

mod checked;
mod exchange;
mod hybrid;
mod random;
mod settings;

pub use checked::CheckedInit;
pub use hybrid::HybridInit;
pub use random::RandomInit;
pub use settings::InitSettings;
