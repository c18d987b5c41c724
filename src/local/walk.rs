//! One individual whose permuted units are rearranged in place, with its fitness kept up to date.
//!
//! A move is a *cycle* of genes of one unit: each takes the value of the next, and the last takes that
//! of the first. A swap is a cycle of two.
//!
//! A permuted unit holds each value once, so its share of the fitness is a plain sum of *prices*: one
//! for each gene and its value. A price depends only on the *rivals*, the cells outside the unit that
//! hold that value in the gene's other two units. All prices are kept in a table.
//!
//! ```text
//!   row 1 is being moved            price     gene a   gene b
//!     a=1  b=2 | 3  4               value 1   [ 2 ]      1       [ ] marks the present value
//!      1    3  | …                  value 2     0      [ 1 ]
//!     ---------+
//!      3    2  | …                  Swapping a and b changes the fitness by
//!      4    4  | …                  (0 + 1) − (2 + 1) = −2, and no cell was looked at.
//! ```
//!
//! The 1 in `a` has a rival in its column and in its box, so it costs 2. Scoring a move reads a few
//! prices, whatever the size of the board. Only making one writes any: those of its peers.

use std::cell::RefCell;

use super::collision_cost::CollisionCost;
use super::extras::Extras;
use super::hashes::{Hashes, key};
use super::links::Links;
use super::plugged_fitness::{PluggedFitness, decode_delta, encode_delta};
use super::unit_sums::UnitSums;
use crate::board::Grid;
use crate::population::fitness::Objective;
use crate::population::{Encoding, Space};
use crate::search::{Ledger, Problem, Sample};

/// A delta from this up belongs to a move that the candidates forbid.
pub const FORBIDDEN: i32 = 1 << 20;

/// A gene's value, and where to find what goes with it.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
struct Holding {
    /// Where the prices of the value start.
    prices: u32,
    /// Where its *takers* start: the genes of the unit that may hold it.
    takers: u32,
    /// How many of those there are besides this gene, and its own rank among them.
    other_takers: u8,
    rank: u8,
    value: u8,
}

/// One value in one gene.
#[derive(Clone, Copy)]
struct Price {
    amount: i32,
    /// In each of the two units that cross the gene's own.
    rivals: [u8; 2],
    /// The gene's rank among the value's takers.
    rank: u8,
}

impl Price {
    const NOT_A_CANDIDATE: Self = Self {
        amount: 2 * FORBIDDEN,
        rivals: [0; 2],
        rank: 0,
    };

    #[inline(always)]
    fn gain_rival(&mut self, side: usize, cost: CollisionCost) {
        self.amount += cost.of_rival(self.rivals[side]);
        self.rivals[side] += 1;
    }

    #[inline(always)]
    fn lose_rival(&mut self, side: usize, cost: CollisionCost) {
        self.rivals[side] -= 1;
        self.amount -= cost.of_rival(self.rivals[side]);
    }
}

pub struct Walk {
    pub space: Space,
    /// The genes that have more than one value to choose from.
    pub mobile: Vec<u16>,
    /// By gene.
    holdings: Vec<Holding>,
    links: Vec<Links>,
    /// By value, then gene.
    prices: Vec<Price>,
    /// For each value of each permuted unit, the genes that may hold it; and where each list starts.
    takers: Vec<u16>,
    taker_starts: Vec<u32>,
    collision_cost: CollisionCost,
    /// For the fitness `sums`, under which all prices are 0.
    sums: Option<UnitSums>,
    /// With a plugin's fitness the prices and `fitness` still count conflicts, for `focus` and the verifier.
    plugged: Option<RefCell<PluggedFitness>>,
    extras: Option<Box<Extras>>,
    /// Whether there is none of those three.
    is_all_in_prices: bool,
    fitness: i32,
    hashes: Hashes,
}

