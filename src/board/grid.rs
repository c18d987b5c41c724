//! The values in the cells of a board.

use std::ops::Index;
use std::str::FromStr;

use super::cage::Cage;
use super::combinations::Due;
use super::rules::Rules;
use super::shape::Shape;
use super::values::Values;
use crate::error::Error;

/// The contents of a board: a value from 1 to N in each cell, or 0 for a blank. It carries the
/// [`Rules`] of its board.
///
/// ```
/// use evodoku::Grid;
///
/// let mut grid: Grid = "12.. 3412 2143 4321".parse()?;
/// assert_eq!(grid[1], 2);
/// assert_eq!(grid.blanks(), 2);
///
/// grid.set(2, 4);
/// grid.set(3, 3);
/// assert_eq!(grid.conflicts(), 2);
/// grid.swap(2, 3);
/// assert_eq!(grid.conflicts(), 0);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Grid {
    rules: Rules,
    cells: Vec<u8>,
}

impl Clone for Grid {
    fn clone(&self) -> Self {
        Self {
            rules: self.rules.clone(),
            cells: self.cells.clone(),
        }
    }

    /// It reuses the cells, which a derived one would not.
    fn clone_from(&mut self, source: &Self) {
        self.rules.clone_from(&source.rules);
        self.cells.clone_from(&source.cells);
    }
}

impl Grid {
    /// A grid from its cells in row order, with no rules beyond its shape. For one under the rules of
    /// another grid there is [`with_cells`](Self::with_cells).
    pub fn new(shape: Shape, cells: Vec<u8>) -> Result<Self, Error> {
        Self::with_rules(Rules::new(shape), cells)
    }

    /// Other cells under the same rules.
    pub fn with_cells(&self, cells: Vec<u8>) -> Result<Self, Error> {
        Self::with_rules(self.rules.clone(), cells)
    }

    /// A grid under any rules.
    #[inline(always)]
    pub fn with_rules(rules: Rules, cells: Vec<u8>) -> Result<Self, Error> {
        let shape = rules.shape();
        let size = shape.size();
        let area = shape.area();
        if cells.len() != area {
            let count = cells.len();
            let board = describe(shape);
            return Err(Error::input(format!(
                "{board} has {area} cells, not {count}"
            )));
        }
        // Finding the largest value has no branch, and so is much quicker than a search.
        let largest = cells.iter().fold(0, |largest, &value| value.max(largest));
        if usize::from(largest) > size
            && let Some(cell) = cells.iter().position(|&value| usize::from(value) > size)
        {
            return Err(Error::input(too_large(cells[cell], cell, shape)));
        }
        Ok(Self { rules, cells })
    }

    /// A grid of blanks.
    pub fn empty(shape: Shape) -> Self {
        Self {
            rules: Rules::new(shape),
            cells: vec![0; shape.area()],
        }
    }

    /// The geometry of the board.
    #[inline]
    pub fn shape(&self) -> Shape {
        self.rules.shape()
    }

    /// What a solution must keep to.
    #[inline]
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The cells in row order.
    pub fn cells(&self) -> &[u8] {
        &self.cells
    }

    /// Writes `value` into `cell`, or blanks it with 0. It panics if the value is too large for the board.
    #[inline]
    pub fn set(&mut self, cell: usize, value: u8) {
        if usize::from(value) > self.shape().size() {
            self.refuse(cell, value);
        }
        self.cells[cell] = value;
    }

    #[cold]
    fn refuse(&self, cell: usize, value: u8) -> ! {
        panic!("{}", too_large(value, cell, self.shape()));
    }

    /// Exchanges the values of two cells.
    pub fn swap(&mut self, first: usize, second: usize) {
        self.cells.swap(first, second);
    }

    /// The number of blank cells.
    pub fn blanks(&self) -> usize {
        let blanks: u16 = self.cells.iter().map(|&value| u16::from(value == 0)).sum();
        blanks.into()
    }

    /// The values missing from each unit, summed: one yardstick for all methods. A cage adds its cells
    /// that are blank or repeat a value, and one if its sum is wrong.
    pub fn conflicts(&self) -> usize {
        let missing = |unit| self.shape().size() - self.values_in(unit).len();
        let in_units: usize = self.rules.distinct_units().map(missing).sum();
        in_units + self.cage_conflicts()
    }

    pub(crate) fn cage_conflicts(&self) -> usize {
        let cages = self.rules.cages().iter();
        cages.map(|cage| cage.conflicts(&self.cells)).sum()
    }

