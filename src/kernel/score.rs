//! The fitness functions. 0 is best.

use super::vector::Vector;
use super::{Genes, LANES, Lanes};

/// The fitness of each individual of a block.
pub type Scores = [u32; LANES];

/// A fitness function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fitness {
    /// Values absent from each unit.
    Missing,
    /// For each gene and each of its units, the cells there that hold its value, weighted by whether
    /// they are `given` or `free`; and `empty`, once, for a blank gene.
    Collisions { given: u32, free: u32, empty: u32 },
    /// The distance of each unit's sum from 1 + … + N.
    Sums,
}

impl Fitness {
    /// Scores the faults in `units`.
    pub fn score(self, genes: &Genes, block: &[Lanes], units: &[usize], scores: &mut Scores) {
        match self {
            Self::Missing => missing(genes, block, units, scores),
            Self::Collisions { given, free, empty } => {
                collisions(genes, block, units, [given, free, empty], scores)
            }
            Self::Sums => sums(genes, block, units, scores),
        }
    }
}

/// A sum in each lane, kept in bytes until they might overflow.
pub(super) struct Sum<V> {
    bytes: V,
    room: usize,
    total: Scores,
}

impl<V: Vector> Sum<V> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            bytes: V::splat(0),
            room: 255,
            total: [0; LANES],
        }
    }

    /// Adds `term`, no lane of which is above `most`.
    #[inline(always)]
    pub fn add(&mut self, term: V, most: usize) {
        if most > self.room {
            self.total();
        }
        self.bytes = self.bytes.add(term);
        self.room -= most;
    }

    #[inline(always)]
    pub fn total(&mut self) -> &Scores {
        let bytes = self.bytes.lanes();
        for (total, &byte) in self.total.iter_mut().zip(&bytes.0) {
            *total += u32::from(byte);
        }
        (self.bytes, self.room) = (V::splat(0), 255);
        &self.total
    }
}

/// The bits of `piece` of a set of values, in every lane.
#[inline(always)]
pub(super) fn spread<V: Vector>(bits: u128, piece: usize) -> [V; 2] {
    let [low, high] = ((bits >> (16 * piece)) as u16).to_le_bytes();
    [V::splat(low), V::splat(high)]
}

#[inline(always)]
fn missing_in<V: Vector>(genes: &Genes, block: &[Lanes], units: &[usize], pieces: usize) -> Scores {
    let size = V::splat(genes.size() as u8);
    let mut sum = Sum::<V>::new();
    for &unit in units {
        let unit = &genes.units[unit];
        let mut absent = size;
        for piece in 0..pieces {
            let [mut low, mut high] = spread::<V>(unit.given.bits(), piece);
            for &gene in &unit.genes {
                let bit = V::load(&block[usize::from(gene)])
                    .sub(V::splat(16 * piece as u8))
                    .one_hot();
                (low, high) = (low.or(bit[0]), high.or(bit[1]));
            }
            absent = absent.sub(low.count_ones()).sub(high.count_ones());
        }
        sum.add(absent, unit.genes.len());
    }
    *sum.total()
}

kernel! {
    pub fn missing(genes: &Genes, block: &[Lanes], units: &[usize], scores: &mut Scores) {
        // Up to 16×16 there is one piece, and a loop compiled for just that.
        *scores = match genes.pieces {
            1 => missing_in::<V>(genes, block, units, 1),
            pieces => missing_in::<V>(genes, block, units, pieces),
        };
    }
}

