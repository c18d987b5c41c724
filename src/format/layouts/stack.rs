//! Rows of about one width that follow one another: a grid, or a stack of grids.

use crate::board::Shape;
use crate::format::cells::Cell;
use crate::format::lines::{Content, Lines, Row};

/// A stack with nothing between its grids is taken this many rows at a time.
const MOST_ROWS: usize = 4096;
/// This many lines without a row end any grid.
const WIDEST_GAP: usize = 8;

pub struct Stack {
    rows: Vec<Member>,
    /// The middle width of the first three rows.
    pub width: usize,
    /// The lines between the last row and a row that follows it, if one does.
    closing_gap: usize,
    /// The lines between any two rows of a grid that is double-spaced, or ruled throughout.
    usual_gap: usize,
    /// The stack goes on past what was looked at.
    pub is_cut_off: bool,
    /// A row of another width follows at once.
    pub runs_into_a_row: bool,
}

#[derive(Clone, Copy)]
struct Member {
    distance: usize,
    /// The empty lines, comments and rules just before it.
    gap: usize,
}

/// Whether a line of dashes is a row of blanks, or a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dashes {
    AreRows,
    AreRules,
}

impl Stack {
    /// The rows from `start` on, up to the first break that may be the end of a grid.
    pub fn gather(lines: &mut Lines<'_>, start: usize, dashes: Dashes) -> Self {
        let mut stack = Self {
            rows: Vec::with_capacity(16),
            width: 0,
            closing_gap: WIDEST_GAP,
            usual_gap: 0,
            is_cut_off: false,
            runs_into_a_row: false,
        };
        let mut first_widths = [0; 3];
        let mut gap = 0;
        for distance in start.. {
            let Some(line) = lines.peek(distance) else {
                stack.is_cut_off = lines.is_full();
                break;
            };
            let width = match line.content() {
                Content::Prose => break,
                Content::Row(row) if !stack.is_rule(row, dashes) => row.width(),
                _ if gap == WIDEST_GAP => break,
                _ => {
                    gap += 1;
                    continue;
                }
            };
            if stack.ends_before(width, gap) {
                stack.runs_into_a_row = gap == 0 && !stack.is_cut_off;
                break;
            }
            stack.rows.push(Member {
                distance,
                gap: std::mem::take(&mut gap),
            });
            if let Some(slot) = first_widths.get_mut(stack.height() - 1) {
                *slot = width;
                stack.settle_width(first_widths);
            }
        }
        if stack.is_cut_off && stack.height() > stack.width {
            stack
                .rows
                .truncate(stack.height() / stack.width * stack.width);
        }
        stack
    }

    fn is_rule(&self, row: &Row, dashes: Dashes) -> bool {
        let is_as_wide = self.rows.is_empty() || row.width() == self.width;
        row.is_dashes() && !(dashes == Dashes::AreRows && is_as_wide)
    }

    fn settle_width(&mut self, mut first_widths: [usize; 3]) {
        first_widths.sort_unstable();
        self.width = first_widths[if self.height() == 3 { 1 } else { 2 }];
        if let [_, second, third] = self.rows[..] {
            self.usual_gap = second.gap.min(third.gap);
        }
    }

    /// Whether a row of `width` cells that comes after `gap` other lines belongs to something else.
    fn ends_before(&mut self, width: usize, gap: usize) -> bool {
        if self.rows.is_empty() {
            return false;
        }
        let follows_break = gap > self.usual_gap;
        let is_unlike = width * 2 < self.width || width > self.width * 2;
        if is_unlike && (follows_break || self.height() < 2) {
            return true;
        }
        if self.height() < self.width {
            return false;
        }
        let is_between_grids = self.height().is_multiple_of(self.width);
        if follows_break {
            self.closing_gap = gap;
        }
        self.is_cut_off = self.height() >= MOST_ROWS && is_between_grids;
        let starts_another_size = is_between_grids && width != self.width;
        follows_break || starts_another_size || self.is_cut_off
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn row<'l>(&self, index: usize, lines: &'l Lines<'_>) -> &'l Row {
        let line = lines.seen(self.rows[index].distance);
        line.content().row().expect("a stack holds only rows")
    }

    pub fn rows<'l>(&self, lines: &'l Lines<'_>) -> impl Iterator<Item = &'l Row> + Clone {
        (0..self.height()).map(move |index| self.row(index, lines))
    }

    pub fn line_number(&self, index: usize, lines: &Lines<'_>) -> usize {
        lines.seen(self.rows[index].distance).number
    }

    /// The lines that its first `count` rows use up.
    pub fn lines_used(&self, count: usize) -> usize {
        self.rows[count - 1].distance + 1
    }

    /// The rows that have a break before them.
    fn breaks(&self) -> impl Iterator<Item = usize> + Clone {
        (1..self.height()).filter(|&index| self.rows[index].gap > self.usual_gap)
    }

    /// Whether the rows make one or more whole squares. If not, the error is the number of rows
    /// that belong to the faulty grid: the next grid must neither complete it nor be lost with it.
    pub fn squares(&self) -> Result<usize, usize> {
        let height = self.height();
        // A wider gap within the square than after it shows that it is made of two grids.
        if let Some(seam) = self
            .breaks()
            .find(|&index| self.rows[index].gap > self.closing_gap)
        {
            return Err(seam);
        }
        let is_unbroken_stack = height.is_multiple_of(self.width) && self.breaks().next().is_none();
        if height == self.width || is_unbroken_stack {
            return Ok(height / self.width);
        }
        let last_break = self.breaks().last().unwrap_or(height);
        let ends_with_whole_grid = height - last_break == self.width;
        let break_is_nearer = last_break.abs_diff(self.width) < height.abs_diff(self.width);
        Err(if ends_with_whole_grid || break_is_nearer {
            last_break
        } else {
            height
        })
    }

    /// The box that bars or breaks show.
    pub fn drawn_box(&self, lines: &Lines<'_>) -> Option<Shape> {
        let side = self.width;
        if let Some(width) = self.rows(lines).take(side).find_map(|row| row.box_width) {
            return Shape::new(side / width, width)
                .ok()
                .filter(|shape| shape.size() == side);
        }
        // Breaks alone may be mere paragraphs, so they count only for the two common boxes.
        let usual = Shape::of_size(side).ok()?;
        let has_these_bands = |shape: &Shape| {
            self.breaks()
                .eq((1..side).filter(|row| row % shape.box_rows() == 0))
        };
        [usual, usual.turned()].into_iter().find(has_these_bands)
    }

    /// The cells in `columns` of `count` rows from row `first` on.
    pub fn cells(
        &self,
        first: usize,
        count: usize,
        columns: std::ops::Range<usize>,
        lines: &Lines<'_>,
    ) -> Vec<Cell> {
        let mut cells = Vec::with_capacity(count * columns.len());
        for index in first..first + count {
            cells.extend_from_slice(&self.row(index, lines).cells[columns.clone()]);
        }
        cells
    }
}
