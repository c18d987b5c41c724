//! Eight floating-point numbers that are worked on as one.
//!
//! Each operation is a plain loop, which the compiler turns into one or two vector instructions. All
//! of them are rounded as IEEE 754 says, so every processor gives the same bits.

use std::ops::{Add, AddAssign, Div, Mul, Sub};

/// One number, or several side by side. Code that is written against it serves both.
pub trait Real:
    Copy + Add<Output = Self> + AddAssign + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn splat(number: f32) -> Self;
    /// Unlike `f32::max`, this is one instruction.
    fn at_least(self, floor: f32) -> Self;
    fn at_most(self, ceiling: f32) -> Self;
}

impl Real for f32 {
    #[inline(always)]
    fn splat(number: f32) -> Self {
        number
    }

    #[inline(always)]
    fn at_least(self, floor: f32) -> Self {
        if self > floor { self } else { floor }
    }

    #[inline(always)]
    fn at_most(self, ceiling: f32) -> Self {
        if self < ceiling { self } else { ceiling }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(32))]
pub struct Floats(pub [f32; Floats::LANES]);

/// The vector that has `$value` in each `$lane`.
macro_rules! by_lane {
    ($lane:ident => $value:expr) => {{
        let mut floats = Floats([0.0; Floats::LANES]);
        for $lane in 0..Floats::LANES {
            floats.0[$lane] = $value;
        }
        floats
    }};
}

impl Floats {
    pub const LANES: usize = 8;

    #[inline(always)]
    pub fn from_bytes(bytes: [u8; Self::LANES]) -> Self {
        by_lane!(lane => f32::from(bytes[lane]))
    }
}

impl Real for Floats {
    #[inline(always)]
    fn splat(number: f32) -> Self {
        Self([number; Self::LANES])
    }

    #[inline(always)]
    fn at_least(self, floor: f32) -> Self {
        by_lane!(lane => self.0[lane].at_least(floor))
    }

    #[inline(always)]
    fn at_most(self, ceiling: f32) -> Self {
        by_lane!(lane => self.0[lane].at_most(ceiling))
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),+) => {$(
        impl $name for Floats {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                by_lane!(lane => self.0[lane].$method(other.0[lane]))
            }
        }
    )+};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl AddAssign for Floats {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}
