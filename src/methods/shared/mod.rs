//! The parts that several methods are built from.

pub mod operators;
pub mod population;
pub mod propagate;
pub mod scoring;
pub mod selection;
