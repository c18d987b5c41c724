//! Cells that say where they lie.

use super::cell::Cell;
use super::decode::{Finding, Stated, decode};
use super::hints::Hints;
use super::sizes::{is_side, likely_sides, past_the_limit};
use crate::board::Shape;

pub const UNCLEAR_COUNTING: &str =
    "rows and columns may count from 0 or from 1 here; list a corner cell, even a blank one";

/// A cell with its row and column as the file counts them, from 0 or from 1.
#[derive(Clone, Copy, Debug)]
pub struct Located {
    pub row: usize,
    pub column: usize,
    pub cell: Cell,
}

/// The row and column in a name like `r2c7`.
pub fn cell_name(name: &str) -> Option<[usize; 2]> {
    let (row, column) = name.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
    Some([row.parse().ok()?, column.parse().ok()?])
}

/// The grid that has these cells, and blanks elsewhere. `stated_side` is the size that the file gives.
pub fn place_on_board(
    located: &[Located],
    stated_side: Option<usize>,
    hints: &Hints,
    stated: Stated<'_>,
) -> Finding {
    let indices = || located.iter().flat_map(|cell| [cell.row, cell.column]);
    let least = indices().min().unwrap_or(0);
    let most = indices().max().unwrap_or(0);
    let reach = if least == 0 {
        most.saturating_add(1)
    } else {
        most
    };
    if reach > Shape::MAX_SIZE {
        return Finding::fault(past_the_limit(reach));
    }
    let known_side = hints
        .shape
        .or(stated.shape)
        .map(Shape::size)
        .or(stated_side);
    let side = known_side
        .filter(|&side| is_side(side))
        .unwrap_or_else(|| infer_side(located, reach));
    let counted_from = |first: usize| match fill(located, side, first) {
        Ok(cells) => decode(&cells, hints, stated),
        Err(reason) => Finding::fault(reason),
    };
    if least == 0 {
        return counted_from(0);
    }
    if most >= side {
        return counted_from(1);
    }
    // Neither the first row nor the last is named, so only a clash can tell the two counts apart.
    let from_zero = counted_from(0);
    let from_one = counted_from(1);
    match (from_zero.is_sound(), from_one.is_sound()) {
        (true, true) => Finding::fault(UNCLEAR_COUNTING),
        (true, false) => from_zero,
        (false, _) => from_one,
    }
}

fn infer_side(located: &[Located], reach: usize) -> usize {
    if is_side(reach) && located.len() == reach * reach {
        return reach;
    }
    let sides = likely_sides(located.iter().map(|located| located.cell));
    let largest = located
        .iter()
        .map(|located| located.cell.least_side())
        .max()
        .unwrap_or(0);
    // Below 9×9, one value too many is likelier a larger board than a slip.
    let least = if largest <= 9 {
        reach.max(largest)
    } else {
        reach
    };
    let fitting = sides.iter().copied().find(|&side| side >= least);
    fitting.or(sides.last().copied()).unwrap_or(9)
}

fn fill(located: &[Located], side: usize, first: usize) -> Result<Vec<Cell>, String> {
    let mut cells: Vec<Option<Cell>> = vec![None; side * side];
    for &Located { row, column, cell } in located {
        let name = || format!("row {row}, column {column}");
        if row - first >= side || column - first >= side {
            return Err(format!("{} lies outside a {side}×{side} board", name()));
        }
        let place = &mut cells[(row - first) * side + (column - first)];
        if let Some(earlier) = place.replace(cell).filter(|&earlier| earlier != cell) {
            return Err(format!(
                "{} is listed twice, as {earlier} and as {cell}",
                name()
            ));
        }
    }
    Ok(cells
        .into_iter()
        .map(|cell| cell.unwrap_or(Cell::Empty))
        .collect())
}

/// The two parts of a key like `row3`, `3` or `c`.
pub fn numbered(key: &str) -> Option<(&str, usize)> {
    if let &[letter @ b'a'..=b'z'] = key.as_bytes() {
        return Some(("letter", usize::from(letter - b'a')));
    }
    let stem = key.trim_end_matches(|symbol: char| symbol.is_ascii_digit());
    Some((stem, key[stem.len()..].parse().ok()?))
}
