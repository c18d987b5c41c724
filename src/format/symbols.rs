//! From cells as written to values.

use super::cells::Cell;
use crate::board::{Grid, Shape};

/// What is wrong with a grid, and in which cell if in one.
pub type Fault = (Option<usize>, String);

/// The board for `count` cells: `wanted` if given, else `hinted` if it fits, else the usual one.
pub fn shape_of(count: usize, wanted: Option<Shape>, hinted: Option<Shape>) -> Result<Shape, String> {
    let side = count.isqrt();
    match wanted {
        Some(shape) if shape.area() == count => Ok(shape),
        Some(shape) => {
            Err(format!("there are {count} cells, but {shape} boxes make a board of {}", shape.area()))
        }
        None if side * side != count => {
            let nearest =
                [16_usize, 36, 81, 144, 256, 625].into_iter().find(|area| area.abs_diff(count) * 4 < *area);
            let hint = nearest
                .map(|area| format!("; a {0}×{0} puzzle has {area}", area.isqrt()))
                .unwrap_or_default();
            Err(format!("there are {count} cells, which is no square board{hint}"))
        }
        None => hinted
            .filter(|shape| shape.size() == side)
            .map_or_else(|| Shape::of_size(side), Ok)
            .map_err(|e| e.to_string()),
    }
}

/// Symbols count from 1 in their natural order: numbers, `1`–`9` then `A`…, `0`–`9` then `A`…, or `A`….
pub fn decode(cells: &[Cell], shape: Shape) -> Result<Grid, Fault> {
    let size = shape.size();
    let is_blank = |cell: &Cell| matches!(cell, Cell::Mark(_)) || (*cell == Cell::Letter('X') && size < 24);
    let letters = cells.iter().filter(|cell| matches!(cell, Cell::Letter(_)) && !is_blank(cell)).count();
    let digits = cells.iter().any(|cell| matches!(cell, Cell::Number(1..)));
    let zeros = cells.iter().filter(|&&cell| cell == Cell::Number(0)).count();
    // 0 is a symbol if something else marks the blanks, or if it stands in for the last letter of a full grid.
    let last_letter = Cell::Letter((b'A' + size.saturating_sub(10).min(26) as u8) as char);
    let from_zero = letters > 0
        && size > 10
        && zeros > 0
        && !cells.contains(&last_letter)
        && (cells.iter().any(is_blank) || zeros == size);
    let first_letter = if digits { 10 + usize::from(from_zero) } else { 1 };
    let value = |(index, &cell): (usize, &Cell)| {
        let (value, written) = match cell {
            _ if is_blank(&cell) => return Ok(0),
            Cell::Number(number) => (usize::from(number) + usize::from(from_zero), None),
            Cell::Letter(letter) => (usize::from(letter as u8 - b'A') + first_letter, Some(letter)),
            Cell::Mark(symbol) | Cell::Stray(symbol) => (usize::MAX, Some(symbol)),
        };
        u8::try_from(value).ok().filter(|_| value <= size).ok_or_else(|| {
            let written = written.map_or_else(|| value.to_string(), |symbol| format!("{symbol:?}"));
            (
                Some(index),
                format!(
                    "{} holds {written}, which is no value of a {size}×{size} board",
                    shape.cell_name(index)
                ),
            )
        })
    };
    Grid::new(shape, cells.iter().enumerate().map(value).collect::<Result<_, _>>()?)
        .map_err(|e| (None, e.to_string()))
}

/// A grid from all its cells.
pub fn grid_of(cells: &[Cell], wanted: Option<Shape>, hinted: Option<Shape>) -> Result<Grid, String> {
    decode(cells, shape_of(cells.len(), wanted, hinted)?).map_err(|fault| fault.1)
}
