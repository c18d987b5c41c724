//! The rules of a board, as a list of units and cages.
//!
//! A *unit* is N cells that must hold each of the N values. Units are numbered:
//!
//! ```text
//!   0 … N      N … 2N      2N … 3N             from 3N
//!   rows       columns     boxes or regions    extra units: diagonals, windows
//! ```
//!
//! So every cell lies in three *main* units, which the fast loops count on. On a Latin square the
//! third is its row once more, as if the boxes were 1×N. Such a *stand-in* changes no solution, and
//! is left out wherever conflicts are counted.

use std::ops::Range;
use std::sync::Arc;

use either::Either;

use super::cage::Cage;
use super::layout::{Layout, Regions};
use super::rule_name::Rule;
use super::shape::Shape;
use crate::error::Error;

/// What a solution must keep to. A [`Grid`](crate::Grid) carries its rules, and a clone shares them.
///
/// ```
/// use evodoku::{Cage, Grid, Rule, Rules, Shape};
///
/// let rules = Rules::new(Shape::of_size(4)?).with_diagonals().with_cages(vec![Cage::new(3, [0, 1])])?;
/// assert_eq!(rules.named(), [Rule::Diagonal, Rule::Killer]);
/// assert_eq!(rules.units().len(), 4 + 4 + 4 + 2);
///
/// let grid = Grid::with_rules(rules, vec![0; 16])?;
/// assert_eq!(grid.candidates()[0], [1, 2]);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rules {
    shape: Shape,
    layout: Option<Arc<Layout>>,
}

/// Making rules.
impl Rules {
    /// Classic Sudoku, or a Latin square if the shape has [no boxes](Shape::without_boxes).
    pub fn new(shape: Shape) -> Self {
        Self {
            shape,
            layout: None,
        }
    }

    /// A jigsaw, from a label for each cell in row order. The cells with one label are a region.
    pub fn jigsaw(labels: &[u32]) -> Result<Self, Error> {
        let count = labels.len();
        if count.isqrt().pow(2) != count {
            return Err(Error::input(format!(
                "the regions have {count} labels, which is no square board"
            )));
        }
        let shape = Shape::without_boxes(count.isqrt())?;
        let layout = Layout {
            regions: Some(Regions::new(labels, shape).map_err(Error::input)?),
            ..Layout::default()
        };
        Ok(Self::new(shape).with_layout(layout))
    }

    /// The same, and each of the two long diagonals holds every value.
    #[must_use]
    pub fn with_diagonals(self) -> Self {
        let mut layout = self.copy_of_layout();
        layout.add_diagonals(self.shape);
        self.with_layout(layout)
    }

    /// The same, with the windows of windoku. The side must be a square number.
    pub fn with_windows(self) -> Result<Self, Error> {
        let mut layout = self.copy_of_layout();
        layout.add_windows(self.shape).map_err(Error::input)?;
        Ok(self.with_layout(layout))
    }

    /// The same, with these cages in place of any others. They need not cover the board, and must
    /// not overlap.
    pub fn with_cages(self, cages: Vec<Cage>) -> Result<Self, Error> {
        let mut layout = self.copy_of_layout();
        if cages.is_empty() {
            layout.cages.clear();
            layout.cage_of.clear();
        } else {
            layout.set_cages(cages, self.shape).map_err(Error::input)?;
        }
        Ok(self.with_layout(layout))
    }

    /// The same, with the diagonals and windows that `named` calls for.
    pub(crate) fn with_extra_units(mut self, named: &[Rule]) -> Result<Self, Error> {
        if named.contains(&Rule::Diagonal) {
            self = self.with_diagonals();
        }
        if named.contains(&Rule::Windoku) {
            self = self.with_windows()?;
        }
        Ok(self)
    }

    /// The same with the boxes the other way up.
    pub(super) fn turned(&self) -> Self {
        Self {
            shape: self.shape.turned(),
            layout: self.layout.clone(),
        }
    }

    fn copy_of_layout(&self) -> Layout {
        self.layout.as_deref().cloned().unwrap_or_default()
    }

    fn with_layout(self, layout: Layout) -> Self {
        Self {
            shape: self.shape,
            layout: (layout != Layout::default()).then(|| Arc::new(layout)),
        }
    }
}

/// What they are.
impl Rules {
    /// The size of the board, and its boxes.
    #[inline]
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// Whether there are rows, columns and boxes, and nothing else.
    #[inline]
    pub fn is_classic(&self) -> bool {
        self.layout.is_none() && self.shape.has_boxes()
    }

