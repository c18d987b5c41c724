//! The parameters that choose the rule of survival.

use super::crowding::Crowding;
use super::one_to_one::OneToOne;
use super::shares::Shares;

choices! {
    pub enum SurvivalChoice {
        /// The children replace their parents, except for a share of the best, which is called
        /// elitism.
        Shares = "shares",
        /// Everyone is paired at random, and each child competes with the parent that it is more
        /// like. This keeps diversity.
        Crowding = "crowding",
        /// Everyone is a mother, and each child competes with its own mother. Selection picks only
        /// the fathers.
        OneToOne = "one-to-one",
    } or Plugin
}

parameters! {
    pub struct SurvivalSettings {
        "survival":
        /// Who makes up the next generation.
        survival: SurvivalChoice = SurvivalChoice::Shares, tune_except(&["steady-state"]);
        /// The share of the best that survive unchanged. More protect good grids, but leave less
        /// room for children.
        keep: f64 = 0.1, 0.0..=1.0, tune(0, 0.5), basic() => if "survival=shares";
        /// The share of each generation that is new and random. More add diversity, but leave less
        /// room for children.
        fresh: f64 = 0.0, 0.0..=1.0, tune(0, 0.3) => if "survival=shares";
        /// The chance that a child that is worse by 1 still replaces its parent. Raise it to escape
        /// local optima.
        upset: f64 = 0.0, 0.0..=1.0, tune(0, 0.3), basic() => if "survival=one-to-one|crowding";
    }
}

impl SurvivalSettings {
    pub fn shares(self) -> Shares {
        Shares {
            keep: self.keep,
            fresh: self.fresh,
        }
    }

    pub fn crowding(self) -> Crowding {
        Crowding { upset: self.upset }
    }

    pub fn one_to_one(self) -> OneToOne {
        OneToOne { upset: self.upset }
    }

    pub fn check(self) -> Result<(), String> {
        let Self { keep, fresh, .. } = self;
        let leaves_no_room = keep + fresh > 1.0 + 1e-9 || keep == 1.0;
        if self.survival == SurvivalChoice::Shares && leaves_no_room {
            return Err(format!(
                "keep={keep} and fresh={fresh} leave no room: they are shares of one generation"
            ));
        }
        Ok(())
    }
}
