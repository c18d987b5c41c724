//! Random numbers.

use std::hash::{BuildHasher, RandomState};

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng as _, SeedableRng};

/// A fresh seed, short enough to type.
pub fn draw_seed() -> u64 {
    RandomState::new().hash_one(()) % 1_000_000_000
}

/// The generator behind every random choice of a run. A seed gives the same numbers everywhere.
///
/// ```
/// use evodoku::Rng;
///
/// let mut rng = Rng::new(7);
/// let die = 1 + rng.below(6);
/// assert!((1..=6).contains(&die));
/// assert_eq!(Rng::new(7).below(6), die - 1);
/// ```
#[derive(Clone, Debug)]
pub struct Rng(Xoshiro256PlusPlus);

impl Rng {
    /// The generator of this seed.
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// 64 random bits.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A generator of its own, which a hot loop can keep in registers.
    #[inline]
    pub(crate) fn fork(&mut self) -> Self {
        Self::new(self.bits())
    }

    /// A number in `0..bound`.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.bits()) * bound as u128) >> 64) as usize
    }

    /// Two different numbers in `0..bound`, which is from 2 to 2³².
    #[inline]
    pub fn pair(&mut self, bound: usize) -> (usize, usize) {
        // Each takes half of one draw.
        let bits = self.bits();
        let first = (((bits >> 32) * bound as u64) >> 32) as usize;
        let of_the_rest = (((bits & 0xFFFF_FFFF) * (bound as u64 - 1)) >> 32) as usize;
        let second = of_the_rest + usize::from(of_the_rest >= first);
        (first, second)
    }

    /// A number in `0.0..1.0`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// `true` with this probability.
    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// One of `items`, each as likely as another. It panics if there are none.
    #[inline]
    pub fn choose<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
