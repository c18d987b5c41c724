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

impl Symmetry {
    /// The sets of cells that are given, or blank, together.
    pub(super) fn orbits(self, size: usize) -> Vec<Vec<usize>> {
        let image = |cell: usize| {
            let (row, column, last) = (cell / size, cell % size, size - 1);
            let (row, column) = match self {
                Self::None => (row, column),
                Self::Rotate180 => (last - row, last - column),
                Self::Rotate90 => (column, last - row),
                Self::Mirror => (row, last - column),
                Self::Flip => (last - row, column),
                Self::Diagonal => (column, row),
            };
            row * size + column
        };
        let orbit = |first: usize| {
            std::iter::successors(Some(first), |&cell| {
                Some(image(cell)).filter(|&next| next != first)
            })
            .collect::<Vec<_>>()
        };
        (0..size * size)
            .map(orbit)
            .filter(|orbit| orbit.iter().all(|&cell| cell >= orbit[0]))
            .collect()
    }
}

impl FromStr for Symmetry {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let name = if matches!(name, "rotational" | "180") {
            "rotate180"
        } else {
            name
        };
        let found = NAMES
            .iter()
            .find(|known| known.0 == name)
            .map(|known| known.1);
        found.ok_or_else(|| {
            Error::Setting(format!(
                "there is no symmetry `{name}`; {}",
                suggest(name, NAMES.map(|known| known.0))
            ))
        })
    }
}
