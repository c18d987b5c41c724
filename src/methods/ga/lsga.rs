//! The parts of the preset `lsga`: the local-search genetic algorithm of Wang and others (2023).
//!
//! They are plugins, written with the public API alone, as yours would be.

use std::collections::VecDeque;

use crate::operators::{Fitness, Individual, Mutation, Space, Survival};
use crate::{Cage, Grid, Plugin, Rng};

pub fn plugins() -> Vec<Plugin> {
    vec![
        Plugin::fitness(
            "broken-units",
            "It counts the rows, columns and boxes that lack a value.",
            |()| BrokenUnits::default(),
        ),
        Plugin::mutation(
            "repair",
            "It swaps and reshuffles, and then makes swaps that mend two units at once.",
            |settings| Repair {
                settings,
                units: Vec::new(),
            },
        )
        .evaluation("a grid repaired by local search, and scored"),
        Plugin::survival(
            "elite-learning",
            "The children survive, but the worst gives way to an earlier best or a new grid.",
            |settings| EliteLearning {
                settings,
                elite: VecDeque::new(),
            },
        ),
    ]
}

/// The cells of each row, of each column, of each box, and of any other units.
fn units_by_kind(space: &Space) -> Vec<Vec<Vec<usize>>> {
    let units = space.rules().units();
    units
        .chunks(space.shape().size())
        .map(<[_]>::to_vec)
        .collect()
}

fn breaks(cage: &Cage, grid: &Grid) -> bool {
    let sum: u32 = cage.cells.iter().map(|&cell| u32::from(grid[cell])).sum();
    sum != cage.sum || is_broken(&cage.cells, grid)
}

fn count(value: u8, unit: &[usize], grid: &Grid) -> usize {
    unit.iter().filter(|&&cell| grid[cell] == value).count()
}

fn is_broken(unit: &[usize], grid: &Grid) -> bool {
    let mut held = 0_u128;
    for &cell in unit {
        held |= 1 << grid[cell];
    }
    // Bit 0 is the blank.
    (held >> 1).count_ones() < unit.len() as u32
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

crate::parameters! {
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

crate::parameters! {
    struct EliteSettings {
        /// The generations whose best is remembered. More bring back older grids.
        size: usize = 50, 1..=10_000, tune_log(5, 200);
    }
}

struct EliteLearning {
    settings: EliteSettings,
    /// The best of each of the latest generations.
    elite: VecDeque<Individual>,
}

impl Survival for EliteLearning {
    fn survivors(
        &mut self,
        _: &[Individual],
        offspring: &[Individual],
        rng: &mut Rng,
    ) -> Vec<Individual> {
        let mut next = offspring.to_vec();
        next.sort_by(|a, b| a.fitness.total_cmp(&b.fitness));
        self.elite.extend(next.first().cloned());
        if self.elite.len() > self.settings.size {
            self.elite.pop_front();
        }
        let Some(worst) = next.pop() else {
            return next;
        };
        // The further the worst has fallen behind, the likelier it learns. If not, a fresh one comes.
        let teacher = &self.elite[rng.below(self.elite.len())];
        if rng.chance((worst.fitness - teacher.fitness) / worst.fitness) {
            next.push(teacher.clone());
        }
        next
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::operators::Encoding;
    use crate::testing::grid;

    fn open_rows() -> Space {
        Space::new(&grid(&".".repeat(16)), Encoding::Rows).unwrap()
    }

    #[test]
    fn a_broken_unit_counts_once_however_broken() {
        let score = |text| BrokenUnits::default().score(&grid(text), &open_rows());
        assert_eq!(score("1234 3412 2143 4321"), 0.0);
        assert_eq!(score("2134 3412 2143 4321"), 2.0);
        assert_eq!(score("1234 1234 1234 1234"), 8.0);
    }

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
        repair.mutate(&mut broken, &open_rows(), &mut Rng::new(1));
        assert_eq!(broken, grid("1234 3412 2143 4321"));
    }

    #[test]
    fn the_worst_learns_from_the_elite_as_often_as_it_lags() {
        let offspring =
            [8.0, 2.0, 4.0].map(|fitness| Individual::new(grid("1234341221434321"), fitness));
        let mut survival = EliteLearning {
            settings: EliteSettings { size: 50 },
            elite: VecDeque::new(),
        };
        let mut rng = Rng::new(1);
        let mut learnt = 0;
        for _ in 0..1000 {
            let next = survival.survivors(&offspring, &offspring, &mut rng);
            let fitness: Vec<f64> = next.iter().map(|one| one.fitness).collect();
            assert!(fitness == [2.0, 4.0] || fitness == [2.0, 4.0, 2.0]);
            learnt += fitness.len() - 2;
        }
        assert!((700..800).contains(&learnt), "{learnt}");
        assert_eq!(survival.elite.len(), 50);
    }
}
