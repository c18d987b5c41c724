//! From all the cells of a grid to its values.

use super::alphabet::Census;
use super::cell::{Cell, count_cells};
use super::finding::{BoxOrigin, Fault, Finding, Reading};
use super::known::Known;
use super::maps;
use super::sizes::past_the_limit;
use crate::board::{Game, Grid, Shape};

/// Reads the cells of one grid, in row order.
pub fn decode(cells: &[Cell], known: Known<'_>) -> Finding {
    if cells.iter().any(|cell| matches!(cell, Cell::Entered(_))) {
        return decode_a_game(cells, known);
    }
    match maps::recognise(cells) {
        Some(map) => map.into(),
        None => read(cells, known).map_or_else(Finding::Fault, Finding::Puzzle),
    }
}

/// The puzzle has the player's entries among its givens, and its game tells them apart.
fn decode_a_game(cells: &[Cell], known: Known<'_>) -> Finding {
    let unmarked = Vec::from_iter(cells.iter().map(|cell| cell.unmarked()));
    let mut finding = decode(&unmarked, known);
    if let Finding::Puzzle(reading) = &mut finding
        && reading.grid.cells().len() == cells.len()
    {
        let is_given = |cell: usize| !matches!(cells[cell], Cell::Entered(_));
        reading.game = Some(Game::of(&reading.grid, is_given));
    }
    finding
}

fn read(cells: &[Cell], known: Known<'_>) -> Result<Reading, Fault> {
    if let Some(cells) = from_candidate_string(cells) {
        let mut reading = read(&cells, known)?;
        reading.had_pencil_marks = true;
        return Ok(reading);
    }
    let stated_shape = known.shape.filter(|shape| shape.area() == cells.len());
    let known_shape = known.hints.shape.or(stated_shape);
    let shape = board_for(cells.len(), known_shape)?;
    let box_origin = match known_shape {
        Some(_) => BoxOrigin::Stated,
        None => BoxOrigin::Usual,
    };
    let grid_of = |values| Grid::new(shape, values).map_err(|error| error.to_string());

    let side = shape.size();
    if known.is_a_latin_square {
        let alphabet = latin_alphabet(cells, side);
        let values = values_in(&alphabet, cells, &Census::of(cells, side), shape)?;
        return Ok(Reading::new(grid_of(values)?, box_origin));
    }
    let stated_alphabet = known.alphabet.filter(|symbols| symbols.len() == side);
    if known.hints.symbols.is_none()
        && stated_alphabet.is_none()
        && let Some(values) = plain_numbers(cells, side)
    {
        return Ok(Reading::new(grid_of(values)?, box_origin));
    }
    let census = Census::of(cells, side);
    let alphabet = choose_alphabet(&census, side, known)?;
    Ok(Reading {
        grid: grid_of(values_in(&alphabet, cells, &census, shape)?)?,
        symbols: symbols_of(&alphabet),
        box_origin,
        had_pencil_marks: census.is_pencilled(),
        game: None,
    })
}

fn board_for(count: usize, known: Option<Shape>) -> Result<Shape, String> {
    let side = count.isqrt();
    if let Some(shape) = known {
        let area = shape.area();
        let reason =
            || format!("there are {count} cells, but {shape} boxes make a board of {area}");
        return (area == count).then_some(shape).ok_or_else(reason);
    }
    if side * side == count {
        return Shape::of_size(side)
            .or(Shape::without_boxes(side))
            .map_err(|_| past_the_limit(side));
    }
    let mut reason = format!("there are {count} cells, which is no square board");
    let is_near = |area: &usize| area.abs_diff(count) * 4 < *area;
    if let Some(area) = [16, 36, 81, 144, 256, 625].into_iter().find(is_near) {
        reason += &format!("; a {0}×{0} puzzle has {area}", area.isqrt());
    }
    Err(reason)
}