/// Setting out.
impl Walk {
    /// Starts on some arrangement that fits the candidates. `encoding` is not `Cells`.
    pub fn new(problem: &Problem, encoding: Encoding, objective: Objective) -> Self {
        let space = Space::for_problem(problem, encoding);
        let genes = space.genes.len();
        let is_mobile = |&gene: &u16| space.genes[usize::from(gene)].allowed.len() > 1;
        let plugged = PluggedFitness::new(&problem.plugins, &space).map(RefCell::new);
        let extras = Extras::new(&space, objective).map(Box::new);
        let mut walk = Self {
            mobile: (0..genes as u16).filter(is_mobile).collect(),
            holdings: vec![Holding::default(); genes],
            links: (0..genes).map(|gene| Links::new(gene, &space)).collect(),
            prices: vec![Price::NOT_A_CANDIDATE; genes * space.size()],
            takers: Vec::new(),
            taker_starts: vec![0],
            collision_cost: CollisionCost::of(objective),
            sums: None,
            is_all_in_prices: plugged.is_none() && extras.is_none() && objective != Objective::Sums,
            extras,
            plugged,
            fitness: 0,
            hashes: Hashes::new(space.units.len()),
            space,
        };
        for unit in encoding.permuted(walk.space.size()) {
            for value in 0..walk.space.size() as u8 {
                walk.list_takers(unit, value);
            }
        }
        for gene in 0..genes {
            walk.place_first_value(gene as u16, walk.space.example[gene]);
        }
        if objective == Objective::Sums {
            let sums = UnitSums::new(&walk.space.example, &walk.space);
            walk.fitness = sums.fitness();
            walk.sums = Some(sums);
        }
        walk.fitness += walk.extras.as_ref().map_or(0, |extras| extras.cost);
        walk
    }

    /// It also gives each taker its price by the givens.
    fn list_takers(&mut self, unit: usize, value: u8) {
        let space = &self.space;
        let takers = space.units[unit]
            .genes
            .iter()
            .filter(|&&gene| space.admits(gene.into(), value));
        for (rank, &gene) in (0..).zip(takers) {
            let is_given_in = |unit: usize| u8::from(space.units[unit].given.contains(value + 1));
            let rivals = self.links[usize::from(gene)].crossing.map(is_given_in);
            let amount = self.collision_cost.of_a_given * i32::from(rivals[0] + rivals[1]);
            self.prices[usize::from(value) * space.genes.len() + usize::from(gene)] = Price {
                amount,
                rivals,
                rank,
            };
            self.takers.push(gene);
        }
        self.taker_starts.push(self.takers.len() as u32);
    }

    fn place_first_value(&mut self, gene: u16, value: u8) {
        self.hold(gene, value);
        self.fitness += self.price(gene, gene).amount;
        let links = &self.links[usize::from(gene)];
        self.hashes.toggle(links.home, key(gene, value));
        let prices = &mut self.prices[usize::from(value) * self.holdings.len()..];
        for peer in &links.peers {
            prices[peer.gene()].gain_rival(peer.side(), self.collision_cost);
        }
    }
}

/// Looking.
impl Walk {
    #[inline]
    pub fn fitness(&self) -> u32 {
        match &self.plugged {
            None => self.fitness as u32,
            Some(plugged) => self.space.scale.encode(self.plugged_score(plugged)),
        }
    }

    #[inline(never)]
    fn plugged_score(&self, plugged: &RefCell<PluggedFitness>) -> f64 {
        let mut plugged = plugged.borrow_mut();
        let known = plugged.recall(self.hash());
        known.unwrap_or_else(|| plugged.score(self.genome(), self.hash(), &self.space))
    }

    /// Whether its deltas are [encoded](encode_delta), and not the changes themselves.
    pub fn has_encoded_deltas(&self) -> bool {
        self.plugged.is_some()
    }

    /// The change in fitness that `delta` stands for.
    #[inline]
    pub fn change_of(&self, delta: i32) -> f64 {
        if self.has_encoded_deltas() {
            decode_delta(delta).into()
        } else {
            delta.into()
        }
    }

    /// A hash of the grid.
    pub fn hash(&self) -> u64 {
        self.hashes.of_grid
    }

    /// A hash of one permuted unit.
    pub fn hash_of(&self, unit: usize) -> u64 {
        self.hashes.by_unit[unit]
    }

    /// Counted from 0.
    #[inline]
    pub fn value(&self, gene: u16) -> u8 {
        self.holdings[usize::from(gene)].value
    }

    pub fn genome(&self) -> impl Iterator<Item = u8> {
        self.holdings.iter().map(|holding| holding.value)
    }

    /// The genes of the permuted unit of `gene`.
    pub fn home(&self, gene: u16) -> &[u16] {
        &self.space.units[self.links[usize::from(gene)].home].genes
    }

    /// The price to `gene` of the value that `giver` holds.
    #[inline(always)]
    fn price(&self, gene: u16, giver: u16) -> &Price {
        &self.prices[self.holdings[usize::from(giver)].prices as usize + usize::from(gene)]
    }

