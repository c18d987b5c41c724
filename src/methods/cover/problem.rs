//! What walkers share: the placements, laid out for scoring, and their weights.

use super::settings::Settings;
use crate::logic::{Choices, ExactCover};
use crate::maths;
use crate::methods::beliefs::{Beliefs, Sweep};

/// It keeps an unlikely placement from being ruled out altogether.
const LEAST_CHANCE: f32 = 0.001;

/// Where a placement has only three constraints, as on a Latin square, an eviction costs fewer holes, so
/// the walk must be colder. No two placements share two constraints there, so the graph of beliefs has
/// no short loops, and propagation can be nearer to plain. Both were tuned on generated squares.
const HEAT_WITH_THREE: f64 = 0.1;
const DAMPING_WITH_THREE: f64 = 0.2;

pub struct CoverProblem {
    pub choices: Choices,
    /// For each option.
    pub weights: Vec<f32>,
    beliefs: Option<Beliefs<f32>>,
    belief_sweeps: usize,
}

impl CoverProblem {
    pub fn new(table: ExactCover) -> Self {
        Self {
            weights: vec![1.0; table.options()],
            beliefs: None,
            belief_sweeps: 0,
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
        if sweeps <= self.belief_sweeps || halted() {
            return;
        }
        let cavity = if self.has_three_constraints() {
            1.0 - (1.0 - settings.cavity) * DAMPING_WITH_THREE
        } else {
            settings.cavity
        };
        let table = &self.choices.table;
        let beliefs = self.beliefs.get_or_insert_with(|| Beliefs::new(table));
        let sweep = Sweep {
            cell_cavity: cavity as f32,
            unit_cavity: cavity as f32,
            reinforcement: None,
        };
        beliefs.add_up_totals();
        while self.belief_sweeps + 1 < sweeps && !halted() {
            beliefs.sweep(sweep);
            self.belief_sweeps += 1;
        }
        beliefs.measure(sweep);
        self.belief_sweeps += 1;

        let mut expected_total = 0.0;
        for (placement, &chance) in beliefs.chances() {
            let weight = maths::pow_f32(chance + LEAST_CHANCE, settings.trust as f32);
            self.weights[placement] = weight;
            expected_total += f64::from(weight * chance);
        }
        // A placement of a likely solution weighs about 1, whatever the trust.
        let scale = (table.blanks as f64 / expected_total) as f32;
        for weight in &mut self.weights[..table.placements.len()] {
            *weight *= scale;
        }
    }
}
