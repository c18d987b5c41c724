//! Random numbers, 64 at a time.

use crate::search::Rng;
use crate::simd::{Lanes, Vector};

/// Eight xoshiro256++ generators side by side: 64 random bytes a draw.
pub struct LaneRng([Lanes; 4]);

/// A probability in 65,536ths.
#[derive(Clone, Copy)]
pub struct Probability(pub u32);

impl Probability {
    #[inline(always)]
    pub fn new(probability: f64) -> Self {
        Self((probability * 65536.0 + 0.5) as u32)
    }
}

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
        let first_byte: V = self.bytes();
        let second_byte: V = self.bytes();
        let is_tied = first_byte.eq(high);
        first_byte.lt(high).or(is_tied.and(second_byte.lt(low)))
    }

    /// A mask with each lane set by its own coin.
    #[inline(always)]
    pub fn chance<V: Vector>(&mut self, probability: Probability) -> V {
        match probability.0.to_be_bytes() {
            [0, 0, 0, 0] => V::splat(0),
            [0, 0, high, 0] => self.bytes::<V>().lt(V::splat(high)),
            [0, 0, high, low] => self.under(V::splat(high), V::splat(low)),
            _ => V::splat(0xFF),
        }
    }

    /// Each of `lanes`, kept with `probability`.
    #[inline(always)]
    pub fn some_of<V: Vector>(&mut self, lanes: &Lanes, probability: f64) -> Lanes {
        let kept: V = self.chance(Probability::new(probability));
        kept.and(V::load(lanes)).lanes()
    }
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::Xoshiro256PlusPlus;
    use rand_xoshiro::rand_core::{Rng as _, SeedableRng};

    use super::*;
    use crate::simd::Portable;

    #[test]
    fn each_lane_generator_is_xoshiro() {
        let mut rng = LaneRng::new(&mut Rng::new(1));
        let seed: Vec<u8> = rng
            .0
            .iter()
            .flat_map(|word| word.0[24..32].to_vec())
            .collect();
        let mut reference = Xoshiro256PlusPlus::from_seed(seed.try_into().unwrap());
        for _ in 0..100 {
            assert_eq!(
                rng.bytes::<Portable>().lanes().words()[3],
                reference.next_u64()
            );
        }
    }

    #[test]
    fn lane_draws_are_even_and_coins_are_fair() {
        let mut rng = LaneRng::new(&mut Rng::new(2));
        let mut counts = [0; 9];
        let mut heads = 0;
        for _ in 0..9000 {
            for value in rng.below(Portable::splat(9)).lanes().0 {
                counts[usize::from(value)] += 1;
            }
            heads += rng
                .chance::<Portable>(Probability::new(0.01))
                .bits()
                .count_ones();
        }
        assert!(
            counts.iter().all(|count| (63_000..65_000).contains(count)),
            "{counts:?}"
        );
        assert!((5500..6020).contains(&heads), "{heads}");
    }
}
