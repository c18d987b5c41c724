//! What a drawing of a board must show of its rules. Text, SVG and the screen all draw from this.

use crate::board::{Rule, Rules};

/// What lies between two neighbouring cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wall {
    /// They lie in two boxes or regions.
    pub of_box: bool,
    /// They lie in two cages, or only one of them lies in a cage.
    pub of_cage: bool,
}

impl Wall {
    /// Whether there is none.
    pub fn is_open(self) -> bool {
        !self.of_box && !self.of_cage
    }
}

/// The walls, labels and marks of one board.
pub struct Outline<'a> {
    rules: &'a Rules,
    /// By cell: the sum, in the first cell of a cage. If a cage lies in pieces, the first cell of each
    /// has the same small letter. Those of a region have a capital.
    pub labels: Vec<String>,
    has_diagonals: bool,
}

impl<'a> Outline<'a> {
    /// That of a board under these rules.
    pub fn of(rules: &'a Rules) -> Self {
        let shape = rules.shape();
        let mut outline = Self {
            rules,
            labels: vec![String::new(); shape.area()],
            has_diagonals: rules.named().contains(&Rule::Diagonal),
        };
        for cage in rules.cages() {
            outline.labels[cage.first_cell()] = cage.sum.to_string();
        }
        outline.tag_pieces(rules.cages().iter().map(|cage| cage.cells.clone()), b'a');
        if rules.regions().is_some() {
            outline.tag_pieces(
                shape.boxes().map(|unit| rules.cells_of(unit).collect()),
                b'A',
            );
        }
        outline
    }

    fn tag_pieces(&mut self, groups: impl Iterator<Item = Vec<usize>>, first_letter: u8) {
        let in_pieces = groups.map(|cells| self.rules.shape().pieces(cells));
        for (number, pieces) in in_pieces.filter(|pieces| pieces.len() > 1).enumerate() {
            let letter = |digit: usize| char::from(first_letter + (digit % 26) as u8);
            let tag = String::from_iter(
                (number >= 26)
                    .then(|| letter(number / 26 - 1))
                    .into_iter()
                    .chain([letter(number)]),
            );
            for first_cell in pieces.iter().filter_map(|piece| piece.iter().min()) {
                self.labels[*first_cell] += &tag;
            }
        }
    }

    /// Whether the walls are other than straight lines across the board.
    pub fn is_irregular(&self) -> bool {
        self.rules.has_cages() || self.rules.regions().is_some()
    }

    /// `row` and `column` may be one past the last, for the edge of the board.
    pub fn wall_above(&self, row: usize, column: usize) -> Wall {
        let above = row.checked_sub(1).and_then(|row| self.cell_at(row, column));
        self.wall_between(above, self.cell_at(row, column))
    }

    /// The same for the wall to the left of a cell.
    pub fn wall_before(&self, row: usize, column: usize) -> Wall {
        let before = column
            .checked_sub(1)
            .and_then(|column| self.cell_at(row, column));
        self.wall_between(before, self.cell_at(row, column))
    }

    /// The walls that meet at the top left corner of a cell: from above, below, left and right.
    pub fn walls_at_corner(&self, row: usize, column: usize) -> [Wall; 4] {
        // One before the first is off the board, as one past the last is.
        let size = self.rules.shape().size();
        let earlier = |line: usize| line.checked_sub(1).unwrap_or(size);
        [
            self.wall_before(earlier(row), column),
            self.wall_before(row, column),
            self.wall_above(row, earlier(column)),
            self.wall_above(row, column),
        ]
    }

    fn cell_at(&self, row: usize, column: usize) -> Option<usize> {
        let size = self.rules.shape().size();
        (row < size && column < size).then_some(row * size + column)
    }

    fn wall_between(&self, cell: Option<usize>, other: Option<usize>) -> Wall {
        let has_boxes = !self.rules.has_stand_ins();
        let box_of = |cell| has_boxes.then(|| self.rules.main_units_of(cell)[2]);
        let cage_of = |cell| self.rules.cage_number_of(cell);
        Wall {
            of_box: cell.map(box_of) != other.map(box_of),
            of_cage: cell.and_then(cage_of) != other.and_then(cage_of),
        }
    }

    /// `\`, `/` or `X` for a cell on the diagonals.
    pub fn diagonal_mark(&self, cell: usize) -> Option<char> {
        let size = self.rules.shape().size();
        let falls = cell / size == cell % size;
        let rises = cell / size + cell % size == size - 1;
        match (self.has_diagonals, falls, rises) {
            (true, true, true) => Some('X'),
            (true, true, false) => Some('\\'),
            (true, false, true) => Some('/'),
            _ => None,
        }
    }

    /// Whether the cell is in one of the windows of a windoku.
    pub fn is_in_window(&self, cell: usize) -> bool {
        let diagonals = if self.has_diagonals { 2 } else { 0 };
        let first_window = self.rules.shape().units().end + diagonals;
        let mut units = self.rules.extra_units_of(cell).iter();
        units.any(|&unit| unit >= first_window)
    }
}
