//! Candidates seen from every side, as techniques need them.

use std::ops::Range;

use crate::board::{Candidates, Grid, Rules, Values};

/// A value that a cell may still take.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    pub cell: usize,
    pub value: u8,
}

#[derive(Clone)]
pub struct Board {
    pub candidates: Candidates,
    pub size: usize,
    has_extras: bool,
    /// By cell.
    units: Vec<[usize; 3]>,
    /// Unit by unit.
    cells: Vec<usize>,
    /// For each unit and value, the places in the unit that may hold it, counted from 1.
    places: Vec<Values>,
}

impl Board {
    pub fn new(mut candidates: Candidates) -> Self {
        candidates.restrict();
        let shape = candidates.shape();
        let rules = candidates.rules();
        let units = (0..shape.area())
            .map(|cell| rules.main_units_of(cell))
            .collect();
        let cells: Vec<usize> = rules
            .unit_numbers()
            .flat_map(|unit| rules.cells_of(unit))
            .collect();
        let mut board = Self {
            has_extras: rules.has_extras(),
            size: shape.size(),
            units,
            places: vec![Values::NONE; cells.len()],
            cells,
            candidates,
        };
        board.refresh();
        board
    }

    /// To be called after `candidates` has changed.
    pub fn refresh(&mut self) {
        self.places.fill(Values::NONE);
        let cells_by_unit = self.cells.chunks(self.size);
        for (cells, places) in cells_by_unit.zip(self.places.chunks_mut(self.size)) {
            for (&cell, place) in cells.iter().zip(1..) {
                for value in self.candidates.of(cell).iter() {
                    places[usize::from(value) - 1] |= Values::only(place);
                }
            }
        }
    }

    pub fn rules(&self) -> &Rules {
        self.candidates.rules()
    }

    pub fn units(&self) -> Range<usize> {
        0..self.cells.len() / self.size
    }

    pub fn grid(&self) -> &Grid {
        self.candidates.grid()
    }

    pub fn of(&self, cell: usize) -> Values {
        self.candidates.of(cell)
    }

    pub fn values(&self) -> impl Iterator<Item = u8> + Clone + use<> {
        1..=self.size as u8
    }

    /// Every unit with every value.
    pub fn units_and_values(&self) -> impl Iterator<Item = (usize, u8)> {
        self.units()
            .flat_map(|unit| self.values().map(move |value| (unit, value)))
    }

    pub fn candidates_in(
        &self,
        cell: usize,
        values: Values,
    ) -> impl Iterator<Item = Candidate> + use<> {
        values.iter().map(move |value| Candidate { cell, value })
    }

    pub fn open_cells(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.units.len()).filter(|&cell| !self.of(cell).is_empty())
    }

    /// Its row, column and box.
    pub fn units_of(&self, cell: usize) -> [usize; 3] {
        self.units[cell]
    }

    /// Those, and its extra units.
    pub fn all_units_of(&self, cell: usize) -> impl Iterator<Item = usize> + Clone {
        let extra_units = self.rules().extra_units_of(cell).iter().copied();
        self.units[cell].into_iter().chain(extra_units)
    }

    #[inline]
    pub fn lies_in(&self, cell: usize, unit: usize) -> bool {
        self.units[cell].contains(&unit)
            || self.has_extras && self.rules().extra_units_of(cell).contains(&unit)
    }

    pub fn cells_of(&self, unit: usize) -> &[usize] {
        &self.cells[unit * self.size..][..self.size]
    }

    /// Whether it is a box, a region or an extra unit.
    pub fn is_box(&self, unit: usize) -> bool {
        unit >= 2 * self.size && !self.rules().is_stand_in(unit)
    }

    pub fn places(&self, unit: usize, value: u8) -> Values {
        self.places[unit * self.size + usize::from(value) - 1]
    }

    pub fn cell_at(&self, unit: usize, place: u8) -> usize {
        self.cells_of(unit)[usize::from(place) - 1]
    }

    pub fn cells_at(&self, unit: usize, places: Values) -> impl Iterator<Item = usize> + Clone {
        places.iter().map(move |place| self.cell_at(unit, place))
    }

    /// The cells of `unit` that may hold `value`.
    pub fn holders(&self, unit: usize, value: u8) -> impl Iterator<Item = usize> + Clone {
        self.cells_at(unit, self.places(unit, value))
    }

    /// Whether two cells must differ.
    pub fn sees(&self, cell: usize, other: usize) -> bool {
        if self.has_extras {
            return self.rules().are_peers(cell, other);
        }
        cell != other && (0..3).any(|kind| self.units[cell][kind] == self.units[other][kind])
    }

    /// The cells that may hold `value` and see all of `cells`.
    pub fn seeing(&self, cells: &[usize], value: u8) -> Vec<Candidate> {
        let near = self
            .all_units_of(cells[0])
            .flat_map(|unit| self.holders(unit, value));
        let mut found: Vec<_> = near
            .filter(|&other| cells.iter().all(|&cell| self.sees(cell, other)))
            .map(|cell| Candidate { cell, value })
            .collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Whether a blank cell has no candidate left.
    pub fn is_broken(&self) -> bool {
        self.grid()
            .blank_cells()
            .any(|cell| self.of(cell).is_empty())
    }
}
