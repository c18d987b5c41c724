//! Symmetric patterns of givens.

named_enum! {
    /// A symmetry of the pattern of givens.
    #[derive(Default)]
    pub enum Symmetry as "symmetry" {
        /// None.
        #[default]
        None = "none",
        /// A half turn, as in newspapers.
        Rotate180 = "rotate180" | "rotational" | "180",
        /// A quarter turn.
        Rotate90 = "rotate90",
        /// Left to right.
        Mirror = "mirror",
        /// Top to bottom.
        Flip = "flip",
        /// In the main diagonal.
        Diagonal = "diagonal",
    }
}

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
