use super::{Shape, Values};
use crate::Error;

/// The contents of a board: a value from 1 to N in each cell, or 0 for a blank.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Grid {
    shape: Shape,
    cells: Vec<u8>,
}

impl Clone for Grid {
    fn clone(&self) -> Self {
        Self {
            shape: self.shape,
            cells: self.cells.clone(),
        }
    }

    /// It reuses the cells, which a derived one would not.
    fn clone_from(&mut self, source: &Self) {
        self.shape = source.shape;
        self.cells.clone_from(&source.cells);
    }
}

impl Grid {
    /// A grid from its cells in row order.
    pub fn new(shape: Shape, cells: Vec<u8>) -> Result<Self, Error> {
        let size = shape.size();
        if cells.len() != shape.area() {
            let (area, count) = (shape.area(), cells.len());
            return Err(Error::Input(format!(
                "a board with {shape} boxes has {area} cells, not {count}"
            )));
        }
        if usize::from(cells.iter().fold(0, |most, &value| value.max(most))) > size
            && let Some(cell) = cells.iter().position(|&value| usize::from(value) > size)
        {
            let (name, value) = (shape.cell_name(cell), cells[cell]);
            return Err(Error::Input(format!(
                "{name} holds {value}, too large for a {size}×{size} board"
            )));
        }
        Ok(Self { shape, cells })
    }

    /// A grid of blanks.
    pub fn empty(shape: Shape) -> Self {
        Self {
            shape,
            cells: vec![0; shape.area()],
        }
    }

    /// The geometry of the board.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The cells in row order.
    pub fn cells(&self) -> &[u8] {
        &self.cells
    }

    /// The number of blank cells.
    pub fn blanks(&self) -> usize {
        self.cells
            .iter()
            .map(|&value| u16::from(value == 0))
            .sum::<u16>()
            .into()
    }

    /// The values missing from each row, column and box, summed: one yardstick for all methods.
    pub fn conflicts(&self) -> usize {
        self.unit_values()
            .iter()
            .map(|held| self.shape.size() - held.len())
            .sum()
    }

    /// For each cell, whether another cell of its row, column or box holds the same value.
    pub fn clashing(&self) -> Vec<bool> {
        let mut clashing = vec![false; self.cells.len()];
        self.for_each_clash(|_, first, second| (clashing[first], clashing[second]) = (true, true));
        clashing
    }

    /// For each blank cell, the values that no cell of its row, column or box holds.
    pub fn candidates(&self) -> Vec<Vec<u8>> {
        let mut board = super::Candidates::unrestricted(self.clone());
        board.restrict();
        (0..self.cells.len())
            .map(|cell| board.of(cell).iter().collect())
            .collect()
    }

    pub(crate) fn cells_mut(&mut self) -> &mut [u8] {
        &mut self.cells
    }

    /// Whether any row, column or box holds a value twice.
    pub(crate) fn has_clash(&self) -> bool {
        self.may_clash() && self.clashing().contains(&true)
    }

    /// The same cells, on the board whose boxes lie the other way: 3x2 for 2x3.
    pub(crate) fn with_turned_boxes(&self) -> Self {
        Self {
            shape: self.shape.turned(),
            cells: self.cells.clone(),
        }
    }

    /// The values that each unit holds.
    pub(crate) fn unit_values(&self) -> Vec<Values> {
        let held = |unit| {
            self.shape
                .cells_of(unit)
                .map(|cell| self.cells[cell])
                .collect()
        };
        self.shape.units().map(held).collect()
    }

    /// A quick look that rules out a clash on a 9×9, where it would cost as much as the solving to name one.
    pub(super) fn may_clash(&self) -> bool {
        let Ok(cells) = <&[u8; 81]>::try_from(&self.cells[..]) else {
            return true;
        };
        let (mut columns, mut boxes, mut repeats) = ([0_u32; 9], [0_u32; 9], 0);
        for (row, values) in cells.as_chunks::<9>().0.iter().enumerate() {
            let mut seen = 0;
            for (column, &value) in values.iter().enumerate() {
                let (bit, in_box) = (1 << (value % 32), &mut boxes[row / 3 * 3 + column / 3]);
                repeats |= bit & (seen | columns[column] | *in_box);
                (seen, columns[column], *in_box) =
                    (seen | bit, columns[column] | bit, *in_box | bit);
            }
        }
        repeats > 1
    }

    /// Calls `found(unit, first cell, later cell)` for each repeat of a value in a unit.
    pub(super) fn for_each_clash(&self, mut found: impl FnMut(usize, usize, usize)) {
        for unit in self.shape.units() {
            let mut holder = [u16::MAX; Shape::MAX_SIZE + 1];
            self.shape
                .cells_of(unit)
                .filter(|&cell| self.cells[cell] != 0)
                .for_each(|cell| match &mut holder[usize::from(self.cells[cell])] {
                    first @ &mut u16::MAX => *first = cell as u16,
                    first => found(unit, usize::from(*first), cell),
                });
        }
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
}
