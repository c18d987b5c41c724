//! Scoring a puzzle against an order.

use super::cost::{Contestant, Tally};
use super::goal::{Aim, Goal};
use super::individual::{Fitness, Individual, Rated, count_givens};
use super::resistance::Resistance;
use super::trials::Trials;
use crate::Error;
use crate::board::{Candidates, Grid, Puzzle};
use crate::logic::Attempt;
use crate::maths::ln;
use crate::search::Rng;
use crate::tools::uniqueness::{Prover, Solutions};

/// A puzzle with several solutions is at least this far from any order.
const NOT_UNIQUE: f64 = 100.0;
/// A child may have this many times the solutions of its parent.
const MOST_GROWTH: f64 = 1.5;
/// Solutions are counted no further. Beyond that, the candidates that are left tell puzzles apart.
const MOST_SOLUTIONS: u64 = 300;
/// A tenth of a point of rating is worth this much resistance.
const MERIT_OF_A_TENTH: f64 = 2.0;
/// A tenth above the wanted range costs so many tenths.
const COST_OF_EXCESS: f64 = 6.0;
/// The runs that measure the cost of a promising child.
const RUNS: u32 = 4;
/// A run is cut off at this many times the length that is expected.
const PATIENCE: f64 = 4.0;

pub struct Scorer<'a> {
    pub goal: &'a Goal,
    /// A founder has none.
    pub parent: Option<&'a Individual>,
    /// A child that cannot beat this need not be scored to the end.
    pub bar: Option<Fitness>,
    pub prover: &'a mut Prover,
    pub rng: &'a mut Rng,
    pub halted: &'a dyn Fn() -> bool,
}

