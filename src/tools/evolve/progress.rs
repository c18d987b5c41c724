//! How an evolution stands.

use super::goal::{Aim, Goal};
use super::individual::{Individual, count_givens};
use crate::board::Grid;
use crate::maths::exp;
use crate::tools::uniqueness::Solutions;

/// How an [`Evolution`](crate::Evolution) stands after a generation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EvolutionProgress {
    /// The generations so far.
    pub generation: u64,
    /// The puzzles that have been scored.
    pub evaluations: u64,
    /// The time so far.
    pub seconds: f64,
    /// What `best` and `mean` measure, such as `givens` or `rating`. It stays the same throughout.
    pub measure: &'static str,
    /// That of the best puzzle so far, if it is known.
    pub best: Option<f64>,
    /// The mean of the latest parents, as far as it is known.
    pub mean: Option<f64>,
    /// The best puzzle so far.
    pub champion: Option<Grid>,
    /// The best of the latest parents.
    pub leader: Option<Grid>,
}

/// The one number by which a user follows an order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    Givens,
    Solutions,
    Rating,
    /// The same number, on a board that is not on the scale of ratings.
    Hardness,
    Distance,
    Cost,
    LowCost,
    CostRatio,
    Own,
}

impl Measure {
    pub fn of(goal: &Goal) -> Self {
        match &goal.aim {
            Aim::Own(_) => Self::Own,
            Aim::Cost(contestants) if contestants.len() > 1 => Self::CostRatio,
            Aim::Cost(contestants) if contestants[0].is_to_struggle => Self::Cost,
            Aim::Cost(_) => Self::LowCost,
            Aim::Hardest if goal.rules.is_classic() => Self::Rating,
            Aim::Hardest => Self::Hardness,
            Aim::None if goal.difficulty.is_some() => Self::Distance,
            Aim::None if goal.pattern.is_some() => Self::Solutions,
            Aim::None => Self::Givens,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Givens => "givens",
            Self::Solutions => "solutions",
            Self::Rating => "rating",
            Self::Hardness => "hardness",
            Self::Distance => "distance from the order",
            Self::Cost | Self::LowCost => "cost",
            Self::CostRatio => "ratio of costs",
            Self::Own => "fitness",
        }
    }

    /// `None` if it was not measured for this individual.
    pub fn take(self, individual: &Individual) -> Option<f64> {
        let merit = individual
            .meets_demands()
            .then_some(individual.fitness.merit);
        match self {
            Self::Givens => Some(count_givens(&individual.givens) as f64),
            Self::Solutions => match individual.solutions {
                Solutions::Exactly(count) => Some(count as f64),
                Solutions::AtLeast(_) => None,
            },
            Self::Rating | Self::Hardness => {
                individual.rated.map(|rated| f64::from(rated.rating) / 10.0)
            }
            Self::Distance => Some(individual.fitness.shortfall),
            Self::Cost | Self::CostRatio => merit.map(exp),
            Self::LowCost => merit.map(|merit| exp(-merit)),
            Self::Own => merit.map(|merit| -merit),
        }
    }
}
