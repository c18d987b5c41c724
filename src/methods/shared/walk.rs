//! One individual whose permuted units are rearranged in place, with its fitness kept up to date.
//!
//! A move is a *cycle* of genes of one unit: each takes the value of the next, and the last takes that
//! of the first. A swap is a cycle of two.
//!
//! A permuted unit holds each value once, so its share of the fitness is a plain sum of prices: one for
//! each gene and its value, which depends only on the cells outside the unit. All prices are kept in a
//! table. Scoring a move reads a few of them, and only making one writes any.

use crate::board::Grid;
use crate::kernel::score::Fitness;
use crate::kernel::{Encoding, Genes};
use crate::search::{Ledger, Problem, Sample};

/// A delta above this belongs to a move that the candidates forbid.
pub const FORBIDDEN: i32 = 1 << 20;

/// A cycle of three genes, or a swap with its second gene written twice, which prices the same. Having
/// one length for both keeps branches out of the hot loops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step(pub [u16; 3]);

impl Step {
    /// A number for it, which is the same for its reverse.
    #[inline]
    pub fn packed(self) -> u64 {
        let [first, second, third] = self.0;
        u64::from(first) << 32 | u64::from(second.min(third)) << 16 | u64::from(second.max(third))
    }

    #[inline]
    pub fn cycle(&self) -> &[u16] {
        &self.0[..if self.0[1] == self.0[2] { 2 } else { 3 }]
    }
}

/// A gene's value, and where to find what goes with it.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
struct Site {
    /// Where the entries of the value start.
    column: u32,
    /// Where the genes of the unit that may hold the value start in `takers`.
    takers: u32,
    /// How many of those there are besides this gene, and its own place among them.
    others: u8,
    place: u8,
    value: u8,
}

/// One value in one gene.
#[derive(Clone, Copy)]
struct Entry {
    price: i32,
    /// In each of the two units that cross the gene's own: the cells outside that hold the value.
    rivals: [u8; 2],
    /// The gene's place among the value's takers.
    place: u8,
}

impl Entry {
    #[inline(always)]
    fn gain_rival(&mut self, side: usize, [for_the_first, for_each]: [i32; 2]) {
        self.price += for_each + (for_the_first & -i32::from(self.rivals[side] == 0));
        self.rivals[side] += 1;
    }

    #[inline(always)]
    fn lose_rival(&mut self, side: usize, [for_the_first, for_each]: [i32; 2]) {
        self.rivals[side] -= 1;
        self.price -= for_each + (for_the_first & -i32::from(self.rivals[side] == 0));
    }
}

/// A gene's place on the board.
struct Links {
    /// Its permuted unit, then the two that cross it.
    units: [usize; 3],
    /// Where the `starts` of its permuted unit begin.
    lists: usize,
    /// The genes outside that it can clash with: twice the gene, plus 1 if by the second crossing unit.
    peers: Vec<u16>,
}

impl Links {
    fn new(genes: &Genes, gene: usize) -> Self {
        let order = if genes.encoding == Encoding::Rows {
            [0, 1, 2]
        } else {
            [2, 0, 1]
        };
        let units = order.map(|kind| genes.genes[gene].units[kind]);
        let outside = |side: usize| {
            let peers = genes.units[units[1 + side]].genes.iter();
            peers
                .filter(move |&&peer| genes.genes[usize::from(peer)].units[order[0]] != units[0])
                .map(move |peer| 2 * peer + side as u16)
        };
        Self {
            units,
            lists: units[0] % genes.size() * genes.size(),
            peers: outside(0).chain(outside(1)).collect(),
        }
    }
}

pub struct Walk {
    pub genes: Genes,
    /// The genes that have more than one value to choose from.
    pub mobile: Vec<u16>,
    sites: Vec<Site>,
    /// By value, then gene.
    entries: Vec<Entry>,
    /// For each value of each permuted unit, the genes that may hold it; and where each list starts.
    takers: Vec<u16>,
    starts: Vec<u32>,
    links: Vec<Links>,
    /// What the first rival adds to a price, and what each adds.
    tariff: [i32; 2],
    /// For `sums`, which has no prices: how far each unit is over its due.
    surplus: Option<Vec<i32>>,
    fitness: i32,
    hash: u64,
    /// By unit; only those of the permuted units are kept.
    unit_hashes: Vec<u64>,
}

/// The Zobrist key of a value in a gene.
#[inline]
fn key(gene: u16, value: u8) -> u64 {
    let mixed =
        (u64::from(gene) << 8 | u64::from(value) | 1 << 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ mixed >> 32)
        .wrapping_mul(0xD6E8_FEB8_6659_FD93)
        .rotate_left(29)
}

