//! The update of one variable: it hears from its factors, weighs its places, and answers.
//! `docs/methods/guided.md` has the formulas.
//!
//! The loops stop at the lengths of the scratch lists, which no variable exceeds. That spares a check of each index.

use super::graph::{Link, MOST_EDGES, MOST_PLACES, Place};
use crate::simd::Real;

/// These two keep a message finite where a placement is forced.
const LEAST_RIVALRY: f32 = 1e-4;
const MOST_ODDS: f32 = 1e6;
/// It keeps a variable that has no place from dividing by zero.
const TINY: f32 = 1e-30;
/// A message to a unit goes this far to its new value. If it went all the way, beliefs would swing.
const STEP: f32 = 0.88;

/// How a sweep is made.
#[derive(Clone, Copy)]
pub struct Sweep<R> {
    /// The share of a variable's own message that a cell takes out of its answer. Plain propagation
    /// takes out all of it, and on these short loops it soon grows sure of wrong values.
    pub cell_cavity: R,
    /// The same for a unit.
    pub unit_cavity: R,
    /// How much a place gains from having been likely at the last measurement.
    pub reinforcement: Option<R>,
}

/// Sums over all placements.
#[derive(Clone, Copy)]
pub struct Summary<R> {
    /// Of the squares of their chances. A variable that is sure of one place adds 1.
    pub sureness: R,
    /// Of the squares of the changes since the last summary.
    pub drift: R,
}

/// Room for the variable at hand.
pub struct Scratch<R> {
    /// For each edge, the odds that other variables meet its factor.
    edge_rivalry: [R; MOST_EDGES],
    /// For each edge, the weights of its places.
    edge_weights: [R; MOST_EDGES],
    /// For each place, what its extra units and its reinforcement say of it.
    biases: [R; MOST_PLACES],
    cell_rivalry: [R; MOST_PLACES],
    weights: [R; MOST_PLACES],
}

impl<R: Real> Scratch<R> {
    pub fn new() -> Self {
        let zero = R::splat(0.0);
        Self {
            edge_rivalry: [zero; _],
            edge_weights: [zero; _],
            biases: [zero; _],
            cell_rivalry: [zero; _],
            weights: [zero; _],
        }
    }
}

/// What the lists hold for one variable.
pub struct Part<'a, R> {
    pub places: &'a [Place],
    pub edges: &'a [u16],
    pub links: &'a [Link],
    pub cell_odds: &'a mut [R],
    pub edge_odds: &'a mut [R],
    pub chances: &'a mut [R],
}

impl<R: Real> Part<'_, R> {
    /// A place weighs one over the product of the rivalries for its factors. Returns the total weight.
    #[inline(always)]
    pub fn weigh_places<const HAS_BIAS: bool>(
        &self,
        totals: &[R],
        sweep: Sweep<R>,
        scratch: &mut Scratch<R>,
    ) -> R {
        for edge in 0..self.edges.len().min(MOST_EDGES) {
            let total = totals[usize::from(self.edges[edge])];
            scratch.edge_rivalry[edge] = rivalry(total, self.edge_odds[edge], sweep.unit_cavity);
            scratch.edge_weights[edge] = R::splat(0.0);
        }
        if HAS_BIAS {
            self.work_out_biases(sweep, scratch);
        }

        let mut total_weight = R::splat(TINY);
        for index in 0..self.places.len().min(MOST_PLACES) {
            let place = self.places[index];
            let row = usize::from(place.row);
            let column = usize::from(place.column);
            let total = totals[usize::from(place.cell)];
            let for_cell = rivalry(total, self.cell_odds[index], sweep.cell_cavity);
            let for_units = scratch.edge_rivalry[row] * scratch.edge_rivalry[column];
            let bias = if HAS_BIAS {
                scratch.biases[index]
            } else {
                R::splat(1.0)
            };
            let weight = bias / (for_cell * for_units);
            scratch.cell_rivalry[index] = for_cell;
            scratch.weights[index] = weight;
            scratch.edge_weights[row] += weight;
            scratch.edge_weights[column] += weight;
            total_weight += weight;
        }
        for link in self.links {
            scratch.edge_weights[usize::from(link.edge)] +=
                scratch.weights[usize::from(link.place)];
        }
        total_weight
    }

    #[inline(always)]
    fn work_out_biases(&self, sweep: Sweep<R>, scratch: &mut Scratch<R>) {
        let reinforcement = sweep.reinforcement.unwrap_or(R::splat(0.0));
        for (bias, &chance) in scratch.biases.iter_mut().zip(&*self.chances) {
            *bias = R::splat(1.0) + reinforcement * chance;
        }
        for link in self.links {
            let bias = &mut scratch.biases[usize::from(link.place)];
            *bias = *bias / scratch.edge_rivalry[usize::from(link.edge)];
        }
    }

    /// Sends each factor the new odds that this variable meets it.
    #[inline(always)]
    pub fn answer_factors(
        &mut self,
        total_weight: R,
        totals: &mut [R],
        sweep: Sweep<R>,
        scratch: &Scratch<R>,
    ) {
        for index in 0..self.places.len().min(MOST_PLACES) {
            let weight = scratch.weights[index];
            let rivalry = scratch.cell_rivalry[index];
            let new_odds = odds(weight, total_weight, rivalry, sweep.cell_cavity);
            totals[usize::from(self.places[index].cell)] += new_odds - self.cell_odds[index];
            self.cell_odds[index] = new_odds;
        }
        for edge in 0..self.edges.len().min(MOST_EDGES) {
            let weight = scratch.edge_weights[edge];
            let rivalry = scratch.edge_rivalry[edge];
            let new_odds = odds(weight, total_weight, rivalry, sweep.unit_cavity);
            let change = (new_odds - self.edge_odds[edge]) * R::splat(STEP);
            totals[usize::from(self.edges[edge])] += change;
            self.edge_odds[edge] += change;
        }
    }

    #[inline(always)]
    pub fn note_chances(
        &mut self,
        total_weight: R,
        scratch: &Scratch<R>,
        summary: &mut Summary<R>,
    ) {
        let scale = R::splat(1.0) / total_weight;
        for (chance, &weight) in self.chances.iter_mut().zip(&scratch.weights) {
            let change = weight * scale - *chance;
            *chance = weight * scale;
            summary.sureness += *chance * *chance;
            summary.drift += change * change;
        }
    }
}

/// The odds that other variables meet a factor.
#[inline(always)]
fn rivalry<R: Real>(total: R, own_odds: R, cavity: R) -> R {
    (total - cavity * own_odds).at_least(LEAST_RIVALRY)
}

/// The odds that a variable would meet a factor if it had no rival there.
#[inline(always)]
fn odds<R: Real>(weight: R, total_weight: R, rivalry: R, cavity: R) -> R {
    (weight * rivalry / (total_weight - cavity * weight)).at_most(MOST_ODDS)
}
