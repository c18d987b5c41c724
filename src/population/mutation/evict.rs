//! Eviction: the mutation of partial grids.
//!
//! A step picks a hole, such as "row 1 has no 4", and fills it. Whatever is in the way is evicted.
//!
//! ```text
//!   r1c2 = 4    evicts nothing              weight 1
//!   r1c5 = 4    evicts r1c5=7               weight λ
//!   r1c8 = 4    evicts r1c8=2 and r6c8=4    weight λ²
//!   do nothing                              weight idle × λ
//! ```
//!
//! λ is small, so steps that fill the grid are the likeliest, and those that empty it are rare. Each
//! individual makes other steps, so the vector form goes a lane at a time.

use std::hint::select_unpredictable;

use crate::board::Grid;
use crate::logic::Choice;
use crate::population::block::Block;
use crate::population::partial::{MOST_EVICTIONS, PartialGrid};
use crate::population::space::Space;
use crate::population::traits::Mutation;
use crate::population::vector_forms::{Context, VectorMutation};
use crate::search::{
    Declared, PLACEMENT_SCORED, Parameters, Plugin, Rng, Score, Totals, count_passed,
};
use crate::simd::Lanes;

pub fn plugin() -> Plugin {
    let summary = "It fills blanks, and removes any value that is in the way. It needs the encoding \
         partial.";
    Plugin::vector_mutation("evict", summary, |it: Evict| it)
        .sharing_params()
        .only_under(&["partial"])
        .evaluation(PLACEMENT_SCORED)
}

/// The steps between two looks at the clock.
const BETWEEN_LOOKS: usize = 4096;

parameters! {
    /// A short walk on a clash-free partial grid, in which each step fills a hole and evicts what is in
    /// the way.
    ///
    /// λ is `heat`, over the square of the mean number of candidates of a free cell.
    ///
    /// ```
    /// use evodoku::operators::{Encoding, Evict, Mutation, Space};
    ///
    /// let mut grid: evodoku::Grid = "1..4.4..2......1".parse()?;
    /// let space = Space::new(&grid, Encoding::Partial)?;
    /// Evict::default().mutate(&mut grid, &space, &mut evodoku::Rng::new(1));
    /// assert_eq!(grid.conflicts(), 0);
    /// # Ok::<(), evodoku::Error>(())
    /// ```
    #[non_exhaustive]
    pub struct Evict {
        /// How readily a value is removed to make room for another. Raise it to explore more.
        heat: f64 = 0.7, 0.01..=100.0, tune_log(0.1, 4);
        /// The steps of one mutation, for each blank cell. More steps take a child further from its
        /// parent.
        steps: f64 = 20.0, 0.01..=1000.0, tune_log(0.2, 20);
        /// How often a step leaves the grid as it is. Raise it to make the search more careful.
        idle: f64 = 0.1, 0.001..=100.0, tune_log(0.01, 3);
        /// A removed value stays out for up to this many moves. Raise it if the search goes in
        /// circles.
        ban: usize = 1, 0..=1000, tune(0, 10);
        /// A step looks at this many gaps, and fills the tightest. Raise it to fill hard places
        /// first.
        hole_draws: usize = 2, 1..=16, tune(1, 6);
    }
}

impl Default for Evict {
    fn default() -> Self {
        Self::read(&Declared::by::<Self>().defaults())
    }
}

impl Mutation for Evict {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        let mut walk = Walk::new(*self, PartialGrid::of_grid(grid, space), rng.fork());
        walk.go(self.length(space.genes.len()), u64::MAX);
        *grid = walk.grid.to_grid();
    }
}

type Weights = [f32; MOST_EVICTIONS + 1];

struct Walk<'a> {
    settings: Evict,
    grid: PartialGrid<'a>,
    rng: Rng,
    /// The weight of a placement, by the number that it evicts.
    weights: Weights,
    /// The same for one that is barred, which may only come back where nothing is in its way.
    weights_if_barred: Weights,
    idle_weight: f32,
    moves: u32,
    /// For each placement, the move from which it may come back by eviction.
    barred_until: Vec<u32>,
    /// The placements that have been weighed. Each is an evaluation.
    scored: u64,
}

