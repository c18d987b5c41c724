//! What walkers share: the placements, laid out for scoring, and their weights.

use super::Settings;
use super::beliefs::Beliefs;
use crate::methods::shared::placements::Placements;

/// A placement as seen from one of its constraints. Of the other three, only the last can have the
/// same owner as another: a box, which one placement can cover together with a row or a column.
#[derive(Clone, Copy)]
pub struct Choice {
    pub others: [u16; 3],
    pub placement: u32,
}

pub struct Terrain {
    pub problem: Placements,
    /// Parallel to `problem.members`.
    pub choices: Vec<Choice>,
    pub weights: Vec<f32>,
    beliefs: Option<Beliefs>,
}

impl Terrain {
    pub fn new(problem: Placements) -> Self {
        let mut choices = Vec::with_capacity(problem.members.len());
        // Each placement has one member in each quarter of the list.
        for (kind, members) in problem
            .members
            .chunks(problem.covers.len().max(1))
            .enumerate()
        {
            choices.extend(members.iter().map(|&placement| {
                let [a, b, c, d] = problem.covers[placement as usize];
                Choice {
                    others: [
                        if kind == 0 { b } else { a },
                        if kind < 2 { c } else { b },
                        if kind < 3 { d } else { c },
                    ],
                    placement,
                }
            }));
        }
        Self {
            choices,
            weights: vec![1.0; problem.covers.len()],
            beliefs: None,
            problem,
        }
    }

    /// Brings belief propagation up to `sweeps`, and weighs the placements by it.
    pub fn refine(&mut self, sweeps: usize, settings: &Settings, halted: impl Fn() -> bool) {
        if sweeps <= self.beliefs.as_ref().map_or(0, |beliefs| beliefs.sweeps) || halted() {
            return;
        }
        let beliefs = self
            .beliefs
            .get_or_insert_with(|| Beliefs::new(&self.problem));
        while beliefs.sweeps < sweeps && !halted() {
            beliefs.sweep(&self.problem, settings.cavity as f32);
        }
        let mut usual = 0.0;
        for (weight, marginal) in self.weights.iter_mut().zip(&beliefs.marginals) {
            *weight = (marginal + 0.001).powf(settings.trust as f32);
            usual += f64::from(*weight * marginal);
        }
        // A placement of a likely solution weighs about 1, whatever the trust.
        let scale = (self.problem.blanks as f64 / usual) as f32;
        self.weights.iter_mut().for_each(|weight| *weight *= scale);
    }
}
