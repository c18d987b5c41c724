//! The fitness `sums`, which cannot be split into a price for each gene.

use crate::population::Space;

/// How far each unit's sum is over its due.
pub struct UnitSums(Vec<i32>);

impl UnitSums {
    pub fn new(genome: &[u8], space: &Space) -> Self {
        let mut surpluses = Vec::new();
        for unit in &space.units {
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

    /// Notes that a cell in `units` has grown by `change`, and returns the change in fitness.
    #[inline]
    pub fn shift(&mut self, units: [usize; 3], change: i32) -> i32 {
        let mut delta = 0;
        for unit in units {
            let before = self.0[unit];
            self.0[unit] = before + change;
            delta += (before + change).abs() - before.abs();
        }
        delta
    }
}
