//! Files that are longer than the reader looks ahead, and the short cut for plain grids.

use std::fmt::Write;

use itertools::Itertools;

use super::{NINE, entries, grids, rows};
use crate::format::{line, sample};
use crate::testing::grid;

#[test]
fn a_long_list_of_coordinates_is_cut_only_between_puzzles() {
    let mut text = "puzzle,row,col,value\n".to_owned();
    for number in 0..1500 {
        for (cell, value) in grid(NINE).cells().iter().enumerate() {
            writeln!(text, "{number},{},{},{value}", cell / 9, cell % 9).unwrap();
        }
    }
    assert!(text.len() > 1 << 20);
    assert_eq!(grids(text), vec![grid(NINE); 1500]);
}

#[test]
fn a_long_stack_reads_whole_and_a_lost_row_gives_no_other_puzzle() {
    let samples = ["gentle", "easy", "medium", "hard", "extreme"];
    let five = samples.map(|name| sample(name).unwrap().givens().clone());
    let cells = five.iter().map(line).join("").replace('.', "0");
    let stack = (0..45).map(|row| &cells[9 * row..][..9]).join("\n") + "\n";
    assert_eq!(
        grids(stack.repeat(3000)),
        vec![five.to_vec(); 3000].concat()
    );

    let damaged = stack.repeat(30) + &stack[10..] + &stack.repeat(3000);
    let (read, faults): (Vec<_>, Vec<_>) = entries(damaged).into_iter().partition_result();
    assert!(faults[0].contains("a row may be lost"), "{faults:?}");
    assert!(read.iter().all(|puzzle| five.contains(puzzle.givens())));
}

#[test]
fn a_plain_grid_reads_as_it_does_through_a_table() {
    for (blank, between) in [("0", ""), (".", " "), ("", ","), ("0", "\t")] {
        let plain = rows(blank, between, "", "\n");
        // A comment among the rows rules the short cut out.
        let commented = plain.replacen('\n', "\n# a comment\n", 1);
        assert_eq!(grids(&plain), [grid(NINE)], "{plain}");
        assert_eq!(grids(&commented), [grid(NINE)], "{commented}");
    }
}

#[test]
fn uneven_rows_that_add_up_to_a_board_are_a_fault() {
    let text = "1 . . 4\n. 4 . .\n2 . . . . . . .\n. . . 1 . . . 9 $\n";
    assert!(entries(text).iter().all(Result::is_err));
}

#[test]
fn a_first_row_is_not_taken_for_a_count() {
    for (text, cells) in [
        ("0000\n0400\n2000\n0001\n", ".....4..2......1"),
        ("2xxx\nxxx1\nxxxx\nx43x\n", "2......1.....43."),
        ("1\n2,,,\n,,,1\n,3,4,\n,,,\n", "2......1.34....."),
    ] {
        assert_eq!(grids(text), [grid(cells)], "{text}");
    }
}
