//! Forcing chains: every value of a cell, or every place of a value in a unit, leads to one conclusion.

use crate::logic::graph::{Graph, Reach, UNREACHED, surcharge};
use crate::logic::{Board, Finds};

/// More branches than this are too many to follow.
const WIDEST: usize = 9;

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    let graph = Graph::new(board);
    let mut branches: Vec<Reach> = Vec::new();
    for (constraint, members) in graph
        .members
        .iter()
        .enumerate()
        .filter(|(_, members)| (3..=WIDEST).contains(&members.len()))
    {
        if !finds.wants(80) {
            return;
        }
        let longest = (6..200)
            .take_while(|&nodes| 80 + surcharge(nodes) <= finds.ceiling)
            .last()
            .unwrap_or(6)
            - 2 * (members.len() - 1).min(2);
        branches.resize_with(branches.len().max(members.len()), || Reach::new(&graph));
        let branches = &mut branches[..members.len()];
        branches
            .iter_mut()
            .zip(members)
            .for_each(|(branch, member)| {
                branch.explore(&graph, false, 2 * member + 1, longest as u32)
            });
        for &end in branches[0].found.iter().filter(|&&end| {
            branches
                .iter()
                .all(|branch| branch.lengths[end] != UNREACHED)
        }) {
            let rating = 80
                + surcharge(
                    branches
                        .iter()
                        .map(|branch| branch.lengths[end] as usize)
                        .sum(),
                );
            finds.add("forcing chains", rating, graph.effect(end), |names| {
                let cases: Vec<_> = branches
                    .iter()
                    .map(|branch| graph.tell(&branch.chain_to(end), names))
                    .collect();
                format!(
                    "every case for {} ends alike: {}",
                    graph.constraint_name(constraint, names),
                    cases.join("; ")
                )
            });
        }
    }
}
