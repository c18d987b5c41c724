//! The labels of rows and columns: `1 2 3 …`, `0 1 2 …` or `A B C …`.

use crate::format::cells::{Cell, is_side};

/// Whether `label` can come after `previous`, or first of all. Letters may leave out I.
pub fn follows(previous: Option<Cell>, label: Cell) -> bool {
    match (previous, label) {
        (None, label) => matches!(label, Cell::Number(0 | 1) | Cell::Letter('A') | Cell::Word),
        (Some(Cell::Number(9)), Cell::Letter('A'))
        | (Some(Cell::Letter('H')), Cell::Letter('J')) => true,
        (Some(Cell::Number(previous)), Cell::Number(number)) => number == previous + 1,
        (Some(Cell::Letter(previous)), Cell::Letter(letter)) => letter as u8 == previous as u8 + 1,
        (Some(previous), label) => previous == Cell::Word && label == Cell::Word,
    }
}

/// The number of column labels, if `cells` are nothing else. A name may stand in the corner.
pub fn of_columns(cells: &[Cell]) -> Option<usize> {
    let filled = || cells.iter().copied().filter(|&cell| cell != Cell::Empty);
    let has_corner = !matches!(filled().next()?, Cell::Number(_));
    count_up(filled()).or_else(|| count_up(filled().skip(1)).filter(|_| has_corner))
}

fn count_up(labels: impl Iterator<Item = Cell>) -> Option<usize> {
    let mut previous = None;
    let mut count = 0;
    for label in labels {
        if !follows(previous.replace(label), label) {
            return None;
        }
        count += 1;
    }
    is_side(count).then_some(count)
}
