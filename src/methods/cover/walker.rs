//! One annealed walk over clash-free partial grids.
//!
//! A placement's weight is the product of three things: what belief propagation says of it, its
//! *habit*, which grows while it stays in the state, and the *boosts* of its constraints, which grow
//! while they stay uncovered. λ falls through each cooling cycle.

use super::any_length::Scratch;
use super::problem::CoverProblem;
use super::settings::Settings;
use super::state::State;
use crate::maths;
use crate::search::Rng;

/// Sweeps between two updates of λ and the weights.
const PERIOD: u64 = 3;
/// The share of each boost that fades at an update.
const FADE: f32 = 0.01;
/// No boost or habit grows past this.
const LARGEST_FACTOR: f32 = 100.0;
/// A walk that has come within this many blank cells can settle, and starts each cycle with no habits.
const NEAR: usize = 4;
/// A walk that has never come within this many blank cells may be held far from any solution by its habits.
const FAR: usize = 25;
/// In these first sweeps nearly every move is a record, so only their ends are kept.
const OPENING_SWEEPS: u64 = 4;

/// One cooling, in sweeps.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Cycle {
    start: u64,
    length: u64,
    forms_habits: bool,
}

pub struct Walker {
    settings: Settings,
    rng: Rng,
    pub state: State,
    /// By constraint.
    boosts: Vec<f32>,
    /// By placement.
    habits: Vec<f32>,
    sweeps: u64,
    cycle: Cycle,
    /// The placements of the fullest state, and its blank cells.
    pub best: Vec<u32>,
    pub fewest_blanks: usize,
}

/// The random choices of one step, cut from one draw.
struct StepDraw {
    for_hole: u32,
    fraction: f32,
    for_ban: u8,
}

impl StepDraw {
    #[inline(always)]
    fn new(rng: &mut Rng) -> Self {
        let bits = rng.bits();
        Self {
            for_hole: (bits >> 32) as u32,
            fraction: (bits as u32 & 0xFF_FFFF) as f32 / (1 << 24) as f32,
            for_ban: (bits >> 24) as u8,
        }
    }

    /// A number from 0 to `most`.
    #[inline(always)]
    fn ban(&self, most: usize) -> u32 {
        (u32::from(self.for_ban) * (most as u32 + 1)) >> 8
    }
}

impl Walker {
    pub fn new(problem: &CoverProblem, settings: Settings, rng: Rng) -> Self {
        Self {
            settings,
            rng,
            state: State::empty(problem),
            boosts: vec![1.0; problem.table().constraints()],
            habits: vec![1.0; problem.weights.len()],
            sweeps: 0,
            cycle: Cycle {
                start: 0,
                length: settings.cycle as u64,
                forms_habits: true,
            },
            best: Vec::new(),
            fewest_blanks: problem.table().solution_size,
        }
    }

    /// One step for each cell that was blank at the start, or fewer if the grid is full or `allowed`
    /// placements have been scored. Returns how many were.
    pub fn sweep(&mut self, problem: &CoverProblem, allowed: u64) -> u64 {
        if self.sweeps.is_multiple_of(PERIOD) {
            self.update_weights(problem);
        }
        self.sweeps += 1;
        let scored = if problem.table().is_uniform() {
            self.take_steps(problem, allowed)
        } else {
            self.take_steps_of_any_length(problem, allowed)
        };
        self.keep_if_best();
        scored.min(allowed)
    }

    #[inline]
    fn take_steps(&mut self, problem: &CoverProblem, allowed: u64) -> u64 {
        let idle = self.settings.idle as f32;
        let mut scored = 0;
        let mut totals = [0.0; _];
        for _ in 0..problem.table().blanks {
            if self.state.holes.count() == 0 {
                break;
            }
            let draw = StepDraw::new(&mut self.rng);
            let hole = self.state.holes.random(draw.for_hole);
            let choices = problem.choices.of(hole);
            scored += choices.len() as u64;
            if scored > allowed {
                break;
            }
            if let Some(choice) = self.state.draw(choices, idle, draw.fraction, &mut totals) {
                self.state
                    .insert(hole, choice, draw.ban(self.settings.ban), problem);
                if self.sweeps > OPENING_SWEEPS {
                    self.keep_if_best();
                }
            }
        }
        scored
    }

