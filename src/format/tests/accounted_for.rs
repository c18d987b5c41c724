//! Random puzzles with empty edges, and with regions or cages in many spellings, in text and in
//! workbooks. Each is read whole or refused: no cell is shifted, and no map is dropped.

use proptest::prelude::*;

use super::entries;
use super::never_another_puzzle::{TITLES, among_text, as_rows, pick};
use super::writers::{Rows, join};
use crate::board::{Cage, Grid, Puzzle, Rule, Shape};
use crate::format::Reader;
use crate::format::source::{Block, Part};
use crate::format::table::{Row, Table};
use crate::search::Rng;
use crate::testing::cases;
use crate::tools::Generator;

fn generated(rules: &[Rule], rng: &mut Rng) -> Grid {
    let shape = Shape::of_size(pick(&[6, 9, 9], rng)).unwrap();
    let generator = Generator::new(shape).rules(rules).fill(45.0);
    loop {
        let givens = generator.generate(rng.bits()).unwrap().givens().clone();
        let is_a_plain_jigsaw = rules.contains(&Rule::Jigsaw)
            && crate::format::cells::boxes_of(givens.rules().regions().unwrap()).is_some();
        if givens.cells().contains(&(shape.size() as u8)) && !is_a_plain_jigsaw {
            return givens;
        }
    }
}

fn with_empty_edges(mut grid: Grid, rng: &mut Rng) -> Grid {
    let side = grid.shape().size();
    for _ in 0..rng.below(3) {
        let unit = pick(&[0, side - 1, side, 2 * side - 1], rng);
        for cell in grid.rules().clone().cells_of(unit) {
            // The last value stays, since only it shows the size of the board.
            if usize::from(grid[cell]) < side
                || grid
                    .cells()
                    .iter()
                    .filter(|&&value| value == grid[cell])
                    .count()
                    > 1
            {
                grid.set(cell, 0);
            }
        }
    }
    grid
}

/// A line for each cage, and whether the reader must understand that spelling.
fn cage_lines(grid: &Grid, rng: &mut Rng) -> (String, bool) {
    type Spelling = (fn(usize, usize) -> String, &'static str, &'static str, bool);
    const SPELLINGS: [Spelling; 10] = [
        (
            |row, column| format!("({row},{column})"),
            " ",
            "Cage NUMBER: sum SUM, cells CELLS",
            true,
        ),
        (
            |row, column| format!("r{row}c{column}"),
            " ",
            "SUM: CELLS",
            true,
        ),
        (
            |row, column| format!("({row},{column})"),
            " ",
            "SUM: CELLS",
            true,
        ),
        (
            |row, column| format!("({row}, {column})"),
            " + ",
            "CELLS = SUM",
            true,
        ),
        (
            |row, column| format!("{row},{column}"),
            " ",
            "SUM CELLS",
            true,
        ),
        (
            |row, column| format!("{row},{column}"),
            ",",
            "CELLS,SUM",
            true,
        ),
        (
            |row, column| format!("{}{column}", char::from(b'@' + row as u8)),
            " ",
            "SUM: CELLS",
            false,
        ),
        (
            |row, column| format!("{row}{column}"),
            " ",
            "SUM = CELLS",
            false,
        ),
        (
            |row, column| format!("{}", row * 9 + column - 10),
            ",",
            "SUM: CELLS",
            false,
        ),
        (
            |row, column| format!("r{row}c{column}"),
            ", ",
            "Summe SUM: CELLS",
            false,
        ),
    ];
    let (name, between, pattern, is_known) = pick(&SPELLINGS, rng);
    let side = grid.shape().size();
    let line = |(cage, number): (&Cage, usize)| {
        let names: Vec<String> = cage
            .cells
            .iter()
            .map(|cell| name(cell / side + 1, cell % side + 1))
            .collect();
        pattern
            .replace("NUMBER", &number.to_string())
            .replace("SUM", &cage.sum.to_string())
            .replace("CELLS", &names.join(between))
            + "\n"
    };
    let cages = grid.rules().cages().iter();
    (cages.zip(1..).map(line).collect(), is_known)
}

fn region_rows(grid: &Grid) -> Rows {
    let letter = |&label: &u32| char::from(b'@' + label as u8).to_string();
    let rows = grid.rules().regions().unwrap().chunks(grid.shape().size());
    rows.map(|row| row.iter().map(letter).collect()).collect()
}

