//! One build: the inherited values first, then guesses, with singles followed after each.

use super::table::{Mask, Member, Table};
use crate::population::space::{BLANK, Space};
use crate::search::{Origin, Rng};

/// Cells with at most this many candidates are guessed first, since those guesses are oftenest right.
const FEW: usize = 3;

/// A `u16` indexes an array of this length without a check.
const EVERY_U16: usize = 1 << 16;

fn zeroed<T: Clone + From<u8>>() -> Box<[T; EVERY_U16]> {
    let Ok(array) = vec![T::from(0); EVERY_U16].into_boxed_slice().try_into() else {
        unreachable!("the length is that of the array")
    };
    array
}

pub struct Builder<M, const DEMANDS: usize> {
    table: Table<DEMANDS>,
    /// The masks before anything is placed, and the singles among them.
    first_masks: Vec<M>,
    first_singles: Vec<u16>,
    masks: Box<[M; EVERY_U16]>,
    /// A stack of the singles that are still to be placed. Taking the latest first follows one line of
    /// consequences to its end, which halves the builds on large boards.
    singles: Box<[u16; EVERY_U16]>,
    waiting: u16,
    /// The grid so far, by cell.
    cells: Vec<u8>,
    /// For each gene, how it came by its value.
    pub origins: Vec<Origin>,
    order: Vec<u16>,
}

impl<M: Mask, const DEMANDS: usize> Builder<M, DEMANDS> {
    /// No demand of `table` has more placements than a mask has bits.
    pub fn new(table: Table<DEMANDS>, space: &Space) -> Self {
        let mask_of = |length: usize| {
            if length == M::BITS {
                !M::from(0)
            } else {
                (M::from(1) << length as u8) - M::from(1)
            }
        };
        let first_masks: Vec<M> = table.lists().map(|list| mask_of(list.len())).collect();
        let demands = 0..first_masks.len() as u16;
        Self {
            first_singles: demands
                .filter(|&demand| first_masks[usize::from(demand)].is_single())
                .collect(),
            first_masks,
            table,
            masks: zeroed(),
            singles: zeroed(),
            waiting: 0,
            cells: space.givens().cells().to_vec(),
            origins: Vec::new(),
            order: Vec::new(),
        }
    }

    /// Turns `genome` into a clash-free one that keeps as many of its values as singles allow.
    pub fn build(&mut self, genome: &mut [u8], space: &Space, rng: &mut Rng) {
        self.clear(space);
        self.follow_singles(space);

        self.shuffle_genes(|_, gene| genome[gene] != BLANK, rng);
        for index in 0..self.order.len() {
            let gene = self.order[index];
            self.inherit(gene, genome[usize::from(gene)], space);
        }

        self.shuffle_genes(|builder, gene| !builder.masks[gene].is_empty(), rng);
        for most in [FEW, usize::MAX] {
            for index in 0..self.order.len() {
                self.guess(self.order[index], most, space, rng);
            }
        }

        for (value, &cell) in genome.iter_mut().zip(space.free_cells()) {
            *value = self.cells[cell].wrapping_sub(1);
        }
    }

    fn clear(&mut self, space: &Space) {
        self.masks[..self.first_masks.len()].copy_from_slice(&self.first_masks);
        self.singles[..self.first_singles.len()].copy_from_slice(&self.first_singles);
        self.waiting = self.first_singles.len() as u16;
        self.cells.copy_from_slice(space.givens().cells());
        self.origins.clear();
        self.origins.resize(space.genes.len(), Origin::Blank);
    }

    /// Makes `order` the genes that are `wanted`, in a random order.
    #[inline]
    fn shuffle_genes(&mut self, wanted: impl Fn(&Self, usize) -> bool, rng: &mut Rng) {
        let genes = self.origins.len();
        self.order.resize(genes + 1, 0);
        let mut count = 0;
        // Writing every gene, and counting only some, leaves the processor nothing to mispredict.
        for gene in 0..genes {
            self.order[count] = gene as u16;
            count += usize::from(wanted(self, gene));
        }
        self.order.truncate(count);
        rng.shuffle(&mut self.order);
    }

