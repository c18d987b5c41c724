//! Choosing among the places that a grid could have. In all but one, its givens mostly clash in a box.

use itertools::Itertools;

use super::sparse::Table;
use super::window::Window;
use crate::format::cells::{Cell, Finding, Known};
use crate::format::entries::{Entry, UNCLEAR_PLACE};

/// One way to lay grids on the sheet.
pub struct Rival {
    windows: Vec<Window>,
    findings: Vec<Finding>,
    /// Givens may clash in the boxes, as those of a jigsaw do.
    has_no_boxes: bool,
}

/// A grid, and where it lies.
pub type Placed = (Window, Entry);

impl Rival {
    /// Several grids are a rival only if all are sound. One may also have a fault.
    pub fn new(windows: Vec<Window>, known: Known<'_>) -> Option<Self> {
        let findings = Vec::from_iter(windows.iter().map(|window| window.finding(known)));
        let has_no_boxes = known.has_no_boxes || findings.iter().any(Finding::is_map);
        let rival = Self {
            windows,
            findings,
            has_no_boxes,
        };
        (rival.windows.len() == 1 || rival.passes(Finding::is_sound)).then_some(rival)
    }

    fn passes(&self, test: fn(&Finding) -> bool) -> bool {
        let passes = |found| test(found) || self.has_no_boxes && !Finding::is_fault(found);
        self.findings.iter().all(passes)
    }

    /// Fewer grids are likelier, and then one that fills the table, and then smaller ones.
    /// But a board of 5, 7 or 8 may be the next larger one without its last value.
    fn rank(&self, table: &Table<'_>) -> (usize, usize) {
        let side = match self.windows[0].side() {
            side if table.side() == Some(side) => 0,
            8 if self.windows[0].touches_every_edge() => 8,
            side @ (5 | 7 | 8) => side + 1,
            side => side,
        };
        (self.windows.len(), side)
    }

    fn cells(&self) -> Vec<Vec<Cell>> {
        Vec::from_iter(self.windows.iter().map(|window| window.cells.clone()))
    }

    fn has_gaps(&self) -> bool {
        let Window { rows, columns, .. } = self.windows[0];
        rows.gaps() + columns.gaps() > 0
    }
}

/// The grids of the one rival that fits. If that is unclear, each is a fault.
pub fn choose(all: Vec<Rival>, table: &Table<'_>) -> Option<Vec<Placed>> {
    let likeliest = all.into_iter().min_set_by_key(|rival| rival.rank(table));
    let mut rivals = likeliest.into_iter().unique_by(Rival::cells).collect_vec();
    let is_one_grid = rivals.first()?.windows.len() == 1;
    let choice = narrow(&rivals, table);
    // Regions or cages that are stated elsewhere will choose anew.
    let mut places = Vec::new();
    if is_one_grid && rivals.len() > 1 {
        places.extend(rivals.iter().map(|rival| rival.findings[0].clone()));
    }

    let rival = rivals.swap_remove(choice.unwrap_or(0));
    let mut placed = Vec::new();
    for (window, finding) in rival.windows.into_iter().zip(rival.findings) {
        let finding = choice.map_or(Finding::fault(UNCLEAR_PLACE), |_| finding);
        let mut entry = window.entry(finding, table);
        entry.places = std::mem::take(&mut places);
        placed.push((window, entry));
    }
    Some(placed)
}

/// The index of the rival that fits.
fn narrow(rivals: &[Rival], table: &Table<'_>) -> Option<usize> {
    let mut left = Vec::from_iter(0..rivals.len());
    for test in [Finding::is_sound, Finding::survives_singles] {
        if left.len() > 1 {
            left.retain(|&index| rivals[index].passes(test));
        }
    }
    let first = left.first().copied().unwrap_or(0);
    let Window { rows, columns, .. } = rivals[first].windows[0];
    let is_plain = |&index: &usize| rivals[index].windows.len() == 1 && !rivals[index].has_gaps();
    let is_under_a_title = table.rows[0].position > table.rows[0].gap;
    let is_in_corner = rows.start == 0 && columns.start == 0 && !is_under_a_title;
    // Empty fields before a grid are seldom saved in a text file. If none fits, the corner shows the clash.
    let takes_corner = left.is_empty() || table.has_edges() && left.iter().all(is_plain);
    (left.len() == 1 || is_plain(&first) && is_in_corner && takes_corner).then_some(first)
}
