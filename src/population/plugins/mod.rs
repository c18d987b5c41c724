//! Running a plugin's operators among the built-in ones.
//!
//! A plugin works on plain grids. So individuals are copied out of their block, handed over, checked,
//! and copied back, while the operators around it stay in vectors.

// Each imports only from those above it.
mod check;

mod instance;

mod calls;

pub use calls::PluginCalls;
pub use instance::Instance;
#[cfg(feature = "lab")]
pub use instance::Maker;