    /// Places `value`, counted from 0, if it is still a candidate of `gene`.
    #[inline]
    fn inherit(&mut self, gene: u16, value: u8, space: &Space) {
        let is_wanted = |&member: &usize| self.table.values[member] == value + 1;
        if let Some(member) = self.open_members(gene).find(is_wanted) {
            self.place(member, Origin::Inherited, space);
            self.follow_singles(space);
        }
    }

    /// Places a random candidate of `gene`, if it has from one to `most`.
    #[inline]
    fn guess(&mut self, gene: u16, most: usize, space: &Space, rng: &mut Rng) {
        let mask = self.masks[usize::from(gene)];
        if mask.is_empty() || mask.count() > most {
            return;
        }
        if let Some(member) = self.open_members(gene).nth(rng.below(mask.count())) {
            self.place(member, Origin::Guessed, space);
            self.follow_singles(space);
        }
    }

    /// A demand that has lost its last placement is passed over, and its cell may stay blank.
    fn follow_singles(&mut self, space: &Space) {
        while self.waiting > 0 {
            self.waiting -= 1;
            let demand = self.singles[usize::from(self.waiting)];
            if let Some(member) = self.open_members(demand).next() {
                self.place(member, Origin::Forced, space);
            }
        }
    }

    /// The members of `demand` that are not struck out now.
    #[inline(always)]
    fn open_members(&self, demand: u16) -> impl Iterator<Item = usize> + use<M, DEMANDS> {
        let first = self.table.index(demand, 0);
        let mask = self.masks[usize::from(demand)];
        mask.bits().map(move |bit| first + bit)
    }

    /// Meets the demands of a placement, and strikes out all others that would meet one of them.
    #[inline(never)]
    fn place(&mut self, index: usize, origin: Origin, space: &Space) {
        let member = self.table.members[index];
        let cell = space.free_cells()[member.gene()];
        self.cells[cell] = self.table.values[index];
        self.origins[member.gene()] = origin;

        let masks = &mut *self.masks;
        let rivals: [M; DEMANDS] = std::array::from_fn(|place| {
            let mask = &mut masks[usize::from(member.demands[place])];
            std::mem::replace(mask, M::from(0)).without(member.bits[place])
        });
        let mut waiting = self.waiting;
        for (demand, rivals) in member.demands.into_iter().zip(rivals) {
            let list = &self.table.members[self.table.index(demand, 0)..];
            for bit in rivals.bits() {
                // The rival's first demand is the one that has just been met.
                waiting = strike(&list[bit], 1, masks, &mut self.singles, waiting);
            }
        }
        self.waiting = waiting;
        if !space.cages.is_empty() {
            self.narrow_cage(cell, space);
        }
    }

    /// Strikes out the values with which the cage of `cell` could no longer make its sum.
    #[inline(never)]
    fn narrow_cage(&mut self, cell: usize, space: &Space) {
        let Some(cage) = space.rules().cage_of(cell) else {
            return;
        };
        let possible = cage.due(&self.cells, space.size()).possible_values();
        for &other in cage.cells.iter().filter(|&&other| space.is_free(other)) {
            for index in self.open_members(space.gene_at(other) as u16) {
                if !possible.contains(self.table.values[index]) {
                    let member = &self.table.members[index];
                    self.waiting =
                        strike(member, 0, &mut self.masks, &mut self.singles, self.waiting);
                }
            }
        }
    }
}

/// Takes a placement out of its demands, from the one at `first` on. Those that are left with one
/// placement go on the stack `singles`, whose height is `waiting`. Returns the new height.
///
/// A single may go on the stack twice. That costs less than testing for it.
#[inline(always)]
fn strike<M: Mask, const DEMANDS: usize>(
    member: &Member<DEMANDS>,
    first: usize,
    masks: &mut [M; EVERY_U16],
    singles: &mut [u16; EVERY_U16],
    mut waiting: u16,
) -> u16 {
    for place in first..DEMANDS {
        let demand = member.demands[place];
        let mask = masks[usize::from(demand)].without(member.bits[place]);
        masks[usize::from(demand)] = mask;
        singles[usize::from(waiting)] = demand;
        waiting = waiting.wrapping_add(u16::from(mask.is_single()));
    }
    waiting
}
