//! Generational replacement with elitism, and with random immigrants.
//!
//! ```text
//! next generation:  | the best parents |    offspring    | fresh |
//!                     keep                                 fresh
//! ```

use std::ops::Range;

use super::scheme::Scheme;
use crate::population::individual::Individual;
use crate::population::members::portion;
use crate::population::ranking::Ranking;
use crate::population::traits::Survival;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "The children replace their parents, except for a share of the best, which is called \
         elitism.";
    Plugin::survival("shares", summary, |it: Shares| it)
        .with_vector_form(|Shares { keep, fresh }| Scheme::Shares { keep, fresh })
        .with_brood(|shares: Shares, size| shares.places(size).offspring.len())
        .sharing_params()
}

parameters! {
    /// The next generation is fixed shares of the best parents, of offspring and of fresh individuals.
    pub struct Shares {
        /// The share of the best that survive unchanged. More protect good grids, but leave less
        /// room for children.
        keep: f64 = 0.1, 0.0..=1.0, tune(0, 0.5), basic();
        /// The share of each generation that is new and random. More add diversity, but leave less
        /// room for children.
        fresh: f64 = 0.0, 0.0..=1.0, tune(0, 0.3);
    }
}

impl Survival for Shares {
    fn survivors(
        &mut self,
        parents: &[Individual],
        offspring: &[Individual],
        _: &mut Rng,
    ) -> Vec<Individual> {
        let places = self.places(parents.len());
        let fitness: Vec<f64> = parents.iter().map(|parent| parent.fitness).collect();
        let ranking = Ranking::new(&fitness);
        let elite = ranking.best_first()[places.elite]
            .iter()
            .map(|&place| &parents[place]);
        let children = offspring.iter().take(places.offspring.len());
        elite.chain(children).cloned().collect()
    }
}

/// Where each share stands in the next generation.
pub struct SharePlaces {
    pub elite: Range<usize>,
    pub offspring: Range<usize>,
    pub fresh: Range<usize>,
}

impl SharePlaces {
    pub fn all_offspring(count: usize) -> Self {
        Self {
            elite: 0..0,
            offspring: 0..count,
            fresh: count..count,
        }
    }
}

impl Shares {
    /// The form for blocks. A method copies and breeds each individual straight into its place, so
    /// that no child is made only to be thrown away.
    pub(crate) fn places(self, size: usize) -> SharePlaces {
        // At least one place changes hands.
        let kept = portion(self.keep, size).min(size.saturating_sub(1));
        let first_fresh = size.saturating_sub(portion(self.fresh, size)).max(kept);
        SharePlaces {
            elite: 0..kept,
            offspring: kept..first_fresh,
            fresh: first_fresh..size,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grid;

    #[test]
    fn the_best_parents_come_first_and_then_the_first_children() {
        let scored = |fitness| Individual::new(grid("1234341221434321"), fitness);
        let parents = [8.0, 2.0, 6.0, 4.0, 7.0].map(scored);
        let offspring = [9.0, 1.0, 3.0, 5.0, 0.0].map(scored);
        let mut shares = Shares {
            keep: 0.4,
            fresh: 0.2,
        };

        let next = shares.survivors(&parents, &offspring, &mut Rng::new(1));
        assert!(next.iter().map(|one| one.fitness).eq([2.0, 4.0, 9.0, 1.0]));
    }

    #[test]
    fn a_share_above_zero_is_at_least_one_individual() {
        let places = |keep, fresh| Shares { keep, fresh }.places(40);
        assert_eq!(places(0.01, 0.01).elite, 0..1);
        assert_eq!(places(0.01, 0.01).fresh, 39..40);
        assert_eq!(places(0.0, 0.0).offspring, 0..40);
    }
}
