//! A number that is the same for every disguise of a puzzle.
//!
//! Each given starts with the same *colour*. In each round it takes a new colour, which is made from those of
//! the givens in its row, column, box, band and stack, and of those with its value. That never depends on
//! how the lines or the values are numbered. Different puzzles seldom end with the same colours.

use crate::board::{Grid, Rules};

const ROUNDS: usize = 3;

pub struct Fingerprinter {
    /// For each cell, the numbers of its row, band, column, stack and box, among all groups.
    groups_of: Vec<[usize; 5]>,
    /// The groups of the values come last, from here.
    first_value: usize,
}

impl Fingerprinter {
    pub fn new(rules: &Rules) -> Self {
        let size = rules.shape().size();
        let [box_rows, box_columns] = rules.shape().box_sides().unwrap_or([size; 2]);
        let groups_of = |cell| {
            let [row, column, in_box] = rules.main_units_of(cell);
            let band = 3 * size + cell / size / box_rows;
            let stack = 4 * size + cell % size / box_columns;
            [row, band, column, stack, in_box]
        };
        Self {
            groups_of: (0..size * size).map(groups_of).collect(),
            first_value: 5 * size,
        }
    }

    pub fn of(&self, givens: &Grid) -> u64 {
        let cells = givens.cells().iter().zip(&self.groups_of);
        let given_cells = cells.filter(|&(&value, _)| value != 0);
        let mut colours = Vec::from_iter(given_cells.map(
            |(&value, &[row, band, column, stack, in_box])| {
                let of_value = self.first_value + usize::from(value - 1);
                ([row, band, column, stack, in_box, of_value], 1_u64)
            },
        ));
        let mut sums = vec![0_u64; self.first_value + givens.shape().size()];
        for _ in 0..ROUNDS {
            sums.fill(0);
            for &(groups, colour) in &colours {
                for group in groups {
                    sums[group] = sums[group].wrapping_add(colour);
                }
            }
            for (groups, colour) in &mut colours {
                let [row, band, column, stack, in_box, value] = groups.map(|group| sums[group]);
                // A sum has no order, so transposing the board makes no difference.
                let lines = mix(row, band).wrapping_add(mix(column, stack));
                *colour = mix(mix(lines, in_box), mix(value, *colour));
            }
        }
        colours
            .iter()
            .fold(0, |sum, &(_, colour)| sum.wrapping_add(colour))
    }
}

/// Each bit of the result depends on all bits of both numbers.
fn mix(first: u64, second: u64) -> u64 {
    let product =
        u128::from(first ^ 0x9E37_79B9_7F4A_7C15) * u128::from(second ^ 0xD6E8_FEB8_6659_FD93);
    product as u64 ^ (product >> 64) as u64
}
