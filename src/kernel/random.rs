//! Random numbers, one at a time and 64 at a time.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng as _, SeedableRng};

use super::vector::Vector;
use super::{Genes, Lanes, Workspace};

/// The generator behind every random choice of a run.
#[derive(Clone, Debug)]
pub struct Rng(Xoshiro256PlusPlus);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A generator of its own, which a hot loop can keep in registers.
    #[inline]
    pub fn fork(&mut self) -> Self {
        Self::new(self.bits())
    }

    /// A number in `0..bound`.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.bits()) * bound as u128) >> 64) as usize
    }

    /// Two different numbers in `0..bound`, from half a draw each.
    #[inline]
    pub fn pair(&mut self, bound: usize) -> (usize, usize) {
        let bits = self.bits();
        let (first, second) = (
            (((bits >> 32) * bound as u64) >> 32) as usize,
            (((bits & 0xFFFF_FFFF) * (bound as u64 - 1)) >> 32) as usize,
        );
        (first, second + usize::from(second >= first))
    }

    /// A number in `0.0..1.0`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

/// Eight xoshiro256++ generators side by side: 64 random bytes a draw.
pub(super) struct LaneRng([Lanes; 4]);

impl LaneRng {
    pub fn new(rng: &mut Rng) -> Self {
        Self(std::array::from_fn(|_| {
            Lanes::from_words(std::array::from_fn(|_| rng.bits()))
        }))
    }

    #[inline(always)]
    pub fn bytes<V: Vector>(&mut self) -> V {
        V::xoshiro(&mut self.0)
    }

    /// In each lane, a number below that lane's `bound`, from 16 random bits.
    #[inline(always)]
    pub fn below<V: Vector>(&mut self, bound: V) -> V {
        bound.scale(self.bytes(), self.bytes())
    }

    /// The mask of lanes whose 16 random bits fall below `high * 256 + low`.
    #[inline(always)]
    pub fn under<V: Vector>(&mut self, high: V, low: V) -> V {
        let (first, second): (V, V) = (self.bytes(), self.bytes());
        first.lt(high).or(first.eq(high).and(second.lt(low)))
    }

    /// A mask with each lane set by its own coin.
    #[inline(always)]
    pub fn chance<V: Vector>(&mut self, odds: Odds) -> V {
        match odds.0.to_be_bytes() {
            [0, 0, 0, 0] => V::splat(0),
            [0, 0, high, 0] => self.bytes::<V>().lt(V::splat(high)),
            [0, 0, high, low] => self.under(V::splat(high), V::splat(low)),
            _ => V::splat(0xFF),
        }
    }
}

/// A probability in 65,536ths.
#[derive(Clone, Copy)]
pub(super) struct Odds(pub u32);

impl Odds {
    #[inline(always)]
    pub fn new(probability: f64) -> Self {
        Self((probability * 65536.0 + 0.5) as u32)
    }
}

kernel! {
    /// Each of `lanes`, kept with `probability`.
    pub fn thin(genes: &Genes, lanes: &Lanes, probability: f64, work: &mut Workspace) -> Lanes {
        work.dice.chance::<V>(Odds::new(probability)).and(V::load(lanes)).lanes()
    }
}

#[cfg(test)]
mod tests {
    use super::super::vector::Portable;
    use super::*;

    #[test]
    fn each_lane_generator_is_xoshiro() {
        let mut dice = LaneRng::new(&mut Rng::new(1));
        let seed: Vec<u8> = dice
            .0
            .iter()
            .flat_map(|word| word.0[24..32].to_vec())
            .collect();
        let mut reference = Xoshiro256PlusPlus::from_seed(seed.try_into().unwrap());
        for _ in 0..100 {
            assert_eq!(
                dice.bytes::<Portable>().lanes().words()[3],
                reference.next_u64()
            );
        }
    }

    #[test]
    fn lane_draws_are_even_and_coins_are_fair() {
        let mut dice = LaneRng::new(&mut Rng::new(2));
        let (mut counts, mut heads) = ([0; 9], 0);
        for _ in 0..9000 {
            dice.below(Portable::splat(9))
                .lanes()
                .0
                .iter()
                .for_each(|&value| counts[usize::from(value)] += 1);
            heads += dice.chance::<Portable>(Odds::new(0.01)).bits().count_ones();
        }
        assert!(
            counts.iter().all(|count| (63_000..65_000).contains(count)),
            "{counts:?}"
        );
        assert!((5500..6020).contains(&heads), "{heads}");
    }
}
