//! What an individual is.

use std::ops::Range;

/// What an individual is: which constraints hold in it from the start, and so need no fitness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// One free value for each blank cell.
    Cells,
    /// Each row is a permutation of its missing values.
    Rows,
    /// Each box is a permutation of its missing values.
    Boxes,
}

choices!(impl Encoding { Cells = "cells", Rows = "rows", Boxes = "boxes" });

impl Encoding {
    /// The units that every individual keeps free of repeats.
    pub(crate) fn permuted(self, size: usize) -> Range<usize> {
        match self {
            Self::Cells => 0..0,
            Self::Rows => 0..size,
            Self::Boxes => 2 * size..3 * size,
        }
    }

    /// For the methods whose moves rearrange the values of a unit.
    pub(crate) fn needs_permutations(self) -> Result<(), String> {
        if self == Self::Cells {
            let reason = "its moves rearrange the values of a row or box";
            return Err(format!("{reason}, so `encoding` must be rows or boxes"));
        }
        Ok(())
    }
}
