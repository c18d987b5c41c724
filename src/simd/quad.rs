//! A vector of 64 bytes as four registers of 16.

use std::mem::transmute;

use super::lanes::Lanes;
use super::register::Register;
use super::vector::Vector;

#[derive(Clone, Copy)]
pub struct Quad<R>([R; 4]);

/// Evaluates `code` for each quarter, with the names bound to that quarter of their vectors.
macro_rules! quarters {
    ($($name:ident = $vector:expr),* => $code:expr) => {
        Self([
            { $(let $name = $vector.0[0];)* $code },
            { $(let $name = $vector.0[1];)* $code },
            { $(let $name = $vector.0[2];)* $code },
            { $(let $name = $vector.0[3];)* $code },
        ])
    };
}

macro_rules! lane_by_lane {
    ($($name:ident),*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            quarters!(a = self, b = other => a.$name(b))
        }
    )*};
}

impl<R: Register> Vector for Quad<R> {
    const SHUFFLE_LIMIT: usize = R::SHUFFLE_LIMIT;

    lane_by_lane!(and, or, xor, without, add, sub, min, max, eq, lt);

    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        let (quarters, _) = lanes.0.as_chunks::<16>();
        Self([
            R::from_bytes(quarters[0]),
            R::from_bytes(quarters[1]),
            R::from_bytes(quarters[2]),
            R::from_bytes(quarters[3]),
        ])
    }
    #[inline(always)]
    fn lanes(self) -> Lanes {
        let [a, b, c, d] = self.0;
        let quarters = [a.bytes(), b.bytes(), c.bytes(), d.bytes()];
        // SAFETY: both are 64 plain bytes.
        unsafe { transmute::<[[u8; 16]; 4], Lanes>(quarters) }
    }
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self([R::splat(byte); 4])
    }
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        quarters!(mask = self, yes = yes, no = no => mask.select(yes, no))
    }
    #[inline(always)]
    fn bits(self) -> u64 {
        R::bits(self.0)
    }
    #[inline(always)]
    fn any(self) -> bool {
        let [a, b, c, d] = self.0;
        !a.or(b).or(c.or(d)).is_zero()
    }
    #[inline(always)]
    fn count_ones(self) -> Self {
        quarters!(a = self => a.count_ones())
    }
    #[inline(always)]
    fn lookup16(self, table: &[u8; 16]) -> Self {
        let table = R::from_bytes(*table);
        quarters!(index = self => index.lookup16(table))
    }
    #[inline(always)]
    fn shuffle(self, from: Self) -> Self {
        quarters!(index = from => index.lookup64(self.0))
    }
    #[inline(always)]
    fn rotate(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([a.slide(b), b.slide(c), c.slide(d), d.slide(a)])
    }
    #[inline(always)]
    fn scale(self, even: Self, odd: Self) -> Self {
        quarters!(bound = self, even = even, odd = odd => bound.scale(even, odd))
    }
    #[inline(always)]
    fn xoshiro(state: &mut [Lanes; 4]) -> Self {
        let a = Self::load(&state[0]);
        let b = Self::load(&state[1]);
        let c = Self::load(&state[2]);
        let d = Self::load(&state[3]);
        let ac = a.xor(c);
        let bd = b.xor(d);
        let shifted = quarters!(x = b => x.up64::<17>());
        let turned = quarters!(x = bd => x.turn64::<45, 19>());
        *state = [
            a.xor(bd).lanes(),
            b.xor(ac).lanes(),
            ac.xor(shifted).lanes(),
            turned.lanes(),
        ];
        quarters!(a = a, d = d => a.add64(d).turn64::<23, 41>().add64(a))
    }
}