impl<'a> Walk<'a> {
    fn new(settings: Evict, grid: PartialGrid<'a>, rng: Rng) -> Self {
        let table = &grid.choices.table;
        let candidates = table.mean_candidates().max(1.0);
        let lambda = (settings.heat / (candidates * candidates)) as f32;
        Self {
            settings,
            rng,
            weights: std::array::from_fn(|evictions| {
                std::iter::repeat_n(lambda, evictions).product()
            }),
            weights_if_barred: std::array::from_fn(|evictions| f32::from(evictions == 0)),
            idle_weight: settings.idle as f32 * lambda,
            moves: 0,
            barred_until: vec![0; table.placements.len()],
            scored: 0,
            grid,
        }
    }

    /// Says whether it made all its `steps`. It ends sooner if the grid is full, or rather than score
    /// more than `most_scored` placements in all.
    fn go(&mut self, steps: usize, most_scored: u64) -> bool {
        // Each call is compiled for its own kind of table.
        if self.grid.choices.table.is_uniform() {
            self.take_steps::<true>(steps, most_scored)
        } else {
            self.take_steps::<false>(steps, most_scored)
        }
    }

    #[inline(never)]
    fn take_steps<const IS_UNIFORM: bool>(&mut self, steps: usize, most_scored: u64) -> bool {
        let mut totals = [0.0; _];
        for _ in 0..steps {
            if self.grid.is_full() {
                return false;
            }
            let hole = self.draw_hole();
            let choices = self.grid.choices.of(hole);
            if choices.len() as u64 > most_scored - self.scored {
                return false;
            }
            self.scored += choices.len() as u64;
            if let Some(choice) = self.draw_choice(choices, IS_UNIFORM, &mut totals) {
                self.insert_and_evict(choice, IS_UNIFORM);
            }
        }
        true
    }

    /// A hole with few choices is the hardest to fill, and so is worth more tries.
    #[inline(always)]
    fn draw_hole(&mut self) -> u16 {
        let holes = self.grid.holes.as_slice();
        let mut hole = *self.rng.choose(holes);
        for _ in 1..self.settings.hole_draws {
            hole = self.grid.choices.tighter(hole, *self.rng.choose(holes));
        }
        hole
    }

    /// One of `choices` by its weight, or `None` for doing nothing.
    #[inline(always)]
    fn draw_choice(
        &mut self,
        choices: &[Choice],
        is_uniform: bool,
        totals: &mut Totals,
    ) -> Option<Choice> {
        let mut total = self.idle_weight;
        for (choice, running_total) in choices.iter().zip(&mut *totals) {
            total += self.weight_of(choice, is_uniform);
            *running_total = total;
        }
        let pointer = self.rng.unit() as f32 * total;
        if pointer < self.idle_weight {
            return None;
        }
        let last = choices.len().checked_sub(1)?;
        Some(choices[count_passed(totals, last, pointer)])
    }

    #[inline(always)]
    fn weight_of(&self, choice: &Choice, is_uniform: bool) -> f32 {
        let evictions = if is_uniform {
            self.grid.count_in_the_way(choice)
        } else {
            self.grid.count_owners(choice.placement)
        };
        let is_barred = self.barred_until[choice.placement as usize] > self.moves;
        let weights = select_unpredictable(is_barred, &self.weights_if_barred, &self.weights);
        weights[evictions]
    }

    #[inline(always)]
    fn insert_and_evict(&mut self, choice: Choice, is_uniform: bool) {
        self.moves += 1;
        let ban = self.rng.below(self.settings.ban + 1) as u32;
        if is_uniform {
            for constraint in choice.others {
                if let Some(in_the_way) = self.bar_owner(constraint, ban) {
                    self.grid.uncover_main_constraints(in_the_way);
                }
            }
            self.grid.cover_main_constraints(choice.placement);
        } else {
            for constraint in self.grid.constraints_of(choice.placement) {
                if let Some(in_the_way) = self.bar_owner(constraint, ban) {
                    self.grid.evict(in_the_way);
                }
            }
            self.grid.insert(choice.placement);
        }
    }

    /// The owner of `constraint`, if it has one. It may not come back for `ban` moves.
    #[inline(always)]
    fn bar_owner(&mut self, constraint: u16, ban: u32) -> Option<u32> {
        let owner = self.grid.owner(constraint)?;
        self.barred_until[owner as usize] = self.moves + ban;
        Some(owner)
    }
}