    /// The genes that may hold the value of `gene`, itself included.
    #[inline]
    pub fn takers(&self, gene: u16) -> &[u16] {
        let holding = self.holdings[usize::from(gene)];
        &self.takers[holding.takers as usize..][..=holding.other_takers.into()]
    }

    /// Another gene that may take the value of a mobile `gene`.
    #[inline(always)]
    pub fn random_taker(&self, gene: u16, random_bits: u16) -> u16 {
        let holding = self.holdings[usize::from(gene)];
        let among_others = (usize::from(random_bits) * usize::from(holding.other_takers)) >> 16;
        let rank = among_others + usize::from(among_others >= usize::from(holding.rank));
        self.takers[holding.takers as usize + rank]
    }

    /// Whether `gene` may take the value that `giver` holds.
    #[inline(always)]
    pub fn accepts(&self, gene: u16, giver: u16) -> bool {
        self.price(gene, giver).amount < FORBIDDEN
    }

    /// Whether a gene of the permuted unit `unit` has a value that is repeated.
    #[inline]
    pub fn has_clash(&self, unit: usize) -> bool {
        let mut any_rivals = 0;
        for &gene in &self.space.units[unit].genes {
            any_rivals |= u16::from_ne_bytes(self.price(gene, gene).rivals);
        }
        any_rivals != 0 || self.extras.is_some() && self.has_clash_in_extras(unit)
    }

    #[inline(never)]
    fn has_clash_in_extras(&self, unit: usize) -> bool {
        let genes = &self.space.units[unit].genes;
        let has_clash = |extras: &Extras| {
            genes
                .iter()
                .any(|&gene| extras.has_clash(gene.into(), self.value(gene)))
        };
        self.extras.as_deref().is_some_and(has_clash)
    }

    /// The change in fitness that `cycle` would make.
    #[inline(always)]
    pub fn delta(&mut self, cycle: &[u16]) -> i32 {
        let mut taker = cycle[cycle.len() - 1];
        let mut delta = 0;
        for &giver in cycle {
            delta += self.price(taker, giver).amount - self.price(giver, giver).amount;
            taker = giver;
        }
        if !self.is_all_in_prices && delta < FORBIDDEN {
            return self.delta_beyond_prices(cycle, delta);
        }
        delta
    }

    #[inline(never)]
    fn delta_beyond_prices(&mut self, cycle: &[u16], of_prices: i32) -> i32 {
        let Some(plugged) = &self.plugged else {
            let of_sums = if self.sums.is_some() {
                self.delta_of_sums(cycle)
            } else {
                0
            };
            return of_prices + of_sums + self.delta_of_extras(cycle);
        };
        let before = self.plugged_score(plugged);
        let mut genome: Vec<u8> = self.genome().collect();
        // A swap that is written with three genes has one that takes from itself.
        for (gene, giver) in takings(cycle).filter(|(gene, giver)| gene != giver) {
            genome[usize::from(gene)] = self.value(giver);
        }
        let hash = self.hash_after(cycle);
        let after = plugged
            .borrow_mut()
            .score(genome.into_iter(), hash, &self.space);
        encode_delta(after - before)
    }

    /// The sums are shifted and shifted back; the grid is not touched.
    fn delta_of_sums(&mut self, cycle: &[u16]) -> i32 {
        let mut delta = 0;
        for (gene, giver) in takings(cycle) {
            delta += self.shift_sums(gene, self.value(gene), self.value(giver));
        }
        for (gene, giver) in takings(cycle) {
            self.shift_sums(gene, self.value(giver), self.value(gene));
        }
        delta
    }

    #[inline]
    fn delta_of_extras(&mut self, cycle: &[u16]) -> i32 {
        let Some(extras) = &mut self.extras else {
            return 0;
        };
        let value = |gene: u16| self.holdings[usize::from(gene)].value;
        let moves = || takings(cycle).filter(|(gene, giver)| gene != giver);
        let before = extras.cost;
        for (gene, giver) in moves() {
            extras.change(gene.into(), value(gene), value(giver));
        }
        let after = extras.cost;
        for (gene, giver) in moves() {
            extras.change(gene.into(), value(giver), value(gene));
        }
        after - before
    }

    /// The hash that the grid would have after `cycle`.
    pub fn hash_after(&self, cycle: &[u16]) -> u64 {
        let mut hash = self.hash();
        for (gene, giver) in takings(cycle) {
            hash ^= key(gene, self.value(gene)) ^ key(gene, self.value(giver));
        }
        hash
    }

