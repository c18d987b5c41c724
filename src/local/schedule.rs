//! Cooling schedules: the temperature of annealing in each chain of moves.

use crate::maths;
use crate::search::{Parameters, Plugin, Slot, code};

/// Gives annealing its temperatures.
pub trait Schedule: Send {
    /// The temperature of chain number `chain`, counted from 0 since the last reheat. `first` is that of
    /// chain 0, and `previous` that of the chain before.
    fn temperature(&mut self, first: f64, previous: f64, chain: u64) -> f64;

    /// Whether it has come to its end, so that it is time to reheat.
    fn has_run_out(&self, _chain: u64) -> bool {
        false
    }
}

impl Plugin {
    /// A choice for `schedule`, in `anneal`.
    pub fn schedule<P: Parameters, O: Schedule + 'static>(
        name: &str,
        summary: &str,
        make: impl Fn(P) -> O + Send + Sync + 'static,
    ) -> Self {
        let plain_form = code(move |settings| Box::new(make(settings)) as Box<dyn Schedule>);
        Self::new::<P>(Slot::Schedule, name, summary, plain_form)
    }
}

pub fn plugins() -> Vec<Plugin> {
    let geometric = "The temperature is multiplied by a factor after each chain.";
    let linear = "The temperature falls to 0 in equal steps.";
    let logarithmic = "The temperature falls fast at first, and then ever more slowly.";
    vec![
        Plugin::schedule("geometric", geometric, |it: Geometric| it).sharing_params(),
        Plugin::schedule("linear", linear, |it: Linear| it).sharing_params(),
        Plugin::schedule("logarithmic", logarithmic, |it: Logarithmic| it).sharing_params(),
    ]
}

parameters! {
    struct Geometric {
        /// The temperature is multiplied by this after each chain. Raise it to cool more slowly. At
        /// 1 it stays the same.
        cooling: f64 = 0.99, 0.01..=1.0, tune(0.9, 1), basic();
    }
}

impl Schedule for Geometric {
    fn temperature(&mut self, _: f64, previous: f64, _: u64) -> f64 {
        previous * self.cooling
    }
}

parameters! {
    struct Linear {
        /// The chains in which the temperature falls to 0, before it is reheated. More cool more
        /// slowly.
        chains: usize = 100, 1..=1_000_000, tune_log(5, 500);
    }
}

impl Schedule for Linear {
    fn temperature(&mut self, first: f64, _: f64, chain: u64) -> f64 {
        first * (1.0 - chain as f64 / self.chains as f64)
    }

    fn has_run_out(&self, chain: u64) -> bool {
        chain >= self.chains as u64
    }
}

parameters! {
    struct Logarithmic {
        /// It is α in T₀ / (1 + α ln(1 + k)), for chain k. Raise it to cool faster.
        alpha: f64 = 2.0, 0.001..=1000.0, tune_log(0.05, 10);
    }
}

impl Schedule for Logarithmic {
    fn temperature(&mut self, first: f64, _: f64, chain: u64) -> f64 {
        first / (1.0 + self.alpha * maths::ln(1.0 + chain as f64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn worked_examples() {
        let linear = |chain| Linear { chains: 4 }.temperature(2.0, 0.0, chain);
        assert_eq!([0, 1, 4].map(linear), [2.0, 1.5, 0.0]);
        let logarithmic = |chain| Logarithmic { alpha: 3.0 }.temperature(2.0, 0.0, chain);
        assert_eq!(logarithmic(0), 2.0);
        // 1 + 3 ln 2 is 3.079.
        assert!((logarithmic(1) - 0.6495).abs() < 1e-4);
    }
}