impl Evict {
    /// The steps of one walk.
    fn length(self, genes: usize) -> usize {
        (self.steps * genes as f64).ceil() as usize
    }
}

impl VectorMutation for Evict {
    fn mutate_batch(&mut self, block: &mut Block, lanes: &Lanes, run: &mut Context<'_>) {
        let Context {
            batch,
            space,
            work,
            ledger,
        } = run;
        for lane in batch.lanes().filter(|&lane| lanes.0[lane] != 0) {
            // Enough of the budget is left to score the batch.
            let most_scored = ledger.evaluations_left().saturating_sub(batch.len() as u64);
            let grid = PartialGrid::of(block.genome(lane), space);
            let mut walk = Walk::new(*self, grid, work.rng.fork());
            let mut steps_left = self.length(space.genes.len());
            let mut goes_on = true;
            while goes_on && steps_left > 0 {
                let steps = steps_left.min(BETWEEN_LOOKS);
                goes_on = walk.go(steps, most_scored) && !ledger.halted(8 * steps);
                steps_left -= steps;
            }
            ledger.spend(walk.scored as usize);
            block.set(lane, walk.grid.genome(), Score::UNSCORED);
            if !goes_on {
                return;
            }
        }
    }

    fn most_scored(&self, space: &Space) -> u64 {
        (self.length(space.genes.len()) * space.size()) as u64
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use proptest::prelude::*;

    use super::*;
    use crate::population::Encoding;
    use crate::search::Rng;
    use crate::testing::{cases, grid, planted};

    #[test]
    fn each_eviction_makes_a_choice_less_likely_by_lambda() {
        let space = Space::new(&grid("................"), Encoding::Partial).unwrap();
        // Every cell has 4 candidates, so λ = 8 / 16.
        let settings = Evict {
            heat: 8.0,
            idle: 1.0,
            ..Evict::default()
        };
        // At r1c1, a 1 evicts nothing. A 2 evicts r1c2 once, though it shares a row and a box with it.
        // A 3 evicts two, and a 4 three.
        let start = PartialGrid::of_grid(&grid(".234.4..3...4..."), &space);
        let mut walk = Walk::new(settings, start, Rng::new(1));
        let mut counts: HashMap<Option<u32>, f64> = HashMap::new();
        for _ in 0..19_000 {
            let drawn = walk.draw_choice(space.choices().of(0), true, &mut [0.0; _]);
            *counts
                .entry(drawn.map(|choice| choice.placement))
                .or_default() += 1.0;
        }
        let thousands = [Some(0), Some(1), Some(2), Some(3), None]
            .map(|outcome| (counts[&outcome] / 1000.0).round());
        assert_eq!(thousands, [8.0, 4.0, 2.0, 1.0, 4.0]);
    }

    #[test]
    fn an_evicted_value_is_barred_for_up_to_ban_moves() {
        let space = Space::new(&grid("................"), Encoding::Partial).unwrap();
        let [one, two] = [0, 1].map(|value| space.choices().of(0)[value]);
        let one_at_r1c2 = space.choices().of(1)[0];
        let mut barred = 0;
        for seed in 0..200 {
            let mut walk = Walk::new(Evict::default(), PartialGrid::blank(&space), Rng::new(seed));
            walk.insert_and_evict(one, true);
            walk.insert_and_evict(one_at_r1c2, true);
            assert_eq!(walk.grid.to_grid(), grid(".1.............."));
            assert_eq!(walk.weight_of(&two, true), 1.0);
            barred += usize::from(walk.weight_of(&one, true) == 0.0);
        }
        assert!((80..120).contains(&barred), "{barred}");
    }

    proptest! {
        #![proptest_config(cases(40))]
        #[test]
        fn a_walk_keeps_the_givens_and_makes_no_clash((givens, _) in planted(), heat in 0.1..50.0) {
            let space = Space::new(&givens, Encoding::Partial).unwrap();
            let mut evict = Evict { heat, steps: 2.0, ..Evict::default() };
            let mut grid = givens.clone();
            evict.mutate(&mut grid, &space, &mut Rng::new(1));
            prop_assert!(grid.keeps(&givens).is_ok());
            prop_assert!(!grid.clashing().contains(&true));
        }
    }
}
