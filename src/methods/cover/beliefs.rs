//! How likely each placement is, by belief propagation.
//!
//! A variable is "where in this box does this value go". A cell, and a value in a row or a column, is a
//! factor that exactly one variable must meet. Placements of one variable that share a row or a column
//! share that factor's message, which keeps the shortest loops out of the graph.

use crate::methods::shared::placements::Placements;

/// It keeps a message finite where a placement is forced.
const TINY: f32 = 1e-4;

/// One placement's edges to its cell, row and column.
#[derive(Clone, Copy)]
struct Edges {
    factors: [u16; 3],
    /// The odds that its variable meets the factor.
    odds: [f32; 3],
    /// One over the placements of the variable that share the edge.
    share: [f32; 3],
}

/// The marginal of each placement after half-damped sweeps. Plain propagation takes all of a variable's
/// own message out of the answer that it gets, and collapses on these loops; taking out only the share
/// `cavity` lets it settle.
pub fn marginals(problem: &Placements, sweeps: usize, cavity: f32, halted: impl Fn() -> bool) -> Vec<f32> {
    let boxes = 3 * problem.blanks..problem.constraints();
    let mut held = vec![0.0_f32; boxes.start];
    let mut edges = Vec::with_capacity(problem.covers.len());
    for members in boxes.clone().map(|variable| problem.of(variable)) {
        let factors = members.iter().map(|&index| problem.covers[index as usize]).map(|[cell, row, column, _]| [cell, row, column]);
        factors.clone().flatten().for_each(|factor| held[usize::from(factor)] += 1.0);
        edges.extend(factors.clone().map(|factors| {
            let alike = factors.map(|factor| held[usize::from(factor)]);
            Edges { factors, odds: alike.map(|alike| alike / (members.len() as f32 - alike).max(0.1)), share: alike.map(f32::recip) }
        }));
        factors.flatten().for_each(|factor| held[usize::from(factor)] = 0.0);
    }

    let (mut totals, mut beliefs) = (held.clone(), vec![0.0; edges.len()]);
    let mut answers = [[0.0_f32; 3]; 128];
    for _ in (0..=sweeps).take_while(|&sweep| sweep == 0 || !halted()) {
        totals.fill(0.0);
        for edge in &edges {
            (0..3).for_each(|side| totals[usize::from(edge.factors[side])] += edge.odds[side] * edge.share[side]);
        }
        let mut first = 0;
        for count in boxes.clone().map(|variable| problem.span(variable).len()) {
            let (edges, beliefs) = (&mut edges[first..first + count], &mut beliefs[first..first + count]);
            first += count;
            for ((edge, belief), rivals) in edges.iter().zip(&mut *beliefs).zip(&mut answers) {
                *rivals = std::array::from_fn(|side| (totals[usize::from(edge.factors[side])] - cavity * edge.odds[side]).max(0.0) + TINY);
                *belief = (rivals[0] * rivals[1] * rivals[2]).recip();
            }
            let scale = beliefs.iter().sum::<f32>().recip();
            for (edge, belief) in edges.iter().zip(&mut *beliefs) {
                *belief *= scale;
                edge.factors.iter().for_each(|&factor| held[usize::from(factor)] += *belief);
            }
            for (edge, rivals) in edges.iter_mut().zip(&answers) {
                edge.odds = std::array::from_fn(|side| {
                    let met = held[usize::from(edge.factors[side])];
                    0.5 * (edge.odds[side] + (met * rivals[side] / (1.0 - cavity * met).max(TINY)).min(1.0 / TINY))
                });
            }
            edges.iter().flat_map(|edge| edge.factors).for_each(|factor| held[usize::from(factor)] = 0.0);
        }
    }
    let mut marginals = vec![0.0; beliefs.len()];
    boxes.flat_map(|variable| problem.of(variable)).zip(beliefs).for_each(|(&index, belief)| marginals[index as usize] = belief);
    marginals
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
        let on_solution = |sweeps| {
            let beliefs = problem.placements.iter().zip(marginals(&problem, sweeps, 0.85, || false));
            beliefs.filter(|(placement, _)| solution.cells()[usize::from(placement.cell)] == placement.value).map(|pair| pair.1).sum::<f32>()
        };
        assert!(on_solution(20) > on_solution(0) && on_solution(20) <= problem.blanks as f32);
    }
}
