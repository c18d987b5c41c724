//! Where the rows of a grid lie on a sheet, or its columns.
//!
//! ```text
//! 0 1 2 3 4 5 6 7 8 9      The lines of the sheet.
//! . . # # # . # # # .      A span of 6 that starts at 2, with 3 to a box and a gap of 1.
//! ```

use std::ops::Range;

use itertools::{Itertools, iproduct};

use crate::board::Shape;

/// The most empty lines between two boxes, and between two grids that are evenly spaced.
const WIDEST_GAP: usize = 3;
const WIDEST_GUTTER: usize = 6;
/// The most empty lines with which a grid may start.
const LONGEST_LEAD: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: usize,
    pub side: usize,
    pub per_box: usize,
    gap: usize,
}

impl Span {
    /// Each way to space a grid of this side, starting at 0. The one without gaps comes first.
    pub fn spacings(side: usize, stated: Option<Shape>) -> impl Iterator<Item = Self> {
        let stated = stated.filter(|shape| shape.size() == side);
        let shape = stated.or(Shape::of_size(side).ok());
        let box_sides = shape.and_then(Shape::box_sides).into_iter().flatten();
        let with_gaps = box_sides.dedup().cartesian_product(1..=WIDEST_GAP);
        // Each cell may also be two that are merged.
        let merged = (side > 4).then_some((1, 1));
        let spacings = [(side, 0)].into_iter().chain(with_gaps).chain(merged);
        spacings.map(move |(per_box, gap)| Self {
            start: 0,
            side,
            per_box,
            gap,
        })
    }

    pub fn gaps(self) -> usize {
        self.side / self.per_box - 1
    }

    pub fn lines(self) -> Range<usize> {
        self.start..self.start + self.side + self.gaps() * self.gap
    }

    /// Which line of the grid lies on this line of the sheet.
    pub fn index_of(self, line: usize) -> Option<usize> {
        let offset = line.checked_sub(self.start)?;
        let period = self.per_box + self.gap;
        let index = offset / period * self.per_box + offset % period;
        (offset % period < self.per_box && index < self.side).then_some(index)
    }

    /// Each way to cover the `used` lines with evenly spaced copies of this span. They may reach past
    /// `bounds` by `slack` lines.
    pub fn covers(self, used: &[usize], bounds: &Range<usize>, slack: usize) -> Vec<Vec<Self>> {
        let [first, last] = [used[0], used[used.len() - 1]];
        let length = self.lines().len();
        let starts = first.saturating_sub(LONGEST_LEAD).max(bounds.start)..=first;
        let mut covers = Vec::new();
        for (start, gutter) in iproduct!(starts, 0..=WIDEST_GUTTER) {
            let step = length + gutter;
            let count = (last - start) / step + 1;
            let end = start + count * step - gutter;
            // With nothing between the grids, only the ends can show where they lie.
            let has_firm_ends =
                [first, bounds.start].contains(&start) && [last + 1, bounds.end].contains(&end);
            let is_likely = if gutter == 0 {
                count == 1 || has_firm_ends
            } else {
                count > 1
            };
            let fits = end <= bounds.end + slack && count <= used.len() && first < start + length;
            let is_covered = |line: &usize| self.index_of((line - start) % step).is_some();
            if is_likely && fits && used.iter().all(is_covered) {
                let starts = (start..=last).step_by(step);
                covers.push(starts.map(|start| Self { start, ..self }).collect());
            }
        }
        covers
    }
}