kernel! {
    pub fn collisions(genes: &Genes, block: &[Lanes], units: &[usize], weights: [u32; 3], scores: &mut Scores) {
        let (mut with_givens, mut pairs, mut blanks) = (Sum::<V>::new(), Sum::<V>::new(), Sum::<V>::new());
        for &index in units {
            let unit = &genes.units[index];
            let (mut on_givens, mut blank_count) = (V::splat(0), V::splat(0));
            for (slot, &gene) in unit.genes.iter().enumerate() {
                let value = V::load(&block[usize::from(gene)]);
                let blank = value.is(0xFF);
                // No gene holds 0xFE, so a blank matches nothing, not even another blank.
                let (probe, mut equal) = (value.add(blank), V::splat(0));
                for &other in &unit.genes[..slot] {
                    equal = equal.count_equal(probe, V::load(&block[usize::from(other)]));
                }
                pairs.add(equal, slot);
                (on_givens, blank_count) = (on_givens.add(value.lookup(genes.givens(index))), blank_count.sub(blank));
            }
            with_givens.add(on_givens, unit.genes.len());
            if index >= 2 * genes.size() {
                blanks.add(blank_count, unit.genes.len());
            }
        }
        let (with_givens, pairs, blanks) = (with_givens.total(), pairs.total(), blanks.total());
        for (lane, score) in scores.iter_mut().enumerate() {
            *score = weights[0] * with_givens[lane] + 2 * weights[1] * pairs[lane] + weights[2] * blanks[lane];
        }
    }
}

kernel! {
    pub fn sums(genes: &Genes, block: &[Lanes], units: &[usize], scores: &mut Scores) {
        let size = genes.size();
        *scores = [0; LANES];
        for &unit in units {
            let unit = &genes.units[unit];
            let mut sum = Sum::<V>::new();
            for &gene in &unit.genes {
                sum.add(V::load(&block[usize::from(gene)]).add(V::splat(1)), size);
            }
            for (score, total) in scores.iter_mut().zip(sum.total()) {
                *score += total.abs_diff(unit.lacking_sum);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::board::Shape;
    use crate::kernel::testing::{Bed, beds, plain_score};
    use crate::kernel::{Encoding, draw};
    use crate::testing::{grid, plant};

    const COLLISIONS: Fitness = Fitness::Collisions {
        given: 5,
        free: 2,
        empty: 1,
    };

    fn score(fitness: Fitness, givens: &str, filled: &str) -> u32 {
        let mut bed = Bed::plain(&grid(givens), Encoding::Cells);
        bed.block = bed.clones(filled);
        bed.scores(fitness)[0]
    }

    #[test]
    fn worked_examples() {
        let givens = "12..3412214343.1";
        // r1c3 repeats the given 1 in its row, column and box.
        assert_eq!(score(Fitness::Missing, givens, "1214341221434321"), 3);
        assert_eq!(score(COLLISIONS, givens, "1214341221434321"), 15);
        assert_eq!(score(Fitness::Sums, givens, "1214341221434321"), 6);
        // r1c3 and r1c4 each meet the other in a row and a box, and r1c4 meets a given in its column.
        assert_eq!(score(COLLISIONS, givens, "1233341221434321"), 4 * 2 + 5);
        assert_eq!(score(COLLISIONS, givens, "12..341221434321"), 2);
    }

    #[test]
    fn sums_can_be_zero_on_a_wrong_grid() {
        assert_eq!(
            score(Fitness::Sums, "................", "1414414114144141"),
            0
        );
    }

    #[test]
    fn the_largest_board_does_not_overflow() {
        let mut bed = Bed::plain(
            &plant(Shape::new(11, 11).unwrap(), 0.1, 1).0,
            Encoding::Cells,
        );
        bed.block.genes.fill(Lanes([120; LANES]));
        for fitness in [
            Fitness::Missing,
            Fitness::Sums,
            Fitness::Collisions {
                given: 100,
                free: 100,
                empty: 100,
            },
        ] {
            assert_eq!(
                bed.scores(fitness)[5],
                plain_score(fitness, &bed.givens, &bed.grid(5))
            );
        }
    }

    proptest! {
        #![proptest_config(crate::testing::cases(64))]
        #[test]
        fn kernels_agree_with_plain_scoring(mut bed in beds()) {
            if bed.genes.encoding == Encoding::Cells {
                // This leaves some cells blank.
                draw::redraw(&bed.genes, &mut bed.block.genes, &Lanes::ALL, 0.3, &draw::Tries::new(&bed.genes, 2), &mut bed.work);
            }
            for fitness in [Fitness::Missing, COLLISIONS, Fitness::Sums] {
                let scores = bed.scores(fitness);
                for lane in [0, 17, 40, 63] {
                    prop_assert_eq!(scores[lane], plain_score(fitness, &bed.givens, &bed.grid(lane)));
                }
            }
        }
    }
}
