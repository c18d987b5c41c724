//! What walkers share: the placements, laid out for scoring, and their weights.

use super::beliefs::Beliefs;
use super::settings::Settings;
use crate::logic::{Choices, ExactCover};

/// It keeps an unlikely placement from being ruled out altogether.
const LEAST_MARGINAL: f32 = 0.001;

pub struct CoverProblem {
    pub choices: Choices,
    /// For each placement.
    pub weights: Vec<f32>,
    beliefs: Option<Beliefs>,
}

impl CoverProblem {
    pub fn new(table: ExactCover) -> Self {
        Self {
            weights: vec![1.0; table.covers.len()],
            beliefs: None,
            choices: Choices::new(table),
        }
    }

    #[inline]
    pub fn table(&self) -> &ExactCover {
        &self.choices.table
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
        let table = &self.choices.table;
        let beliefs = self.beliefs.get_or_insert_with(|| Beliefs::new(table));
        while beliefs.sweeps < sweeps && !halted() {
            beliefs.sweep(table, settings.cavity as f32);
        }
        let mut expected_total = 0.0;
        for (weight, marginal) in self.weights.iter_mut().zip(&beliefs.marginals) {
            *weight = (marginal + LEAST_MARGINAL).powf(settings.trust as f32);
            expected_total += f64::from(*weight * marginal);
        }
        // A placement of a likely solution weighs about 1, whatever the trust.
        let scale = (table.blanks as f64 / expected_total) as f32;
        for weight in &mut self.weights {
            *weight *= scale;
        }
    }
}
