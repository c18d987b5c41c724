//! The geometry of a board.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// The geometry of a board, fixed by the height and width of one box.
///
/// Cells are numbered in row order. [`Rules`](crate::Rules) says what else a board has.
///
/// ```
/// use evodoku::Shape;
///
/// let shape = Shape::of_size(12)?;
/// assert_eq!(shape, "3x4".parse()?);
/// assert_eq!(shape.area(), 144);
/// assert!(Shape::of_size(7).is_err());
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    box_rows: u8,
    box_columns: u8,
}

impl Shape {
    /// The side of the largest board.
    pub const MAX_SIZE: usize = 121;

    /// The board whose boxes have this many rows and columns.
    pub fn new(box_rows: usize, box_columns: usize) -> Result<Self, Error> {
        if box_rows < 2 || box_columns < 2 {
            return Err(Error::input(format!(
                "a box needs at least 2 rows and 2 columns, not {box_rows}x{box_columns}"
            )));
        }
        if box_rows.saturating_mul(box_columns) > Self::MAX_SIZE {
            return Err(Error::input(format!(
                "{box_rows}x{box_columns} boxes make a board past the limit of 121×121"
            )));
        }
        Ok(Self {
            box_rows: box_rows as u8,
            box_columns: box_columns as u8,
        })
    }

    /// The usual board of this side: boxes as square as possible, and no taller than wide.
    pub fn of_size(size: usize) -> Result<Self, Error> {
        Self::check_size(size)?;
        match (2..=size.isqrt()).rfind(|&rows| size.is_multiple_of(rows)) {
            Some(rows) => Self::new(rows, size / rows),
            None => Err(Error::input(format!(
                "a {size}×{size} board cannot be divided into boxes"
            ))),
        }
    }

    /// The board of a Latin square or a jigsaw, whose side may be prime. Its "box" is one row.
    pub fn without_boxes(size: usize) -> Result<Self, Error> {
        Self::check_size(size)?;
        Ok(Self {
            box_rows: 1,
            box_columns: size as u8,
        })
    }

    fn check_size(size: usize) -> Result<(), Error> {
        if !(4..=Self::MAX_SIZE).contains(&size) {
            return Err(Error::input(format!(
                "a {size}×{size} board is outside the limits, 4×4 to 121×121"
            )));
        }
        Ok(())
    }

    /// Whether the board is divided into boxes.
    #[inline]
    pub fn has_boxes(self) -> bool {
        self.box_rows > 1
    }

    /// The rows and columns of a box, if there are boxes.
    pub fn box_sides(self) -> Option<[usize; 2]> {
        self.has_boxes()
            .then(|| [self.box_rows(), self.box_columns()])
    }

    /// The side of the board, which is also its largest value.
    pub fn size(self) -> usize {
        self.box_rows() * self.box_columns()
    }

    /// The height of a box.
    pub fn box_rows(self) -> usize {
        self.box_rows.into()
    }

    /// The width of a box.
    pub fn box_columns(self) -> usize {
        self.box_columns.into()
    }

    /// The number of cells.
    pub fn area(self) -> usize {
        self.size() * self.size()
    }

    /// The board whose boxes lie the other way.
    pub(crate) fn turned(self) -> Self {
        if !self.has_boxes() {
            return self;
        }
        Self {
            box_rows: self.box_columns,
            box_columns: self.box_rows,
        }
    }

    /// The numbers of its rows, columns and boxes.
    pub(crate) fn units(self) -> std::ops::Range<usize> {
        0..3 * self.size()
    }

    /// The numbers of its boxes.
    pub(crate) fn boxes(self) -> std::ops::Range<usize> {
        2 * self.size()..3 * self.size()
    }