/// The rows at a random place on a sheet, as a workbook stores them.
fn sheet(name: &str, rows: &Rows, rng: &mut Rng) -> Part<'static> {
    let left = rng.below(3);
    let mut table = vec![Vec::new(); rng.below(3)];
    if rng.chance(0.3) {
        table.insert(0, vec![pick(&TITLES[4..], rng).to_owned()]);
    }
    table.extend(
        rows.iter()
            .map(|row| [&vec![String::new(); left], &row[..]].concat()),
    );
    sheet_of(name, &table)
}

pub fn sheet_of(name: &str, rows: &Rows) -> Part<'static> {
    let row_of = |(position, texts): (usize, &Vec<String>)| {
        let mut row = Row::new(position + 1, position);
        for (column, text) in texts.iter().enumerate() {
            row.push(column, text);
        }
        row
    };
    let table = Table::without_edges(rows.iter().enumerate().map(row_of).collect());
    Part {
        label: format!("[{name}]"),
        sheet: Some(name.to_owned()),
        block: Block::of_table(table),
    }
}

pub fn workbook(sheets: Vec<Part<'static>>) -> Vec<Result<Puzzle, String>> {
    let reader = Reader::of_parts(sheets, "book".to_owned());
    reader
        .map(|entry| entry.map_err(|error| error.to_string()))
        .collect()
}

/// Whether the file was read. It fails the test if it was read as another puzzle.
#[track_caller]
pub fn is_read(entries: &[Result<Puzzle, String>], written: &Grid, shown: &str) -> bool {
    let puzzles = entries
        .iter()
        .flatten()
        .filter(|puzzle| puzzle.clash().is_none());
    let essence = |grid: &Grid| {
        (
            grid.cells().to_vec(),
            grid.rules().cages().to_vec(),
            grid.rules().regions().is_some(),
        )
    };
    let read: Vec<_> = puzzles.map(|puzzle| essence(puzzle.givens())).collect();
    let messages: Vec<_> = entries
        .iter()
        .filter_map(|entry| entry.as_ref().err())
        .collect();
    assert!(!entries.is_empty());
    assert!(
        read.is_empty() || read == [essence(written)],
        "{shown}\ngave {read:?} and {messages:?}"
    );
    entries.len() == 1 && !read.is_empty()
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn cages_in_a_text_are_never_dropped(seed: u64) {
        let rng = &mut Rng::new(seed);
        let killer = generated(&[Rule::Killer], rng);
        let grid = join(&as_rows(&killer), ".", pick(&["", " "], rng), "", "\n");
        let (cages, is_known) = cage_lines(&killer, rng);
        let body = if rng.chance(0.8) { [grid, cages] } else { [cages, grid] };
        let text = among_text(&body.join("\n"), rng);
        prop_assert!(is_read(&entries(&text), &killer, &text) || !is_known, "{text}{:?}", entries(&text));
    }

    #[test]
    fn regions_in_a_text_are_never_dropped(seed: u64) {
        let rng = &mut Rng::new(seed);
        let jigsaw = generated(&[Rule::Jigsaw], rng);
        let between = pick(&["", " "], rng);
        let grid = join(&as_rows(&jigsaw), ".", between, "", "\n");
        let map = join(&region_rows(&jigsaw), "", between, "", "\n");
        let body = match rng.below(3) {
            0 => format!("{grid}\n{map}"),
            1 => grid.lines().zip(map.lines()).map(|(cells, labels)| format!("{cells}    {labels}\n")).collect(),
            _ => format!("{} {}\n", grid.replace(['\n', ' '], ""), map.replace(['\n', ' '], "")),
        };
        let text = among_text(&body, rng);
        prop_assert!(is_read(&entries(&text), &jigsaw, &text), "{text}{:?}", entries(&text));
    }

    #[test]
    fn a_grid_on_a_sheet_is_never_shifted(seed: u64) {
        let rng = &mut Rng::new(seed);
        let grid = with_empty_edges(generated(&[], rng), rng);
        let rows = as_rows(&grid);
        is_read(&workbook(vec![sheet("Sheet1", &rows, rng)]), &grid, &join(&rows, ".", "", "", "\n"));
    }

    #[test]
    fn trimmed_rows_are_never_shifted(seed: u64) {
        let rng = &mut Rng::new(seed);
        let grid = with_empty_edges(generated(&[], rng), rng);
        let whole = join(&as_rows(&grid), "", "\t", "", "\n");
        let text: String = whole.lines().map(|line| line.trim_end().to_owned() + "\n").collect();
        is_read(&entries(&text), &grid, &text);
    }

    #[test]
    fn a_map_on_another_sheet_is_never_dropped(seed: u64, is_killer: bool) {
        let rng = &mut Rng::new(seed);
        let grid = generated(&[if is_killer { Rule::Killer } else { Rule::Jigsaw }], rng);
        let map = if is_killer {
            let fields = |line: &str| line.split([':', '=']).map(str::to_owned).collect();
            cage_lines(&grid, rng).0.lines().map(fields).collect()
        } else {
            region_rows(&grid)
        };
        let name = pick(&[if is_killer { "Cages" } else { "Regions" }, "Sheet2"], rng);
        let mut sheets = vec![sheet("Sheet1", &as_rows(&grid), rng), sheet(name, &map, rng)];
        rng.shuffle(&mut sheets);
        is_read(&workbook(sheets), &grid, &format!("{name}\n{}", join(&map, "", "|", "", "\n")));
    }
}

