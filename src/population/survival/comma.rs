//! (μ,λ) survival.

use crate::population::individual::{Individual, best_of};
use crate::population::members::portion;
use crate::population::traits::Survival;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary =
        "The best of the children survive, and every parent dies. This is (μ,λ) selection.";
    Plugin::survival("comma", summary, |_: Settings| Comma)
        .with_brood(|settings: Settings, size| portion(settings.ratio, size))
}

parameters! {
    struct Settings {
        /// The children of a generation, as a multiple of the population (λ/μ). More select more
        /// strictly.
        ratio: f64 = 7.0, 1.0..=100.0, tune_log(1.2, 10);
    }
}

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
