//! Alternating chains: a supposition that leads, link by link, to its own opposite.

use crate::logic::board::Board;
use crate::logic::graph::{Graph, Literal, Reach, Scope, surcharge};
use crate::logic::step::{Finds, Technique};

/// The ratings before the surcharge for length.
const EASIEST_LOOP: u32 = 65;
const COLOURING: u32 = 66;
const CHAIN: u32 = 70;

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    search(board, Scope::AllValues, finds);
}

pub fn search(board: &Board, scope: Scope, finds: &mut Finds<'_>) {
    if !has_strong_link(board) {
        return;
    }
    let graph = Graph::new(board);
    let mut reach = Reach::new(&graph);
    let mut longest = longest_wanted(scope, finds.ceiling);
    for start in graph.literals() {
        if !finds.wants(EASIEST_LOOP) {
            return;
        }
        reach.explore(&graph, scope, start, longest);
        if reach.has(!start) {
            let chain = reach.chain_to(!start);
            finds.add(
                classify(&graph, &chain, scope),
                graph.effect(!start),
                |names| graph.tell(&chain, names) + ", which contradicts itself",
            );
            // A find may lower the ceiling.
            longest = longest_wanted(scope, finds.ceiling);
        }
    }
}

/// Every chain has a link through a cell with two values, or a value with two places.
fn has_strong_link(board: &Board) -> bool {
    let has_two_places = |(unit, value)| matches!(board.places(unit, value).len(), 1 | 2);
    board.open_cells().any(|cell| board.of(cell).len() <= 2)
        || board.units_and_values().any(has_two_places)
}

/// A loop is rated as two nodes shorter, and a loop of pairs as five tenths easier.
fn longest_wanted(scope: Scope, ceiling: u32) -> u32 {
    let easiest = if scope == Scope::OneValue {
        EASIEST_LOOP
    } else {
        CHAIN
    };
    let is_wanted = |&nodes: &usize| easiest + surcharge(nodes - 2) <= ceiling.max(easiest);
    let longest = (8..200).step_by(2).take_while(is_wanted).last();
    longest.unwrap_or(0).max(10) as u32
}

fn classify(graph: &Graph, chain: &[Literal], scope: Scope) -> Technique {
    let inner = &chain[1..chain.len() - 1];
    let is_loop = chain[0].is_true()
        && graph
            .implied(inner[inner.len() - 1], scope)
            .any(|next| next == inner[0]);
    let is_within_a_cell = |link: &[Literal]| graph.cell_of(link[0]) == graph.cell_of(link[1]);
    let is_of_pairs = inner.chunks(2).all(is_within_a_cell);
    let (name, rating) = match scope {
        Scope::OneValue if is_loop => ("colouring", EASIEST_LOOP),
        Scope::OneValue => ("colouring", COLOURING),
        Scope::AllValues if is_loop && is_of_pairs => ("loop", EASIEST_LOOP),
        Scope::AllValues if is_loop => ("loop", CHAIN),
        Scope::AllValues => ("chain", CHAIN),
    };
    let nodes = if is_loop { inner.len() } else { chain.len() };
    Technique::new(name, rating + surcharge(nodes))
}