    /// How they differ from the classic ones.
    pub fn named(&self) -> Vec<Rule> {
        let layout = self.layout.as_deref();
        let holds = |rule: &Rule| match rule {
            Rule::Latin => self.has_stand_ins(),
            Rule::Jigsaw => self.regions().is_some(),
            Rule::Diagonal => layout.is_some_and(|layout| !layout.diagonals.is_empty()),
            Rule::Windoku => layout.is_some_and(|layout| !layout.windows.is_empty()),
            Rule::Killer => self.has_cages(),
        };
        Rule::ALL.iter().copied().filter(holds).collect()
    }

    /// The cells of each unit: the rows, the columns, the boxes or regions, and any others.
    pub fn units(&self) -> Vec<Vec<usize>> {
        let cells = |unit| self.cells_of(unit).collect();
        self.distinct_units().map(cells).collect()
    }

    /// For a jigsaw, the label of each cell.
    pub fn regions(&self) -> Option<&[u32]> {
        Some(&self.jigsaw_regions()?.labels)
    }

    /// The cages, if there are any.
    #[inline]
    pub fn cages(&self) -> &[Cage] {
        self.layout.as_ref().map_or(&[], |layout| &layout.cages)
    }

    #[inline]
    fn jigsaw_regions(&self) -> Option<&Regions> {
        self.layout.as_ref()?.regions.as_ref()
    }
}

/// What methods ask.
impl Rules {
    /// The numbers of all units, stand-ins too.
    pub(crate) fn unit_numbers(&self) -> Range<usize> {
        let extra_units = self.layout.iter().flat_map(|layout| layout.extra_units());
        0..self.shape.units().end + extra_units.count()
    }

    /// The same without stand-ins.
    pub(crate) fn distinct_units(&self) -> impl Iterator<Item = usize> + Clone {
        self.unit_numbers().filter(|&unit| !self.is_stand_in(unit))
    }

    /// Whether rows stand in for boxes.
    pub(crate) fn has_stand_ins(&self) -> bool {
        !self.shape.has_boxes() && self.jigsaw_regions().is_none()
    }

    #[inline]
    pub(crate) fn is_stand_in(&self, unit: usize) -> bool {
        self.has_stand_ins() && self.shape.boxes().contains(&unit)
    }

    pub(crate) fn has_extra_units(&self) -> bool {
        self.unit_numbers() != self.shape.units()
    }

    #[inline]
    pub(crate) fn has_cages(&self) -> bool {
        !self.cages().is_empty()
    }

    /// Whether a cell may have more to keep to than its three main units.
    pub(crate) fn has_extras(&self) -> bool {
        self.has_extra_units() || self.has_cages()
    }

    /// The row, the column, and the box or region of `cell`.
    #[inline]
    pub(crate) fn main_units_of(&self, cell: usize) -> [usize; 3] {
        let [row, column, in_box] = self.shape.units_of(cell);
        match self.jigsaw_regions() {
            Some(regions) => [
                row,
                column,
                self.shape.boxes().start + regions.region_of[cell],
            ],
            None => [row, column, in_box],
        }
    }

    #[inline]
    pub(crate) fn extra_units_of(&self, cell: usize) -> &[usize] {
        let layout = self.layout.as_deref();
        let units = layout.and_then(|layout| layout.extra_units_of.get(cell));
        units.map_or(&[], Vec::as_slice)
    }

    #[inline]
    pub(crate) fn units_of(&self, cell: usize) -> impl Iterator<Item = usize> + Clone {
        let extra_units = self.extra_units_of(cell).iter().copied();
        self.main_units_of(cell).into_iter().chain(extra_units)
    }

    /// Its place among the [`cages`](Self::cages).
    #[inline]
    pub(crate) fn cage_number_of(&self, cell: usize) -> Option<usize> {
        *self.layout.as_ref()?.cage_of.get(cell)?
    }

    #[inline]
    pub(crate) fn cage_of(&self, cell: usize) -> Option<&Cage> {
        Some(&self.cages()[self.cage_number_of(cell)?])
    }

    /// The cells of `unit`, in row order. Those of a row, a column or a box need no table.
    #[inline]
    pub(crate) fn cells_of(&self, unit: usize) -> impl Iterator<Item = usize> + Clone {
        match self.listed_cells_of(unit) {
            Some(cells) => Either::Left(cells.iter().copied()),
            None => Either::Right(self.shape.cells_of(unit)),
        }
    }

