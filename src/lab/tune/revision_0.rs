//! Going on with a tuning that evodoku 0.1.1 began.
//!
//! The search depends on every choice that can be drawn. So it goes on among the choices of then:
//! without `aspire`, and with one-to-one survival wherever it said `crowding`.

use super::plan::TuningPlan;
use super::space::Domain;
use crate::Value;
use crate::lab::experiment::revision::{NEW_NAME, OLD_NAME};

fn renamed(value: Value) -> Value {
    if value == Value::Choice(OLD_NAME) {
        Value::Choice(NEW_NAME)
    } else {
        value
    }
}

impl TuningPlan {
    /// What the same plan meant under revision 0.
    pub(super) fn as_in_revision_0(&self) -> Self {
        let mut plan = self.clone();
        let space = &mut plan.space;
        for (name, value) in &mut space.start.params {
            if name == "survival" && value == OLD_NAME {
                NEW_NAME.clone_into(value);
            }
        }
        let mut dimensions = space.asked_for.clone();
        dimensions.retain(|dimension| self.names_dimensions || dimension.name != "aspire");
        for survival in dimensions.iter_mut().filter(|one| one.name == "survival") {
            survival.start = renamed(survival.start);
            if let Domain::Values(values) = &mut survival.domain {
                *values = values.iter().copied().map(renamed).collect();
                values.dedup();
            }
        }
        space.dimensions = dimensions;
        space.drop_useless_dimensions();
        plan
    }
}
