//! What walkers share: the placements, laid out for scoring, and their weights.

use super::beliefs::Beliefs;
use super::settings::Settings;
use crate::logic::ExactCover;

/// It keeps an unlikely placement from being ruled out altogether.
const LEAST_MARGINAL: f32 = 0.001;

/// A placement as seen from one of its constraints. Of the other three, only the last can have the
/// same owner as another: a box, which one placement can cover together with a row or a column.
#[derive(Clone, Copy)]
pub struct Choice {
    pub others: [u16; 3],
    pub placement: u32,
}

pub struct CoverProblem {
    pub table: ExactCover,
    /// Parallel to `table.members`.
    choices: Vec<Choice>,
    /// For each placement.
    pub weights: Vec<f32>,
    beliefs: Option<Beliefs>,
}

impl CoverProblem {
    pub fn new(table: ExactCover) -> Self {
        let mut choices = Vec::with_capacity(table.members.len());
        // Each placement has one member in each quarter of the list.
        for (kind, members) in table.members.chunks(table.covers.len().max(1)).enumerate() {
            choices.extend(members.iter().map(|&placement| {
                let [cell, row, column, in_box] = table.covers[placement as usize];
                let others = match kind {
                    0 => [row, column, in_box],
                    1 => [cell, column, in_box],
                    2 => [cell, row, in_box],
                    _ => [cell, row, column],
                };
                Choice { others, placement }
            }));
        }
        Self {
            choices,
            weights: vec![1.0; table.covers.len()],
            beliefs: None,
            table,
        }
    }

    /// The placements that would cover `constraint`.
    #[inline]
    pub fn choices(&self, constraint: u16) -> &[Choice] {
        &self.choices[self.table.span(constraint.into())]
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
        let beliefs = self
            .beliefs
            .get_or_insert_with(|| Beliefs::new(&self.table));
        while beliefs.sweeps < sweeps && !halted() {
            beliefs.sweep(&self.table, settings.cavity as f32);
        }
        let mut expected_total = 0.0;
        for (weight, marginal) in self.weights.iter_mut().zip(&beliefs.marginals) {
            *weight = (marginal + LEAST_MARGINAL).powf(settings.trust as f32);
            expected_total += f64::from(*weight * marginal);
        }
        // A placement of a likely solution weighs about 1, whatever the trust.
        let scale = (self.table.blanks as f64 / expected_total) as f32;
        for weight in &mut self.weights {
            *weight *= scale;
        }
    }
}
