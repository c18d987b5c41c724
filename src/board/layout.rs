//! The regions, diagonals, windows and cages of a board, as tables.

use super::cage::Cage;
use super::shape::Shape;

/// Past these sides, the constraints of a board could not be numbered in 16 bits.
const LARGEST_WITH_WINDOWS: usize = 100;
const LARGEST_WITH_CAGES: usize = 36;

/// A unit beyond the rows, columns and boxes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExtraUnit {
    pub name: String,
    pub cells: Vec<usize>,
}

/// The regions of a jigsaw. They are numbered from 0, in the order of their labels.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Regions {
    /// By cell.
    pub labels: Vec<u32>,
    pub region_of: Vec<usize>,
    /// By region.
    pub cells: Vec<Vec<usize>>,
}

impl Regions {
    /// `labels` has one for each cell of a board of this shape.
    pub fn new(labels: &[u32], shape: Shape) -> Result<Self, String> {
        let mut distinct = labels.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        let region_of: Vec<usize> = labels
            .iter()
            .map(|label| distinct.partition_point(|other| other < label))
            .collect();
        let mut cells = vec![Vec::new(); distinct.len()];
        for (cell, &region) in region_of.iter().enumerate() {
            cells[region].push(cell);
        }
        let size = shape.size();
        if let Some(wrong) = cells.iter().find(|cells| cells.len() != size) {
            let place = shape.cell_name(wrong[0]);
            return Err(format!(
                "the region at {place} has the wrong size: it has {} cells, not {size}",
                wrong.len()
            ));
        }
        Ok(Self {
            labels: labels.to_vec(),
            region_of,
            cells,
        })
    }
}

/// All that a board has beyond its [`Shape`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Layout {
    pub regions: Option<Regions>,
    pub diagonals: Vec<ExtraUnit>,
    pub windows: Vec<ExtraUnit>,
    /// By cell, the numbers of the extra units that it lies in. It is empty if the board has none.
    pub extra_units_of: Vec<Vec<usize>>,
    pub cages: Vec<Cage>,
    /// By cell. It is empty if the board has no cages.
    pub cage_of: Vec<Option<usize>>,
}

impl Layout {
    pub fn extra_units(&self) -> impl Iterator<Item = &ExtraUnit> {
        self.diagonals.iter().chain(&self.windows)
    }

    pub fn extra_unit(&self, index: usize) -> &ExtraUnit {
        match index.checked_sub(self.diagonals.len()) {
            Some(window) => &self.windows[window],
            None => &self.diagonals[index],
        }
    }

    pub fn add_diagonals(&mut self, shape: Shape) {
        let size = shape.size();
        let falling = ExtraUnit {
            name: "the falling diagonal".to_owned(),
            cells: (0..size).map(|row| row * size + row).collect(),
        };
        let rising = ExtraUnit {
            name: "the rising diagonal".to_owned(),
            cells: (0..size).map(|row| row * size + size - 1 - row).collect(),
        };
        self.diagonals = vec![falling, rising];
        self.index_extra_units(shape);
    }

    /// One line of cells lies round each window.
    pub fn add_windows(&mut self, shape: Shape) -> Result<(), String> {
        let size = shape.size();
        let side = size.isqrt();
        if side * side != size || size > LARGEST_WITH_WINDOWS {
            return Err(format!(
                "a {size}×{size} board has no windows: \
                 windoku needs a side of 4, 9, 16 or another square up to {LARGEST_WITH_WINDOWS}"
            ));
        }
        let starts = || (1..size - side).step_by(side + 1);
        self.windows.clear();
        for top in starts() {
            for left in starts() {
                let in_row = |row| row * size + left..row * size + left + side;
                self.windows.push(ExtraUnit {
                    name: format!("window {}", self.windows.len() + 1),
                    cells: (top..top + side).flat_map(in_row).collect(),
                });
            }
        }
        self.index_extra_units(shape);
        Ok(())
    }

    fn index_extra_units(&mut self, shape: Shape) {
        let mut units_of = vec![Vec::new(); shape.area()];
        for (unit, number) in self.extra_units().zip(shape.units().end..) {
            for &cell in &unit.cells {
                units_of[cell].push(number);
            }
        }
        self.extra_units_of = units_of;
    }

    pub fn set_cages(&mut self, cages: Vec<Cage>, shape: Shape) -> Result<(), String> {
        let size = shape.size();
        if size > LARGEST_WITH_CAGES {
            return Err(format!(
                "a board with cages has a side of at most {LARGEST_WITH_CAGES}, not {size}"
            ));
        }
        let mut cage_of = vec![None; shape.area()];
        for (index, cage) in cages.iter().enumerate() {
            cage.check(shape)?;
            for &cell in &cage.cells {
                let Some(other) = cage_of[cell].replace(index) else {
                    continue;
                };
                let name = cage.name(shape);
                let place = shape.cell_name(cell);
                return Err(if other == index {
                    format!("{name} lists {place} twice")
                } else {
                    format!("{} and {name} overlap at {place}", cages[other].name(shape))
                });
            }
        }
        self.cages = cages;
        self.cage_of = cage_of;
        Ok(())
    }
}
