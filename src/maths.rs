//! Powers and logarithms that give the same bits on every platform, so that a seed replays.
//!
//! `f64::exp`, `ln`, `powf`, `powi` and `cbrt` call the system's library, and systems differ in the
//! last bit. No search may use them. Sums, products and `sqrt` are the same everywhere.

pub(crate) use libm::{cbrt, exp, log as ln, pow};

/// A positive `base` to a power, in a third of the time of [`pow`].
pub(crate) fn pow_f32(base: f32, power: f32) -> f32 {
    exp(f64::from(power) * ln(f64::from(base))) as f32
}

pub(crate) fn square(number: f64) -> f64 {
    number * number
}
