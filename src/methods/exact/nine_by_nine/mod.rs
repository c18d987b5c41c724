//! Complete search on a 9×9 board, whose candidates fit in four vectors.
//!
//! Start with the picture in `planes.rs`.

// Each imports only from those above it.
mod planes;

mod packing;

mod search;

mod settling;

mod sketch;

mod method;

pub use method::NineByNine;
pub use search::{Event, Kernel};
pub use sketch::Sketch;
