//! Cages as a file states them, before the size of the board is known.

use std::collections::BTreeMap;

use crate::board::Cage;

/// A cell, in one of the ways that files point to one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    /// From 0, in row order.
    Index(usize),
    /// A row and a column, from 0 or from 1.
    Pair([usize; 2]),
    /// `r1c1`, which counts from 1.
    Name([usize; 2]),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ListedCage {
    pub sum: u32,
    pub places: Vec<Place>,
}

impl ListedCage {
    /// A cage of these cells, which count from 0 in row order.
    pub fn of_cells(sum: u32, cells: Vec<usize>) -> Self {
        let places = cells.into_iter().map(Place::Index).collect();
        Self { sum, places }
    }
}

/// One of a list of sums. It may have the label of its cage.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedSum {
    pub label: Option<String>,
    pub sum: u32,
}

/// A list of cages, or a map with a list of sums.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StatedCages {
    pub listed: Vec<ListedCage>,
    /// A label for each cell.
    pub map: Vec<String>,
    pub sums: Vec<ListedSum>,
}

impl StatedCages {
    pub fn is_empty(&self) -> bool {
        self.listed.is_empty() && self.map.is_empty()
    }

    /// The side of the board, if they cover one.
    pub fn side(&self) -> Option<usize> {
        let cells = self.map.len().max(self.places().count());
        (cells >= 16 && cells.isqrt().pow(2) == cells).then_some(cells.isqrt())
    }

    fn places(&self) -> impl Iterator<Item = Place> {
        self.listed.iter().flat_map(|cage| &cage.places).copied()
    }

    pub fn on_a_board_of(&self, side: usize) -> Result<Vec<Cage>, String> {
        let mut cages = self.cages_of_map(side)?;
        let has = |line| {
            self.places()
                .any(|place| matches!(place, Place::Pair(pair) if pair.contains(&line)))
        };
        let first_of_pairs = usize::from(has(side) && !has(0));
        for ListedCage { sum, places } in &self.listed {
            let cell_at = |&place: &Place| {
                let ([row, column], first) = match place {
                    Place::Index(cell) => return Ok(cell),
                    Place::Pair(pair) => (pair, first_of_pairs),
                    Place::Name(pair) => (pair, 1),
                };
                let lines = first..first + side;
                if lines.contains(&row) && lines.contains(&column) {
                    return Ok((row - first) * side + column - first);
                }
                Err(format!(
                    "a cage of {sum} has a cell at row {row}, column {column}, off the {side}×{side} board"
                ))
            };
            let cells: Result<Vec<usize>, String> = places.iter().map(cell_at).collect();
            cages.push(Cage::new(*sum, cells?));
        }
        Ok(cages)
    }

    fn cages_of_map(&self, side: usize) -> Result<Vec<Cage>, String> {
        if self.map.is_empty() {
            return Ok(Vec::new());
        }
        let count = self.map.len();
        if count != side * side {
            return Err(format!(
                "the map of the cages has {count} cells, but the board is {side}×{side}"
            ));
        }
        let mut cells_by_label: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (cell, label) in self.map.iter().enumerate() {
            if !is_no_label(label) {
                let cells = cells_by_label.entry(natural_order(label));
                cells.or_default().push(cell);
            }
        }
        let [labels, sums] = [cells_by_label.len(), self.sums.len()];
        if labels != sums {
            return Err(format!(
                "the map has {labels} cages, but there are {sums} sums"
            ));
        }
        let mut cages = Vec::new();
        for (cells, in_order) in cells_by_label.into_values().zip(&self.sums) {
            let label = &self.map[cells[0]];
            let is_its_own = |sum: &&ListedSum| sum.label.as_ref() == Some(label);
            let unlabelled = Some(in_order).filter(|sum| sum.label.is_none());
            let listed = unlabelled.or(self.sums.iter().find(is_its_own));
            let listed = listed.ok_or_else(|| format!("the cage {label} of the map has no sum"))?;
            cages.push(Cage::new(listed.sum, cells));
        }
        cages.sort_by_key(Cage::first_cell);
        Ok(cages)
    }
}

/// The mark of a cell that lies in no cage.
pub fn is_no_label(label: &str) -> bool {
    matches!(label, "." | "-" | "_")
}

/// Sums without labels are in this order: 1, 2, 10, and a to z before A to Z and `aa`.
fn natural_order(label: &str) -> (usize, bool, &str) {
    let is_upper_case = label.starts_with(|symbol: char| symbol.is_ascii_uppercase());
    (label.len(), is_upper_case, label)
}
