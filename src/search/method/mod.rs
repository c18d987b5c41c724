//! What a method is, whether built in or from outside the crate.

// Each imports only from those above it.
pub mod breeding;

pub mod traits;

pub mod info;

pub mod evaluator;
