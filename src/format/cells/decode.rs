//! From all the cells of a grid to its values.

use super::alphabet::Census;
use super::cell::Cell;
use super::hints::Hints;
use super::maps::{self, Map, region_labels};
use super::singles::survives_singles;
use super::stated_cages::StatedCages;
use super::statement::Statement;
use crate::board::{Grid, Shape};

/// What a grid of cells turns out to be.
#[derive(Debug)]
pub enum Finding {
    Puzzle(Reading),
    /// A map that gives the shape of the boxes.
    Boxes(Shape),
    /// A map or a list that belongs to other rules.
    OtherRules(Box<Statement>),
    Fault(Fault),
}

#[derive(Debug)]
pub struct Reading {
    pub grid: Grid,
    /// A character for each value, unless values were written as the numbers that they are.
    pub symbols: Option<Box<[char]>>,
    pub box_origin: BoxOrigin,
}

/// How the shape of the boxes is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoxOrigin {
    Stated,
    /// Nothing says, so it is the usual one for the size.
    Usual,
    /// Nothing says, and the givens speak for upright boxes.
    Turned,
}

#[derive(Debug)]
pub struct Fault {
    /// The cell at fault, if it is one.
    pub cell: Option<usize>,
    pub reason: String,
    /// For a square that cannot be divided into boxes: how it reads if its rules turn out to have none.
    pub without_boxes: Option<Box<Finding>>,
}

/// What the file says about a grid. The caller's [`Hints`] come first.
#[derive(Clone, Copy, Default)]
pub struct Stated<'a> {
    /// It counts only if it fits the number of cells.
    pub shape: Option<Shape>,
    /// It counts only if it has every symbol of the grid.
    pub alphabet: Option<&'a [char]>,
}

impl Finding {
    pub fn fault(reason: impl Into<String>) -> Self {
        Self::Fault(Fault::from(reason.into()))
    }

    pub fn is_fault(&self) -> bool {
        matches!(self, Self::Fault(_))
    }

    /// The row of the cell at fault on a board of this side, or else the first row.
    pub fn row_at_fault(&self, side: usize) -> usize {
        match self {
            Self::Fault(fault) => fault.cell.unwrap_or(0) / side,
            _ => 0,
        }
    }

    pub fn grid(&self) -> Option<&Grid> {
        match self {
            Self::Puzzle(reading) => Some(&reading.grid),
            _ => None,
        }
    }

    /// The same, even if it needs rules without boxes.
    pub fn grid_under_any_rules(&self) -> Option<&Grid> {
        match self {
            Self::Fault(fault) => fault.without_boxes.as_ref()?.grid(),
            _ => self.grid(),
        }
    }

    /// Whether it is a puzzle whose givens do not clash, with its boxes either way up.
    pub fn is_sound(&self) -> bool {
        let Self::Puzzle(reading) = self else {
            return false;
        };
        let may_turn = reading.box_origin == BoxOrigin::Usual;
        !reading.grid.has_clash() || may_turn && !reading.grid.with_turned_boxes().has_clash()
    }

    /// Whether it is a puzzle in which placing singles leads to no dead end, with its boxes either way up.
    pub fn survives_singles(&self) -> bool {
        self.grid().is_some_and(|grid| {
            survives_singles(grid.clone()) || survives_singles(grid.with_turned_boxes())
        })
    }
}

impl From<String> for Fault {
    fn from(reason: String) -> Self {
        Self {
            cell: None,
            reason,
            without_boxes: None,
        }
    }
}

/// Reads the cells of one grid, in row order.
pub fn decode(cells: &[Cell], hints: &Hints, stated: Stated<'_>) -> Finding {
    if let Some(cells) = from_candidate_string(cells) {
        return decode(&cells, hints, stated);
    }
    match maps::recognise(cells) {
        Some(Map::Boxes(shape)) => Finding::Boxes(shape),
        Some(Map::Regions) => {
            let labels = region_labels(cells).unwrap_or_default();
            Finding::OtherRules(Box::new(Statement::of_regions(labels)))
        }
        Some(Map::Cages) => {
            let map = cells.iter().copied().map(Cell::label).collect();
            let cages = StatedCages {
                map,
                ..StatedCages::default()
            };
            Finding::OtherRules(Box::new(Statement::of_cages(cages)))
        }
        None => match read(cells, hints, stated) {
            Ok(reading) => Finding::Puzzle(reading),
            Err(fault) => Finding::Fault(Fault {
                without_boxes: read_with_prime_side(cells, hints, stated),
                ..fault
            }),
        },
    }
}

