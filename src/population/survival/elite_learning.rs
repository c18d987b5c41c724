//! Elite learning: the survival of Wang and others (2023), for the preset `lsga`.

use std::collections::VecDeque;

use crate::population::individual::Individual;
use crate::population::traits::Survival;
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "The children survive, but the worst gives way to an earlier best or a new grid.";
    let make = |settings| EliteLearning {
        settings,
        elite: VecDeque::new(),
    };
    Plugin::survival("elite-learning", summary, make)
}

parameters! {
    struct EliteSettings {
        /// The generations whose best is remembered. More bring back older grids.
        size: usize = 50, 1..=10_000, tune_log(5, 200);
    }
}

struct EliteLearning {
    settings: EliteSettings,
    /// The best of each of the latest generations.
    elite: VecDeque<Individual>,
}

impl Survival for EliteLearning {
    fn survivors(
        &mut self,
        _: &[Individual],
        offspring: &[Individual],
        rng: &mut Rng,
    ) -> Vec<Individual> {
        let mut next = offspring.to_vec();
        next.sort_by(|a, b| a.fitness.total_cmp(&b.fitness));
        self.elite.extend(next.first().cloned());
        if self.elite.len() > self.settings.size {
            self.elite.pop_front();
        }
        let Some(worst) = next.pop() else {
            return next;
        };
        // The further the worst has fallen behind, the likelier it learns. If not, a fresh one comes.
        let teacher = &self.elite[rng.below(self.elite.len())];
        if rng.chance((worst.fitness - teacher.fitness) / worst.fitness) {
            next.push(teacher.clone());
        }
        next
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grid;

    #[test]
    fn the_worst_learns_from_the_elite_as_often_as_it_lags() {
        let offspring =
            [8.0, 2.0, 4.0].map(|fitness| Individual::new(grid("1234341221434321"), fitness));
        let mut survival = EliteLearning {
            settings: EliteSettings { size: 50 },
            elite: VecDeque::new(),
        };
        let mut rng = Rng::new(1);
        let mut learnt = 0;
        for _ in 0..1000 {
            let next = survival.survivors(&offspring, &offspring, &mut rng);
            let fitness: Vec<f64> = next.iter().map(|one| one.fitness).collect();
            assert!(fitness == [2.0, 4.0] || fitness == [2.0, 4.0, 2.0]);
            learnt += fitness.len() - 2;
        }
        assert!((700..800).contains(&learnt), "{learnt}");
        assert_eq!(survival.elite.len(), 50);
    }
}
