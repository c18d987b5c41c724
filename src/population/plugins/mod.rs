//! Every operator goes one way, from its description to its work in a run.
//!
//! ```text
//!   Plugin ─ plain form ──> Instance ──────────> the plain engine, and the local searches
//!     │                        └──> Lifted ──┐
//!     └───── vector form, if it has one ─────┴─> the vector engine
//! ```

// Each imports only from those above it.
mod description;

mod check;

mod instance;

mod lifted;

pub use instance::{Instance, Over};
pub use lifted::Lifted;