    /// The row, column and box that hold `cell`, as unit numbers.
    pub(super) fn units_of(self, cell: usize) -> [usize; 3] {
        let size = self.size();
        let row = cell / size;
        let column = cell % size;
        let band = row / self.box_rows();
        let stack = column / self.box_columns();
        // A band has as many boxes as a box has rows.
        let in_box = band * self.box_rows() + stack;
        [row, size + column, 2 * size + in_box]
    }

    /// The cells of `unit`, in row order.
    pub(super) fn cells_of(self, unit: usize) -> impl Iterator<Item = usize> + Clone {
        let size = self.size();
        let index = unit % size;
        let (first, height, width) = match unit / size {
            0 => (index * size, 1, size),
            1 => (index, size, 1),
            _ => {
                let band = index / self.box_rows();
                let stack = index % self.box_rows();
                let first = band * self.box_rows() * size + stack * self.box_columns();
                (first, self.box_rows(), self.box_columns())
            }
        };
        (0..height).flat_map(move |row| first + row * size..first + row * size + width)
    }

    /// The cells beside, above and below `cell`.
    pub(crate) fn neighbours_of(self, cell: usize) -> impl Iterator<Item = usize> {
        let size = self.size();
        let column = cell % size;
        let above = cell.checked_sub(size);
        let left = (column > 0).then(|| cell - 1);
        let right = (column + 1 < size).then_some(cell + 1);
        let below = (cell + size < self.area()).then_some(cell + size);
        [above, left, right, below].into_iter().flatten()
    }

    /// `cells` in the groups that hang together.
    pub(crate) fn pieces(self, mut cells: Vec<usize>) -> Vec<Vec<usize>> {
        let mut pieces = Vec::new();
        while let Some(first) = cells.pop() {
            let mut piece = vec![first];
            let mut visited = 0;
            while let Some(&cell) = piece.get(visited) {
                let is_beside =
                    |other: &mut usize| self.neighbours_of(cell).any(|beside| beside == *other);
                piece.extend(cells.extract_if(.., is_beside));
                visited += 1;
            }
            pieces.push(piece);
        }
        pieces
    }

    /// A cell as players name it: `r2c7`.
    pub(crate) fn cell_name(self, cell: usize) -> String {
        format!("r{}c{}", cell / self.size() + 1, cell % self.size() + 1)
    }
}

/// The box, as `3x4`.
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.box_rows, self.box_columns)
    }
}

/// Reads a box written as rows by columns: `3x4`.
impl FromStr for Shape {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let sides = text.split_once(['x', 'X', '×']);
        match sides.map(|(rows, columns)| (rows.trim().parse(), columns.trim().parse())) {
            Some((Ok(rows), Ok(columns))) => Self::new(rows, columns),
            _ => Err(Error::input(format!(
                "{text:?} is not a box shape; write rows by columns, as in 2x3"
            ))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_boxes_are_wide_and_nearly_square() {
        let boxes = [4, 6, 12, 18, 121].map(|size| Shape::of_size(size).unwrap().to_string());
        assert_eq!(boxes, ["2x2", "2x3", "3x4", "3x6", "11x11"]);
    }

    #[test]
    fn impossible_boards_are_refused() {
        for size in [0, 3, 7, 122, 144] {
            assert!(Shape::of_size(size).is_err(), "{size}");
        }
        for text in ["1x9", "12x12", "3", "ax3", "99999999999x99999999999"] {
            assert!(text.parse::<Shape>().is_err(), "{text}");
        }
    }

    #[test]
    fn units_and_cells_agree() {
        for shape in ["2x3", "3x2", "3x3", "2x5"].map(|text| text.parse::<Shape>().unwrap()) {
            for unit in shape.units() {
                let holders =
                    (0..shape.area()).filter(|&cell| shape.units_of(cell).contains(&unit));
                assert!(shape.cells_of(unit).eq(holders), "{shape} unit {unit}");
            }
        }
        assert!(
            Shape::new(2, 3)
                .unwrap()
                .cells_of(15)
                .eq([15, 16, 17, 21, 22, 23])
        );
    }
}
