//! The Metropolis rule, by which annealing takes or refuses a move.
//!
//! A move that is no worse always passes. One that raises the cost by `rise` passes with the
//! probability exp(−rise / T), where T is the temperature.

use std::sync::LazyLock;

use crate::maths;

/// The rule as a textbook writes it.
pub fn probability(rise: f64, temperature: f64) -> f64 {
    if rise <= 0.0 {
        1.0
    } else {
        maths::exp(-rise / temperature)
    }
}

/// −ln u, for 4096 evenly spaced u between 0 and 1.
static LOGARITHMS: LazyLock<[f32; 4096]> = LazyLock::new(|| {
    std::array::from_fn(|index| {
        let u = (index as f64 + 0.5) / 4096.0;
        -maths::ln(u) as f32
    })
});

/// The same rule without an `exp` for each move.
#[derive(Clone, Copy)]
pub struct Metropolis {
    temperature: f32,
    logarithms: &'static [f32; 4096],
}

impl Metropolis {
    #[inline]
    pub fn at(temperature: f64) -> Self {
        Self {
            temperature: temperature as f32,
            logarithms: &LOGARITHMS,
        }
    }

    /// For a random u, u < exp(−rise / T) says the same as rise < −T ln u. Twelve random bits pick the u.
    #[inline(always)]
    pub fn passes(self, rise: f32, random_bits: u16) -> bool {
        rise <= self.temperature * self.logarithms[usize::from(random_bits >> 4)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_agree() {
        for (rise, temperature) in [(-1.0, 0.5), (0.0, 0.5), (1.0, 0.5), (2.0, 3.0)] {
            let rule = Metropolis::at(temperature);
            let passed = (0..=u16::MAX).filter(|&bits| rule.passes(rise as f32, bits));
            let share = passed.count() as f64 / 65536.0;
            assert!((share - probability(rise, temperature)).abs() < 0.001);
        }
    }
}
