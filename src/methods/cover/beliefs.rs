//! How likely each placement is, by belief propagation.
//!
//! A variable is "where in this box does this value go". A cell, and a value in a row or a column, is a
//! factor that exactly one variable must meet. Placements of one variable that share a row or a column
//! share that factor's message, which keeps the shortest loops out of the graph.

use crate::methods::shared::placements::Placements;

/// It keeps a message finite where a placement is forced.
const TINY: f32 = 1e-4;

/// One placement's edges to its cell, row and column. The fourth lane only fills a vector.
#[derive(Clone, Copy)]
struct Edges {
    factors: [u16; 3],
    /// The odds that its variable meets the factor.
    odds: [f32; 4],
    /// The placements of the variable that share the edge.
    alike: [u8; 3],
}

/// Placements are in the order of their variables, as in the last quarter of `Placements::members`.
pub struct Beliefs {
    edges: Vec<Edges>,
    /// For each factor, the odds of all its variables.
    totals: Vec<f32>,
    /// Zero between uses.
    scratch: Vec<f32>,
    pub marginals: Vec<f32>,
    pub sweeps: usize,
}

fn variables(problem: &Placements) -> impl Iterator<Item = &[u32]> {
    (3 * problem.blanks..problem.constraints()).map(|variable| problem.of(variable))
}

impl Beliefs {
    /// Every place of a value in its box starts equally likely.
    pub fn new(problem: &Placements) -> Self {
        let (mut counts, mut totals) = (
            vec![0_u8; 3 * problem.blanks],
            vec![0.0; 3 * problem.blanks],
        );
        let (mut edges, mut marginals) = (
            Vec::with_capacity(problem.covers.len()),
            vec![0.0; problem.covers.len()],
        );
        for members in variables(problem) {
            let all = members
                .iter()
                .map(|&index| problem.covers[index as usize])
                .map(|[cell, row, column, _]| [cell, row, column]);
            all.clone()
                .flatten()
                .for_each(|factor| counts[usize::from(factor)] += 1);
            for (factors, &index) in all.clone().zip(members) {
                let alike = factors.map(|factor| counts[usize::from(factor)]);
                let odds = [alike[0], alike[1], alike[2], 1]
                    .map(f32::from)
                    .map(|alike| alike / (members.len() as f32 - alike).max(0.1));
                (0..3).for_each(|side| {
                    totals[usize::from(factors[side])] += odds[side] / f32::from(alike[side])
                });
                edges.push(Edges {
                    factors,
                    odds,
                    alike,
                });
                marginals[index as usize] = (members.len() as f32).recip();
            }
            all.flatten()
                .for_each(|factor| counts[usize::from(factor)] = 0);
        }
        Self {
            edges,
            scratch: vec![0.0; totals.len()],
            totals,
            marginals,
            sweeps: 0,
        }
    }

    /// One half-damped sweep. Plain propagation takes all of a variable's own message out of the answer
    /// that it gets, and collapses on these loops; taking out only the share `cavity` lets it settle.
    pub fn sweep(&mut self, problem: &Placements, cavity: f32) {
        let (mut rest, mut totals) = (&mut self.edges[..], vec![0.0; self.totals.len()]);
        let (mut answers, mut beliefs) = ([[0.0_f32; 4]; 128], [0.0_f32; 128]);
        let gather = |from: &[f32], [a, b, c]: [u16; 3]| {
            [
                from[usize::from(a)],
                from[usize::from(b)],
                from[usize::from(c)],
                0.0,
            ]
        };
        for members in variables(problem) {
            let edges;
            (edges, rest) = rest.split_at_mut(members.len());
            let mut sum = 0.0;
            for ((edge, rivals), belief) in edges.iter().zip(&mut answers).zip(&mut beliefs) {
                let all = gather(&self.totals, edge.factors);
                *rivals = std::array::from_fn(|side| {
                    at_least(all[side] - cavity * edge.odds[side], 0.0) + TINY
                });
                *belief = (rivals[0] * rivals[1] * rivals[2]).recip();
                sum += *belief;
            }
            let scale = sum.recip();
            for ((edge, belief), &index) in edges.iter().zip(&beliefs).zip(members) {
                self.marginals[index as usize] = belief * scale;
                edge.factors
                    .iter()
                    .for_each(|&factor| self.scratch[usize::from(factor)] += belief * scale);
            }
            for (edge, rivals) in edges.iter_mut().zip(&answers) {
                let met = gather(&self.scratch, edge.factors);
                let fresh: [f32; 4] = std::array::from_fn(|side| {
                    met[side] * rivals[side] / at_least(1.0 - cavity * met[side], TINY)
                });
                edge.odds = std::array::from_fn(|side| {
                    0.5 * (edge.odds[side] - at_least(-fresh[side], -1.0 / TINY))
                });
                (0..3).for_each(|side| {
                    totals[usize::from(edge.factors[side])] +=
                        edge.odds[side] * SHARES[usize::from(edge.alike[side] % 64)]
                });
            }
            edges
                .iter()
                .flat_map(|edge| edge.factors)
                .for_each(|factor| self.scratch[usize::from(factor)] = 0.0);
        }
        (self.totals, self.sweeps) = (totals, self.sweeps + 1);
    }
}

/// One over each number up to the longest side of a box.
static SHARES: [f32; 64] = {
    let (mut shares, mut count) = ([0.0; 64], 1);
    while count < 64 {
        shares[count] = 1.0 / count as f32;
        count += 1;
    }
    shares
};

/// Unlike `f32::max`, this is one instruction.
fn at_least(number: f32, floor: f32) -> f32 {
    if number > floor { number } else { floor }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::board::{Candidates, Shape};
    use crate::testing::plant;

    #[test]
    fn sweeps_move_belief_towards_the_planted_solution() {
        let (givens, solution) = plant(Shape::new(4, 4).unwrap(), 0.55, 1);
        let problem = Placements::new(Candidates::unrestricted(givens));
        let on_solution = |beliefs: &Beliefs| {
            let pairs = problem.placements.iter().zip(&beliefs.marginals);
            pairs
                .filter(|(placement, _)| {
                    solution.cells()[usize::from(placement.cell)] == placement.value
                })
                .map(|pair| pair.1)
                .sum::<f32>()
        };
        let mut beliefs = Beliefs::new(&problem);
        let before = on_solution(&beliefs);
        (0..20).for_each(|_| beliefs.sweep(&problem, 0.85));
        assert!(
            on_solution(&beliefs) > 1.5 * before
                && on_solution(&beliefs) < problem.blanks as f32 + 0.01
        );
    }
}
