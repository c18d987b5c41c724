//! How likely each placement is, by belief propagation.
//!
//! A *variable* is "where in this box does this value go". A cell, and a value in a row or a column, is
//! a *factor* that exactly one variable must meet. Placements of one variable that share a row or a
//! column share that factor's message, which keeps the shortest loops out of the graph.
//!
//! A placement is likely if the other variables have little use for its three factors. Extra units and
//! cages play no part.

use crate::logic::ExactCover;

/// It keeps a message finite where a placement is forced.
const TINY: f32 = 1e-4;
/// No variable has more placements than this.
const MOST_PLACEMENTS: usize = 128;

/// A number for each of a placement's cell, row and column. The fourth only fills a vector.
type PerFactor = [f32; 4];

/// One placement's edges to its factors.
#[derive(Clone, Copy)]
struct Edges {
    factors: [u16; 3],
    /// The messages: the odds that its variable meets the factor.
    odds: PerFactor,
    /// The placements of the variable that share the edge.
    sharing: [u8; 3],
}

pub struct Beliefs {
    /// In the order of their variables, as in the last quarter of `ExactCover::members`.
    edges: Vec<Edges>,
    /// For each factor, the odds of all its variables.
    totals: Vec<f32>,
    /// For each factor, the probability that the variable at hand meets it. Zero between uses.
    met: Vec<f32>,
    pub marginals: Vec<f32>,
    pub sweeps: usize,
}

/// The placements of each variable.
fn variables(table: &ExactCover) -> impl Iterator<Item = &[u32]> {
    (3 * table.blanks..4 * table.blanks).map(|variable| table.members_of(variable))
}

impl Beliefs {
    /// Every place of a value in its box starts equally likely.
    pub fn new(table: &ExactCover) -> Self {
        let factors = 3 * table.blanks;
        let mut beliefs = Self {
            edges: Vec::with_capacity(table.covers.len()),
            totals: vec![0.0; factors],
            met: vec![0.0; factors],
            marginals: vec![0.0; table.covers.len()],
            sweeps: 0,
        };
        let mut sharing = vec![0_u8; factors];
        for placements in variables(table) {
            beliefs.add_variable(placements, table, &mut sharing);
        }
        beliefs
    }

    /// `sharing` is scratch space for each factor, zero between uses.
    fn add_variable(&mut self, placements: &[u32], table: &ExactCover, sharing: &mut [u8]) {
        let factors_of = |&placement: &u32| {
            let [cell, row, column, _] = table.covers[placement as usize];
            [cell, row, column]
        };
        for factor in placements.iter().flat_map(factors_of) {
            sharing[usize::from(factor)] += 1;
        }
        let count = placements.len() as f32;
        let odds_of = |sharing: u8| f32::from(sharing) / (count - f32::from(sharing)).max(0.1);
        for placement in placements {
            let factors = factors_of(placement);
            let sharing = factors.map(|factor| sharing[usize::from(factor)]);
            let odds = [sharing[0], sharing[1], sharing[2], 1].map(odds_of);
            for side in 0..3 {
                self.totals[usize::from(factors[side])] += odds[side] / f32::from(sharing[side]);
            }
            self.edges.push(Edges {
                factors,
                odds,
                sharing,
            });
            self.marginals[*placement as usize] = count.recip();
        }
        for factor in placements.iter().flat_map(factors_of) {
            sharing[usize::from(factor)] = 0;
        }
    }

