//! Forcing chains: every value of a cell, or every place of a value in a unit, leads to one conclusion.

use crate::logic::board::Board;
use crate::logic::graph::{Graph, Literal, Reach, Scope, surcharge};
use crate::logic::step::{Finds, Technique};

const EASIEST: u32 = 80;
/// More branches than this are too many to follow.
const WIDEST: usize = 9;

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    let graph = Graph::new(board);
    let mut branches: Vec<Reach> = Vec::new();
    for (constraint, members) in graph.members.iter().enumerate() {
        if !(3..=WIDEST).contains(&members.len()) {
            continue;
        }
        if !finds.wants(EASIEST) {
            return;
        }
        while branches.len() < members.len() {
            branches.push(Reach::new(&graph));
        }
        let branches = &mut branches[..members.len()];
        let longest = longest_branch(finds.ceiling);
        for (branch, &member) in branches.iter_mut().zip(members) {
            branch.explore(
                &graph,
                Scope::AllValues,
                Literal::new(member, true),
                longest,
            );
        }
        add_common_ends(&graph, constraint, branches, finds);
    }
}

/// The rating counts the nodes of all branches, and two others take at least two nodes each.
fn longest_branch(ceiling: u32) -> u32 {
    let most_nodes = (6..200)
        .take_while(|&nodes| EASIEST + surcharge(nodes) <= ceiling)
        .last();
    most_nodes.unwrap_or(6) as u32 - 4
}

fn add_common_ends(graph: &Graph, constraint: usize, branches: &[Reach], finds: &mut Finds<'_>) {
    for &end in &branches[0].found {
        if !branches.iter().all(|branch| branch.has(end)) {
            continue;
        }
        let nodes = branches.iter().map(|branch| branch.length_to(end)).sum();
        let technique = Technique::new("forcing chains", EASIEST + surcharge(nodes));
        finds.add(technique, graph.effect(end), |names| {
            let subject = graph.constraint_name(constraint, names);
            let cases: Vec<_> = branches
                .iter()
                .map(|branch| graph.tell(&branch.chain_to(end), names))
                .collect();
            format!("every case for {subject} ends alike: {}", cases.join("; "))
        });
    }
}
