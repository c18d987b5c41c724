//! Going on with a tuning that evodoku 0.1.1 began.
//!
//! The search depends on every choice that can be drawn. So it goes on among the choices of then:
//! without `aspire`, and with one-to-one survival wherever it said `crowding`.

use super::plan::TuningPlan;
use super::space::Domain;
use crate::Value;
use crate::lab::experiment::revision::{NEW_NAME, OLD_NAME};

fn rename(value: &mut Value) {
    if *value == OLD_NAME.into() {
        *value = NEW_NAME.into();
    }
}

impl TuningPlan {
    /// What the same plan meant under revision 0.
    pub(super) fn as_in_revision_0(&self) -> Self {
        let mut plan = self.clone();
        let space = &mut plan.spaces[0];
        for (name, value) in &mut space.start.params {
            if name == "survival" && value == OLD_NAME {
                NEW_NAME.clone_into(value);
            }
        }
        let mut dimensions = space.asked_for.clone();
        dimensions.retain(|dimension| space.names_dimensions || dimension.name != "aspire");
        for survival in dimensions.iter_mut().filter(|one| one.name == "survival") {
            rename(&mut survival.start);
            if let Domain::Values(values) = &mut survival.domain {
                values.iter_mut().for_each(rename);
                values.dedup();
            }
        }
        space.dimensions = dimensions;
        space.drop_useless_dimensions();
        plan
    }
}
