//! (μ,λ) survival.

use crate::population::individual::{Individual, best_of};
use crate::population::traits::Survival;
use crate::search::Rng;

/// The best μ of the λ offspring survive. Every parent dies, even the best.
///
/// ```
/// use evodoku::operators::{Individual, Comma, Survival};
///
/// let grid: evodoku::Grid = "1234341221434321".parse()?;
/// let scored = |fitness: &f64| Individual::new(grid.clone(), *fitness);
/// let parents: Vec<_> = [2.0, 8.0, 6.0].iter().map(scored).collect();
/// let offspring: Vec<_> = [9.0, 5.0, 7.0, 3.0].iter().map(scored).collect();
/// let next = Comma.survivors(&parents, &offspring, &mut evodoku::Rng::new(1));
/// assert!(next.iter().map(|one| one.fitness).eq([3.0, 5.0, 7.0]));
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Comma;

impl Survival for Comma {
    fn survivors(
        &mut self,
        parents: &[Individual],
        offspring: &[Individual],
        _: &mut Rng,
    ) -> Vec<Individual> {
        best_of(offspring, parents.len())
    }
}
