//! The share of extra units and cages in the fitness of a [`Walk`](super::Walk).
//!
//! A sum cannot be split into a price for each gene, so these keep plain counts. A move is scored by
//! making it here, and taking it back.

use super::collision_cost::CollisionCost;
use crate::population::Space;
use crate::population::fitness::Objective;

/// One value in one extra unit.
#[derive(Clone, Copy)]
struct GroupCount {
    /// The genes that hold it.
    holders: u8,
    is_given: bool,
}

/// What the genes of a cage hold.
#[derive(Clone, Copy)]
struct CageState {
    /// How far their sum is over its due.
    surplus: i32,
    /// By value, givens too.
    counts: [u8; 64],
}

pub struct Extras {
    collision_cost: CollisionCost,
    /// By gene: where the tallies of each of its extra units start.
    tally_starts: Vec<Vec<usize>>,
    tallies: Vec<GroupCount>,
    /// By gene.
    cage_of: Vec<Option<u16>>,
    cages: Vec<CageState>,
    /// The fitness that they come to.
    pub cost: i32,
}

impl Extras {
    /// For the example genome of `space`. `None` on a board that has no extras.
    pub fn new(space: &Space, objective: Objective) -> Option<Self> {
        let rules = space.rules();
        if !rules.has_extras() {
            return None;
        }
        let size = space.size();
        let first_unit = rules.shape().units().end;
        let mut extras = Self {
            collision_cost: CollisionCost::of(objective),
            tally_starts: Vec::new(),
            tallies: Vec::new(),
            cage_of: Vec::new(),
            cages: Vec::new(),
            cost: 0,
        };
        for unit in &space.units[first_unit..space.cages.start] {
            let tally = |value| GroupCount {
                holders: 0,
                is_given: unit.given.contains(value),
            };
            extras.tallies.extend((1..=size as u8).map(tally));
        }
        for cage in &space.units[space.cages.clone()] {
            let surplus = -(cage.lacking_sum as i32);
            let counts = std::array::from_fn(|value| cage.given.contains(value as u8 + 1).into());
            extras.cages.push(CageState { surplus, counts });
            extras.cost += i32::from(surplus != 0);
        }
        for (gene, &cell) in space.free_cells().iter().enumerate() {
            let units = rules.extra_units_of(cell).iter();
            extras
                .tally_starts
                .push(units.map(|unit| (unit - first_unit) * size).collect());
            extras
                .cage_of
                .push(rules.cage_number_of(cell).map(|cage| cage as u16));
            extras.add(gene, space.example[gene]);
        }
        Some(extras)
    }

    /// Notes that `gene` has gone `from` one value `to` another, both counted from 0.
    #[inline(always)]
    pub fn change(&mut self, gene: usize, from: u8, to: u8) {
        self.take_away(gene, from);
        self.add(gene, to);
    }

    #[inline(always)]
    fn add(&mut self, gene: usize, value: u8) {
        for &start in &self.tally_starts[gene] {
            let tally = &mut self.tallies[start + usize::from(value)];
            self.cost += tally.cost_of_one_more(self.collision_cost);
            tally.holders += 1;
        }
        if let Some(cage) = self.cage_of[gene] {
            let cage = &mut self.cages[usize::from(cage)];
            let count = &mut cage.counts[usize::from(value % 64)];
            self.cost += i32::from(*count > 0);
            *count += 1;
            self.cost += cage.shift(i32::from(value) + 1);
        }
    }

    #[inline(always)]
    fn take_away(&mut self, gene: usize, value: u8) {
        for &start in &self.tally_starts[gene] {
            let tally = &mut self.tallies[start + usize::from(value)];
            tally.holders -= 1;
            self.cost -= tally.cost_of_one_more(self.collision_cost);
        }
        if let Some(cage) = self.cage_of[gene] {
            let cage = &mut self.cages[usize::from(cage)];
            let count = &mut cage.counts[usize::from(value % 64)];
            *count -= 1;
            self.cost -= i32::from(*count > 0);
            self.cost += cage.shift(-i32::from(value) - 1);
        }
    }

    /// Whether `gene`, which holds `value`, has a part in the cost.
    pub fn has_clash(&self, gene: usize, value: u8) -> bool {
        let repeats_in_unit = |&start: &usize| {
            let tally = self.tallies[start + usize::from(value)];
            tally.holders > 1 || tally.is_given
        };
        let breaks_cage = |cage: u16| {
            let cage = &self.cages[usize::from(cage)];
            cage.surplus != 0 || cage.counts[usize::from(value)] > 1
        };
        self.tally_starts[gene].iter().any(repeats_in_unit)
            || self.cage_of[gene].is_some_and(breaks_cage)
    }
}

impl GroupCount {
    #[inline(always)]
    fn cost_of_one_more(self, cost: CollisionCost) -> i32 {
        cost.of_rivals(self.holders, self.is_given)
    }
}

impl CageState {
    /// Adds to its sum, and returns the change in its cost.
    #[inline(always)]
    fn shift(&mut self, change: i32) -> i32 {
        let was_wrong = self.surplus != 0;
        self.surplus += change;
        i32::from(self.surplus != 0) - i32::from(was_wrong)
    }
}
