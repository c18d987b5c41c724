//! Steady-state survival.

use crate::population::individual::{Individual, best_of};
use crate::population::traits::Survival;
use crate::search::Rng;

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
