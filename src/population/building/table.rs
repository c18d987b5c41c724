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

    /// The places of its bits, from the lowest up.
    #[inline(always)]
    fn bits(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            if self.is_empty() {
                return None;
            }
            let first = self.first();
            self = self & (self - Self::from(1));
            Some(first)
        })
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
                // This is a power of two, tested with no branch and no count of the bits.
                let below = self.wrapping_sub(1);
                (self ^ below) > below
            }
        }
    )*};
}

mask!(u32, u128);

/// A placement, as one of its demands lists it: the demands that it meets, and its bit in each.
///
/// The first demand is the one that lists it. The demand of its cell comes next, unless it is the first.
/// Any that are spare are the last demand of the table, which has no placements.
#[derive(Clone, Copy)]
pub struct Member<const DEMANDS: usize> {
    pub demands: [u16; DEMANDS],
    pub bits: [u8; DEMANDS],
}

impl<const DEMANDS: usize> Member<DEMANDS> {
    /// The demands of the cells are numbered first, each like its gene.
    #[inline(always)]
    pub fn gene(&self) -> usize {
        usize::from(self.demands[0].min(self.demands[1]))
    }
}

pub struct Table<const DEMANDS: usize> {
    /// The placements of each demand in turn. A placement is repeated for each of its demands, so that
    /// rivals lie side by side in memory.
    pub members: Vec<Member<DEMANDS>>,
    /// The value of each member, from 1.
    pub values: Vec<u8>,
    /// Where the members of each demand start, and at last where they end.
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

        let spare = Member {
            demands: [count as u16; DEMANDS],
            bits: [0; DEMANDS],
        };
        let mut lengths = vec![0; count + 1];
        let mut placements = Vec::new();
        for (index, gene) in space.genes.iter().enumerate() {
            for value in gene.open.iter() {
                let units = gene
                    .groups
                    .iter()
                    .filter(|group| !space.cages.contains(group));
                let in_units = units.map(|unit| demand_of[unit * size + usize::from(value - 1)]);
                let mut placement = spare;
                for (place, demand) in std::iter::once(index).chain(in_units).enumerate() {
                    placement.demands[place] = demand as u16;
                    placement.bits[place] = lengths[demand];
                    lengths[demand] += 1;
                }
                placements.push((placement, value));
            }
        }

        let mut starts = vec![0];
        let mut total = 0;
        for length in lengths {
            total += u32::from(length);
            starts.push(total);
        }
        let mut table = Self {
            members: vec![spare; total as usize],
            values: vec![0; total as usize],
            starts,
        };
        for (placement, value) in placements {
            table.list(placement, value);
        }
        table
    }

    /// Writes a placement into the list of each of its demands.
    fn list(&mut self, mut member: Member<DEMANDS>, value: u8) {
        let spare = self.starts.len() - 2;
        for place in 0..DEMANDS {
            // The first swap that moves anything puts the cell's demand second, where it stays.
            member.demands.swap(0, place);
            member.bits.swap(0, place);
            if usize::from(member.demands[0]) == spare {
                return;
            }
            let index = self.index(member.demands[0], usize::from(member.bits[0]));
            self.members[index] = member;
            self.values[index] = value;
        }
    }

    /// The member that `bit` stands for in the mask of `demand`.
    #[inline(always)]
    pub fn index(&self, demand: u16, bit: usize) -> usize {
        self.starts[usize::from(demand)] as usize + bit
    }

    /// The members of each demand in turn.
    pub fn lists(&self) -> impl Iterator<Item = &[Member<DEMANDS>]> {
        let bounds = self.starts.windows(2);
        bounds.map(|pair| &self.members[pair[0] as usize..pair[1] as usize])
    }
}
