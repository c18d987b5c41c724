//! Drawing new values for the genes of `cells` individuals.

use super::genes::Gene;
use super::random::{LaneRng, Odds};
use super::score::spread;
use super::vector::Vector;
use super::{Genes, Lanes, Workspace};

kernel! {
    /// Gives each gene, with probability `rate`, a random value of those it may hold.
    pub fn reset(genes: &Genes, block: &mut [Lanes], lanes: &Lanes, rate: f64, work: &mut Workspace) {
        let (lanes, odds) = (V::load(lanes), Odds::new(rate));
        for (index, (gene, held)) in genes.genes.iter().zip(block).enumerate() {
            let chosen = work.dice.chance::<V>(odds).and(lanes);
            let rank = work.dice.below(V::splat(gene.allowed.len() as u8));
            rank.lookup(genes.options(index)).store_where(chosen, held);
        }
    }
}

/// The odds that a bounded number of draws all collide.
///
/// Drawing until a value fits gives each fitting value alike, unless every try fails. So one coin and
/// one draw stand in for the loop, with the same distribution.
pub struct Tries {
    /// By the number of values drawn from: tables of the odds' high and low byte, by how many fit.
    failure: Vec<[[[u8; 16]; 8]; 2]>,
    pub(super) count: usize,
}

impl Tries {
    pub fn new(genes: &Genes, count: usize) -> Self {
        let mut failure = vec![[[[0; 16]; 8]; 2]; genes.size() + 1];
        for (values, [high, low]) in failure.iter_mut().enumerate() {
            for fitting in 1..values {
                let odds = Odds::new((1.0 - fitting as f64 / values as f64).powi(count as i32));
                [
                    high.as_flattened_mut()[fitting],
                    low.as_flattened_mut()[fitting],
                ] = (odds.0 as u16).to_be_bytes();
            }
        }
        Self { failure, count }
    }

    /// The lanes that find none of their `fitting` values among `values`.
    #[inline(always)]
    fn fail<V: Vector>(&self, values: usize, fitting: V, dice: &mut LaneRng) -> V {
        let ([high, low], pieces) = (&self.failure[values], values.div_ceil(16));
        dice.under(
            fitting.lookup(&high[..pieces]),
            fitting.lookup(&low[..pieces]),
        )
        .or(fitting.is(0))
    }
}

kernel! {
    /// Clears each gene with probability `rate`, and draws until the value collides with no other cell.
    /// A gene that runs out of tries stays blank.
    pub fn redraw(genes: &Genes, block: &mut [Lanes], lanes: &Lanes, rate: f64, tries: &Tries, work: &mut Workspace) {
        let (lanes, odds) = (V::load(lanes), Odds::new(rate));
        let pieces = genes.pieces;
        // A gene's peers are those after it, as they were, and those before it, as they have become. One
        // pass backwards gathers the first kind, and the pass forwards keeps up with the second.
        work.held.clear();
        work.held.resize((genes.units.len() + genes.len()) * pieces, [Lanes::NONE; 2]);
        let (by_unit, later) = work.held.split_at_mut(genes.units.len() * pieces);
        for (index, gene) in genes.genes.iter().enumerate().rev() {
            for piece in 0..pieces {
                let [low, high] = held_by::<V>(by_unit, gene, pieces, piece, spread(!gene.open.bits(), piece));
                later[index * pieces + piece] = [low.lanes(), high.lanes()];
                hold(by_unit, gene, pieces, piece, V::load(&block[index]));
            }
        }
        by_unit.fill([Lanes::NONE; 2]);
        let mut fits = [[V::splat(0); 2]; 8];
        for (index, gene) in genes.genes.iter().enumerate() {
            let (chosen, mut fitting) = (work.dice.chance::<V>(odds).and(lanes), V::splat(0));
            for (piece, fits) in fits[..pieces].iter_mut().enumerate() {
                let [low, high] = &later[index * pieces + piece];
                let taken = held_by(by_unit, gene, pieces, piece, [V::load(low), V::load(high)]);
                *fits = [taken[0].not(), taken[1].not()];
                fitting = fitting.add(fits[0].count_ones()).add(fits[1].count_ones());
            }
            let drawn = nth_bit(fits[..pieces].as_flattened(), work.dice.below(fitting));
            let failed = tries.fail(gene.allowed.len(), fitting, &mut work.dice);
            let value = chosen.select(drawn.or(failed), V::load(&block[index]));
            block[index] = value.lanes();
            for piece in 0..pieces {
                hold(by_unit, gene, pieces, piece, value);
            }
        }
    }
}

