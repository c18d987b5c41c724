//! Broken units: the fitness of Wang and others (2023), for the preset `lsga`.

use crate::board::{Cage, Grid};
use crate::population::space::Space;
use crate::population::traits::Fitness;
use crate::search::Plugin;

pub fn plugin() -> Plugin {
    let summary = "It counts the rows, columns and boxes that lack a value.";
    Plugin::fitness("broken-units", summary, |()| BrokenUnits::default()).only_in("ga")
}

#[derive(Default)]
struct BrokenUnits {
    units: Vec<Vec<usize>>,
}

impl Fitness for BrokenUnits {
    fn score(&mut self, grid: &Grid, space: &Space) -> f64 {
        if self.units.is_empty() {
            self.units = space.rules().units();
        }
        let broken_units = self.units.iter().filter(|unit| is_broken(unit, grid));
        let broken_cages = space
            .rules()
            .cages()
            .iter()
            .filter(|cage| breaks(cage, grid));
        (broken_units.count() + broken_cages.count()) as f64
    }
}

fn breaks(cage: &Cage, grid: &Grid) -> bool {
    let sum: u32 = cage.cells.iter().map(|&cell| u32::from(grid[cell])).sum();
    sum != cage.sum || is_broken(&cage.cells, grid)
}

pub fn is_broken(unit: &[usize], grid: &Grid) -> bool {
    let mut held = 0_u128;
    for &cell in unit {
        held |= 1 << grid[cell];
    }
    // Bit 0 is the blank.
    (held >> 1).count_ones() < unit.len() as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::testing::grid;

    #[test]
    fn a_broken_unit_counts_once_however_broken() {
        let space = Space::new(&grid(&".".repeat(16)), Encoding::Rows).unwrap();
        let score = |text| BrokenUnits::default().score(&grid(text), &space);
        assert_eq!(score("1234 3412 2143 4321"), 0.0);
        assert_eq!(score("2134 3412 2143 4321"), 2.0);
        assert_eq!(score("1234 1234 1234 1234"), 8.0);
    }
}
