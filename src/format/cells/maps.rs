//! Grids that are no puzzles, but label each cell with its region or cage.
//!
//! ```text
//! 1 1 1 2      In a puzzle, neighbours never hold the same symbol.
//! 1 2 2 2      In a map, nearly every cell has a neighbour with its own label.
//! 3 3 4 4
//! 3 3 4 4
//! ```

use itertools::Itertools;

use super::cell::{Cell, count_cells};
use super::statement::Statement;

/// What a square of cells states, if it is a map.
pub fn recognise(cells: &[Cell]) -> Option<Statement> {
    let side = cells.len().isqrt();
    let is_unlabelled = |cell: &Cell| matches!(cell, Cell::Empty | Cell::Mark(_) | Cell::Word);
    if side < 4 || side * side != cells.len() || cells.iter().any(is_unlabelled) {
        return None;
    }
    // 0 may be one label, but more zeros than that are the blanks of a puzzle.
    if count_cells(cells, |cell| cell == Cell::Number(0)) > side {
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

    let label_sizes = cells.iter().counts();
    // To hang together, a region of N cells needs N - 1 joins. Regions with a slip are still no puzzle.
    let hang_together = across + down + 4 >= side * (side - 1) && across + down > 2 * side;
    let has_its_labels = label_sizes.len().abs_diff(side) <= 1;
    if hang_together && has_its_labels && label_sizes.values().all(|&size| size <= 2 * side) {
        return Some(Statement::of_regions(region_labels(cells)));
    }
    let has_letters = cells.iter().any(|cell| matches!(cell, Cell::Letter(_)));
    let has_many_labels = label_sizes.len() > side || has_letters && label_sizes.len() >= 4;
    let no_label_is_a_blank = label_sizes.values().all(|&size| size * 3 <= cells.len());
    let labels = cells.iter().copied().map(Cell::label).collect();
    (has_many_labels && no_label_is_a_blank).then(|| Statement::of_cage_map(labels, Vec::new()))
}

/// A number for each label. Numbers stay as they are, and other labels count from 1 in their order.
pub fn number_labels(labels: &[String]) -> Vec<u32> {
    let numbers: Result<Vec<u32>, _> = labels.iter().map(|label| label.parse()).collect();
    numbers.unwrap_or_else(|_| {
        let distinct = labels.iter().sorted().dedup().collect_vec();
        let rank = |label| distinct.partition_point(|&other| other <= label) as u32;
        labels.iter().map(rank).collect()
    })
}

/// The same for labels that are cells.
pub fn region_labels(cells: &[Cell]) -> Vec<u32> {
    number_labels(&Vec::from_iter(cells.iter().copied().map(Cell::label)))
}