    /// One half-damped sweep. Plain propagation takes all of a variable's own message out of the answer
    /// that it gets, and collapses on these loops; taking out only the share `cavity` lets it settle.
    pub fn sweep(&mut self, table: &ExactCover, cavity: f32) {
        let mut new_totals = vec![0.0; self.totals.len()];
        // For each placement of the variable at hand: the other variables' odds, and its own belief.
        let mut rivals = [[0.0_f32; 4]; MOST_PLACEMENTS];
        let mut beliefs = [0.0_f32; MOST_PLACEMENTS];
        let mut later_edges = &mut self.edges[..];
        for placements in variables(table) {
            let (edges, rest) = later_edges.split_at_mut(placements.len());
            later_edges = rest;

            // What the factors say to the variable.
            let mut sum = 0.0;
            for ((edge, rivals), belief) in edges.iter().zip(&mut rivals).zip(&mut beliefs) {
                let totals = gather(&self.totals, edge.factors);
                *rivals = std::array::from_fn(|side| {
                    at_least(totals[side] - cavity * edge.odds[side], 0.0) + TINY
                });
                *belief = (rivals[0] * rivals[1] * rivals[2]).recip();
                sum += *belief;
            }

            // What the variable now believes.
            let scale = sum.recip();
            for ((edge, belief), &placement) in edges.iter().zip(&beliefs).zip(placements) {
                let marginal = belief * scale;
                self.marginals[placement as usize] = marginal;
                for factor in edge.factors {
                    self.met[usize::from(factor)] += marginal;
                }
            }

            // What it says back to the factors.
            for (edge, rivals) in edges.iter_mut().zip(&rivals) {
                edge.update_odds(gather(&self.met, edge.factors), rivals, cavity);
                for side in 0..3 {
                    let share = RECIPROCALS[usize::from(edge.sharing[side] % 128)];
                    new_totals[usize::from(edge.factors[side])] += edge.odds[side] * share;
                }
            }
            for edge in edges.iter() {
                for factor in edge.factors {
                    self.met[usize::from(factor)] = 0.0;
                }
            }
        }
        self.totals = new_totals;
        self.sweeps += 1;
    }
}

impl Edges {
    /// Moves each message half way to its new value.
    #[inline(always)]
    fn update_odds(&mut self, met: PerFactor, rivals: &PerFactor, cavity: f32) {
        let new: PerFactor = std::array::from_fn(|side| {
            met[side] * rivals[side] / at_least(1.0 - cavity * met[side], TINY)
        });
        self.odds =
            std::array::from_fn(|side| 0.5 * (self.odds[side] + at_most(new[side], 1.0 / TINY)));
    }
}

#[inline(always)]
fn gather(by_factor: &[f32], factors: [u16; 3]) -> PerFactor {
    let [cell, row, column] = factors.map(|factor| by_factor[usize::from(factor)]);
    [cell, row, column, 0.0]
}

/// One over each number that can share an edge.
static RECIPROCALS: [f32; MOST_PLACEMENTS] = {
    let mut reciprocals = [0.0; MOST_PLACEMENTS];
    let mut number = 1;
    while number < MOST_PLACEMENTS {
        reciprocals[number] = 1.0 / number as f32;
        number += 1;
    }
    reciprocals
};

// Unlike `f32::max` and `f32::min`, these are one instruction each.

fn at_least(number: f32, floor: f32) -> f32 {
    if number > floor { number } else { floor }
}

fn at_most(number: f32, ceiling: f32) -> f32 {
    if number < ceiling { number } else { ceiling }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::board::{Candidates, Shape};
    use crate::testing::plant;

    #[test]
    fn sweeps_move_belief_towards_the_planted_solution() {
        let (givens, solution) = plant(Shape::new(4, 4).unwrap(), 0.55, 1);
        let table = ExactCover::new(Candidates::unrestricted(givens));
        let on_solution = |beliefs: &Beliefs| {
            let mut total = 0.0;
            for (placement, marginal) in table.placements.iter().zip(&beliefs.marginals) {
                if solution[usize::from(placement.cell)] == placement.value {
                    total += marginal;
                }
            }
            total
        };
        let mut beliefs = Beliefs::new(&table);
        let before = on_solution(&beliefs);
        for _ in 0..20 {
            beliefs.sweep(&table, 0.85);
        }
        assert!(on_solution(&beliefs) > 1.5 * before);
        assert!(on_solution(&beliefs) < table.blanks as f32 + 0.01);
    }
}
