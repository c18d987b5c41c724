//! One annealed walk over clash-free partial grids.

use std::hint::select_unpredictable;

use super::Settings;
use super::terrain::{Choice, Terrain};
use crate::kernel::Rng;

const NONE: u32 = u32::MAX;
/// Sweeps between two updates of λ and the weights.
const PERIOD: u64 = 3;
/// The share of each boost that fades at an update.
const FADE: f32 = 0.01;
/// A walk that has come within this many blank cells can settle, and starts each cycle with no habits.
const NEAR: usize = 4;
/// A walk that has never come within this many blank cells may be held far from any solution by its habits.
const FAR: usize = 25;

#[derive(Clone, Copy)]
struct Slot {
    owner: u32,
    /// 1 / w of the owner, or 1 / λ for a hole. Odds are products of these, in units of λ³.
    ease: f32,
}

#[derive(Clone, Copy)]
struct Standing {
    weight: f32,
    /// The move from which it may come back by eviction.
    barred_until: u32,
}

/// The placements of a state. The first quarter of the constraints are its cells.
fn placed(slots: &[Slot]) -> impl Iterator<Item = u32> {
    slots[..slots.len() / 4]
        .iter()
        .map(|slot| slot.owner)
        .filter(|&owner| owner != NONE)
}

pub struct Walker {
    settings: Settings,
    rng: Rng,
    slots: Vec<Slot>,
    standings: Vec<Standing>,
    /// The factor that each constraint has gained by staying uncovered.
    boosts: Vec<f32>,
    /// The factor that each placement has gained by staying in the state.
    habits: Vec<f32>,
    /// The first `uncovered` are the holes, and `places` is the inverse.
    holes: Vec<u16>,
    places: Vec<u16>,
    uncovered: usize,
    moves: u32,
    sweeps: u64,
    /// The first sweep of this cooling cycle, and its length.
    cycle: (u64, u64),
    /// Whether this cycle goes without habits.
    is_loose: bool,
    pub lambda: f32,
    /// The placements of the fullest state, and its blank cells.
    pub best: Vec<u32>,
    pub fewest: usize,
}

impl Walker {
    pub fn new(terrain: &Terrain, settings: Settings, rng: Rng) -> Self {
        let constraints = terrain.problem.constraints();
        Self {
            settings,
            rng,
            slots: vec![
                Slot {
                    owner: NONE,
                    ease: 1.0
                };
                constraints
            ],
            standings: vec![
                Standing {
                    weight: 1.0,
                    barred_until: 0
                };
                terrain.weights.len()
            ],
            boosts: vec![1.0; constraints],
            habits: vec![1.0; terrain.weights.len()],
            holes: (0..constraints as u16).collect(),
            places: (0..constraints as u16).collect(),
            uncovered: constraints,
            moves: 0,
            sweeps: 0,
            cycle: (0, settings.cycle as u64),
            is_loose: false,
            lambda: 0.0,
            best: Vec::new(),
            fewest: terrain.problem.blanks,
        }
    }

    /// The cells that are blank now.
    pub fn blanks(&self) -> usize {
        self.uncovered / 4
    }

    /// One step for each cell that was blank at the start, or fewer if the grid is full or `allowed`
    /// placements have been scored. Returns how many were.
    pub fn sweep(&mut self, terrain: &Terrain, allowed: u64) -> u64 {
        if self.sweeps.is_multiple_of(PERIOD) {
            self.cool(terrain);
        }
        self.sweeps += 1;
        let (mut scored, mut odds) = (0, [0.0; 128]);
        for _ in 0..terrain.problem.blanks {
            if self.uncovered == 0 {
                break;
            }
            let dice = self.rng.bits();
            let hole = self.holes[(((dice >> 32) * self.uncovered as u64) >> 32) as usize];
            let choices = &terrain.choices[terrain.problem.span(hole.into())];
            scored += choices.len() as u64;
            if scored > allowed {
                break;
            }
            if let Some(choice) = self.draw(choices, &mut odds, dice as u32 & 0xFF_FFFF) {
                self.insert(terrain, hole, choice, dice as u32 >> 24);
                // In the first sweeps nearly every move is a record.
                if self.sweeps > 4 {
                    self.keep_if_best();
                }
            }
        }
        self.keep_if_best();
        scored.min(allowed)
    }

    #[inline]
    fn keep_if_best(&mut self) {
        if self.blanks() < self.fewest {
            self.best = placed(&self.slots).collect();
            self.fewest = self.blanks();
        }
    }

