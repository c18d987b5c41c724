//! What an individual is.

use std::ops::Range;

use crate::board::Rules;

choices! {
    /// What an individual is: which constraints hold in it from the start, and so need no fitness.
    ///
    /// On a jigsaw the regions stand for the boxes, and on a Latin square the rows do.
    #[non_exhaustive]
    pub enum Encoding {
        /// Each blank cell may hold any value.
        Cells = "cells",
        /// Each row holds every value once, so only columns and boxes can have conflicts.
        Rows = "rows",
        /// Each box holds every value once, so only rows and columns can have conflicts.
        Boxes = "boxes",
        /// A grid has no conflicts, but may have blanks. The search tries to fill them.
        Partial = "partial",
        /// A grid is built one value at a time, with singles filled in after each. It may have
        /// blanks.
        Built = "built",
    }
}

/// The encodings that an operator works under, for its description.
impl Encoding {
    pub(crate) const PERMUTATIONS: &[&str] = &["rows", "boxes"];
    pub(crate) const FULL_GRIDS: &[&str] = &["cells", "rows", "boxes"];
    /// Parts of two partial grids would clash, but a build drops what clashes.
    pub(crate) const MIXABLE: &[&str] = &["cells", "rows", "boxes", "built"];
}

impl Encoding {
    /// The units that every individual fills with a permutation.
    pub(crate) fn permuted(self, size: usize) -> Range<usize> {
        match self {
            Self::Cells | Self::Partial | Self::Built => 0..0,
            Self::Rows => 0..size,
            Self::Boxes => 2 * size..3 * size,
        }
    }

    /// Whether its grids have blanks in place of clashes.
    pub(crate) fn is_clash_free(self) -> bool {
        matches!(self, Self::Partial | Self::Built)
    }

    pub(crate) fn has_permutations(self) -> bool {
        matches!(self, Self::Rows | Self::Boxes)
    }

    /// The units that a fitness sums over. A blank of a partial grid is a value missing from each of
    /// three units, and only its box counts it.
    pub(crate) fn counted(self, rules: &Rules) -> impl Iterator<Item = usize> {
        rules.unit_numbers().filter(move |&unit| match self {
            Self::Partial | Self::Built => rules.shape().boxes().contains(&unit),
            _ => !rules.is_stand_in(unit),
        })
    }

    /// Refuses rules that it cannot keep to.
    pub(crate) fn check_rules(self, rules: &Rules) -> Result<(), String> {
        if self == Self::Partial && rules.has_cages() {
            let reason =
                "a partial grid evicts the values that clash, and a wrong sum is no clash of two";
            return Err(format!(
                "{reason}; for a board with cages, use --preset tuned"
            ));
        }
        Ok(())
    }
}