/// The commonest case, which needs no census: numbers in range, and one kind of blank.
fn plain_numbers(cells: &[Cell], side: usize) -> Option<Vec<u8>> {
    let mut values = Vec::with_capacity(cells.len());
    let mut has_zero = false;
    let mut has_other_blank = false;
    for &cell in cells {
        match cell {
            Cell::Number(number) if number as usize <= side => {
                has_zero |= number == 0;
                values.push(number as u8);
            }
            Cell::Mark(_) | Cell::Empty => {
                has_other_blank = true;
                values.push(0);
            }
            _ => return None,
        }
    }
    (!(has_zero && has_other_blank)).then_some(values)
}

fn choose_alphabet(census: &Census, side: usize, known: Known<'_>) -> Result<Vec<Cell>, String> {
    let as_cells = |symbols: &[char]| symbols.iter().copied().map(Cell::of_char).collect();
    if let Some(symbols) = &known.hints.symbols {
        if symbols.len() != side {
            let count = symbols.len();
            return Err(format!(
                "there are {count} symbols, but the board is {side}×{side}"
            ));
        }
        return Ok(as_cells(symbols));
    }
    let used = census.symbols_used();
    let covers_the_grid = |alphabet: &Vec<Cell>| {
        alphabet.len() == side && used.iter().all(|cell| alphabet.contains(cell))
    };
    match known.alphabet.map(as_cells).filter(covers_the_grid) {
        Some(alphabet) if !used.is_empty() => Ok(alphabet),
        _ => census.alphabet(),
    }
}

/// A `.pls` file counts from 0, with -1 for a blank. Some count from 1 after all, with 0 for a blank.
fn latin_alphabet(cells: &[Cell], side: usize) -> Vec<Cell> {
    let zeros = count_cells(cells, |cell| cell == Cell::Number(0));
    let has_minus_one = cells.contains(&Cell::Mark('.'));
    let has_last_value = cells.contains(&Cell::Number(side as u32));
    let first = u32::from(has_last_value && (zeros == 0 || !has_minus_one) || zeros > side);
    (first..).take(side).map(Cell::Number).collect()
}

fn values_in(
    alphabet: &[Cell],
    cells: &[Cell],
    census: &Census,
    shape: Shape,
) -> Result<Vec<u8>, Fault> {
    let is_pencilled = census.is_pencilled();
    let mut values = Vec::with_capacity(cells.len());
    for (index, &cell) in cells.iter().enumerate() {
        match alphabet.iter().position(|&symbol| symbol == cell) {
            Some(place) => values.push(place as u8 + 1),
            None if is_pencilled || census.is_blank(cell) => values.push(0),
            None => return Err(no_value(cell, index, shape)),
        }
    }
    Ok(values)
}

fn no_value(cell: Cell, index: usize, shape: Shape) -> Fault {
    let name = shape.cell_name(index);
    let side = shape.size();
    let mut reason = format!("{name} holds {cell}, which is no value of a {side}×{side} board");
    if matches!(cell, Cell::Letter(_)) {
        reason += "; if it is one, list them with --symbols";
    }
    let row = index / side;
    Fault { row, reason }
}

fn symbols_of(alphabet: &[Cell]) -> Option<Box<[char]>> {
    let mut numbered = alphabet.iter().zip(1..);
    if numbered.all(|(&cell, number)| cell == Cell::Number(number)) {
        return None;
    }
    alphabet.iter().map(|cell| cell.symbol()).collect()
}

/// Reads the 729 characters that give each cell of a 9×9 its nine candidates: `1.3......` and so on.
fn from_candidate_string(cells: &[Cell]) -> Option<Vec<Cell>> {
    if cells.len() != 9 * 81 {
        return None;
    }
    let cell_of = |group: &[Cell]| {
        let mut candidates = group.iter().zip(1..).filter(|(cell, _)| cell.is_value());
        let is_in_place = |(&cell, digit)| cell == Cell::Number(digit);
        let are_in_place = candidates.clone().all(is_in_place);
        let (&first, _) = candidates.next().filter(|_| are_in_place)?;
        Some(candidates.next().map_or(first, |_| Cell::Empty))
    };
    cells.chunks(9).map(cell_of).collect()
}