    #[inline(never)]
    fn take_steps_of_any_length(&mut self, problem: &CoverProblem, allowed: u64) -> u64 {
        let idle = self.settings.idle as f32;
        let mut scored = 0;
        let mut scratch = Scratch::default();
        for _ in 0..problem.table().blanks {
            if self.state.holes.count() == 0 {
                break;
            }
            let draw = StepDraw::new(&mut self.rng);
            let hole = self.state.holes.random(draw.for_hole);
            let options = problem.table().members_of(hole.into());
            scored += options.len() as u64;
            if scored > allowed {
                break;
            }
            let drawn = self
                .state
                .draw_option(options, idle, draw.fraction, problem, &mut scratch);
            if let Some(option) = drawn {
                self.state
                    .insert_option(option, draw.ban(self.settings.ban), problem);
                self.keep_if_best();
            }
        }
        scored
    }

    #[inline]
    fn keep_if_best(&mut self) {
        if self.state.blanks() < self.fewest_blanks {
            self.best = self.state.placed().collect();
            self.fewest_blanks = self.state.blanks();
        }
    }

    /// Leaves a solution, to look for another.
    pub fn unsettle(&mut self, problem: &CoverProblem) {
        for placement in std::mem::take(&mut self.best) {
            if self.rng.chance(0.05) || self.state.holes.count() == 0 {
                self.state.evict_option(placement, problem);
            }
        }
        self.fewest_blanks = problem.table().constraints();
    }

    /// Lowers λ, and shifts weight to placements that stay, and to those of constraints that stay uncovered.
    fn update_weights(&mut self, problem: &CoverProblem) {
        if self.sweeps >= self.cycle.start + self.cycle.length {
            self.begin_cycle();
        }
        if self.sweeps > 0 {
            self.boost_holes();
        }
        if self.cycle.forms_habits {
            self.reinforce_habits();
        }
        let lambda = self.lambda(problem);
        let factors = problem
            .weights
            .iter()
            .zip(&self.habits)
            .zip(&problem.table().covers);
        let weights = factors.map(|((belief, habit), covers)| {
            let [cell, row, column, in_box] =
                covers.map(|constraint| self.boosts[usize::from(constraint)]);
            belief * habit * (cell * row) * (column * in_box)
        });
        let table = problem.table();
        if table.is_uniform() {
            return self.state.set_weights(lambda, weights);
        }
        // A combination has the boost of its cage alone: those of the values that it leaves out could
        // multiply past any bound.
        let boosts_of = |option| {
            let constraints = table.extra_constraints_of(option).iter();
            constraints.map(|&constraint| self.boosts[usize::from(constraint)])
        };
        let of_placements = weights
            .zip(0..)
            .map(|(weight, option)| weight * boosts_of(option).product::<f32>());
        let combinations = table.placements.len() as u32..table.options() as u32;
        let of_combinations = combinations.flat_map(|option| boosts_of(option).take(1));
        self.state
            .set_weights(lambda, of_placements.chain(of_combinations));
    }

    fn lambda(&self, problem: &CoverProblem) -> f32 {
        let at_start = problem.first_lambda(self.settings.heat);
        let phase = (self.sweeps - self.cycle.start) as f64 / self.cycle.length as f64;
        (at_start / maths::pow(self.settings.cooling, phase)) as f32
    }

    /// While the walk is far from a solution, every other cycle goes without habits.
    fn begin_cycle(&mut self) {
        let forms_habits = !self.cycle.forms_habits || self.fewest_blanks <= FAR;
        let growth = if forms_habits {
            self.cycle.length.div_ceil(4)
        } else {
            0
        };
        self.cycle = Cycle {
            start: self.sweeps,
            length: self.cycle.length + growth,
            forms_habits,
        };
        let forgets = !forms_habits || self.fewest_blanks <= NEAR;
        for habit in &mut self.habits {
            *habit = if forgets { 1.0 } else { habit.sqrt() };
        }
    }

