//! The parts of a walk's fitness that its table of prices cannot hold.

use super::extras::Extras;
use super::plugged_fitness::PluggedFitness;
use super::unit_sums::UnitSums;
use crate::population::Space;

pub struct Beyond {
    /// For the fitness `sums`, under which all prices are 0.
    pub sums: Option<UnitSums>,
    /// Diagonals, windows and cages.
    pub extras: Option<Extras>,
    pub plugged: Option<PluggedFitness>,
}

impl Beyond {
    /// Notes that `gene` has changed its value, and returns the change in the built-in fitness.
    #[inline(never)]
    pub fn change(&mut self, gene: u16, from: u8, to: u8, space: &Space) -> i32 {
        let mut delta = 0;
        if let Some(sums) = &mut self.sums {
            let groups = &space.genes[usize::from(gene)].groups;
            delta += sums.shift(groups, i32::from(to) - i32::from(from));
        }
        if let Some(extras) = &mut self.extras {
            delta -= extras.cost;
            extras.change(gene.into(), from, to);
            delta += extras.cost;
        }
        delta
    }
}
