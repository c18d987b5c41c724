//! The commonest block of all: a row on each line, and as many lines as a row has cells.
//!
//! This short cut makes no table. So it takes only grids that leave no doubt, and gives what a table would.

use super::splitter::Splitter;
use crate::board::Shape;
use crate::format::cells::{Cell, Known, decode};
use crate::format::entries::Entry;
use crate::format::lines::{Content, Lines};
use crate::format::source::Pace;
use crate::format::table::ROW_ON_EACH_LINE;

/// A stack of grids with no break is read so many at a time.
const BATCH: usize = 64;
/// The last grids of a batch are read again later. That they are sound shows that no row before them is lost.
const WITNESSES: usize = 8;

impl Splitter {
    /// Returns how many lines it has read.
    pub(super) fn take_squares(&mut self, lines: &mut Lines<'_>) -> Option<usize> {
        let side = lines.seen(0).row()?.width();
        if !(6..36).contains(&side) || self.pace == Pace::Terminal || self.header.is_some() {
            return None;
        }
        let mut grids = Vec::new();
        let mut end = 0;
        while lines.peek(end).is_some_and(|line| line.row().is_some()) && grids.len() < BATCH {
            if end > 0 && self.pace == Pace::Pipe {
                return None;
            }
            let entry = square(lines, &mut end, side, self.known())?;
            grids.push((entry, end));
        }
        grids.truncate(BATCH - WITNESSES);
        let count = grids.last()?.1;
        for (entry, _) in grids {
            self.accept(ROW_ON_EACH_LINE, entry);
        }
        Some(count)
    }
}

/// The sound grid that starts at `distance`, which it moves past that grid.
fn square(
    lines: &mut Lines<'_>,
    distance: &mut usize,
    side: usize,
    known: Known<'_>,
) -> Option<Entry> {
    let start = *distance;
    let box_width = lines.seen(start).row()?.box_width;
    let mut cells = Vec::with_capacity(side * side);
    while cells.len() < side * side {
        match lines.peek(*distance)?.content() {
            Content::Row(row) if row.width() == side && row.note.is_none() => {
                cells.extend(&row.cells)
            }
            Content::Rule if box_width.is_some() => {}
            _ => return None,
        }
        *distance += 1;
    }
    let drawn_box = box_width.and_then(|width| Shape::new(side / width, width).ok());
    let finding = decode(&cells, known.with_box(drawn_box));
    // With only small values, the lines may hold smaller boards. Empty cells may be gaps between grids.
    let is_large = |&value: &u8| usize::from(value) + 1 >= side;
    let may_have_gaps = start > 0 && cells.contains(&Cell::Empty);
    let is_sure =
        finding.grid()?.cells().iter().any(is_large) && !may_have_gaps && finding.is_sound();
    is_sure.then(|| Entry::new(lines.seen(start).number, finding))
}
