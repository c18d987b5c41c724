//! Fitting a board into the room that there is.

use crate::{Grid, Shape};

/// The spacing of cells in one direction.
#[derive(Clone, Copy)]
pub struct Axis {
    /// What a cell takes, the gap after it, and the gap after a box.
    pub cell: usize,
    pub gap: usize,
    pub rule: usize,
    pub per_box: usize,
}

impl Axis {
    pub fn start(self, index: usize) -> usize {
        index * (self.cell + self.gap) + index / self.per_box * (self.rule - self.gap)
    }

    /// The room that `count` cells take, from `first` on.
    pub fn span(self, first: usize, count: usize) -> usize {
        self.start(first + count - 1) + self.cell - self.start(first)
    }

    /// Where the line before cell `index` goes, if there is one.
    pub fn line_before(self, index: usize) -> Option<usize> {
        (index > 0 && index.is_multiple_of(self.per_box) && self.rule > 0)
            .then(|| self.start(index) - self.rule.div_ceil(2))
    }

    /// How many of `size` cells fit, wherever they start.
    fn fitting(self, size: usize, room: usize) -> usize {
        let fits = |&count: &usize| {
            (0..self.per_box.min(size - count + 1)).all(|first| self.span(first, count) <= room)
        };
        (1..=size).rfind(fits).unwrap_or(1)
    }
}

#[derive(Clone, Copy)]
pub struct Geometry {
    pub shape: Shape,
    pub across: Axis,
    pub down: Axis,
    /// Whether values from 10 on are written A, B, C.
    pub letters: bool,
}

impl Geometry {
    /// The roomiest way to draw `grid` whole, or else one to scroll.
    pub fn fit(grid: &Grid, candidates: bool, room: (u16, u16)) -> Self {
        let shape = grid.shape();
        let (digits, has_letters) = (shape.size().to_string().len(), shape.size() <= 35);
        let spaced =
            |[cell, gap, rule]: [usize; 3], [high, row_gap, row_rule]: [usize; 3], letters| Self {
                shape,
                across: Axis {
                    cell,
                    gap,
                    rule,
                    per_box: shape.box_columns(),
                },
                down: Axis {
                    cell: high,
                    gap: row_gap,
                    rule: row_rule,
                    per_box: shape.box_rows(),
                },
                letters,
            };
        // Each with the rows that it must leave spare; the last is for scrolling.
        let choices = if candidates {
            let longest = grid
                .candidates()
                .iter()
                .map(Vec::len)
                .max()
                .unwrap_or(0)
                .clamp(1, 12);
            let wide =
                |rows: usize| longest.div_ceil(rows) * if has_letters { 1 } else { digits + 1 };
            let pencil = |rows, gap, row_gap, rule| {
                spaced(
                    [wide(rows), gap, gap | 1],
                    [rows, row_gap, rule],
                    has_letters,
                )
            };
            vec![
                (pencil(2, 3, 1, 1), 0),
                (pencil(1, 3, 1, 1), 0),
                (pencil(1, 2, 0, 1), 0),
                (pencil(2, 2, 0, 1), 0),
                (pencil(1, 1, 0, 1), 0),
                (
                    spaced([4, 1, 1], [1, 0, 1], has_letters),
                    if has_letters { 0 } else { room.1 },
                ),
                (pencil(1, 1, 0, 1), 0),
            ]
        } else {
            let thinnest = if has_letters { 1 } else { digits };
            vec![
                (spaced([digits, 3, 3], [1, 1, 1], false), 7),
                (spaced([digits, 2, 3], [1, 0, 1], false), 0),
                (spaced([digits, 1, 3], [1, 0, 1], false), 0),
                (spaced([digits, 1, 1], [1, 0, 1], false), 0),
                (spaced([digits, 1, 1], [1, 0, 0], false), 0),
                (spaced([thinnest, 1, 1], [1, 0, 1], has_letters), 0),
                (spaced([thinnest, 1, 1], [1, 0, 0], has_letters), 0),
            ]
        };
        let fits = |(choice, spare): &&(Self, u16)| {
            choice.extent().0 <= room.0 && choice.extent().1 + spare <= room.1
        };
        choices
            .iter()
            .find(fits)
            .unwrap_or(&choices[choices.len() - 1])
            .0
    }

    /// Width and height.
    pub fn extent(self) -> (u16, u16) {
        (
            self.across.span(0, self.shape.size()) as u16,
            self.down.span(0, self.shape.size()) as u16,
        )
    }

    /// The rows and columns that fit a width and height.
    pub fn shown(self, (width, height): (u16, u16)) -> (usize, usize) {
        (
            self.down.fitting(self.shape.size(), height.into()),
            self.across.fitting(self.shape.size(), width.into()),
        )
    }

    pub fn symbol(self, value: u8) -> String {
        match char::from_digit(value.into(), 36) {
            _ if value == 0 => "·".to_owned(),
            Some(letter) if self.letters => letter.to_ascii_uppercase().to_string(),
            _ => value.to_string(),
        }
    }
}