impl Walk {
    /// Starts on some arrangement that fits the candidates. `encoding` is not `Cells`.
    pub fn new(problem: &Problem, encoding: Encoding, fitness: Fitness) -> Self {
        let genes = Genes::new(&problem.board, encoding, problem.simd);
        let (for_a_given, tariff) = match fitness {
            // On a full grid, a repeat is a missing value.
            Fitness::Missing => (1, [1, 0]),
            Fitness::Collisions { given, free, .. } => (given as i32, [0, 2 * free as i32]),
            Fitness::Sums => (0, [0, 0]),
        };
        let mut walk = Self {
            mobile: (0..)
                .zip(&genes.genes)
                .filter(|(_, gene)| gene.allowed.len() > 1)
                .map(|(index, _)| index)
                .collect(),
            sites: vec![Site::default(); genes.len()],
            entries: vec![
                Entry {
                    price: 2 * FORBIDDEN,
                    rivals: [0; 2],
                    place: 0
                };
                genes.len() * genes.size()
            ],
            takers: Vec::new(),
            starts: vec![0],
            links: (0..genes.len())
                .map(|gene| Links::new(&genes, gene))
                .collect(),
            tariff,
            surplus: None,
            fitness: 0,
            hash: 0,
            unit_hashes: vec![0; genes.units.len()],
            genes,
        };
        walk.list_takers(for_a_given);
        for (gene, value) in (0..).zip(walk.genes.sample.clone()) {
            walk.seat(gene, value);
            walk.fitness += walk.entry(gene, gene).price;
            walk.rehash(gene, key(gene, value));
            let column = &mut walk.entries[usize::from(value) * walk.sites.len()..];
            for &peer in &walk.links[usize::from(gene)].peers {
                column[usize::from(peer >> 1)].gain_rival(usize::from(peer & 1), tariff);
            }
        }
        if fitness == Fitness::Sums {
            let sum = |genes: &[u16]| {
                genes
                    .iter()
                    .map(|&gene| i32::from(walk.value(gene)) + 1)
                    .sum::<i32>()
            };
            let surplus: Vec<i32> = walk
                .genes
                .units
                .iter()
                .map(|unit| sum(&unit.genes) - unit.lacking_sum as i32)
                .collect();
            (walk.fitness, walk.surplus) =
                (surplus.iter().map(|over| over.abs()).sum(), Some(surplus));
        }
        walk
    }

    /// Also prices each taker's entry by the givens.
    fn list_takers(&mut self, for_a_given: i32) {
        let (genes, size) = (&self.genes, self.genes.size());
        for (unit, value) in genes
            .encoding
            .permuted(size)
            .flat_map(|unit| (0..size as u8).map(move |value| (unit, value)))
        {
            let takers = genes.units[unit]
                .genes
                .iter()
                .filter(|&&gene| genes.admits(gene.into(), value));
            for (place, &gene) in (0..).zip(takers) {
                let [_, first, second] = self.links[usize::from(gene)].units;
                let rivals = [first, second]
                    .map(|unit| u8::from(genes.units[unit].given.contains(value + 1)));
                let price = for_a_given * i32::from(rivals[0] + rivals[1]);
                self.entries[usize::from(value) * genes.len() + usize::from(gene)] = Entry {
                    price,
                    rivals,
                    place,
                };
                self.takers.push(gene);
            }
            self.starts.push(self.takers.len() as u32);
        }
    }

    #[inline]
    pub fn fitness(&self) -> u32 {
        self.fitness as u32
    }

    /// A hash of the grid.
    pub fn hash(&self) -> u64 {
        self.hash
    }

    /// A hash of one permuted unit.
    pub fn hash_of(&self, unit: usize) -> u64 {
        self.unit_hashes[unit]
    }

    #[inline(always)]
    fn rehash(&mut self, gene: u16, change: u64) {
        self.hash ^= change;
        self.unit_hashes[self.links[usize::from(gene)].units[0]] ^= change;
    }

    /// Counted from 0.
    #[inline]
    pub fn value(&self, gene: u16) -> u8 {
        self.sites[usize::from(gene)].value
    }

    /// The genes of the permuted unit of `gene`.
    pub fn home(&self, gene: u16) -> &[u16] {
        &self.genes.units[self.links[usize::from(gene)].units[0]].genes
    }

    /// The entry of `gene` for the value that `donor` holds.
    #[inline(always)]
    fn entry(&self, gene: u16, donor: u16) -> &Entry {
        &self.entries[self.sites[usize::from(donor)].column as usize + usize::from(gene)]
    }

    /// The genes that may hold the value of `gene`, itself included.
    #[inline]
    pub fn takers(&self, gene: u16) -> &[u16] {
        let Site { takers, others, .. } = self.sites[usize::from(gene)];
        &self.takers[takers as usize..][..=others.into()]
    }

    /// Another gene that may take the value of a mobile `gene`, chosen by `luck`.
    #[inline(always)]
    pub fn taker(&self, gene: u16, luck: u16) -> u16 {
        let Site {
            takers,
            others,
            place,
            ..
        } = self.sites[usize::from(gene)];
        let rank = (usize::from(luck) * usize::from(others)) >> 16;
        self.takers[takers as usize + rank + usize::from(rank >= usize::from(place))]
    }

    /// Whether `gene` may take the value that `donor` holds.
    #[inline(always)]
    pub fn accepts(&self, gene: u16, donor: u16) -> bool {
        self.entry(gene, donor).price < FORBIDDEN
    }

