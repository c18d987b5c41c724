//! Fitting a board into the room that there is.

use std::ops::Range;

use ratatui::layout::Size;

use crate::cli::tui::app::Cells;
use crate::format::outline::Outline;
use crate::{Grid, Shape};

/// The spacing of cells in one direction.
#[derive(Clone, Copy)]
pub struct Axis {
    /// What a cell takes, the gap after it, and the gap after a box.
    pub cell: usize,
    pub gap: usize,
    pub rule: usize,
    pub per_box: usize,
    /// The room before the first cell and after the last, for walls and marks.
    pub lead: usize,
    pub trail: usize,
}

impl Axis {
    pub fn start(self, index: usize) -> usize {
        let boxes_before = index / self.per_box;
        index * (self.cell + self.gap) + boxes_before * (self.rule - self.gap)
    }

    /// The room that `count` cells take, from `first` on.
    pub fn span(self, first: usize, count: usize) -> usize {
        self.start(first + count - 1) + self.cell - self.start(first) + self.lead + self.trail
    }

    /// Where cell `index` goes, in a view that begins with cell `first`.
    pub fn offset(self, first: usize, index: usize) -> u16 {
        (self.lead + self.start(index) - self.start(first)) as u16
    }

    /// Where the lines between boxes go, in a view of `cells`.
    pub fn lines(self, cells: &Range<usize>) -> Vec<u16> {
        let starts_a_box = |index: &usize| self.rule > 0 && index.is_multiple_of(self.per_box);
        let line_before = |index| self.offset(cells.start, index) - self.rule.div_ceil(2) as u16;
        let inner_cells = cells.clone().skip(1);
        inner_cells.filter(starts_a_box).map(line_before).collect()
    }

