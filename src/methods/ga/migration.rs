//! Individuals on their way from one island to the next.

use super::island::Island;
use crate::search::Score;

/// A copy of an individual, on its way to another island.
pub struct Migrant {
    genome: Vec<u8>,
    fitness: Score,
}

impl Island {
    /// Copies of the best individuals, the best first.
    pub fn emigrants(&mut self) -> Vec<Migrant> {
        self.ranking.update(&self.population, &self.operators.space);
        let best = self
            .ranking
            .best_first()
            .iter()
            .take(self.settings.migrants);
        let copy = |&place: &usize| Migrant {
            genome: self.population.genome(place).collect(),
            fitness: self.population.fitness_of(place),
        };
        best.map(copy).collect()
    }

    /// They replace the worst individuals, by the ranking that [`emigrants`](Self::emigrants) made.
    pub fn receive(&mut self, migrants: Vec<Migrant>) {
        let worst_first = self.ranking.best_first().iter().rev();
        for (&place, migrant) in worst_first.zip(migrants) {
            self.population.set(place, migrant.genome, migrant.fitness);
        }
        self.is_identical = self.is_identical && self.diversity() == 0.0;
    }
}
