//! The mutation and the local search of Wang and others (2023), for the preset `lsga`.

use crate::board::Grid;
use crate::population::fitness::is_broken;
use crate::population::space::Space;
use crate::population::traits::Mutation;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "It swaps and reshuffles, and then makes swaps that mend two units at once.";
    let make = |settings| Repair {
        settings,
        units: Vec::new(),
    };
    Plugin::mutation("repair", summary, make)
        .only_in("ga")
        .evaluation("a grid repaired by local search, and scored")
}

parameters! {
    struct RepairSettings {
        /// The chance of a swap in each row or box. Raise it to explore more.
        swap: f64 = 0.3, 0.0..=1.0, tune(0, 0.6);
        /// The chance that a row or box is shuffled. Raise it to explore more.
        redraw: f64 = 0.05, 0.0..=1.0, tune(0, 0.2);
    }
}

/// The paper's mutation, and then its local search.
struct Repair {
    settings: RepairSettings,
    units: Vec<Vec<Vec<usize>>>,
}

impl Mutation for Repair {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        for cells in space.loci().filter(|cells| cells.len() > 1) {
            if rng.chance(self.settings.swap) {
                let (first, second) = rng.pair(cells.len());
                grid.swap(cells[first], cells[second]);
            }
            if rng.chance(self.settings.redraw) {
                for (index, &cell) in cells.iter().enumerate() {
                    grid.swap(cell, *rng.choose(&cells[index..]));
                }
            }
        }
        if self.units.is_empty() {
            self.units = units_by_kind(space);
        }
        // With rows as permutations, none of those is broken: this is the columns, and then the boxes.
        for units in &self.units {
            mend_in_pairs(units, grid, space, rng);
        }
    }
}

/// Pairs each broken unit with another at random.
fn mend_in_pairs(units: &[Vec<usize>], grid: &mut Grid, space: &Space, rng: &mut Rng) {
    let broken: Vec<&Vec<usize>> = units.iter().filter(|unit| is_broken(unit, grid)).collect();
    if broken.len() < 2 {
        return;
    }
    for (index, unit) in broken.iter().enumerate() {
        let other = (index + 1 + rng.below(broken.len() - 1)) % broken.len();
        trade_repeats(unit, broken[other], grid, space);
    }
}

/// Swaps two repeated values of one permutation, where each is missing from the other's unit.
fn trade_repeats(unit: &[usize], other_unit: &[usize], grid: &mut Grid, space: &Space) {
    let is_wanted = |value, from: &[usize], by: &[usize], grid: &Grid| {
        count(value, by, grid) == 0 && count(value, from, grid) > 1
    };
    for &cell in unit {
        if !space.is_free(cell) || !is_wanted(grid[cell], unit, other_unit, grid) {
            continue;
        }
        let locus = space
            .loci()
            .find(|cells| cells.contains(&cell))
            .unwrap_or_default();
        let can_trade = |other: &&usize| {
            other_unit.contains(other) && is_wanted(grid[**other], other_unit, unit, grid)
        };
        if let Some(&other) = locus.iter().find(can_trade) {
            grid.swap(cell, other);
        }
    }
}

/// The cells of each row, of each column, of each box, and of any other units.
fn units_by_kind(space: &Space) -> Vec<Vec<Vec<usize>>> {
    let units = space.rules().units();
    units
        .chunks(space.shape().size())
        .map(<[_]>::to_vec)
        .collect()
}

fn count(value: u8, unit: &[usize], grid: &Grid) -> usize {
    unit.iter().filter(|&&cell| grid[cell] == value).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::testing::grid;

    #[test]
    fn two_broken_columns_trade_their_repeats() {
        let mut repair = Repair {
            settings: RepairSettings {
                swap: 0.0,
                redraw: 0.0,
            },
            units: Vec::new(),
        };
        let mut broken = grid("2134 3412 2143 4321");
        let space = Space::new(&grid(&".".repeat(16)), Encoding::Rows).unwrap();
        repair.mutate(&mut broken, &space, &mut Rng::new(1));
        assert_eq!(broken, grid("1234 3412 2143 4321"));
    }
}
