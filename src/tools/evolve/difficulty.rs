//! What an order demands of the steps that solve a puzzle, and how far a puzzle is from that.

use std::ops::RangeInclusive;

use super::order::Order;
use super::trials::Trials;
use crate::Error;
use crate::board::Grid;
use crate::logic::{Attempt, HARDEST, Level, NamedTechnique, tenths};
use crate::simd::Simd;

/// The rating of claiming, the hardest step that a board for trials takes by itself.
const LAST_LOCKED: u32 = 28;
/// A puzzle that is too hard is nearer, the fewer cells the wanted steps leave blank.
const WEIGHT_OF_BLANKS: f64 = 0.1;
/// From this rating up, the rater is too slow to be a fitness.
const DEAR_TO_RATE: u32 = 90;

/// The level, the range of ratings and the technique of an order, in one.
#[derive(Clone, Debug)]
pub struct Difficulty {
    /// In tenths.
    pub ratings: RangeInclusive<u32>,
    pub technique: Option<&'static NamedTechnique>,
}

/// How a puzzle stands to a [`Difficulty`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Miss {
    /// 0 if it has that difficulty.
    pub distance: f64,
    pub is_too_hard: bool,
}

impl Difficulty {
    /// `None` if any difficulty will do. The range is empty if the three do not go together.
    pub fn of(order: &Order, level: Option<Level>) -> Result<Option<Self>, Error> {
        let technique = order
            .technique
            .as_deref()
            .map(NamedTechnique::named)
            .transpose()?;
        let ranges = [
            level.map(Level::ratings),
            order.rating.as_ref().map(|rating| rating.0.clone()),
            technique.map(|technique| technique.ratings.clone()),
        ];
        let ratings = ranges
            .into_iter()
            .flatten()
            .reduce(|one, other| overlap(&one, &other));
        Ok(ratings.map(|ratings| Self { ratings, technique }))
    }

    pub fn is_beyond_easy_steps(&self) -> bool {
        *self.ratings.start() > LAST_LOCKED
    }

    pub fn is_dear_to_rate(&self) -> bool {
        *self.ratings.start() >= DEAR_TO_RATE
    }

    pub fn admits(&self, rating: u32, technique: &str) -> bool {
        self.ratings.contains(&rating)
            && self.technique.is_none_or(|wanted| wanted.name == technique)
    }

    /// How many tenths `rating` lies outside the range.
    pub fn gap_to(&self, rating: u32) -> u32 {
        rating.abs_diff(rating.clamp(*self.ratings.start(), *self.ratings.end()))
    }

    /// The puzzle must have exactly one solution. If `halted`, the answer means nothing.
    pub fn miss(&self, givens: &Grid, simd: Simd, halted: &dyn Fn() -> bool) -> Miss {
        let (&lowest, &highest) = (self.ratings.start(), self.ratings.end());
        // Where nothing is too hard, it is enough to know that the easier steps get stuck.
        let has_no_top = highest >= HARDEST && self.technique.is_none();
        let ceiling = if has_no_top {
            lowest.saturating_sub(1)
        } else {
            highest
        };
        let attempt = match Trials::new(givens, simd) {
            // The quick board takes the easy steps, which then make no difference.
            Some(board) if self.is_beyond_easy_steps() => {
                Attempt::carry_on(ceiling, board.for_techniques(givens), halted)
            }
            _ => Attempt::up_to(ceiling, givens, halted),
        };
        let rating = attempt.rating();
        if rating.is_none() && has_no_top {
            return Miss::default();
        }
        let share_unsolved = attempt.left.grid().blanks() as f64 / givens.cells().len() as f64;
        let distance = self.distance_of_steps(&attempt) + WEIGHT_OF_BLANKS * share_unsolved;
        Miss {
            distance,
            is_too_hard: rating.is_none(),
        }
    }

    /// It is 0 if the hardest step is the wanted one. Otherwise the hardest step of the same kind decides:
    /// a puzzle with a swordfish is nearer to a jellyfish than one with an X-wing.
    fn distance_of_steps(&self, attempt: &Attempt) -> f64 {
        let is_wanted = |step: &crate::Step| self.admits(tenths(step.rating), step.technique);
        if attempt.hardest().is_some_and(is_wanted) {
            return 0.0;
        }
        let is_akin = |name| self.technique.is_none_or(|wanted| wanted.is_akin_to(name));
        let akin = attempt.steps.iter().filter(|step| is_akin(step.technique));
        let hardest_akin = akin.map(|step| tenths(step.rating)).max().unwrap_or(0);
        let lowest = *self.ratings.start();
        let gap = lowest.abs_diff(hardest_akin).max(1);
        0.5 + f64::from(gap) / f64::from(lowest.max(10))
    }
}

pub fn overlap(one: &RangeInclusive<u32>, other: &RangeInclusive<u32>) -> RangeInclusive<u32> {
    *one.start().max(other.start())..=*one.end().min(other.end())
}
