//! Symmetric patterns of givens.

use std::str::FromStr;

use crate::Error;
use crate::error::suggest;

/// A symmetry of the pattern of givens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symmetry {
    /// None.
    #[default]
    None,
    /// A half turn, as in newspapers.
    Rotate180,
    /// A quarter turn.
    Rotate90,
    /// Left to right.
    Mirror,
    /// Top to bottom.
    Flip,
    /// In the main diagonal.
    Diagonal,
}

const NAMES: [(&str, Symmetry); 6] = [
    ("none", Symmetry::None),
    ("rotate180", Symmetry::Rotate180),
    ("rotate90", Symmetry::Rotate90),
    ("mirror", Symmetry::Mirror),
    ("flip", Symmetry::Flip),
    ("diagonal", Symmetry::Diagonal),
];

/// Cells that are given, or blank, together.
pub type Orbit = Vec<usize>;

impl Symmetry {
    /// Where it takes `cell`.
    fn image(self, cell: usize, size: usize) -> usize {
        let row = cell / size;
        let column = cell % size;
        let last = size - 1;
        let at = |row, column| row * size + column;
        match self {
            Self::None => cell,
            Self::Rotate180 => at(last - row, last - column),
            Self::Rotate90 => at(column, last - row),
            Self::Mirror => at(row, last - column),
            Self::Flip => at(last - row, column),
            Self::Diagonal => at(column, row),
        }
    }

    /// Each orbit once, from its lowest cell.
    pub(super) fn orbits(self, size: usize) -> Vec<Orbit> {
        let mut orbits = Vec::new();
        for first in 0..size * size {
            let mut orbit = vec![first];
            let mut cell = self.image(first, size);
            while cell != first {
                orbit.push(cell);
                cell = self.image(cell, size);
            }
            if orbit.iter().all(|&cell| cell >= first) {
                orbits.push(orbit);
            }
        }
        orbits
    }
}

impl FromStr for Symmetry {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        if matches!(name, "rotational" | "180") {
            return Ok(Self::Rotate180);
        }
        if let Some(&(_, symmetry)) = NAMES.iter().find(|&&(known, _)| known == name) {
            return Ok(symmetry);
        }
        let advice = suggest(name, NAMES.map(|(known, _)| known));
        Err(Error::setting(format!(
            "there is no symmetry `{name}`; {advice}"
        )))
    }
}