    /// For each cell, whether another cell of a unit or its cage holds the same value, or its cage can
    /// no longer make its sum.
    pub fn clashing(&self) -> Vec<bool> {
        let mut clashing = vec![false; self.cells.len()];
        for cell in self.clashes().iter().flat_map(|clash| clash.cells) {
            clashing[cell] = true;
        }
        for cage in self.broken_cages() {
            for &cell in &cage.cells {
                clashing[cell] |= self[cell] != 0;
            }
        }
        clashing
    }

    /// What the blank cells of `cage` need.
    pub(crate) fn due_in(&self, cage: &Cage) -> Due {
        cage.due(&self.cells, self.shape().size())
    }

    /// Those that repeat a value, or that no values could complete.
    pub(super) fn broken_cages(&self) -> impl Iterator<Item = &Cage> {
        let cages = self.rules.cages().iter();
        cages.filter(|cage| self.repeat_in(cage).is_some() || !self.due_in(cage).can_be_met())
    }

    /// A value that `cage` holds twice.
    pub(super) fn repeat_in(&self, cage: &Cage) -> Option<u8> {
        let [cell, _] = self.repeats_among(cage.cells.iter().copied()).next()?;
        Some(self[cell])
    }

    /// Takes the values of `other`, which has the same size, and keeps its own rules.
    pub(crate) fn copy_values_from(&mut self, other: &Self) {
        self.cells.copy_from_slice(&other.cells);
    }

    /// Says how it fails to be a filling of `givens`, in words that follow "a grid that".
    pub(crate) fn keeps(&self, givens: &Self) -> Result<(), String> {
        if self.shape() != givens.shape() {
            return Err(format!(
                "has {} boxes, not {}",
                self.shape(),
                givens.shape()
            ));
        }
        let is_changed = |&cell: &usize| givens[cell] != 0 && givens[cell] != self[cell];
        let Some(cell) = (0..self.cells.len()).find(is_changed) else {
            return Ok(());
        };
        let name = self.shape().cell_name(cell);
        Err(format!(
            "has {} at {name}, where {} is given",
            self[cell], givens[cell]
        ))
    }

    /// Calls `found` with each cell in which `other`, of the same shape, differs.
    #[inline]
    pub(crate) fn for_each_difference(&self, other: &Self, mut found: impl FnMut(usize)) {
        // Few cells differ, so they are compared eight at a time.
        let (own_words, _) = self.cells.as_chunks::<8>();
        let (other_words, _) = other.cells.as_chunks::<8>();
        for (index, (&own, &other)) in own_words.iter().zip(other_words).enumerate() {
            let mut differing = u64::from_le_bytes(own) ^ u64::from_le_bytes(other);
            while differing != 0 {
                let byte = differing.trailing_zeros() as usize / 8;
                found(8 * index + byte);
                differing &= !(0xFF << (8 * byte));
            }
        }
        for cell in 8 * own_words.len()..self.cells.len() {
            if self[cell] != other[cell] {
                found(cell);
            }
        }
    }

    /// The number of cells in which it differs from `other`.
    pub(crate) fn distance(&self, other: &Self) -> u32 {
        let pairs = self.cells.iter().zip(&other.cells);
        pairs.map(|(own, other)| u32::from(own != other)).sum()
    }

