//! Initialisation: making new individuals.

mod checked;
mod exchange;
mod hybrid;
mod random;
mod starting;

pub use checked::CheckedInit;
pub use hybrid::HybridInit;
pub use random::RandomInit;
pub use starting::Starting;