    /// Whether a gene of the permuted unit `unit` has a value that is repeated.
    #[inline]
    pub fn has_clash(&self, unit: usize) -> bool {
        let rivals = |&gene: &u16| u16::from_ne_bytes(self.entry(gene, gene).rivals);
        self.genes.units[unit]
            .genes
            .iter()
            .map(rivals)
            .fold(0, |any, rivals| any | rivals)
            != 0
    }

    /// The change in fitness that `cycle` would make.
    #[inline(always)]
    pub fn delta(&mut self, cycle: &[u16]) -> i32 {
        let (mut taker, mut delta) = (cycle[cycle.len() - 1], 0);
        for &giver in cycle {
            delta += self.entry(taker, giver).price - self.entry(giver, giver).price;
            taker = giver;
        }
        if self.surplus.is_some() && delta < FORBIDDEN {
            self.delta_of_sums(cycle)
        } else {
            delta
        }
    }

    /// The sums are shifted and shifted back; the grid is not touched.
    #[inline(never)]
    fn delta_of_sums(&mut self, cycle: &[u16]) -> i32 {
        let mut shift = |sign: i32| {
            let change = |(&gene, &donor)| {
                self.shift_sums(
                    gene,
                    sign * (i32::from(self.value(donor)) - i32::from(self.value(gene))),
                )
            };
            cycle
                .iter()
                .zip(cycle.iter().cycle().skip(1))
                .map(change)
                .sum::<i32>()
        };
        let delta = shift(1);
        shift(-1);
        delta
    }

    /// Returns the change in fitness.
    fn shift_sums(&mut self, gene: u16, by: i32) -> i32 {
        let Some(surplus) = &mut self.surplus else {
            return 0;
        };
        let shift = |&unit: &usize| {
            let over = &mut surplus[unit];
            *over += by;
            over.abs() - (*over - by).abs()
        };
        self.links[usize::from(gene)].units.iter().map(shift).sum()
    }

    /// The hash that the grid would have after `cycle`.
    pub fn hash_after(&self, cycle: &[u16]) -> u64 {
        let change = |(&gene, &donor)| key(gene, self.value(gene)) ^ key(gene, self.value(donor));
        cycle
            .iter()
            .zip(cycle.iter().cycle().skip(1))
            .map(change)
            .fold(self.hash, |hash, change| hash ^ change)
    }

    pub fn apply(&mut self, cycle: &[u16]) {
        let carried = self.value(cycle[0]);
        cycle
            .windows(2)
            .for_each(|pair| self.set(pair[0], self.value(pair[1])));
        self.set(cycle[cycle.len() - 1], carried);
    }

    /// Changes one gene. The caller goes on until its unit is a permutation again.
    #[inline]
    pub fn set(&mut self, gene: u16, value: u8) {
        let (old, before) = (self.sites[usize::from(gene)], self.entry(gene, gene).price);
        self.seat(gene, value);
        self.fitness += self.entry(gene, gene).price - before;
        if self.surplus.is_some() {
            self.fitness += self.shift_sums(gene, i32::from(value) - i32::from(old.value));
        }
        self.rehash(gene, key(gene, old.value) ^ key(gene, value));
        let (left, entered) = (
            old.column as usize,
            self.sites[usize::from(gene)].column as usize,
        );
        let (entries, tariff) = (&mut self.entries[..], self.tariff);
        for &peer in &self.links[usize::from(gene)].peers {
            let (peer, side) = (usize::from(peer >> 1), usize::from(peer & 1));
            entries[left + peer].lose_rival(side, tariff);
            entries[entered + peer].gain_rival(side, tariff);
        }
    }

    #[inline(always)]
    fn seat(&mut self, gene: u16, value: u8) {
        let column = usize::from(value) * self.sites.len();
        let list = &self.starts[self.links[usize::from(gene)].lists + usize::from(value)..][..2];
        let (others, place) = (
            (list[1] - list[0] - 1) as u8,
            self.entries[column + usize::from(gene)].place,
        );
        self.sites[usize::from(gene)] = Site {
            column: column as u32,
            takers: list[0],
            others,
            place,
            value,
        };
    }

    pub fn genome(&self) -> impl Iterator<Item = u8> {
        self.sites.iter().map(|site| site.value)
    }

    #[inline]
    pub fn offer(&self, ledger: &mut Ledger) {
        ledger.offer(self.fitness(), |grid: &mut Grid| {
            self.genes.decode(self.genome(), grid)
        });
    }

    pub fn sample(&self, columns: Vec<(&'static str, f64)>) -> Sample {
        Sample {
            fitness: vec![self.fitness()],
            columns,
        }
    }
}

#[cfg(test)]
impl Walk {
    /// The grid keeps to its encoding and candidates, and the running figures match a full recount.
    pub fn assert_true(&self, fitness: Fitness, givens: &Grid) {
        crate::kernel::testing::assert_true(
            &self.genes,
            self.genome().collect(),
            (fitness, self.fitness()),
            givens,
        );
        assert_eq!(
            self.hash,
            (0..)
                .zip(self.genome())
                .fold(0, |hash, (gene, value)| hash ^ key(gene, value))
        );
    }
}
