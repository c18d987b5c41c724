//! Cooling schedules: the temperature of annealing in each chain of moves.

use crate::maths;

choices! {
    pub enum ScheduleChoice {
        /// The temperature is multiplied by a factor after each chain.
        Geometric = "geometric",
        /// The temperature falls to 0 in equal steps.
        Linear = "linear",
        /// The temperature falls fast at first, and then ever more slowly.
        Logarithmic = "logarithmic",
    } or Plugin
}

/// A user's schedule.
pub trait Schedule: Send {
    /// The temperature of chain number `chain`, counted from 0 since the last reheat.
    fn temperature(&mut self, first: f64, chain: u64) -> f64;
}

/// T₀ (1 − k / K). It reaches 0 after K chains.
pub fn linear(first: f64, chain: u64, chains: usize) -> f64 {
    first * (1.0 - chain as f64 / chains as f64)
}

/// T₀ / (1 + α ln(1 + k)). It falls quickly at first, and then ever more slowly.
pub fn logarithmic(first: f64, chain: u64, alpha: f64) -> f64 {
    first / (1.0 + alpha * maths::ln(1.0 + chain as f64))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn worked_examples() {
        assert_eq!(
            [0, 1, 4].map(|chain| linear(2.0, chain, 4)),
            [2.0, 1.5, 0.0]
        );
        assert_eq!(logarithmic(2.0, 0, 3.0), 2.0);
        // 1 + 3 ln 2 is 3.079.
        assert!((logarithmic(2.0, 1, 3.0) - 0.6495).abs() < 1e-4);
    }
}