#[test]
fn most_grids_with_empty_edges_are_read_and_not_refused() {
    let rng = &mut Rng::new(1);
    let is_right = |_: &u32| {
        let grid = with_empty_edges(generated(&[], rng), rng);
        is_read(
            &workbook(vec![sheet("Sheet1", &as_rows(&grid), rng)]),
            &grid,
            "",
        )
    };
    let right = (0..200).filter(is_right).count();
    assert!(right >= 150, "{right}");
}

#[test]
fn the_map_on_another_sheet_shows_where_a_grid_with_empty_edges_lies() {
    let rng = &mut Rng::new(1);
    let is_right = |_: &u32| {
        let grid = with_empty_edges(generated(&[Rule::Jigsaw], rng), rng);
        let sheets = vec![
            sheet("Sheet1", &as_rows(&grid), rng),
            sheet("Sheet2", &region_rows(&grid), rng),
        ];
        is_read(&workbook(sheets), &grid, "")
    };
    let right = (0..100).filter(is_right).count();
    assert!(right >= 90, "{right}");
}

/// The grids side by side, `across` to a row, with `gutter` empty lines between them.
fn tiled(grids: &[Grid], across: usize, gutter: usize) -> Rows {
    let step = grids[0].shape().size() + gutter;
    let mut table = vec![vec![String::new(); across * step]; grids.len() / across * step];
    for (index, grid) in grids.iter().enumerate() {
        let top = index / across * step;
        let left = index % across * step;
        for (row, cells) in as_rows(grid).iter().enumerate() {
            table[top + row][left..left + cells.len()].clone_from_slice(cells);
        }
    }
    table
}

#[test]
fn grids_in_rows_and_columns_are_read_in_order_whatever_their_edges() {
    let rng = &mut Rng::new(1);
    for side in [4, 6, 9] {
        let generator = Generator::new(Shape::of_size(side).unwrap());
        for (across, down) in [(3, 1), (3, 3), (4, 4), (2, 3)] {
            let puzzle = |_| generator.generate(rng.bits()).unwrap().givens().clone();
            let grids: Vec<Grid> = (0..across * down).map(puzzle).collect();
            let table = tiled(&grids, across, 1 + rng.below(2));
            let entries = workbook(vec![sheet("Sheet1", &table, rng)]);
            let read = entries.iter().map(|entry| entry.as_ref().unwrap().givens());
            assert!(read.eq(&grids), "{}", join(&table, ".", "", "", "\n"));
        }
    }
}

#[test]
fn a_count_under_a_grid_with_an_empty_row_makes_no_larger_board() {
    let rng = &mut Rng::new(1);
    let mut grid: Grid = super::NINE.parse().unwrap();
    (27..36).for_each(|cell| grid.set(cell, 0));
    let mut table = as_rows(&grid);
    table.extend([vec![], vec!["31".to_owned()]]);
    assert!(is_read(
        &workbook(vec![sheet("Sheet1", &table, rng)]),
        &grid,
        ""
    ));
}
