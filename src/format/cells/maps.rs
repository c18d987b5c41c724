//! Grids that are no puzzles, but label each cell with its region or cage.
//!
//! ```text
//! 1 1 1 2      In a puzzle, neighbours never hold the same symbol.
//! 1 2 2 2      In a map, nearly every cell has a neighbour with its own label.
//! 3 3 4 4
//! 3 3 4 4
//! ```

use std::collections::{BTreeMap, BTreeSet};

use super::cell::Cell;
use super::statement::boxes_of;
use crate::board::Shape;

pub enum Map {
    /// The regions are plain boxes.
    Boxes(Shape),
    Regions,
    Cages,
}

/// What a square of cells is a map of, if it is one.
pub fn recognise(cells: &[Cell]) -> Option<Map> {
    let side = cells.len().isqrt();
    let is_unlabelled = |cell: &Cell| matches!(cell, Cell::Empty | Cell::Mark(_) | Cell::Word);
    if side < 4 || side * side != cells.len() || cells.iter().any(is_unlabelled) {
        return None;
    }
    // 0 may be one label, but more zeros than that are the blanks of a puzzle.
    if cells
        .iter()
        .filter(|&&cell| cell == Cell::Number(0))
        .nth(side)
        .is_some()
    {
        return None;
    }
    let joins_across =
        |cell: usize| !(cell + 1).is_multiple_of(side) && cells[cell] == cells[cell + 1];
    let joins_down = |cell: usize| cells.get(cell + side) == Some(&cells[cell]);
    let across = (0..cells.len()).filter(|&cell| joins_across(cell)).count();
    let down = (0..cells.len()).filter(|&cell| joins_down(cell)).count();
    if across == 0 || down == 0 || (across + down) * 5 < cells.len() * 2 {
        return None;
    }

    let mut label_sizes: BTreeMap<Cell, usize> = BTreeMap::new();
    for &cell in cells {
        *label_sizes.entry(cell).or_default() += 1;
    }
    if label_sizes.values().all(|&size| size == side) {
        // To hang together, a region of N cells needs N - 1 joins.
        let hangs_together = across + down >= side * (side - 1);
        return hangs_together.then(|| boxes_of(cells).map_or(Map::Regions, Map::Boxes));
    }
    // Regions with a slip in them are still no puzzle.
    let is_nearly_regions =
        label_sizes.len().abs_diff(side) <= 1 && label_sizes.values().all(|&size| size <= 2 * side);
    if is_nearly_regions && across + down + 4 >= side * (side - 1) && across + down > 2 * side {
        return Some(Map::Regions);
    }
    let has_letters = label_sizes
        .keys()
        .any(|cell| matches!(cell, Cell::Letter(_)));
    let has_many_labels = label_sizes.len() > side || has_letters && label_sizes.len() >= 4;
    let no_label_is_a_blank = label_sizes.values().all(|&size| size * 3 <= cells.len());
    (has_many_labels && no_label_is_a_blank).then_some(Map::Cages)
}

/// A number for each label. Numbers stay as they are, and other symbols count from 1 in their order.
pub fn region_labels(cells: &[Cell]) -> Option<Vec<u32>> {
    if cells
        .iter()
        .any(|cell| matches!(cell, Cell::Empty | Cell::Word))
    {
        return None;
    }
    let number = |cell: &Cell| match *cell {
        Cell::Number(number) => Some(number),
        _ => None,
    };
    cells.iter().map(number).collect::<Option<_>>().or_else(|| {
        let distinct = BTreeSet::from_iter(cells);
        let rank = |cell| distinct.range::<&Cell, _>(..=cell).count() as u32;
        Some(cells.iter().map(rank).collect())
    })
}
