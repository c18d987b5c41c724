//! Grids that are no puzzles, but label each cell with its region or cage.
//!
//! ```text
//! 1 1 1 2      In a puzzle, neighbours never hold the same symbol.
//! 1 2 2 2      In a map, nearly every cell has a neighbour with its own label.
//! 3 3 4 4
//! 3 3 4 4
//! ```

use std::collections::BTreeMap;

use super::cell::Cell;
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
        return hangs_together.then(|| as_boxes(cells, side).map_or(Map::Regions, Map::Boxes));
    }
    let has_letters = label_sizes
        .keys()
        .any(|cell| matches!(cell, Cell::Letter(_)));
    let has_many_labels = label_sizes.len() > side || has_letters && label_sizes.len() >= 4;
    let no_label_is_a_blank = label_sizes.values().all(|&size| size * 3 <= cells.len());
    (has_many_labels && no_label_is_a_blank).then_some(Map::Cages)
}

fn as_boxes(cells: &[Cell], side: usize) -> Option<Shape> {
    let width = cells.iter().take_while(|&&cell| cell == cells[0]).count();
    let shape = Shape::new(side / width, width).ok()?;
    let has_one_label = |unit: usize| {
        let mut labels = shape.cells_of(unit).map(|cell| cells[cell]);
        let first = labels.next();
        labels.all(|label| Some(label) == first)
    };
    (shape.size() == side && (2 * side..3 * side).all(has_one_label)).then_some(shape)
}
