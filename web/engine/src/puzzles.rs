//! Reading, editing and generating puzzles, and describing them so that the page can draw them.

use evodoku::format::{self, Reader};
use evodoku::frontend::{Outline, Truth, Wall};
use evodoku::{Error, Generator, Grid, Puzzle, Rule, Rules, Shape};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::Answer;

/// The page offers no more of a file's puzzles than this, or than make up so many cells.
const MOST_PUZZLES: usize = 200;
const MOST_CELLS: usize = 100_000;
const MOST_ERRORS: usize = 5;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Board {
    name: String,
    /// What `solve` takes as this puzzle.
    pub source: String,
    size: usize,
    rules: String,
    givens: Vec<u8>,
    clashing: Vec<bool>,
    /// By value, from 1.
    symbols: Vec<String>,
    labels: Vec<String>,
    /// For each cell, a bit for each side that has a wall: top, right, bottom and left.
    box_walls: Vec<u8>,
    cage_walls: Vec<u8>,
    in_window: Vec<bool>,
    has_diagonals: bool,
}

impl Board {
    pub fn of(puzzle: &Puzzle) -> Self {
        let givens = puzzle.givens();
        let size = givens.shape().size();
        let cells = || 0..givens.shape().area();
        let outline = Outline::of(givens.rules());
        let walls = |is_drawn: fn(Wall) -> bool| {
            let sides = |cell| walls_round(&outline, cell / size, cell % size).map(is_drawn);
            cells().map(sides).map(as_bits).collect()
        };
        Self {
            name: puzzle.name().to_owned(),
            source: source_of(puzzle),
            size,
            rules: givens.rules().to_string(),
            givens: givens.cells().to_vec(),
            clashing: givens.clashing(),
            symbols: (1..=size as u8).map(|value| puzzle.symbol(value)).collect(),
            box_walls: walls(|wall| wall.of_box),
            cage_walls: walls(|wall| wall.of_cage),
            in_window: cells().map(|cell| outline.is_in_window(cell)).collect(),
            has_diagonals: outline.diagonal_mark(0).is_some(),
            labels: outline.labels,
        }
    }
}

fn walls_round(outline: &Outline<'_>, row: usize, column: usize) -> [Wall; 4] {
    [
        outline.wall_above(row, column),
        outline.wall_before(row, column + 1),
        outline.wall_above(row + 1, column),
        outline.wall_before(row, column),
    ]
}

fn as_bits(sides: [bool; 4]) -> u8 {
    let bit = |(side, has_wall): (usize, bool)| u8::from(has_wall) << side;
    sides.into_iter().enumerate().map(bit).sum()
}

fn source_of(puzzle: &Puzzle) -> String {
    let givens = puzzle.givens();
    let sample = puzzle.name().strip_prefix("sample:").map(format::sample);
    if sample.is_some_and(|sample| sample.is_ok_and(|sample| sample.givens() == givens)) {
        puzzle.name().to_owned()
    } else if givens.rules().is_classic() && givens.shape().size() == 9 {
        format::line(givens)
    } else {
        format::json(givens)
    }
}

/// What `solve --symbols` takes as this puzzle.
pub fn in_symbols(puzzle: Puzzle, symbols: &str) -> String {
    let puzzle = puzzle.with_symbols(Some(&Vec::from_iter(symbols.chars())));
    let givens = puzzle.givens();
    let mut record: serde_json::Value =
        serde_json::from_str(&format::json(givens)).unwrap_or_default();
    let cells = givens.cells().iter().map(|&value| puzzle.symbol(value));
    record["grid"] = String::from_iter(cells).into();
    record.to_string()
}

/// The puzzle that [`Board::source`] stands for.
pub fn from_source(source: &str) -> Result<Puzzle, Error> {
    if let Some(name) = source.strip_prefix("sample:") {
        return format::sample(name);
    }
    let first = Reader::new(source.as_bytes(), "puzzle").next();
    let first = first.ok_or_else(|| Error::input("there is no puzzle"))?;
    first.map_err(|error| Error::input(error.to_string()))
}

#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Reading {
    boards: Vec<Board>,
    errors: Vec<String>,
    /// Whether the file goes on after these.
    has_more: bool,
}

/// The puzzles of a file or a pasted text, and the reader's message for each entry that is none.
#[wasm_bindgen]
pub fn read(bytes: &[u8], name: &str) -> Answer<Reading> {
    let mut reading = Reading::default();
    if bytes.starts_with(b"sample:") {
        let sample = from_source(String::from_utf8_lossy(bytes).trim_end())?;
        reading.boards.push(Board::of(&sample));
        return Ok(reading.into_ts()?);
    }
    let mut cells = 0;
    for entry in Reader::new(bytes, name) {
        if reading.boards.len() == MOST_PUZZLES || cells > MOST_CELLS {
            reading.has_more = true;
            break;
        }
        match entry {
            Ok(puzzle) => {
                cells += puzzle.givens().shape().area();
                reading.boards.push(Board::of(&puzzle));
            }
            Err(error) if reading.errors.len() < MOST_ERRORS => {
                reading.errors.push(error.to_string());
            }
            Err(_) => reading.has_more = true,
        }
    }
    Ok(reading.into_ts()?)
}

/// The board of `source` with other givens, under the same rules.
#[wasm_bindgen]
pub fn edit(source: &str, givens: Vec<u8>) -> Answer<Board> {
    let givens = from_source(source)?.givens().with_cells(givens)?;
    Ok(Board::of(&Puzzle::new("Your puzzle", givens)).into_ts()?)
}

#[derive(Deserialize, Tsify)]
pub struct Order {
    size: usize,
    /// Empty for classic Sudoku.
    rule: String,
    /// Empty for any.
    level: String,
    /// The percentage of cells given, in place of a level.
    fill: Option<f64>,
    seed: u64,
}

#[wasm_bindgen]
pub fn generate(order: Ts<Order>) -> Answer<Board> {
    let order = order.to_rust()?;
    let mut rules: Vec<Rule> = Vec::new();
    if !order.rule.is_empty() {
        rules.push(order.rule.parse()?);
    }
    let mut generator = Generator::for_board(Some(order.size), None, &rules)?;
    if let Some(percent) = order.fill {
        generator = generator.fill(percent);
    } else if !order.level.is_empty() {
        generator = generator.level(order.level.parse()?);
    }
    Ok(Board::of(&generator.generate(order.seed)?).into_ts()?)
}

/// An empty board to type into. `rule` is empty for classic Sudoku.
#[wasm_bindgen]
pub fn blank(size: usize, rule: &str) -> Answer<Board> {
    let classic = || Shape::of_size(size).map(Rules::new);
    let rules = match (!rule.is_empty()).then(|| rule.parse()).transpose()? {
        None => classic()?,
        Some(Rule::Latin) => Rules::new(Shape::without_boxes(size)?),
        Some(Rule::Diagonal) => classic()?.with_diagonals(),
        Some(Rule::Windoku) => classic()?.with_windows()?,
        Some(_) => {
            return Err(JsError::new(&format!(
                "A {rule} puzzle has regions or cages, which cannot be typed into a grid. Paste it above, or generate one."
            )));
        }
    };
    let givens = Grid::with_rules(rules, vec![0; size * size])?;
    Ok(Board::of(&Puzzle::new("Your puzzle", givens)).into_ts()?)
}

/// How many solutions the puzzle has.
#[wasm_bindgen(unchecked_return_type = "'one' | 'several' | 'none' | 'unknown'")]
pub fn check(source: &str) -> Result<String, JsError> {
    Ok(Truth::of(&from_source(source)?).name().to_owned())
}