    pub(crate) fn blank_cells(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&cell| self.cells[cell] == 0)
    }

    /// How often `value` stands elsewhere in the units and the cage of `cell`, summed.
    pub(crate) fn repeats(&self, cell: usize, value: u8) -> usize {
        let peers = self.rules.peers_of(cell);
        peers.filter(|&peer| self.cells[peer] == value).count()
    }

    pub(crate) fn cells_mut(&mut self) -> &mut [u8] {
        &mut self.cells
    }

    /// Whether any cell is [`clashing`](Self::clashing).
    pub(crate) fn has_clash(&self) -> bool {
        self.may_clash() && self.clashing().contains(&true)
    }

    /// The same cells, on the board whose boxes lie the other way: 3x2 for 2x3.
    pub(crate) fn with_turned_boxes(&self) -> Self {
        Self {
            rules: self.rules.turned(),
            cells: self.cells.clone(),
        }
    }

    /// The values that each unit holds.
    pub(crate) fn unit_values(&self) -> Vec<Values> {
        let units = self.rules.unit_numbers();
        units.map(|unit| self.values_in(unit)).collect()
    }

    #[inline]
    pub(crate) fn values_in(&self, unit: usize) -> Values {
        self.rules
            .cells_of(unit)
            .map(|cell| self.cells[cell])
            .collect()
    }

    /// A quick look that rules out a clash on a 9×9, where it would cost as much as the solving to name one.
    pub(super) fn may_clash(&self) -> bool {
        let Ok(cells) = <&[u8; 81]>::try_from(&self.cells[..]) else {
            return true;
        };
        if !self.rules.is_classic() {
            return true;
        }
        // A tally has a hexadecimal digit for each value, so the row `2 . 2 1` adds up to 0x211.
        // The last digit counts blanks, which may repeat.
        const MORE_THAN_ONE: u64 = 0xEE_EEEE_EEE0;
        let mut columns = [0_u64; 9];
        let mut any_unit = 0;
        for band in cells.as_chunks::<27>().0 {
            let mut boxes = [0_u64; 3];
            for values in band.as_chunks::<9>().0 {
                let tallies: [u64; 9] = std::array::from_fn(|column| tally_of(values[column]));
                any_unit |= tallies.iter().sum::<u64>();
                for (column, tally) in tallies.into_iter().enumerate() {
                    columns[column] += tally;
                    boxes[column / 3] += tally;
                }
            }
            any_unit |= boxes[0] | boxes[1] | boxes[2];
        }
        for column in columns {
            any_unit |= column;
        }
        any_unit & MORE_THAN_ONE != 0
    }

    /// Each of `cells` whose value an earlier one holds, after the last such one.
    pub(super) fn repeats_among(
        &self,
        cells: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = [usize; 2]> {
        let mut last_holders = [None::<u16>; Shape::MAX_SIZE + 1];
        let filled = cells.filter(|&cell| self[cell] != 0);
        filled.filter_map(move |cell| {
            let earlier = last_holders[usize::from(self[cell])].replace(cell as u16)?;
            Some([earlier.into(), cell])
        })
    }

    /// Each repeat of a value in a unit.
    pub(super) fn clashes(&self) -> Vec<Clash> {
        let mut clashes = Vec::new();
        for unit in self.rules.distinct_units() {
            let repeats = self.repeats_among(self.rules.cells_of(unit));
            repeats.for_each(|cells| clashes.push(Clash { unit, cells }));
        }
        clashes
    }
}

/// The tally of one cell, for [`Grid::may_clash`].
fn tally_of(value: u8) -> u64 {
    // The remainder changes nothing, but spares a check on the shift.
    1 << (4 * (value % 16))
}

/// Two cells of a unit that hold the same value.
#[derive(Clone, Copy)]
pub(super) struct Clash {
    pub unit: usize,
    pub cells: [usize; 2],
}

fn describe(shape: Shape) -> String {
    let size = shape.size();
    if shape.has_boxes() {
        format!("a board with {shape} boxes")
    } else {
        format!("a {size}×{size} board")
    }
}

fn too_large(value: u8, cell: usize, shape: Shape) -> String {
    let name = shape.cell_name(cell);
    let size = shape.size();
    format!("{name} holds {value}, too large for a {size}×{size} board")
}

/// The value of a cell, by its index in row order.
impl Index<usize> for Grid {
    type Output = u8;

    #[inline]
    fn index(&self, cell: usize) -> &u8 {
        &self.cells[cell]
    }
}

/// Reads one character a cell: `.` or `0` for a blank, digits, and then letters from `A` for 10. White
/// space is passed over. For files and other layouts there is [`format`](crate::format).
impl FromStr for Grid {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut cells = Vec::new();
        for symbol in text.chars().filter(|symbol| !symbol.is_whitespace()) {
            let value = if symbol == '.' {
                Some(0)
            } else {
                symbol.to_digit(36)
            };
            let Some(value) = value else {
                let number = cells.len() + 1;
                return Err(Error::input(format!(
                    "cell {number} is {symbol:?}, which is neither a value nor a blank"
                )));
            };
            cells.push(value as u8);
        }
        Self::new(Shape::of_size(cells.len().isqrt())?, cells)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::grid;

    #[test]
    fn conflicts_count_missing_values_in_every_unit() {
        assert_eq!(grid("1234341221434321").conflicts(), 0);
        assert_eq!(grid(".234341221434321").conflicts(), 3);
        assert_eq!(grid("2134341221434321").conflicts(), 2);
        assert_eq!(grid("................").conflicts(), 48);
    }

    #[test]
    fn both_cells_of_a_clash_are_marked() {
        let marks = grid("1..1.2..........").clashing();
        assert!((0..16).filter(|&cell| marks[cell]).eq([0, 3]));
    }

    #[test]
    fn the_quick_look_sees_every_clash_of_a_9x9_and_no_other() {
        for first in 0..81 {
            for second in 0..first {
                let mut pair = grid(&".".repeat(81));
                let value = (first % 9 + 1) as u8;
                pair.cells[first] = value;
                pair.cells[second] = value;
                assert_eq!(pair.may_clash(), pair.clashing().contains(&true));
            }
        }
        for copies in 2..=9 {
            assert!(grid(&format!("{:.<81}", "9".repeat(copies))).may_clash());
        }
    }
}
