//! Steady-state survival.

use crate::population::individual::{Individual, best_of};
use crate::population::traits::Survival;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "A few children at a time replace the worst individuals.";
    Plugin::survival("steady-state", summary, |_: Settings| SteadyState)
        .with_brood(|settings: Settings, _| settings.children)
}

parameters! {
    struct Settings {
        /// The children of one iteration, which replace as many of the worst. More change the
        /// population faster.
        children: usize = 2, 1..=1000, tune_log(1, 20);
    }
}

/// Only a few children are bred at a time, and they replace the worst individuals.
///
/// ```
/// use evodoku::operators::{Individual, SteadyState, Survival};
///
/// let grid: evodoku::Grid = "1234341221434321".parse()?;
/// let scored = |fitness: &f64| Individual::new(grid.clone(), *fitness);
/// let parents: Vec<_> = [2.0, 8.0, 6.0].iter().map(scored).collect();
/// let offspring: Vec<_> = [9.0].iter().map(scored).collect();
/// let next = SteadyState.survivors(&parents, &offspring, &mut evodoku::Rng::new(1));
/// assert!(next.iter().map(|one| one.fitness).eq([2.0, 6.0, 9.0]));
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct SteadyState;

impl Survival for SteadyState {
    fn survivors(
        &mut self,
        parents: &[Individual],
        offspring: &[Individual],
        _: &mut Rng,
    ) -> Vec<Individual> {
        // The best parent always stays.
        let newcomers = offspring.len().min(parents.len().saturating_sub(1));
        let mut next = best_of(parents, parents.len() - newcomers);
        next.extend(best_of(offspring, newcomers));
        next
    }
}