    #[inline]
    fn listed_cells_of(&self, unit: usize) -> Option<&[usize]> {
        let layout = self.layout.as_deref()?;
        let boxes = self.shape.boxes();
        if let Some(index) = unit.checked_sub(boxes.end) {
            return Some(&layout.extra_unit(index).cells);
        }
        Some(&layout.regions.as_ref()?.cells[unit.checked_sub(boxes.start)?])
    }

    /// The cells that must differ from `cell`. One comes again for each unit or cage that they share.
    pub(crate) fn peers_of(&self, cell: usize) -> impl Iterator<Item = usize> {
        let units = self.units_of(cell).filter(|&unit| !self.is_stand_in(unit));
        let in_units = units.flat_map(|unit| self.cells_of(unit));
        let in_cage = self.cage_of(cell).into_iter().flat_map(|cage| &cage.cells);
        in_units
            .chain(in_cage.copied())
            .filter(move |&peer| peer != cell)
    }

    /// Whether two cells must differ.
    pub(crate) fn are_peers(&self, cell: usize, other: usize) -> bool {
        let is_shared = |unit| self.units_of(other).any(|its_unit| its_unit == unit);
        let cage = self.cage_number_of(cell);
        let shares_cage = cage.is_some() && cage == self.cage_number_of(other);
        cell != other && (shares_cage || self.units_of(cell).any(is_shared))
    }

    /// A unit as people name it, counting from 1.
    pub(crate) fn unit_name(&self, unit: usize) -> String {
        let size = self.shape.size();
        let number = unit % size + 1;
        match (unit / size, self.layout.as_deref()) {
            (0, _) => format!("row {number}"),
            (1, _) => format!("column {number}"),
            (3.., Some(layout)) => layout.extra_unit(unit - 3 * size).name.clone(),
            _ if self.shape.has_boxes() => format!("box {number}"),
            _ if self.has_stand_ins() => format!("row {number}"),
            _ => {
                let first_cell = self.cells_of(unit).next().unwrap_or(0);
                format!("the region at {}", self.shape.cell_name(first_cell))
            }
        }
    }
}

/// `classic`, or the names of the rules: `jigsaw, diagonal`.
impl std::fmt::Display for Rules {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names: Vec<&str> = self.named().into_iter().map(Rule::name).collect();
        if names.is_empty() {
            f.write_str("classic")
        } else {
            f.write_str(&names.join(", "))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::every_kind_of_rules;

    fn of_size(size: usize) -> Rules {
        Rules::new(Shape::of_size(size).unwrap())
    }

    #[test]
    fn units_and_cells_agree() {
        for rules in every_kind_of_rules() {
            for unit in rules.unit_numbers() {
                let lies_in_it = |&cell: &usize| rules.units_of(cell).any(|own| own == unit);
                let cells = (0..rules.shape().area()).filter(lies_in_it);
                assert!(rules.cells_of(unit).eq(cells), "{rules}, unit {unit}");
                assert_eq!(rules.cells_of(unit).count(), rules.shape().size());
            }
        }
    }

    #[test]
    fn a_nine_by_nine_has_four_windows() {
        let units = of_size(9).with_windows().unwrap().units();
        let corners: Vec<usize> = units[27..].iter().map(|window| window[0]).collect();
        assert_eq!(corners, [10, 14, 46, 50]);
        assert!(of_size(6).with_windows().is_err());
    }

    #[test]
    fn bad_regions_and_cages_are_refused_with_place_and_cause() {
        let labels = [1, 1, 1, 2, 1, 1, 2, 2, 3, 3, 4, 4, 3, 3, 4, 4];
        assert_eq!(
            Rules::jigsaw(&labels).unwrap_err().to_string(),
            "the region at r1c1 has the wrong size: it has 5 cells, not 4"
        );
        let cage = |sum, cells: &[usize]| Cage::new(sum, cells);
        for (cages, cause) in [
            (vec![cage(3, &[0, 1]), cage(5, &[1, 2])], "overlap at r1c2"),
            (vec![cage(8, &[4, 5])], "at r2c1 has an impossible sum"),
            (vec![cage(u32::MAX, &[4])], "it must be from 1 to 4"),
            (vec![cage(3, &[0, 0])], "lists r1c1 twice"),
            (vec![cage(3, &[15, 16])], "off the board"),
            (vec![cage(15, &[0, 1, 2, 3, 4])], "has 5 cells"),
            (vec![cage(3, &[])], "has no cells"),
        ] {
            let message = of_size(4).with_cages(cages).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
