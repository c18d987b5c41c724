//! How often each part of a method acted in a run, and how often it helped.

use std::cmp::Ordering;
use std::collections::BTreeMap;

named_enum! {
    /// Something that a part of a method does. Its name is its key in a stored run.
    pub(crate) enum Action as "action" {
        /// A child was scored.
        Child = "children",
        /// It is fitter than each of its parents. One that was not crossed has only its mother.
        BetterChild = "children_better",
        Crossed = "crossed",
        CrossedAndBetter = "crossed_better",
        Mutated = "mutated",
        MutatedAndBetter = "mutated_better",
        /// A local search made a move, which lowered the fitness, left it as it was, or raised it.
        AcceptedAndBetter = "accepted_better",
        AcceptedAndLevel = "accepted_level",
        AcceptedAndWorse = "accepted_worse",
        /// The sum of those three.
        Accepted = "accepted",
        /// The best move of an iteration was on the tabu list.
        Tabu = "tabu",
        /// Long-term memory barred the best move of an iteration.
        Barred = "barred",
        /// A tabu move was made, since the rule of aspiration allowed it.
        Aspired = "aspired",
        /// That move gave the best grid of the run so far.
        AspiredAndBest = "aspired_best",
        Restart = "restarts",
        /// The search then beat its best grid from before that restart.
        RestartHelped = "restarts_helped",
        Reheat = "reheats",
    }
}

impl Action {
    pub const OF_CHILDREN: &[Self] = &[
        Self::Child,
        Self::BetterChild,
        Self::Mutated,
        Self::MutatedAndBetter,
    ];
    pub const OF_CROSSOVER: &[Self] = &[Self::Crossed, Self::CrossedAndBetter];
    pub const OF_MOVES: &[Self] = &[
        Self::Accepted,
        Self::AcceptedAndBetter,
        Self::AcceptedAndWorse,
    ];
    pub const OF_MEMORY: &[Self] = &[
        Self::Tabu,
        Self::Barred,
        Self::Aspired,
        Self::AspiredAndBest,
    ];
    pub const OF_RESTARTS: &[Self] = &[Self::Restart, Self::RestartHelped];

    pub fn of_a_genetic_algorithm() -> Vec<Self> {
        [Self::OF_CHILDREN, Self::OF_CROSSOVER, Self::OF_RESTARTS].concat()
    }
}

/// The count of each action that a run's method can have.
pub(crate) type Counts = BTreeMap<Action, u64>;

/// The counts of a run that is under way.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally([u64; Action::ALL.len()]);

/// Up to 64 children. Each field has a bit for each child.
#[derive(Clone, Copy)]
pub(crate) struct Children {
    pub scored: u64,
    pub crossed: u64,
    pub mutated: u64,
    pub better: u64,
}

impl Tally {
    #[inline(always)]
    pub fn add(&mut self, action: Action, times: impl Into<u64>) {
        self.0[action as usize] += times.into();
    }

    #[inline(always)]
    pub fn add_children(&mut self, children: Children) {
        let better = children.better & children.scored;
        self.add(Action::Child, children.scored.count_ones());
        self.add(Action::BetterChild, better.count_ones());
        let crossed = children.crossed & children.scored;
        self.add(Action::Crossed, crossed.count_ones());
        self.add(Action::CrossedAndBetter, (crossed & better).count_ones());
        let mutated = children.mutated & children.scored;
        self.add(Action::Mutated, mutated.count_ones());
        self.add(Action::MutatedAndBetter, (mutated & better).count_ones());
    }

    /// `change` compares the fitness after the move with that before it.
    #[inline(always)]
    pub fn add_move(&mut self, change: Ordering) {
        // The three are neighbours, so a hot loop needs only one addition and no branch.
        self.0[(Action::AcceptedAndLevel as isize + change as isize) as usize] += 1;
    }

    pub fn add_all(&mut self, other: &Self) {
        for (own, more) in self.0.iter_mut().zip(other.0) {
            *own += more;
        }
    }

    pub fn counts_of(&self, actions: &[Action]) -> Counts {
        let mut counts = self.0;
        let moves = Action::AcceptedAndBetter as usize..=Action::AcceptedAndWorse as usize;
        counts[Action::Accepted as usize] = self.0[moves].iter().sum();
        let with_count = |&action: &Action| (action, counts[action as usize]);
        actions.iter().map(with_count).collect()
    }
}