    /// Picks by the odds `w(new) × Π λ / w(evicted)`, or `None` for doing nothing. `dice` has 24 bits.
    #[inline]
    fn draw(&self, choices: &[Choice], odds: &mut [f32; 128], dice: u32) -> Option<Choice> {
        let hole_ease = self.lambda.recip();
        let idle = self.settings.idle as f32 * hole_ease * hole_ease;
        let mut total = idle;
        for (choice, sum) in choices.iter().zip(&mut *odds) {
            let [a, b, c] = choice.others.map(|other| self.slots[usize::from(other)]);
            let standing = self.standings[choice.placement as usize];
            let third = select_unpredictable(
                (c.owner == a.owner) | (c.owner == b.owner),
                hole_ease.to_bits(),
                c.ease.to_bits(),
            );
            let barred =
                (standing.barred_until > self.moves) & (a.owner & b.owner & c.owner != NONE);
            let weight = select_unpredictable(barred, 0, standing.weight.to_bits());
            total += (a.ease * b.ease) * (f32::from_bits(third) * f32::from_bits(weight));
            *sum = total;
        }
        let mark = dice as f32 / (1 << 24) as f32 * total;
        if mark < idle {
            return None;
        }
        // Counting in whole vectors has no branch to mispredict.
        let (last, mut passed) = (choices.len().checked_sub(1)? as i32, 0);
        for (sums, first) in odds.as_chunks::<16>().0.iter().zip((0..last).step_by(16)) {
            passed += (0..16)
                .map(|lane| u32::from((sums[lane] <= mark) & ((lane as i32) < last - first)))
                .sum::<u32>();
        }
        Some(choices[passed as usize])
    }

    /// `dice` has 8 bits.
    #[inline]
    fn insert(&mut self, terrain: &Terrain, hole: u16, choice: Choice, dice: u32) {
        self.moves += 1;
        let [a, b, c] = choice
            .others
            .map(|other| self.slots[usize::from(other)].owner);
        let (mut evicted, mut count) = ([NONE; 4], 0);
        for (owner, is_new) in [(a, true), (b, true), (c, (c != a) & (c != b))] {
            evicted[count % 4] = owner;
            count += usize::from(is_new & (owner != NONE));
        }
        for &placement in &evicted[..count] {
            self.standings[placement as usize].barred_until =
                self.moves + ((dice * (self.settings.ban as u32 + 1)) >> 8);
            self.evict(terrain, placement);
        }
        let slot = Slot {
            owner: choice.placement,
            ease: self.standings[choice.placement as usize].weight.recip(),
        };
        for constraint in [hole, choice.others[0], choice.others[1], choice.others[2]] {
            self.uncovered -= 1;
            let (place, last) = (
                self.places[usize::from(constraint)],
                self.holes[self.uncovered],
            );
            (
                self.holes[usize::from(place)],
                self.places[usize::from(last)],
            ) = (last, place);
            self.slots[usize::from(constraint)] = slot;
        }
    }

    #[inline]
    fn evict(&mut self, terrain: &Terrain, placement: u32) {
        for constraint in terrain.problem.covers[placement as usize] {
            self.slots[usize::from(constraint)] = Slot {
                owner: NONE,
                ease: self.lambda.recip(),
            };
            (
                self.holes[self.uncovered],
                self.places[usize::from(constraint)],
            ) = (constraint, self.uncovered as u16);
            self.uncovered += 1;
        }
    }

    /// Leaves a solution, to look for another.
    pub fn unsettle(&mut self, terrain: &Terrain) {
        for placement in std::mem::take(&mut self.best) {
            if self.rng.chance(0.05) || self.uncovered == 0 {
                self.evict(terrain, placement);
            }
        }
        self.fewest = self.slots.len();
    }

    /// Adds to the habits of the state. They grow less as the grid fills, which keeps the last holes
    /// moving, and further in each longer cycle, for boards that did not settle in the one before.
    fn reinforce(&mut self) {
        let length = self.cycle.1 as f64;
        let urge =
            (self.blanks() as f64 / 25.0).min(3.0) * (length / self.settings.cycle as f64).cbrt();
        let gain = (self.settings.habit * urge * PERIOD as f64 / length).exp() as f32;
        for placement in placed(&self.slots) {
            let habit = &mut self.habits[placement as usize];
            *habit = (*habit * gain).min(100.0);
        }
    }

    fn begin_cycle(&mut self) {
        self.is_loose = !self.is_loose && self.fewest > FAR;
        let growth = if self.is_loose {
            0
        } else {
            self.cycle.1.div_ceil(4)
        };
        self.cycle = (self.sweeps, self.cycle.1 + growth);
        let forgets = self.is_loose || self.fewest <= NEAR;
        self.habits
            .iter_mut()
            .for_each(|habit| *habit = if forgets { 1.0 } else { habit.sqrt() });
    }

