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

use super::beyond::Beyond;
use super::collision_cost::CollisionCost;
use super::extras::Extras;
use super::hashes::{Hashes, key};
use super::links::Links;
use super::plugged_fitness::{PluggedFitness, decode_delta, encode_delta};
use super::unit_sums::UnitSums;
use crate::board::Grid;
use crate::population::fitness::Objective;
use crate::population::{Encoding, Space};
use crate::search::{Ledger, Problem, Score, note_iteration};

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
    /// The part of the fitness that the prices do not hold. Most walks have none, and are the quickest.
    beyond: Option<Box<Beyond>>,
    /// The faults by the built-in fitness. Beside a plugin's, they count conflicts for the verifier.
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
        let mut walk = Self {
            mobile: (0..genes as u16).filter(is_mobile).collect(),
            holdings: vec![Holding::default(); genes],
            links: (0..genes).map(|gene| Links::new(gene, &space)).collect(),
            prices: vec![Price::NOT_A_CANDIDATE; genes * space.size()],
            takers: Vec::new(),
            taker_starts: vec![0],
            collision_cost: CollisionCost::of(objective),
            beyond: None,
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
        let space = &walk.space;
        let beyond = Beyond {
            sums: (objective == Objective::Sums).then(|| UnitSums::new(&space.example, space)),
            extras: Extras::new(space, objective),
            plugged: PluggedFitness::new(&problem.params, space),
        };
        walk.fitness = beyond.sums.as_ref().map_or(walk.fitness, UnitSums::fitness);
        walk.fitness += beyond.extras.as_ref().map_or(0, |extras| extras.cost);
        if beyond.sums.is_some() || beyond.extras.is_some() || beyond.plugged.is_some() {
            walk.beyond = Some(Box::new(beyond));
        }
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
    pub fn fitness(&self) -> Score {
        match self.plugged() {
            None => Score::from(self.fitness as u32),
            Some(plugged) => self.space.scale.encode(plugged.score_of(self.hash())),
        }
    }

    #[inline]
    fn plugged(&self) -> Option<&PluggedFitness> {
        self.beyond.as_ref()?.plugged.as_ref()
    }

    /// Has the plugin score the present grid, so that [`fitness`](Self::fitness) can answer.
    #[inline(never)]
    fn score_by_plugin(&mut self) {
        let hash = self.hash();
        if let Some(plugged) = self
            .beyond
            .as_mut()
            .and_then(|beyond| beyond.plugged.as_mut())
        {
            plugged.stand_on(
                self.holdings.iter().map(|holding| holding.value),
                hash,
                &self.space,
            );
        }
    }

    /// The same as [`fitness`](Self::fitness), for a grid that has not been offered or scored as a move.
    #[inline]
    pub fn score(&mut self) -> Score {
        if self.has_encoded_deltas() {
            self.score_by_plugin();
        }
        self.fitness()
    }

    /// Whether its deltas are [encoded](encode_delta), and not the changes themselves.
    pub fn has_encoded_deltas(&self) -> bool {
        self.plugged().is_some()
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
        any_rivals != 0 || self.beyond.is_some() && self.has_clash_in_extras(unit)
    }

    #[inline(never)]
    fn has_clash_in_extras(&self, unit: usize) -> bool {
        let genes = &self.space.units[unit].genes;
        let has_clash = |extras: &Extras| {
            genes
                .iter()
                .any(|&gene| extras.has_clash(gene.into(), self.value(gene)))
        };
        self.beyond
            .as_ref()
            .and_then(|beyond| beyond.extras.as_ref())
            .is_some_and(has_clash)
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
        if self.beyond.is_some() && delta < FORBIDDEN {
            return self.delta_beyond_prices(cycle, delta);
        }
        delta
    }

    #[inline(never)]
    fn delta_beyond_prices(&mut self, cycle: &[u16], of_prices: i32) -> i32 {
        if self.has_encoded_deltas() {
            return self.delta_by_plugin(cycle);
        }
        let Some(beyond) = &mut self.beyond else {
            return of_prices;
        };
        // Each gene is changed and changed back. The grid itself is not touched.
        let value = |gene: u16| self.holdings[usize::from(gene)].value;
        let mut delta = of_prices;
        for (gene, giver) in true_takings(cycle) {
            delta += beyond.change(gene, value(gene), value(giver), &self.space);
        }
        for (gene, giver) in true_takings(cycle) {
            beyond.change(gene, value(giver), value(gene), &self.space);
        }
        delta
    }

    fn delta_by_plugin(&mut self, cycle: &[u16]) -> i32 {
        self.score_by_plugin();
        let mut genome: Vec<u8> = self.genome().collect();
        for (gene, giver) in true_takings(cycle) {
            genome[usize::from(gene)] = self.value(giver);
        }
        let hash = self.hash_after(cycle);
        let plugged = self
            .beyond
            .as_mut()
            .and_then(|beyond| beyond.plugged.as_mut());
        plugged.map_or(0, |plugged| {
            encode_delta(plugged.rise_to(genome.into_iter(), hash, &self.space))
        })
    }

    /// The hash that the grid would have after `cycle`.
    #[inline(always)]
    pub fn hash_after(&self, cycle: &[u16]) -> u64 {
        let mut hash = self.hash();
        for (gene, giver) in takings(cycle) {
            hash ^= key(gene, self.value(gene)) ^ key(gene, self.value(giver));
        }
        hash
    }

    #[inline]
    pub fn offer(&mut self, ledger: &mut Ledger) {
        if self.has_encoded_deltas() {
            return self.offer_by_plugin(ledger);
        }
        ledger.offer(self.fitness as u32, |grid| {
            self.space.decode(self.genome(), grid)
        });
    }

    #[inline(never)]
    fn offer_by_plugin(&mut self, ledger: &mut Ledger) {
        note_iteration(ledger.iterations());
        self.score_by_plugin();
        let write = |grid: &mut Grid| self.space.decode(self.genome(), grid);
        let has_no_conflicts = self.fitness == 0;
        match self.plugged().and_then(|plugged| plugged.failure.as_ref()) {
            Some(error) => ledger.fail(error.clone()),
            None if has_no_conflicts => ledger.offer_faultless(self.fitness(), write),
            None => ledger.offer(self.fitness(), write),
        }
    }

    pub fn population(&self) -> Vec<Grid> {
        vec![self.space.grid_of(self.genome())]
    }
}

/// Each gene of `cycle`, with the one whose value it takes.
#[inline(always)]
fn takings(cycle: &[u16]) -> impl Iterator<Item = (u16, u16)> {
    let next = |index: usize| *cycle.get(index + 1).unwrap_or(&cycle[0]);
    (0..cycle.len()).map(move |index| (cycle[index], next(index)))
}

/// A swap that is written with three genes has one that takes from itself, which this leaves out.
fn true_takings(cycle: &[u16]) -> impl Iterator<Item = (u16, u16)> {
    takings(cycle).filter(|(gene, giver)| gene != giver)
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
        if let Some(beyond) = &mut self.beyond {
            self.fitness += beyond.change(gene, old.value, value, &self.space);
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
