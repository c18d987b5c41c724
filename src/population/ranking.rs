//! A population in the order of its fitness.

use super::members::Population;
use super::space::Space;
use crate::search::Scale;

/// The fitness of each individual of a population, and their order from best to worst.
///
/// Of equals the later comes first, so that a child can displace a parent that it ties with.
///
/// ```
/// use evodoku::operators::Ranking;
///
/// let ranking = Ranking::new(&[5.0, 9.0, 2.0, 5.0]);
/// assert_eq!(ranking.best_first(), [2, 3, 0, 1]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Ranking {
    fitness: Vec<f64>,
    order: Vec<usize>,
    /// Scratch space for the counting sort.
    ends: Vec<u32>,
}

impl Ranking {
    /// Ranks individuals that have this fitness, where lower is better.
    pub fn new(fitness: &[f64]) -> Self {
        let mut ranking = Self {
            fitness: fitness.to_vec(),
            ..Self::default()
        };
        ranking.sort();
        ranking
    }

    /// The fitness of each individual, by its place in the population.
    pub fn fitness(&self) -> &[f64] {
        &self.fitness
    }

    /// The places of the individuals, from the best to the worst.
    pub fn best_first(&self) -> &[usize] {
        &self.order
    }

    /// A fitness that can be negative counts from the best. Any other counts from 0.
    pub(crate) fn floor(&self) -> f64 {
        let best = self.order.first();
        best.map_or(0.0, |&best| self.fitness[best].min(0.0))
    }

    pub(crate) fn update(&mut self, population: &Population, space: &Space) {
        self.fitness.clear();
        for scores in population.scores() {
            // Each call is compiled for its own scale.
            match space.scale {
                Scale::Counts => self
                    .fitness
                    .extend(scores.iter().map(|&score| Scale::Counts.decode(score))),
                Scale::Reals => self
                    .fitness
                    .extend(scores.iter().map(|&score| Scale::Reals.shown(score))),
            }
        }
        let extremes = population.extremes(space);
        let span = extremes
            .worst
            .sort_key()
            .saturating_sub(extremes.best.sort_key()) as usize
            + 1;
        // Fitness values mostly lie close together, and then counting them beats comparing them.
        if span > 16 * population.len {
            self.sort();
        } else {
            self.sort_by_counting(population, extremes.best.sort_key(), span);
        }
    }

    fn sort(&mut self) {
        self.order.clear();
        self.order.extend((0..self.fitness.len()).rev());
        self.order
            .sort_by(|&a, &b| self.fitness[a].total_cmp(&self.fitness[b]));
    }

    fn sort_by_counting(&mut self, population: &Population, best: u32, span: usize) {
        self.ends.clear();
        self.ends.resize(span, 0);
        self.order.resize(population.len, 0);
        let ends = &mut self.ends[..];
        let order = &mut self.order[..];
        for scores in population.scores() {
            for &fitness in scores {
                ends[(fitness.sort_key() - best) as usize] += 1;
            }
        }
        // From how many have each fitness to where their run ends in the order.
        let mut so_far = 0;
        for end in ends.iter_mut() {
            so_far += *end;
            *end = so_far;
        }
        let mut place = 0;
        for scores in population.scores() {
            for &fitness in scores {
                let end = &mut ends[(fitness.sort_key() - best) as usize];
                *end -= 1;
                order[*end as usize] = place;
                place += 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::testing::{scoring, space_at};
    use crate::simd::Simd;

    #[test]
    fn both_ways_of_ranking_put_the_later_of_equals_first() {
        let space = space_at(Simd::Avx512);
        let mut ranking = Ranking::default();
        for worst in [9, 9000] {
            ranking.update(&scoring(&space, &[5, worst, 2, 5]), &space);
            assert_eq!(ranking.best_first(), [2, 3, 0, 1]);
        }
    }
}
