//! The fitness `sums`, which cannot be split into a price for each gene.

use crate::population::Space;

/// How far each unit's sum is over its due.
pub struct UnitSums(Vec<i32>);

impl UnitSums {
    pub fn new(genome: &[u8], space: &Space) -> Self {
        let mut surpluses = Vec::new();
        for unit in &space.units[..space.cages.start] {
            let values = unit
                .genes
                .iter()
                .map(|&gene| i32::from(genome[usize::from(gene)]) + 1);
            surpluses.push(values.sum::<i32>() - unit.lacking_sum as i32);
        }
        Self(surpluses)
    }

    pub fn fitness(&self) -> i32 {
        self.0.iter().map(|surplus| surplus.abs()).sum()
    }

    /// Notes that a cell in `groups` has grown by `change`, and returns the change in fitness.
    #[inline]
    pub fn shift(&mut self, groups: &[usize], change: i32) -> i32 {
        let mut delta = 0;
        // A cage is not among the units here: every fitness treats it alike.
        for &group in groups {
            if let Some(surplus) = self.0.get_mut(group) {
                delta += (*surplus + change).abs() - surplus.abs();
                *surplus += change;
            }
        }
        delta
    }
}
