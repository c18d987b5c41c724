//! One scout: a set of beliefs that starts at random, and is driven to grow sure of a whole grid.
//!
//! With a high cavity, beliefs do not come to rest. They wander from one near miss to the next, until
//! they fall into a solution and stay there. So a scout that is both sure and calm is worth following.
//!
//! The numbers here were tuned on generated boards.

/// A scout below this sureness is vague, and one above the next is sure.
const VAGUE: f32 = 0.4;
const SURE: f32 = 0.8;
/// A scout whose drift is less than this has come to rest.
const CALM: f32 = 0.7;

/// What the cavity gains in a round, for each unit of sureness that a vague scout lacks.
const FAST_RISE: f32 = 0.15;
/// What it gains in a round while the scout is not sure, and loses while it is.
const SLOW_RISE: f32 = 0.0002;
const SLOW_FALL: f32 = 0.0003;
const MOST_CAVITY: f32 = 0.995;
/// Cells work best with a cavity that is lower by this much.
const LESS_FOR_CELLS: f32 = 0.03;

/// On a nearly empty board no cavity is enough. Beliefs are then reinforced, up to this sureness.
const REINFORCED_UP_TO: f32 = 0.5;
const JITTERED_UP_TO: f32 = 0.2;
const REINFORCEMENT_GROWTH: f32 = 1.5;
const REINFORCEMENT_FADING: f32 = 0.5;
const MOST_REINFORCEMENT: f32 = 200.0;
/// Less than this makes no difference.
const LEAST_REINFORCEMENT: f32 = 0.01;

#[derive(Clone, Copy)]
pub struct Scout {
    pub sweeps_left: usize,
    first_cavity: f32,
    cavity: f32,
    pub reinforcement: f32,
    /// From 0 to 1: the chance, by its own beliefs, that a value drawn from them is right.
    pub sureness: f32,
    /// How far its beliefs moved in the last round.
    pub drift: f32,
}

impl Scout {
    pub fn new(cavity: f32, life: usize) -> Self {
        Self {
            sweeps_left: life,
            first_cavity: cavity,
            cavity,
            reinforcement: 0.0,
            sureness: 0.0,
            drift: f32::MAX,
        }
    }

    pub fn unit_cavity(&self) -> f32 {
        self.cavity.min(MOST_CAVITY)
    }

    pub fn cell_cavity(&self) -> f32 {
        (self.cavity - LESS_FOR_CELLS).min(MOST_CAVITY)
    }

    /// Reinforcement needs some difference between the places to build on.
    pub fn needs_jitter(&self) -> bool {
        self.reinforcement > 0.0 && self.sureness < JITTERED_UP_TO
    }

    pub fn is_sure(&self) -> bool {
        self.sureness > SURE
    }

    pub fn is_calm(&self) -> bool {
        self.drift < CALM
    }

    /// After each round: drives it harder if it is not sure, and lets go a little if it is.
    /// A scout that is driven too hard freezes with its mistakes in place.
    pub fn adjust(&mut self) {
        let change = if self.is_sure() {
            -SLOW_FALL
        } else {
            SLOW_RISE + FAST_RISE * (VAGUE - self.sureness).max(0.0)
        };
        self.cavity = (self.cavity + change).clamp(self.first_cavity, MOST_CAVITY + LESS_FOR_CELLS);

        if self.cavity > MOST_CAVITY && self.sureness < REINFORCED_UP_TO {
            let lack = REINFORCED_UP_TO - self.sureness;
            let grown = self.reinforcement * REINFORCEMENT_GROWTH + lack;
            self.reinforcement = grown.min(MOST_REINFORCEMENT);
        } else if self.reinforcement > LEAST_REINFORCEMENT {
            self.reinforcement *= REINFORCEMENT_FADING;
        } else {
            self.reinforcement = 0.0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after_rounds(mut scout: Scout, sureness: f32, rounds: usize) -> Scout {
        scout.sureness = sureness;
        (0..rounds).for_each(|_| scout.adjust());
        scout
    }

    #[test]
    fn a_vague_scout_gains_cavity_first_and_reinforcement_only_at_the_top() {
        let once = after_rounds(Scout::new(0.9, 100), 0.2, 1);
        assert!((once.unit_cavity() - 0.9302).abs() < 1e-6);
        assert_eq!(once.reinforcement, 0.0);

        let later = after_rounds(once, 0.2, 4);
        assert_eq!([later.unit_cavity(), later.cell_cavity()], [0.995; 2]);
        assert!((later.reinforcement - (0.3 * 1.5 + 0.3)).abs() < 1e-6);
    }

    #[test]
    fn a_sure_scout_goes_back_to_how_it_started() {
        let driven = after_rounds(Scout::new(0.9, 100), 0.2, 10);
        let sure = after_rounds(driven, 0.9, 1000);
        assert_eq!((sure.unit_cavity(), sure.reinforcement), (0.9, 0.0));
    }
}