fn read_with_prime_side(cells: &[Cell], hints: &Hints, stated: Stated<'_>) -> Option<Box<Finding>> {
    let shape = Shape::without_boxes(cells.len().isqrt()).ok()?;
    if shape.area() != cells.len() || Shape::of_size(shape.size()).is_ok() || hints.shape.is_some()
    {
        return None;
    }
    let reading = read(
        cells,
        hints,
        Stated {
            shape: Some(shape),
            ..stated
        },
    );
    Some(Box::new(
        reading.map_or_else(Finding::Fault, Finding::Puzzle),
    ))
}

fn read(cells: &[Cell], hints: &Hints, stated: Stated<'_>) -> Result<Reading, Fault> {
    let stated_shape = stated.shape.filter(|shape| shape.area() == cells.len());
    let known_shape = hints.shape.or(stated_shape);
    let shape = board_for(cells.len(), known_shape)?;
    let box_origin = if known_shape.is_some() {
        BoxOrigin::Stated
    } else {
        BoxOrigin::Usual
    };
    let reading = |values, symbols| {
        let grid = Grid::new(shape, values).map_err(|error| error.to_string())?;
        Ok(Reading {
            grid,
            symbols,
            box_origin,
        })
    };

    if hints.symbols.is_none()
        && stated.alphabet.is_none()
        && let Some(values) = plain_numbers(cells, shape.size())
    {
        return reading(values, None);
    }
    let census = Census::of(cells, shape.size());
    let alphabet = choose_alphabet(&census, shape.size(), hints, stated)?;
    let values = values_in(&alphabet, cells, &census, shape)?;
    reading(values, symbols_of(&alphabet))
}

fn board_for(count: usize, known: Option<Shape>) -> Result<Shape, String> {
    let side = count.isqrt();
    match known {
        Some(shape) if shape.area() == count => Ok(shape),
        Some(shape) => {
            let area = shape.area();
            Err(format!(
                "there are {count} cells, but {shape} boxes make a board of {area}"
            ))
        }
        None if side * side == count => Shape::of_size(side).map_err(|error| error.to_string()),
        None => {
            let mut reason = format!("there are {count} cells, which is no square board");
            let common_areas = [16_usize, 36, 81, 144, 256, 625];
            let is_near = |area: &usize| area.abs_diff(count) * 4 < *area;
            if let Some(area) = common_areas.into_iter().find(is_near) {
                reason += &format!("; a {0}×{0} puzzle has {area}", area.isqrt());
            }
            Err(reason)
        }
    }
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

fn choose_alphabet(
    census: &Census,
    side: usize,
    hints: &Hints,
    stated: Stated<'_>,
) -> Result<Vec<Cell>, String> {
    let as_cells = |symbols: &[char]| symbols.iter().copied().map(Cell::of_char).collect();
    if let Some(symbols) = &hints.symbols {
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
    match stated.alphabet.map(as_cells).filter(covers_the_grid) {
        Some(alphabet) if !used.is_empty() => Ok(alphabet),
        _ => census.alphabet(),
    }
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
    Fault {
        cell: Some(index),
        ..Fault::from(reason)
    }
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
    let mut grid = Vec::new();
    for group in cells.chunks(9) {
        let mut candidates = Vec::new();
        for (&cell, digit) in group.iter().zip(1..) {
            match cell {
                Cell::Number(number) if number == digit => candidates.push(cell),
                Cell::Number(1..) => return None,
                _ => {}
            }
        }
        match candidates[..] {
            [] => return None,
            [value] => grid.push(value),
            _ => grid.push(Cell::Empty),
        }
    }
    Some(grid)
}
