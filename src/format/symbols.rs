//! From cells as written to values: the blank mark, the alphabet and the board.

use std::collections::BTreeMap;

use super::reader::Hints;
use super::text::Cell;
use crate::board::{Grid, Shape};

const DIGITS_THEN_LETTERS: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

#[derive(Debug)]
pub struct Reading {
    pub grid: Grid,
    /// A character for each value, unless values were written as the numbers that they are.
    pub symbols: Option<Box<[char]>>,
}

/// What is wrong with a grid, and in which cell if in one.
pub type Fault = (Option<usize>, String);

/// Whether this many cells fill some board.
pub fn is_area(count: usize) -> bool {
    count.isqrt().pow(2) == count && is_side(count.isqrt())
}

pub fn is_side(count: usize) -> bool {
    (4..=Shape::MAX_SIZE).contains(&count)
        && (2..=count.isqrt()).any(|rows| count.is_multiple_of(rows))
}

/// The board for `count` cells: `wanted` if given, else `hinted` if it fits, else the usual one.
fn shape_of(count: usize, wanted: Option<Shape>, hinted: Option<Shape>) -> Result<Shape, String> {
    let side = count.isqrt();
    match wanted {
        Some(shape) if shape.area() == count => Ok(shape),
        Some(shape) => Err(format!(
            "there are {count} cells, but {shape} boxes make a board of {}",
            shape.area()
        )),
        None if side * side != count => {
            let nearest = [16_usize, 36, 81, 144, 256, 625]
                .into_iter()
                .find(|area| area.abs_diff(count) * 4 < *area);
            let hint = nearest
                .map(|area| format!("; a {0}×{0} puzzle has {area}", area.isqrt()))
                .unwrap_or_default();
            Err(format!(
                "there are {count} cells, which is no square board{hint}"
            ))
        }
        None => hinted
            .filter(|shape| shape.size() == side)
            .map_or_else(|| Shape::of_size(side), Ok)
            .map_err(|error| error.to_string()),
    }
}

/// A grid from all its cells. `hinted` is the box that the file shows.
pub fn decode(cells: &[Cell], hints: &Hints, hinted: Option<Shape>) -> Result<Reading, Fault> {
    if let Some(cells) = from_candidate_string(cells) {
        return decode(&cells, hints, hinted);
    }
    let shape = shape_of(cells.len(), hints.shape, hinted).map_err(|reason| (None, reason))?;
    let size = shape.size();
    let mut counts: BTreeMap<Cell, usize> = BTreeMap::new();
    cells
        .iter()
        .for_each(|&cell| *counts.entry(cell).or_default() += 1);
    let values = match &hints.symbols {
        Some(symbols) if symbols.len() == size => symbols
            .iter()
            .map(|&symbol| Cell::of_char(symbol))
            .collect(),
        Some(symbols) => {
            return Err((
                None,
                format!(
                    "there are {} symbols, but the board is {size}×{size}",
                    symbols.len()
                ),
            ));
        }
        None => alphabet(&counts, size).map_err(|reason| (None, reason))?,
    };
    let pencilled = is_pencilled(&counts, size);
    let value = |(index, cell): (usize, &Cell)| match values.iter().position(|value| value == cell)
    {
        Some(place) => Ok(place as u8 + 1),
        None if is_blank(*cell, counts[cell], size) || pencilled => Ok(0),
        None => {
            let advice = if matches!(cell, Cell::Letter(_)) {
                "; if it is one, list them with --symbols"
            } else {
                ""
            };
            Err((
                Some(index),
                format!(
                    "{} holds {cell}, which is no value of a {size}×{size} board{advice}",
                    shape.cell_name(index)
                ),
            ))
        }
    };
    let grid = Grid::new(
        shape,
        cells
            .iter()
            .enumerate()
            .map(value)
            .collect::<Result<_, _>>()?,
    )
    .map_err(|error| (None, error.to_string()))?;
    let is_numbers = values
        .iter()
        .zip(1..)
        .all(|(&value, number)| value == Cell::Number(number));
    let symbols = values
        .iter()
        .map(|value| value.symbol())
        .collect::<Option<_>>()
        .filter(|_| !is_numbers);
    Ok(Reading {
        grid: if hints.shape.or(hinted).is_none() {
            upright(grid)
        } else {
            grid
        },
        symbols,
    })
}

/// For a cell that is no value. No value can appear more often than the board has rows.
fn is_blank(cell: Cell, count: usize, size: usize) -> bool {
    match cell {
        Cell::Empty | Cell::Mark(_) | Cell::Number(0) => true,
        Cell::Letter('X') => count > 1,
        Cell::Letter(_) | Cell::Stray(_) => count > size,
        Cell::Number(_) | Cell::Word => false,
    }
}

