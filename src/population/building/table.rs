//! A board as the builder sees it: placements, and the demands that they meet.
//!
//! A *placement* is one value in one free cell. A *demand* is something that must be met exactly once:
//! "this cell has a value", or "this unit has that value". Each demand has a mask with a bit for each
//! placement that could still meet it. A single is a demand whose mask has one bit left.

use std::ops::{BitAnd, Not, Shl, Sub};

use crate::population::space::Space;

/// A set of the placements of one demand.
pub trait Mask:
    Copy
    + Send
    + Sync
    + Eq
    + From<u8>
    + BitAnd<Output = Self>
    + Not<Output = Self>
    + Shl<u8, Output = Self>
    + Sub<Output = Self>
{
    const BITS: usize;

    fn first(self) -> usize;
    fn count(self) -> usize;
    fn is_single(self) -> bool;

    #[inline(always)]
    fn is_empty(self) -> bool {
        self == Self::from(0)
    }

    #[inline(always)]
    fn without(self, bit: u8) -> Self {
        self & !(Self::from(1) << bit)
    }

    #[inline(always)]
    fn without_first(self) -> Self {
        self & (self - Self::from(1))
    }
}

macro_rules! mask {
    ($($integer:ty),*) => {$(
        impl Mask for $integer {
            const BITS: usize = <$integer>::BITS as usize;

            #[inline(always)]
            fn first(self) -> usize {
                self.trailing_zeros() as usize
            }

            #[inline(always)]
            fn count(self) -> usize {
                self.count_ones() as usize
            }

            #[inline(always)]
            fn is_single(self) -> bool {
                self.is_power_of_two()
            }
        }
    )*};
}

mask!(u32, u128);

/// The demands that a placement meets, and its bit in each. The first is that of its cell, whose number
/// is the gene's. Any that are spare are the last demand of the table, which has no placements.
#[derive(Clone, Copy)]
pub struct Placement<const DEMANDS: usize> {
    pub demands: [u16; DEMANDS],
    pub bits: [u8; DEMANDS],
}

pub struct Table<const DEMANDS: usize> {
    /// Gene by gene, and within a gene by value.
    pub placements: Vec<Placement<DEMANDS>>,
    /// The value of each placement, from 1.
    pub values: Vec<u8>,
    /// The placements of each demand in turn, and where those of each demand start.
    pub members: Vec<u32>,
    pub starts: Vec<u32>,
}

impl<const DEMANDS: usize> Table<DEMANDS> {
    /// No cell of `space` lies in more than `DEMANDS` − 1 units.
    pub fn new(space: &Space) -> Self {
        let size = space.size();
        let mut count = space.genes.len();
        let mut demand_of = vec![0; space.cages.start * size];
        for (unit, demands) in space.units.iter().zip(demand_of.chunks_mut(size)) {
            for (value, demand) in (1..).zip(demands) {
                *demand = count;
                count += usize::from(!unit.given.contains(value));
            }
        }

        let mut lists: Vec<Vec<u32>> = vec![Vec::new(); count + 1];
        let mut placements = Vec::new();
        let mut values = Vec::new();
        for (index, gene) in space.genes.iter().enumerate() {
            for value in gene.open.iter() {
                let units = gene
                    .groups
                    .iter()
                    .filter(|group| !space.cages.contains(group));
                let in_units = units.map(|unit| demand_of[unit * size + usize::from(value - 1)]);
                let mut placement = Placement {
                    demands: [count as u16; DEMANDS],
                    bits: [0; DEMANDS],
                };
                for (place, demand) in std::iter::once(index).chain(in_units).enumerate() {
                    placement.demands[place] = demand as u16;
                    placement.bits[place] = lists[demand].len() as u8;
                    lists[demand].push(placements.len() as u32);
                }
                placements.push(placement);
                values.push(value);
            }
        }

        let mut starts = vec![0];
        for list in &lists {
            starts.push(starts[starts.len() - 1] + list.len() as u32);
        }
        Self {
            placements,
            values,
            members: lists.concat(),
            starts,
        }
    }

    /// How many placements each demand has.
    pub fn lengths(&self) -> impl Iterator<Item = usize> {
        self.starts
            .windows(2)
            .map(|pair| (pair[1] - pair[0]) as usize)
    }
}
