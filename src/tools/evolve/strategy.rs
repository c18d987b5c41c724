//! The sizes that suit each kind of order. They were tuned on the classic 9×9.

use super::goal::{Aim, Goal};
use super::mutation::LARGEST_FOR_EXCHANGES;

#[derive(Clone, Copy, Debug)]
pub struct Strategy {
    /// The most individuals in the population.
    pub capacity: usize,
    /// How many of the best breed in each generation.
    pub parents: usize,
    /// The most mutations of one parent in one generation.
    pub mutations: usize,
    /// The most children that are scored for one mutation.
    pub siblings: usize,
    /// A parent leaves the population after breeding in so many generations.
    pub broods: u32,
    /// The population starts afresh after so many generations without a gain.
    pub patience: u64,
}

/// Scoring is quick, so all children of a parent are looked at, once.
const FEW_GIVENS: Strategy = Strategy {
    capacity: 500,
    parents: 4,
    mutations: 40,
    siblings: usize::MAX,
    broods: 1,
    patience: 2000,
};

const PATTERN: Strategy = Strategy {
    capacity: 300,
    parents: 4,
    mutations: 40,
    siblings: 1,
    broods: 4,
    patience: 100,
};

/// Siblings are much alike, so a few of each mutation are enough. A fresh start often pays.
const DIFFICULTY: Strategy = Strategy {
    capacity: 500,
    parents: 4,
    mutations: 12,
    siblings: 3,
    broods: 3,
    patience: 30,
};

const OWN_FITNESS: Strategy = Strategy {
    patience: 300,
    ..DIFFICULTY
};

/// With few parents, one family that only looks hard would take over.
const HARDEST: Strategy = Strategy {
    capacity: 600,
    parents: 16,
    mutations: 40,
    siblings: 20,
    broods: 4,
    patience: 300,
};

/// Each child is dear, so only the very best breed.
const FEW_CHILDREN: Strategy = Strategy {
    capacity: 4,
    parents: 2,
    mutations: 4,
    siblings: 1,
    broods: 10,
    patience: u64::MAX,
};

impl Strategy {
    pub fn for_goal(goal: &Goal) -> Self {
        let is_large = goal.rules.shape().size() > LARGEST_FOR_EXCHANGES;
        match goal.aim {
            Aim::None if goal.pattern.is_some() => PATTERN,
            _ if is_large => FEW_CHILDREN,
            Aim::Cost(_) => FEW_CHILDREN,
            Aim::Hardest => HARDEST,
            Aim::Own(_) => OWN_FITNESS,
            Aim::None if goal.most_givens.is_some() => FEW_GIVENS,
            Aim::None => DIFFICULTY,
        }
    }
}