impl Scorer<'_> {
    /// `None` for a child that is not worth keeping.
    pub fn score(&mut self, mut child: Individual) -> Result<Option<Individual>, Error> {
        if self.goal.pattern.is_some() {
            let Some(solutions) = self.count_solutions(&child.givens) else {
                return Ok(None);
            };
            child.solutions = solutions;
        }
        child.fitness.shortfall = self.shortfall(&mut child);
        if self
            .bar
            .is_some_and(|bar| child.fitness.shortfall > bar.shortfall)
        {
            return Ok(None);
        }
        child.fitness.merit = if child.meets_demands() {
            self.merit(&mut child)?
        } else {
            self.promise(&child.givens)
        };
        // A score that was cut short is not to be trusted.
        Ok((!(self.halted)()).then_some(child))
    }

    /// Counting is dear, so it gives up on a child with many more solutions than its parent.
    fn count_solutions(&mut self, givens: &Grid) -> Option<Solutions> {
        let most = match self.parent.map(|parent| parent.solutions) {
            Some(Solutions::Exactly(count)) => {
                MOST_SOLUTIONS.min((count as f64 * MOST_GROWTH) as u64 + 2)
            }
            _ => MOST_SOLUTIONS,
        };
        match self.prover.count(givens, most) {
            Solutions::Exactly(0) | Solutions::AtLeast(0) => None,
            Solutions::AtLeast(_) if most < MOST_SOLUTIONS => None,
            solutions => Some(solutions),
        }
    }

    fn shortfall(&mut self, child: &mut Individual) -> f64 {
        match child.solutions {
            Solutions::Exactly(1) => {}
            Solutions::Exactly(count) => return NOT_UNIQUE + ln(count as f64),
            Solutions::AtLeast(_) => return NOT_UNIQUE + ln(MOST_SOLUTIONS as f64),
        }
        let most_givens = self.goal.most_givens.unwrap_or(usize::MAX);
        let spare_givens = count_givens(&child.givens).saturating_sub(most_givens) as f64;
        let Some(difficulty) = self.goal.difficulty_of_children() else {
            return spare_givens;
        };
        let miss = difficulty.miss(&child.givens, self.goal.simd, self.halted);
        child.is_too_hard = miss.is_too_hard;
        spare_givens + miss.distance
    }

    /// For a puzzle that falls short, how likely its children are to do better.
    /// Givens that leave few candidates are doing much work. Chance settles the rest.
    fn promise(&mut self, givens: &Grid) -> f64 {
        let chance = 5.0 * self.rng.unit();
        let candidates = if self.goal.pattern.is_some() {
            Trials::new(givens, self.goal.simd).map_or(0, |board| board.candidates().len())
        } else if self.goal.most_givens.is_some() {
            let mut board = Candidates::unrestricted(givens.clone());
            board.restrict();
            board.placements()
        } else {
            0
        };
        chance - candidates as f64
    }

    fn merit(&mut self, child: &mut Individual) -> Result<f64, Error> {
        let bar = self.bar.filter(|bar| bar.shortfall == 0.0);
        let bar = bar.map_or(f64::NEG_INFINITY, |bar| bar.merit);
        match &self.goal.aim {
            Aim::None => Ok(0.0),
            Aim::Hardest => {
                let for_rating = merit_of_rating(child.assumed_rating, self.goal);
                Ok(for_rating + self.resistance(child, bar - for_rating))
            }
            Aim::Cost(contestants) => self.log_of_cost(child, contestants, bar),
            Aim::Own(own) => match (own.0)(&Puzzle::new("a candidate", child.givens.clone()))? {
                fitness if fitness.is_nan() => Err(Error::plugin(
                    "the fitness of a puzzle was NaN; return a number",
                )),
                fitness => Ok(-fitness),
            },
        }
    }

    fn resistance(&mut self, child: &Individual, bar: f64) -> f64 {
        let known = child.solution.as_deref().cloned();
        let solution = known.or_else(|| self.prover.solution(&child.givens));
        let Some((solution, board)) = solution.zip(Trials::new(&child.givens, self.goal.simd))
        else {
            return 0.0;
        };
        let mut resistance = Resistance {
            solution: &solution,
            bar,
            rng: self.rng,
            halted: self.halted,
        };
        resistance.of(board)
    }

    /// That of the contestant who is to struggle, less that of the other.
    /// Runs are dear, so it stops as soon as the child looks worse than the bar.
    fn log_of_cost(
        &mut self,
        child: &mut Individual,
        contestants: &[Contestant],
        bar: f64,
    ) -> Result<f64, Error> {
        let mut tallies = [Tally::default(); 2];
        let mut merit = 0.0;
        for _ in 0..RUNS {
            merit = 0.0;
            for ((contestant, tally), expected) in
                contestants.iter().zip(&mut tallies).zip(child.costs)
            {
                let Some(cost) =
                    contestant.run(&child.givens, PATIENCE * expected, self.rng, self.halted)?
                else {
                    return Ok(0.0);
                };
                tally.add(cost);
                let sign = if contestant.is_to_struggle { 1.0 } else { -1.0 };
                merit += sign * ln(tally.cost());
            }
            if merit < bar {
                break;
            }
        }
        child.costs = tallies.map(|tally| tally.mean_of_a_run());
        Ok(merit)
    }
}

/// A rating above the wanted range is worth less, the further above it is.
fn merit_of_rating(rating: u32, goal: &Goal) -> f64 {
    let highest = goal
        .difficulty
        .as_ref()
        .map_or(u32::MAX, |wanted| *wanted.ratings.end());
    let excess = rating.saturating_sub(highest);
    MERIT_OF_A_TENTH * (f64::from(rating) - COST_OF_EXCESS * f64::from(excess))
}

/// Evolution finds every flaw in a quick estimate of hardness. So the rater has the last word on each parent.
pub fn confirm(parent: &mut Individual, goal: &Goal, halted: &dyn Fn() -> bool) {
    if !matches!(goal.aim, Aim::Hardest) || parent.rated.is_some() || !parent.meets_demands() {
        return;
    }
    let attempt = Attempt::up_to(u32::MAX, &parent.givens, halted);
    if let Some(rating) = attempt.rating() {
        let technique = attempt.hardest().map_or("none", |step| step.technique);
        parent.fitness.merit +=
            merit_of_rating(rating, goal) - merit_of_rating(parent.assumed_rating, goal);
        parent.assumed_rating = rating;
        parent.rated = Some(Rated { rating, technique });
    }
}