    /// How many of `size` cells fit, wherever they start.
    fn fitting(self, size: usize, room: u16) -> usize {
        let fits = |&count: &usize| {
            let mut starts = 0..self.per_box.min(size - count + 1);
            starts.all(|first| self.span(first, count) <= room.into())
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
    /// Whether any two cells may have a wall between them, as regions and cages need.
    pub has_walls: bool,
}

/// Digits and letters go this far.
const LAST_LETTER: usize = 35;
/// The airiest board must leave this many rows for the rest of the screen.
const SPARE_ROWS: u16 = 7;

impl Geometry {
    /// `across` and `down` are each a cell, a gap and a rule.
    fn new(shape: Shape, across: [usize; 3], down: [usize; 3], letters: bool) -> Self {
        let axis = |[cell, gap, rule]: [usize; 3], per_box| Axis {
            cell,
            gap,
            rule,
            per_box,
            lead: 0,
            trail: 0,
        };
        let [box_rows, box_columns] = shape.box_sides().unwrap_or([shape.size(); 2]);
        Self {
            shape,
            across: axis(across, box_columns),
            down: axis(down, box_rows),
            letters,
            has_walls: false,
        }
    }

    /// The roomiest way to draw `grid` whole, or else one to scroll.
    pub fn fit(grid: &Grid, with_candidates: bool, room: Size) -> Self {
        let outline = Outline::of(grid.rules());
        if outline.is_irregular() {
            return Self::fit_walls(grid, &outline, with_candidates, room);
        }
        // A mark stands before each cell of an extra unit.
        let lead = u16::from(grid.rules().has_extra_units());
        let room = Size::new(room.width - lead, room.height);
        let mut geometry = if with_candidates {
            Self::fit_candidates(grid, room)
        } else {
            Self::fit_values(grid.shape(), room)
        };
        geometry.across.lead = lead.into();
        geometry
    }

    /// A tall board has a line for the walls between rows, and the sums stand in it. A flat one
    /// underlines its cells instead, and has each sum before its cell.
    fn fit_walls(grid: &Grid, outline: &Outline<'_>, with_candidates: bool, room: Size) -> Self {
        let shape = grid.shape();
        let label = outline.labels.iter().map(String::len).max().unwrap_or(0);
        let letters = with_candidates && shape.size() <= LAST_LETTER;
        let digits = shape.size().to_string().len();
        let width = match (with_candidates, letters) {
            (false, _) => digits,
            (true, true) => most_candidates(grid),
            (true, false) => most_candidates(grid) * (digits + 1),
        };
        // The last of the trail is the wall, which is also the first of the next cell's lead.
        let axis = |cell, lead: usize, trail: usize| {
            let gap = (lead + trail).saturating_sub(1);
            Axis {
                cell,
                gap,
                rule: gap,
                per_box: shape.size(),
                lead,
                trail,
            }
        };
        let with = |across, down| Self {
            shape,
            across,
            down,
            letters,
            has_walls: true,
        };
        let tall = with(
            axis(width.max(label.saturating_sub(2)), 2, 2),
            axis(1, 1, 1),
        );
        let marks = usize::from(grid.rules().has_extra_units());
        let flat = |trail| {
            with(
                axis(width, 1 + (label + marks).max(1), trail),
                axis(1, 0, 0),
            )
        };
        first_that_fits(&[tall, flat(2)], room).unwrap_or(flat(1))
    }

    fn fit_values(shape: Shape, room: Size) -> Self {
        let digits = shape.size().to_string().len();
        let airy = Self::new(shape, [digits, 3, 3], [1, 1, 1], false);
        let height = room.height.saturating_sub(SPARE_ROWS);
        if airy.fits(Size { height, ..room }) {
            return airy;
        }
        let letters = shape.size() <= LAST_LETTER;
        let thinnest = if letters { 1 } else { digits };
        let choices = [
            Self::new(shape, [digits, 2, 3], [1, 0, 1], false),
            Self::new(shape, [digits, 1, 3], [1, 0, 1], false),
            Self::new(shape, [digits, 1, 1], [1, 0, 1], false),
            Self::new(shape, [digits, 1, 1], [1, 0, 0], false),
            Self::new(shape, [thinnest, 1, 1], [1, 0, 1], letters),
        ];
        let tightest = Self::new(shape, [thinnest, 1, 1], [1, 0, 0], letters);
        first_that_fits(&choices, room).unwrap_or(tightest)
    }

    fn fit_candidates(grid: &Grid, room: Size) -> Self {
        let shape = grid.shape();
        let letters = shape.size() <= LAST_LETTER;
        let symbol_width = if letters {
            1
        } else {
            shape.size().to_string().len() + 1
        };
        let most = most_candidates(grid);
        let in_rows = |rows: usize, gap: usize, row_gap: usize| {
            let width = most.div_ceil(rows) * symbol_width;
            // A rule is an odd number wide, so that its line is in the middle.
            Self::new(shape, [width, gap, gap | 1], [rows, row_gap, 1], letters)
        };
        let tightest = in_rows(1, 1, 0);
        let mut choices = vec![
            in_rows(2, 3, 1),
            in_rows(1, 3, 1),
            in_rows(1, 2, 0),
            in_rows(2, 2, 0),
            tightest,
        ];
        if letters {
            // Only the first few candidates of each cell.
            choices.push(Self::new(shape, [4, 1, 1], [1, 0, 1], letters));
        }
        first_that_fits(&choices, room).unwrap_or(tightest)
    }

    fn fits(self, room: Size) -> bool {
        let extent = self.extent();
        extent.width <= room.width && extent.height <= room.height
    }

    pub fn extent(self) -> Size {
        let size = self.shape.size();
        Size::new(
            self.across.span(0, size) as u16,
            self.down.span(0, size) as u16,
        )
    }

    /// How much of the board fits in `room`.
    pub fn shown(self, room: Size) -> Cells {
        let size = self.shape.size();
        Cells {
            rows: self.down.fitting(size, room.height),
            columns: self.across.fitting(size, room.width),
        }
    }

    pub fn symbol(self, value: u8) -> String {
        if value == 0 {
            return "·".to_owned();
        }
        match char::from_digit(value.into(), 36) {
            Some(letter) if self.letters => letter.to_ascii_uppercase().to_string(),
            _ => value.to_string(),
        }
    }
}

fn first_that_fits(choices: &[Geometry], room: Size) -> Option<Geometry> {
    choices.iter().copied().find(|choice| choice.fits(room))
}

/// The most candidates of a cell that get room.
fn most_candidates(grid: &Grid) -> usize {
    let most = grid.candidates().iter().map(Vec::len).max();
    most.unwrap_or(0).clamp(1, 12)
}
