//! What walkers share: the placements, laid out for scoring, and their weights.

use super::beliefs::Beliefs;
use super::settings::Settings;
use crate::logic::{Choices, ExactCover};
use crate::maths;

/// It keeps an unlikely placement from being ruled out altogether.
const LEAST_MARGINAL: f32 = 0.001;

/// Where a placement has only three constraints, as on a Latin square, an eviction costs fewer holes, so
/// the walk must be colder. No two placements share two constraints there, so the graph of beliefs has
/// no short loops, and propagation can be nearer to plain. Both were tuned on generated squares.
const HEAT_WITH_THREE: f64 = 0.1;
const DAMPING_WITH_THREE: f64 = 0.2;

pub struct CoverProblem {
    pub choices: Choices,
    /// For each option.
    pub weights: Vec<f32>,
    beliefs: Option<Beliefs>,
}

impl CoverProblem {
    pub fn new(table: ExactCover) -> Self {
        Self {
            weights: vec![1.0; table.options()],
            beliefs: None,
            choices: Choices::new(table),
        }
    }

    #[inline]
    pub fn table(&self) -> &ExactCover {
        &self.choices.table
    }

    fn has_three_constraints(&self) -> bool {
        let rules = self.table().grid.rules();
        rules.has_stand_ins() && !rules.has_cages()
    }

    /// λ at the start of a cycle.
    pub fn first_lambda(&self, heat: f64) -> f64 {
        let heat = if self.has_three_constraints() {
            heat * HEAT_WITH_THREE
        } else {
            heat
        };
        heat / maths::square(self.table().mean_candidates().max(1.0))
    }

    /// Brings belief propagation up to `sweeps`, and weighs the placements by it.
    pub fn refine_weights(
        &mut self,
        sweeps: usize,
        settings: &Settings,
        halted: impl Fn() -> bool,
    ) {
        let sweeps_so_far = self.beliefs.as_ref().map_or(0, |beliefs| beliefs.sweeps);
        if sweeps <= sweeps_so_far || halted() {
            return;
        }
        let cavity = if self.has_three_constraints() {
            1.0 - (1.0 - settings.cavity) * DAMPING_WITH_THREE
        } else {
            settings.cavity
        };
        let table = &self.choices.table;
        let beliefs = self.beliefs.get_or_insert_with(|| Beliefs::new(table));
        while beliefs.sweeps < sweeps && !halted() {
            beliefs.sweep(table, cavity as f32);
        }
        let mut expected_total = 0.0;
        for (weight, marginal) in self.weights.iter_mut().zip(&beliefs.marginals) {
            *weight = maths::pow_f32(marginal + LEAST_MARGINAL, settings.trust as f32);
            expected_total += f64::from(*weight * marginal);
        }
        // A placement of a likely solution weighs about 1, whatever the trust.
        let scale = (table.blanks as f64 / expected_total) as f32;
        for weight in &mut self.weights[..table.placements.len()] {
            *weight *= scale;
        }
    }
}
