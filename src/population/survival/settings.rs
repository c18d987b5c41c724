//! The parameters that choose the rule of survival.

use super::crowding::Crowding;
use super::shares::Shares;

choices! {
    pub enum SurvivalChoice { Shares = "shares", Crowding = "crowding" } or Plugin
}

parameters! {
    pub struct SurvivalSettings {
        /// The next generation is fixed shares of old and new, or each child competes with its parent
        survival: SurvivalChoice = SurvivalChoice::Shares;
        /// The share of the next generation that is the best of this one
        keep: f64 = 0.1, 0.0..=1.0 => if "survival=shares";
        /// The share that is fresh individuals; the rest are offspring
        fresh: f64 = 0.0, 0.0..=1.0 => if "survival=shares";
        /// The probability that a child worse by 1 still wins; worse by 2, its square
        upset: f64 = 0.0, 0.0..=1.0 => if "survival=crowding";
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