    #[inline]
    pub fn offer(&self, ledger: &mut Ledger) {
        let write = |grid: &mut Grid| self.space.decode(self.genome(), grid);
        match &self.plugged {
            None => ledger.offer(self.fitness as u32, write),
            Some(plugged) => self.offer_plugged(plugged, ledger),
        }
    }

    #[inline(never)]
    fn offer_plugged(&self, plugged: &RefCell<PluggedFitness>, ledger: &mut Ledger) {
        let write = |grid: &mut Grid| self.space.decode(self.genome(), grid);
        let fitness = self.fitness();
        let has_no_conflicts = self.fitness == 0;
        match &plugged.borrow().failure {
            Some(error) => ledger.fail(error.clone()),
            None if has_no_conflicts => ledger.offer_faultless(fitness, write),
            None => ledger.offer(fitness, write),
        }
    }

    pub fn population(&self) -> Vec<Grid> {
        vec![self.space.grid_of(self.genome())]
    }

    pub fn sample(&self, columns: Vec<(&'static str, f64)>) -> Sample {
        Sample {
            fitness: vec![self.fitness()],
            columns,
        }
    }
}

/// Each gene of `cycle`, with the one whose value it takes.
#[inline(always)]
fn takings(cycle: &[u16]) -> impl Iterator<Item = (u16, u16)> {
    let next = |index: usize| *cycle.get(index + 1).unwrap_or(&cycle[0]);
    (0..cycle.len()).map(move |index| (cycle[index], next(index)))
}

/// Moving.
impl Walk {
    pub fn apply(&mut self, cycle: &[u16]) {
        let first_value = self.value(cycle[0]);
        for pair in cycle.windows(2) {
            self.set(pair[0], self.value(pair[1]));
        }
        self.set(cycle[cycle.len() - 1], first_value);
    }

    /// Changes one gene. The caller goes on until its unit is a permutation again.
    #[inline]
    pub fn set(&mut self, gene: u16, value: u8) {
        let old = self.holdings[usize::from(gene)];
        let old_price = self.price(gene, gene).amount;
        self.hold(gene, value);
        self.fitness += self.price(gene, gene).amount - old_price;
        if !self.is_all_in_prices {
            self.set_beyond_prices(gene, old.value, value);
        }

        let links = &self.links[usize::from(gene)];
        self.hashes
            .toggle(links.home, key(gene, old.value) ^ key(gene, value));
        let of_old_value = old.prices as usize;
        let of_new_value = self.holdings[usize::from(gene)].prices as usize;
        let prices = &mut self.prices[..];
        let cost = self.collision_cost;
        for peer in &links.peers {
            prices[of_old_value + peer.gene()].lose_rival(peer.side(), cost);
            prices[of_new_value + peer.gene()].gain_rival(peer.side(), cost);
        }
    }

    #[inline(never)]
    fn set_beyond_prices(&mut self, gene: u16, from: u8, to: u8) {
        self.fitness += self.shift_sums(gene, from, to);
        if let Some(extras) = &mut self.extras {
            self.fitness -= extras.cost;
            extras.change(gene.into(), from, to);
            self.fitness += extras.cost;
        }
    }

    #[inline(always)]
    fn hold(&mut self, gene: u16, value: u8) {
        let prices = usize::from(value) * self.holdings.len();
        let list = self.links[usize::from(gene)].home_offset + usize::from(value);
        let bounds = &self.taker_starts[list..][..2];
        self.holdings[usize::from(gene)] = Holding {
            prices: prices as u32,
            takers: bounds[0],
            other_takers: (bounds[1] - bounds[0] - 1) as u8,
            rank: self.prices[prices + usize::from(gene)].rank,
            value,
        };
    }

    /// Returns the change in fitness.
    #[inline]
    fn shift_sums(&mut self, gene: u16, from: u8, to: u8) -> i32 {
        let groups = &self.space.genes[usize::from(gene)].groups;
        let change = i32::from(to) - i32::from(from);
        self.sums
            .as_mut()
            .map_or(0, |sums| sums.shift(groups, change))
    }
}

#[cfg(test)]
impl Walk {
    /// The grid keeps to its encoding and candidates, and the running figures match a full recount.
    pub fn assert_true(&self, objective: Objective) {
        crate::population::testing::assert_true(
            self.genome().collect(),
            self.fitness(),
            objective,
            &self.space,
        );
        let keys = (0..)
            .zip(self.genome())
            .map(|(gene, value)| key(gene, value));
        assert_eq!(self.hash(), keys.fold(0, |hash, key| hash ^ key));
    }
}
