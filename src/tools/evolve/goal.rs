//! An order, checked and in the form that the search needs.

use super::cost::Contestant;
use super::difficulty::Difficulty;
use super::order::{Order, OwnFitness};
use super::pattern::Pattern;
use super::refusals;
use crate::Error;
use crate::board::Rules;
use crate::simd::Simd;
use crate::tools::Generator;
use crate::tools::symmetry::Orbit;

/// What decides between puzzles that meet the demands.
#[derive(Clone, Debug)]
pub enum Aim {
    None,
    Hardest,
    Cost(Vec<Contestant>),
    Own(OwnFitness),
}

#[derive(Clone, Debug)]
pub struct Goal {
    /// All puzzles of one evolution have the same regions.
    pub rules: Rules,
    pub orbits: Vec<Orbit>,
    pub most_givens: Option<usize>,
    pub pattern: Option<Pattern>,
    pub difficulty: Option<Difficulty>,
    pub aim: Aim,
    pub simd: Simd,
}

impl Goal {
    /// It refuses an order that no puzzle under `rules` can meet.
    pub fn new(order: &Order, generator: &Generator, rules: Rules) -> Result<Self, Error> {
        refusals::check_givens(order, &rules, generator.symmetry).map_err(Error::setting)?;
        let difficulty = Difficulty::of(order, generator.level)?;
        if let Some(difficulty) = &difficulty {
            refusals::check_difficulty(order, generator, difficulty, &rules)
                .map_err(Error::setting)?;
        }
        let contestants = Contestant::all_of(order);
        let aim = match &order.fitness {
            Some(own) => Aim::Own(own.clone()),
            None if !contestants.is_empty() => Aim::Cost(contestants),
            None if order.hardest => Aim::Hardest,
            // The way to a very high rating is the way to the hardest.
            None if difficulty.as_ref().is_some_and(Difficulty::is_dear_to_rate) => Aim::Hardest,
            None => Aim::None,
        };
        Ok(Self {
            orbits: generator.symmetry.orbits(rules.shape().size()),
            rules,
            most_givens: order.givens,
            pattern: order.pattern.clone(),
            difficulty,
            aim,
            simd: generator.filler()?.simd(),
        })
    }

    /// Whether nothing counts but the steps that come after the first singles.
    pub fn is_about_hard_steps(&self) -> bool {
        let is_about_difficulty = match self.aim {
            Aim::None => self
                .difficulty
                .as_ref()
                .is_some_and(Difficulty::is_beyond_easy_steps),
            Aim::Hardest => true,
            Aim::Cost(_) | Aim::Own(_) => false,
        };
        is_about_difficulty && self.most_givens.is_none() && self.pattern.is_none()
    }

    /// The difficulty, if only parents are checked against it.
    pub fn difficulty_of_parents(&self) -> Option<&Difficulty> {
        let is_for_parents = |difficulty: &&Difficulty| {
            difficulty.is_dear_to_rate() && matches!(self.aim, Aim::Hardest)
        };
        self.difficulty.as_ref().filter(is_for_parents)
    }

    /// The difficulty, if every child is checked against it.
    pub fn difficulty_of_children(&self) -> Option<&Difficulty> {
        self.difficulty
            .as_ref()
            .filter(|_| self.difficulty_of_parents().is_none())
    }
}