    /// Lowers λ, and shifts weight to placements that stay, and to those of constraints that stay uncovered.
    fn cool(&mut self, terrain: &Terrain) {
        let (problem, settings) = (&terrain.problem, self.settings);
        if self.sweeps >= self.cycle.0 + self.cycle.1 {
            self.begin_cycle();
        }
        let candidates = problem.covers.len() as f64 / problem.blanks as f64;
        let phase = (self.sweeps - self.cycle.0) as f64 / self.cycle.1 as f64;
        self.lambda =
            (settings.heat / candidates.max(1.0).powi(2) / settings.cooling.powf(phase)) as f32;
        if self.sweeps > 0 {
            self.boosts
                .iter_mut()
                .for_each(|boost| *boost += (1.0 - *boost) * FADE);
            for &hole in &self.holes[..self.uncovered] {
                let boost = &mut self.boosts[usize::from(hole)];
                *boost = (*boost * (1.0 + settings.boost as f32)).min(100.0);
            }
        }
        if !self.is_loose {
            self.reinforce();
        }
        let weights = terrain
            .weights
            .iter()
            .zip(&self.habits)
            .map(|(base, habit)| base * habit);
        for ((standing, weight), covers) in
            self.standings.iter_mut().zip(weights).zip(&problem.covers)
        {
            let [a, b, c, d] = covers.map(|constraint| self.boosts[usize::from(constraint)]);
            *standing = Standing {
                weight: weight * (a * b) * (c * d),
                barred_until: 0,
            };
        }
        self.moves = 0;
        for slot in &mut self.slots {
            slot.ease = self
                .standings
                .get(slot.owner as usize)
                .map_or(self.lambda, |standing| standing.weight)
                .recip();
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::board::{Candidates, Shape};
    use crate::kernel::Rng;
    use crate::methods::shared::placements::Placements;
    use crate::testing::{any_settings, cases, plant, planted};

    /// The log weight of a lone placement at the end of each cycle, in units of what the first one gives.
    fn habit_by_cycle(fewest: usize, lengths: [u64; 3]) -> [f32; 3] {
        let (givens, _) = plant(Shape::new(3, 3).unwrap(), 0.4, 1);
        let terrain = Terrain::new(Placements::new(Candidates::unrestricted(givens)));
        let settings = Settings {
            habit: 1.0,
            boost: 0.0,
            cycle: 48,
            ..super::super::INFO.defaults()
        };
        let mut walker = Walker::new(&terrain, settings, Rng::new(1));
        walker.insert(&terrain, 0, terrain.choices[0], 0);
        walker.fewest = fewest;
        let stayer = terrain.choices[0].placement as usize;
        lengths.map(|length| {
            for _ in 0..length / PERIOD {
                walker.cool(&terrain);
                walker.sweeps += PERIOD;
            }
            assert_eq!(walker.cycle, (walker.sweeps - length, length));
            let weighted = walker
                .standings
                .iter()
                .filter(|standing| standing.weight != 1.0)
                .count();
            assert_eq!(weighted, usize::from(!walker.is_loose));
            walker.standings[stayer].weight.ln() / (walker.blanks() as f32 / 25.0)
        })
    }

    #[test]
    fn a_habit_halves_at_a_new_cycle_ends_after_a_near_miss_and_pauses_while_the_walk_is_far() {
        let step = 1.25_f32.cbrt();
        for (fewest, lengths, expected) in [
            (
                FAR,
                [48, 60, 75],
                [1.0, 0.5 + step, (0.5 + step) / 2.0 + step * step],
            ),
            (NEAR, [48, 60, 75], [1.0, step, step * step]),
            (FAR + 1, [48, 48, 60], [1.0, 0.0, step]),
        ] {
            let found = habit_by_cycle(fewest, lengths);
            assert!(
                found
                    .iter()
                    .zip(expected)
                    .all(|(a, b)| (a - b).abs() < 1e-4),
                "{fewest}: {found:?}"
            );
        }
    }

    proptest! {
        #![proptest_config(cases(40))]

        #[test]
        fn the_state_never_clashes_and_its_holes_are_its_blanks((givens, _) in planted(), settings in any_settings::<Settings>(&super::super::INFO)) {
            let terrain = Terrain::new(Placements::new(Candidates::unrestricted(givens.clone())));
            let (mut walker, mut grid) = (Walker::new(&terrain, settings, Rng::new(1)), givens);
            for _ in 0..8 {
                walker.sweep(&terrain, u64::MAX);
                terrain.problem.write(placed(&walker.slots), &mut grid);
                prop_assert!(!grid.clashing().contains(&true));
                prop_assert_eq!(grid.blanks(), walker.blanks());
                prop_assert!(walker.holes[..walker.uncovered].iter().all(|&hole| walker.slots[usize::from(hole)].owner == NONE));
            }
        }
    }
}
