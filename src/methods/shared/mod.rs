//! The parts that several methods are built from.

pub mod moves;
pub mod operators;
pub mod placements;
pub mod population;
pub mod propagate;
pub mod proposals;
pub mod scoring;
pub mod selection;
pub mod stagnation;
pub mod walk;
