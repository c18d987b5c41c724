//! (μ+λ) survival.

use crate::population::individual::{Individual, best_of};
use crate::population::members::portion;
use crate::population::traits::Survival;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "The best of the parents and the children survive. This is (μ+λ) selection.";
    Plugin::survival("plus", summary, |_: Settings| Plus)
        .with_brood(|settings: Settings, size| portion(settings.ratio, size))
}

parameters! {
    struct Settings {
        /// The children of a generation, as a multiple of the population (λ/μ). More select more
        /// strictly.
        ratio: f64 = 7.0, 0.01..=100.0, tune_log(0.5, 10);
    }
}

/// The best of the μ parents and the λ offspring together survive. A child wins a tie.
///
/// ```
/// use evodoku::operators::{Individual, Plus, Survival};
///
/// let grid: evodoku::Grid = "1234341221434321".parse()?;
/// let scored = |fitness: &f64| Individual::new(grid.clone(), *fitness);
/// let parents: Vec<_> = [2.0, 8.0, 6.0].iter().map(scored).collect();
/// let offspring: Vec<_> = [9.0, 5.0, 7.0, 3.0].iter().map(scored).collect();
/// let next = Plus.survivors(&parents, &offspring, &mut evodoku::Rng::new(1));
/// assert!(next.iter().map(|one| one.fitness).eq([2.0, 3.0, 5.0]));
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Plus;

impl Survival for Plus {
    fn survivors(
        &mut self,
        parents: &[Individual],
        offspring: &[Individual],
        _: &mut Rng,
    ) -> Vec<Individual> {
        best_of(offspring.iter().chain(parents), parents.len())
    }
}