/// `start`, with the bits of the values of `piece` that the units of `gene` are known to hold.
#[inline(always)]
fn held_by<V: Vector>(
    by_unit: &[[Lanes; 2]],
    gene: &Gene,
    pieces: usize,
    piece: usize,
    mut start: [V; 2],
) -> [V; 2] {
    for unit in gene.units {
        let [low, high] = &by_unit[unit * pieces + piece];
        start = [start[0].or(V::load(low)), start[1].or(V::load(high))];
    }
    start
}

#[inline(always)]
fn hold<V: Vector>(by_unit: &mut [[Lanes; 2]], gene: &Gene, pieces: usize, piece: usize, value: V) {
    let bit = value.sub(V::splat(16 * piece as u8)).one_hot();
    for unit in gene.units {
        let [low, high] = &mut by_unit[unit * pieces + piece];
        (*low, *high) = (
            bit[0].or(V::load(low)).lanes(),
            bit[1].or(V::load(high)).lanes(),
        );
    }
}

/// The place of set bit number `rank`, from 0, in the little-endian number that `bytes` spell.
#[inline(always)]
fn nth_bit<V: Vector>(bytes: &[V], mut rank: V) -> V {
    let (mut byte, mut place) = (bytes[0], V::splat(0));
    for &next in &bytes[1..] {
        let count = byte.count_ones();
        let here = rank.lt(count);
        (byte, rank, place) = (
            here.select(byte, next),
            rank.sub(count.without(here)),
            place.add(V::splat(8).without(here)),
        );
    }
    // Halve the byte three times, keeping the half that has the bit.
    for (lower, step) in [(0x0F, 4), (0x33, 2), (0x55, 1)] {
        let low = byte.and(V::splat(lower));
        let count = low.count_ones();
        let here = rank.lt(count);
        (byte, rank, place) = (
            here.select(low, byte.xor(low)),
            rank.sub(count.without(here)),
            place.add(V::splat(step).without(here)),
        );
    }
    place
}

kernel! {
    /// Makes every gene blank.
    pub fn clear(genes: &Genes, block: &mut [Lanes], lanes: &Lanes) {
        for gene in block {
            *gene = V::load(gene).or(V::load(lanes)).lanes();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::testing::Bed;
    use crate::kernel::{Encoding, LANES};
    use crate::testing::grid;

    #[test]
    fn reset_changes_genes_at_its_rate_and_only_in_its_lanes() {
        let mut bed = Bed::plain(&grid(&".".repeat(625)), Encoding::Cells);
        bed.block.genes.fill(Lanes::ALL);
        reset(
            &bed.genes,
            &mut bed.block.genes,
            &Lanes::mask(0..32),
            0.05,
            &mut bed.work,
        );
        let filled = |lanes: std::ops::Range<usize>| {
            lanes
                .map(|lane| 625 - bed.grid(lane).blanks())
                .sum::<usize>()
        };
        assert!((900..1100).contains(&filled(0..32)), "{}", filled(0..32));
        assert_eq!(filled(32..64), 0);
    }

    #[test]
    fn a_checked_draw_never_collides() {
        for side in [9, 25] {
            let mut bed = Bed::plain(
                &grid(&format!("{:.<1$}", "123", side * side)),
                Encoding::Cells,
            );
            clear(&bed.genes, &mut bed.block.genes, &Lanes::ALL);
            redraw(
                &bed.genes,
                &mut bed.block.genes,
                &Lanes::ALL,
                1.0,
                &Tries::new(&bed.genes, 25),
                &mut bed.work,
            );
            for grid in (0..LANES).map(|lane| bed.grid(lane)) {
                assert!(!grid.clashing().contains(&true));
                assert!(grid.blanks() < side * side / 4);
            }
        }
    }

    #[test]
    fn two_tries_miss_one_value_in_four_nine_times_in_sixteen() {
        let mut bed = Bed::plain(&grid(".234341221434321"), Encoding::Cells);
        let (tries, mut blanks) = (Tries::new(&bed.genes, 2), 0);
        for _ in 0..250 {
            redraw(
                &bed.genes,
                &mut bed.block.genes,
                &Lanes::ALL,
                1.0,
                &tries,
                &mut bed.work,
            );
            assert!(
                bed.block.genes[0]
                    .0
                    .iter()
                    .all(|value| [0, 0xFF].contains(value))
            );
            blanks += bed.block.genes[0]
                .0
                .iter()
                .filter(|&&value| value == 0xFF)
                .count();
        }
        assert!((8800..9200).contains(&blanks), "{blanks}");
    }
}
