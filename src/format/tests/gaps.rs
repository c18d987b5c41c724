//! Grids with empty rows or columns between their boxes, on a sheet and in CSV.

use super::accounted_for::{is_read, sheet_of, workbook};
use super::never_another_puzzle::as_rows;
use super::writers::{Rows, join};
use super::{entries, error};
use crate::board::{Grid, Shape};
use crate::search::Rng;
use crate::tools::Generator;

/// `gaps` and `offset` are each for the rows, and then for the columns.
fn spaced_out(grid: &Grid, gaps: [usize; 2], offset: [usize; 2]) -> Rows {
    let per_box = grid.shape().box_sides().unwrap();
    let line =
        |axis: usize, index: usize| offset[axis] + index + index / per_box[axis] * gaps[axis];
    let last = grid.shape().size() - 1;
    let mut table = vec![vec![String::new(); line(1, last) + 1]; line(0, last) + 1];
    for (row, cells) in as_rows(grid).into_iter().enumerate() {
        for (column, cell) in cells.into_iter().enumerate() {
            table[line(0, row)][line(1, column)] = cell;
        }
    }
    table
}

fn puzzle(side: usize, rng: &mut Rng) -> Grid {
    let mut generator = Generator::new(Shape::of_size(side).unwrap());
    if side > 9 {
        generator = generator.fill(55.0);
    }
    generator.generate(rng.bits()).unwrap().givens().clone()
}

#[test]
fn nine_in_ten_are_right_and_none_is_misread() {
    let rng = &mut Rng::new(1);
    for (side, count) in [(9, 100), (12, 10)] {
        for gaps in [[1, 0], [0, 1], [1, 1], [2, 2], [2, 1]] {
            let mut right = [0, 0];
            for _ in 0..count {
                let grid = puzzle(side, rng);
                let table = spaced_out(&grid, gaps, [rng.below(5), rng.below(5)]);
                let csv = join(&table, "", ",", "", "\n");
                right[0] += usize::from(is_read(
                    &workbook(vec![sheet_of("Sheet1", &table)]),
                    &grid,
                    &csv,
                ));
                right[1] += usize::from(is_read(&entries(&csv), &grid, &csv));
            }
            assert!(
                right.iter().all(|right| right * 10 >= count * 9),
                "{gaps:?}: {right:?}"
            );
        }
    }
}

#[test]
fn the_gaps_show_upright_boxes() {
    let grid = Grid::new(
        Shape::new(3, 2).unwrap(),
        [vec![1, 2, 3, 4, 5, 6], vec![0; 24], vec![2, 1, 4, 3, 6, 5]].concat(),
    );
    let mut grid = grid.unwrap();
    grid.set(12, 3);
    grid.set(18, 4);
    let csv = join(&spaced_out(&grid, [1, 1], [0, 0]), "", ";", "", "\n");
    assert_eq!(super::grids(csv), [grid]);
}

#[test]
fn a_slip_in_a_grid_with_gaps_is_a_clash_and_no_other_puzzle() {
    let mut grid: Grid = super::NINE.parse().unwrap();
    grid.set(0, 3);
    let csv = join(&spaced_out(&grid, [1, 1], [1, 1]), "", ",", "", "\n");
    assert_eq!(super::grids(csv), [grid]);
}

#[test]
fn a_small_board_is_refused_if_an_empty_line_may_be_a_gap_or_blanks() {
    let grid: Grid = "1..4.4......2..3".parse().unwrap();
    let read = workbook(vec![sheet_of("Sheet1", &as_rows(&grid))]);
    assert!(read[0].as_ref().unwrap_err().contains("write 0"));

    let rng = &mut Rng::new(1);
    for (side, gaps) in itertools::iproduct!([4, 6], [[0, 0], [1, 0], [0, 1], [1, 1]]) {
        for _ in 0..50 {
            let grid = puzzle(side, rng);
            let table = spaced_out(&grid, gaps, [rng.below(4), rng.below(4)]);
            let csv = join(&table, "", ",", "", "\n");
            is_read(&workbook(vec![sheet_of("Sheet1", &table)]), &grid, &csv);
            is_read(&entries(&csv), &grid, &csv);
        }
    }
}

#[test]
fn a_samurai_is_refused_by_name_however_its_holes_are_written() {
    let rng = &mut Rng::new(1);
    let mut table = vec![vec!["_".to_owned(); 21]; 21];
    for [top, left] in [[0, 0], [0, 12], [6, 6], [12, 0], [12, 12]] {
        for (row, cells) in as_rows(&puzzle(9, rng)).iter().enumerate() {
            table[top + row][left..left + 9].clone_from_slice(cells);
        }
    }
    for (blank, between, hole) in [
        (".", "", ""),
        ("0", " ", " "),
        (".", " ", "."),
        ("", ",", ""),
    ] {
        let text = join(&table, blank, between, "", "\n").replace('_', hole);
        assert_eq!(entries(&text).len(), 1, "{text}");
        assert!(error(&text).contains("samurai"), "{text}");
    }
}

#[test]
fn the_grid_of_a_kropki_is_refused_with_its_dots() {
    let grid = super::rows("0", " ", "", "\n");
    let across = "0 1 0 0 2 1 0 2\n".repeat(9);
    let down = "1 0 0 2 0 1 0 0 2\n".repeat(8);
    let read = entries(format!("{grid}\n{across}\n{down}"));
    assert!(
        matches!(&read[..], [Err(message)] if message.contains("kropki")),
        "{read:?}"
    );
}
