//! The parameters that say what an individual is and how it is scored.

use crate::kernel::Encoding;
use crate::kernel::score::Fitness;

choices!(impl Encoding { Cells = "cells", Rows = "rows", Boxes = "boxes" });

/// For the methods whose moves rearrange the values of a unit.
pub fn needs_permutations(encoding: Encoding) -> Result<(), String> {
    if encoding == Encoding::Cells {
        return Err(
            "its moves rearrange the values of a row or box, so `encoding` must be rows or boxes"
                .into(),
        );
    }
    Ok(())
}

choices! {
    pub enum Measure { Missing = "missing", Collisions = "collisions", Sums = "sums" }
}

parameters! {
    pub struct Scoring {
        /// What is minimised: values missing from units, weighted collisions, or errors in unit sums
        fitness: Measure = Measure::Missing;
        /// With `collisions`: the cost of colliding with a given
        given_weight: usize = 5, 0..=100;
        /// With `collisions`: the cost of colliding with another free cell
        free_weight: usize = 2, 0..=100;
        /// With `collisions`: the cost of a cell left empty
        empty_weight: usize = 1, 0..=100;
    }
}

impl Scoring {
    pub fn function(self) -> Fitness {
        let [given, free, empty] =
            [self.given_weight, self.free_weight, self.empty_weight].map(|weight| weight as u32);
        match self.fitness {
            Measure::Missing => Fitness::Missing,
            Measure::Collisions => Fitness::Collisions { given, free, empty },
            Measure::Sums => Fitness::Sums,
        }
    }
}