/// Symbols count in their natural order: numbers from 1 or 0, `1`–`9` or `0`–`9` and then letters, or letters.
fn alphabet(counts: &BTreeMap<Cell, usize>, size: usize) -> Result<Vec<Cell>, String> {
    let count = |cell| counts.get(&cell).copied().unwrap_or(0);
    let used: Vec<Cell> = counts
        .keys()
        .copied()
        .filter(|&cell| {
            !is_blank(
                cell,
                if cell == Cell::Letter('X') && size > 23 && count(cell) <= size {
                    0
                } else {
                    count(cell)
                },
                size,
            )
        })
        .collect();
    let has_letters = used.iter().any(|cell| matches!(cell, Cell::Letter(_)));
    let has_numbers = used.iter().any(|cell| matches!(cell, Cell::Number(_)));
    let from = |first: usize| -> Vec<Cell> {
        match has_letters && (size > 9 || !has_numbers) {
            true => DIGITS_THEN_LETTERS
                .chars()
                .skip(first)
                .take(size)
                .map(Cell::of_char)
                .collect(),
            false => (first..first + size)
                .map(|number| Cell::Number(number as u32))
                .collect(),
        }
    };
    let mut natural = from(if has_letters && !has_numbers { 10 } else { 1 });
    // 0 is a value if something else marks the blanks, or if it stands in for the last value of a full grid.
    let (zeros, marked) = (
        count(Cell::Number(0)),
        counts
            .keys()
            .any(|cell| matches!(cell, Cell::Mark(_) | Cell::Empty)),
    );
    let lacks_last = natural.last().is_some_and(|&last| count(last) == 0);
    if has_numbers
        && lacks_last
        && (1..=size).contains(&zeros)
        && (marked || zeros == size && has_letters)
    {
        if size <= 9 {
            return Err(format!(
                "0 may be a blank or a value here; say which with --symbols {}",
                &DIGITS_THEN_LETTERS[1..=size]
            ));
        }
        natural = from(0);
    }
    // Any other alphabet shows itself by having just as many symbols as values, as in a word puzzle.
    let is_whole = used.len() == size
        && (size > 9 || !has_numbers)
        && used
            .iter()
            .all(|cell| cell.symbol().is_some_and(char::is_alphanumeric));
    Ok(
        if is_whole && !used.iter().all(|cell| natural.contains(cell)) {
            used
        } else {
            natural
        },
    )
}

/// Whether open cells are written as their candidates, as in `4 236 5`.
fn is_pencilled(counts: &BTreeMap<Cell, usize>, size: usize) -> bool {
    let lists = |number: u32| {
        number.to_string().as_bytes().is_sorted_by(|a, b| a < b)
            && (1..=size as u32).contains(&(number % 10))
    };
    let open: usize = counts
        .iter()
        .filter(|(cell, _)| matches!(cell, Cell::Number(10..)))
        .map(|pair| pair.1)
        .sum();
    size <= 9
        && open > 1
        && counts
            .keys()
            .all(|cell| matches!(*cell, Cell::Number(number) if lists(number)))
}

/// The 729 characters that give each cell of a 9×9 its nine candidates.
fn from_candidate_string(cells: &[Cell]) -> Option<Vec<Cell>> {
    let is_digit = |cell: &&Cell| matches!(cell, Cell::Number(1..));
    let in_place = cells.len() == 729
        && cells
            .iter()
            .zip((1..=9).cycle())
            .all(|(cell, digit)| !is_digit(&cell) || *cell == Cell::Number(digit));
    let groups = cells
        .chunks(9)
        .map(|group| group.iter().filter(is_digit).copied().collect::<Vec<_>>());
    let cell = |digits: Vec<Cell>| {
        digits.first().map(|&first| {
            if digits.len() == 1 {
                first
            } else {
                Cell::Empty
            }
        })
    };
    in_place.then(|| groups.map(cell).collect())?
}

/// Most files do not say which way a rectangular box lies. The usual way stands unless only another fits the givens.
fn upright(grid: Grid) -> Grid {
    let (shape, fits) = (grid.shape(), |grid: &Grid| !grid.clashing().contains(&true));
    if shape.box_rows() == shape.box_columns() || fits(&grid) {
        return grid;
    }
    let turned = Shape::new(shape.box_columns(), shape.box_rows())
        .and_then(|turned| Grid::new(turned, grid.cells().to_vec()));
    // One slip can clash in a box too, so turning needs more evidence than one pair.
    let is_plain = grid.clashing().iter().filter(|&&clashes| clashes).count() > 2;
    turned
        .ok()
        .filter(|turned| is_plain && fits(turned))
        .unwrap_or(grid)
}
