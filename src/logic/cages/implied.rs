//! The sums that units imply: the "rule of 45".
//!
//! A row of a 9×9 adds up to 45, two rows to 90, and so on. Take away the cages, and what is left
//! has a sum too.
//!
//! ```text
//!   ┌17─────────┬20─────────────┬12─────┐
//!   │ .   .   . │ .   .   .   . │ a   b │      innies:  a + b = 45 − 17 − 20 = 8
//!   └───────────┴───────────────┴───┐   │
//!                                   │ c │      outies:  c = 17 + 20 + 12 − 45 = 4
//!                                   └───┘
//! ```

use std::collections::BTreeSet;

use crate::board::Rules;

/// A longer sum says too little to be worth keeping, unless its cells all differ.
pub const MOST_CELLS: usize = 6;
/// Sets of up to this many boxes are tried, on a board that has at most nine.
const MOST_BOXES: usize = 4;

/// The values of `added`, less those of `subtracted`, come to `total`.
#[derive(Clone, Debug)]
pub struct ImpliedSum {
    pub added: Vec<usize>,
    pub subtracted: Vec<usize>,
    pub total: i32,
    /// The units that it follows from.
    pub units: Vec<usize>,
}

impl ImpliedSum {
    pub fn len(&self) -> usize {
        self.added.len() + self.subtracted.len()
    }

    /// Whether it is as good as a cage: its cells are all added, and must all differ.
    pub fn is_a_cage(&self, rules: &Rules) -> bool {
        let differs_from_earlier = |(index, &cell): (usize, &usize)| {
            let mut earlier = self.added[..index].iter();
            earlier.all(|&other| rules.are_peers(cell, other))
        };
        self.subtracted.is_empty() && self.added.iter().enumerate().all(differs_from_earlier)
    }
}

/// Those that are worth keeping, each once.
pub fn implied_sums(rules: &Rules) -> Vec<ImpliedSum> {
    let mut seen = BTreeSet::new();
    let mut sums = Vec::new();
    for units in areas(rules) {
        let area = Area::of(units, rules);
        for side in [Side::Inside, Side::Outside, Side::Smaller] {
            let sum = area.sum(side);
            let is_short = sum.len() <= MOST_CELLS.min(rules.shape().size() - 1);
            let is_wanted = is_short || sum.len() < rules.shape().size() && sum.is_a_cage(rules);
            let cells = || (sum.added.clone(), sum.subtracted.clone());
            if sum.len() > 0 && is_wanted && seen.insert(cells()) {
                sums.push(sum);
            }
        }
    }
    sums
}

/// Sets of units that do not overlap: each unit alone, runs of rows or columns, and boxes that touch.
fn areas(rules: &Rules) -> Vec<Vec<usize>> {
    let size = rules.shape().size();
    let mut areas: Vec<Vec<usize>> = rules.distinct_units().map(|unit| vec![unit]).collect();
    for lines in [0..size, size..2 * size] {
        for length in 2..size {
            let firsts = lines.start..=lines.end - length;
            areas.extend(firsts.map(|first| Vec::from_iter(first..first + length)));
        }
    }
    if !rules.has_stand_ins() {
        areas.extend(touching_boxes(rules));
    }
    areas
}

fn touching_boxes(rules: &Rules) -> Vec<Vec<usize>> {
    let shape = rules.shape();
    let beside = |unit: usize| -> BTreeSet<usize> {
        let near = rules
            .cells_of(unit)
            .flat_map(|cell| shape.neighbours_of(cell));
        near.map(|cell| rules.main_units_of(cell)[2]).collect()
    };
    let neighbours: Vec<_> = shape.boxes().map(beside).collect();
    let most = if shape.size() <= 9 { MOST_BOXES } else { 2 };

    let mut all = Vec::new();
    let mut sets: BTreeSet<Vec<usize>> = shape.boxes().map(|unit| vec![unit]).collect();
    for _ in 1..most {
        let mut larger_sets = BTreeSet::new();
        for set in &sets {
            let near = set
                .iter()
                .flat_map(|unit| &neighbours[unit - shape.boxes().start]);
            for unit in near.filter(|unit| !set.contains(unit)) {
                let mut larger = [&set[..], &[*unit]].concat();
                larger.sort_unstable();
                larger_sets.insert(larger);
            }
        }
        all.extend(larger_sets.iter().cloned());
        sets = larger_sets;
    }
    all
}

/// Which part of a cage that crosses the edge of an area is left in the sum.
#[derive(Clone, Copy)]
enum Side {
    Inside,
    Outside,
    Smaller,
}

struct CrossingCage {
    sum: i32,
    inside: Vec<usize>,
    outside: Vec<usize>,
}

/// Some units, without the cages that lie wholly in them.
struct Area {
    units: Vec<usize>,
    total: i32,
    uncaged: Vec<usize>,
    crossing: Vec<CrossingCage>,
}

impl Area {
    fn of(units: Vec<usize>, rules: &Rules) -> Self {
        let size = rules.shape().size();
        let mut is_inside = vec![false; rules.shape().area()];
        let mut uncaged = Vec::new();
        for cell in units.iter().flat_map(|&unit| rules.cells_of(unit)) {
            is_inside[cell] = true;
            if rules.cage_of(cell).is_none() {
                uncaged.push(cell);
            }
        }
        let mut total = (units.len() * size * (size + 1) / 2) as i32;
        let mut crossing = Vec::new();
        for cage in rules.cages() {
            let sum = cage.sum as i32;
            let count_inside = cage.cells.iter().filter(|&&cell| is_inside[cell]).count();
            if count_inside == cage.cells.len() {
                total -= sum;
            } else if count_inside > 0 {
                let (inside, outside) = cage.cells.iter().partition(|&&cell| is_inside[cell]);
                crossing.push(CrossingCage {
                    sum,
                    inside,
                    outside,
                });
            }
        }
        Self {
            units,
            total,
            uncaged,
            crossing,
        }
    }

    fn sum(&self, side: Side) -> ImpliedSum {
        let mut sum = ImpliedSum {
            added: self.uncaged.clone(),
            subtracted: Vec::new(),
            total: self.total,
            units: self.units.clone(),
        };
        for cage in &self.crossing {
            let keeps_inside = match side {
                Side::Inside => true,
                Side::Outside => false,
                Side::Smaller => cage.inside.len() <= cage.outside.len(),
            };
            if keeps_inside {
                sum.added.extend(&cage.inside);
            } else {
                sum.subtracted.extend(&cage.outside);
                sum.total -= cage.sum;
            }
        }
        if sum.added.is_empty() {
            std::mem::swap(&mut sum.added, &mut sum.subtracted);
            sum.total = -sum.total;
        }
        sum.added.sort_unstable();
        sum.subtracted.sort_unstable();
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::board::{Cage, Shape};

    #[test]
    fn the_picture_is_right() {
        let cages = vec![
            Cage::new(17, [0, 1, 2]),
            Cage::new(20, [3, 4, 5, 6]),
            Cage::new(12, [7, 8, 17]),
        ];
        let rules = Rules::new(Shape::of_size(9).unwrap())
            .with_cages(cages)
            .unwrap();
        let sums = implied_sums(&rules);
        let of_row_one = sums.iter().filter(|sum| sum.units == [0]);
        let found: Vec<_> = of_row_one.map(|sum| (&sum.added[..], sum.total)).collect();
        assert_eq!(found, [(&[7, 8][..], 8), (&[17], 4)]);
    }
}