    fn boost_holes(&mut self) {
        for boost in &mut self.boosts {
            *boost += (1.0 - *boost) * FADE;
        }
        let gain = 1.0 + self.settings.boost as f32;
        for &hole in self.state.holes.as_slice() {
            let boost = &mut self.boosts[usize::from(hole)];
            *boost = (*boost * gain).min(LARGEST_FACTOR);
        }
    }

    /// Habits grow less as the grid fills, which keeps the last holes moving. They grow further in each
    /// longer cycle, for boards that did not settle in the one before.
    fn reinforce_habits(&mut self) {
        let length = self.cycle.length as f64;
        let by_blanks = (self.state.blanks() as f64 / 25.0).min(3.0);
        let by_length = maths::cbrt(length / self.settings.cycle as f64);
        let log_gain_per_cycle = self.settings.habit * (by_blanks * by_length);
        let gain = maths::exp(log_gain_per_cycle * PERIOD as f64 / length) as f32;
        for placement in self.state.placed() {
            let habit = &mut self.habits[placement as usize];
            *habit = (*habit * gain).min(LARGEST_FACTOR);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::board::{Candidates, Grid, Shape};
    use crate::logic::ExactCover;
    use crate::search::Rng;
    use crate::testing::{any_settings, cases, parameters, plant, planted};

    fn problem_of(givens: Grid) -> CoverProblem {
        CoverProblem::new(ExactCover::new(Candidates::unrestricted(givens)))
    }

    /// The log weight of a lone placement at the end of each cycle, in units of what the first one gives.
    fn habit_by_cycle(fewest_blanks: usize, lengths: [u64; 3]) -> [f32; 3] {
        let (givens, _) = plant(Shape::new(3, 3).unwrap(), 0.4, 1);
        let problem = problem_of(givens);
        let mut walker = Walker::new(
            &problem,
            parameters("habit=1 boost=0 cycle=48"),
            Rng::new(1),
        );
        let lone = problem.choices.of(0)[0];
        walker.state.insert(0, lone, 0, &problem);
        walker.fewest_blanks = fewest_blanks;
        lengths.map(|length| {
            for _ in 0..length / PERIOD {
                walker.update_weights(&problem);
                walker.sweeps += PERIOD;
            }
            assert_eq!(walker.cycle.start + length, walker.sweeps);
            assert_eq!(walker.cycle.length, length);
            let placements = &walker.state.placements;
            let weighted = placements
                .iter()
                .filter(|placement| placement.weight != 1.0);
            assert_eq!(weighted.count(), usize::from(walker.cycle.forms_habits));
            placements[lone.placement as usize].weight.ln() / (walker.state.blanks() as f32 / 25.0)
        })
    }

    #[test]
    fn a_habit_halves_at_a_new_cycle_ends_after_a_near_miss_and_pauses_while_the_walk_is_far() {
        let step = 1.25_f32.cbrt();
        for (fewest_blanks, lengths, expected) in [
            (
                FAR,
                [48, 60, 75],
                [1.0, 0.5 + step, (0.5 + step) / 2.0 + step * step],
            ),
            (NEAR, [48, 60, 75], [1.0, step, step * step]),
            (FAR + 1, [48, 48, 60], [1.0, 0.0, step]),
        ] {
            for (found, expected) in habit_by_cycle(fewest_blanks, lengths)
                .into_iter()
                .zip(expected)
            {
                assert!((found - expected).abs() < 1e-4, "{fewest_blanks}: {found}");
            }
        }
    }

    proptest! {
        #![proptest_config(cases(40))]
        #[test]
        fn the_state_never_clashes_and_its_holes_are_its_blanks(
            (mut grid, _) in planted(),
            settings in any_settings::<Settings>("cover"),
        ) {
            let problem = problem_of(grid.clone());
            let mut walker = Walker::new(&problem, settings, Rng::new(1));
            for _ in 0..8 {
                walker.sweep(&problem, u64::MAX);
                let state = &walker.state;
                problem.table().write(state.placed(), &mut grid);
                prop_assert!(!grid.clashing().contains(&true));
                prop_assert_eq!(grid.blanks(), state.blanks());
                prop_assert!(state.holes.as_slice().iter().all(|&hole| state.is_hole(hole)));
            }
        }
    }
}
