//! The best puzzle so far, and how long the population has gone without a gain.

use super::goal::{Aim, Goal};
use super::individual::{Fitness, Individual};

#[derive(Default)]
pub struct Records {
    /// With its standing, which for the hardest puzzle is the rater's word and not its fitness.
    best: Option<(Fitness, Individual)>,
    /// The best standing since the population was founded, and the generations since that was reached.
    of_this_population: Option<Fitness>,
    pub stale_generations: u64,
}

/// How good `individual` is known to be.
fn standing(individual: &Individual, goal: &Goal) -> Fitness {
    let mut standing = individual.fitness;
    if !individual.meets_demands() {
        return Fitness {
            merit: 0.0,
            ..standing
        };
    }
    if matches!(goal.aim, Aim::Hardest) {
        let rated = individual.rated.unwrap_or_default();
        standing.merit = f64::from(rated.rating);
        if let Some(wanted) = goal.difficulty_of_parents()
            && !wanted.admits(rated.rating, rated.technique)
        {
            // It is under 1, since the puzzle meets every other demand.
            standing.shortfall = f64::from(wanted.gap_to(rated.rating) + 1) / 1000.0;
        }
    }
    standing
}

impl Records {
    pub fn best(&self) -> Option<&Individual> {
        self.best.as_ref().map(|(_, best)| best)
    }

    pub fn are_demands_met(&self) -> bool {
        self.best
            .as_ref()
            .is_some_and(|(standing, _)| standing.shortfall == 0.0)
    }

    /// Notes the individuals of one generation.
    pub fn update<'a>(&mut self, individuals: impl Iterator<Item = &'a Individual>, goal: &Goal) {
        self.stale_generations += 1;
        for individual in individuals {
            let standing = standing(individual, goal);
            if self
                .of_this_population
                .is_none_or(|record| standing.beats(&record))
            {
                self.of_this_population = Some(standing);
                self.stale_generations = 0;
            }
            if self
                .best
                .as_ref()
                .is_none_or(|(record, _)| standing.beats(record))
            {
                self.best = Some((standing, individual.clone()));
            }
        }
    }

    pub fn restart(&mut self) {
        self.of_this_population = None;
        self.stale_generations = 0;
    }
}
