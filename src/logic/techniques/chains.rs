//! Alternating chains: a supposition that leads, link by link, to its own opposite.

use crate::logic::graph::{Graph, Literal, Reach, UNREACHED, is_true, surcharge};
use crate::logic::{Board, Finds};

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    search(board, false, finds);
}

pub fn search(board: &Board, one_value: bool, finds: &mut Finds<'_>) {
    // Every chain has a link through a cell with two values, or a value with two places.
    let has_two_places = |unit| {
        board.values().any(|value| {
            board.places(unit, value).len() <= 2 && !board.places(unit, value).is_empty()
        })
    };
    if !board.open_cells().any(|cell| board.of(cell).len() <= 2)
        && !board.shape().units().any(has_two_places)
    {
        return;
    }
    let graph = Graph::new(board);
    let mut reach = Reach::new(&graph);
    let easiest = if one_value { 65 } else { 70 };
    for start in graph.literals() {
        if !finds.wants(65) {
            return;
        }
        // A loop is rated as two nodes shorter, and a loop of pairs as five tenths easier.
        let longest = (8..200)
            .step_by(2)
            .take_while(|&nodes| easiest + surcharge(nodes - 2) <= finds.ceiling.max(easiest))
            .last();
        reach.explore(
            &graph,
            one_value,
            start,
            longest.unwrap_or(8).max(10) as u32,
        );
        if reach.lengths[start ^ 1] == UNREACHED {
            continue;
        }
        let chain = reach.chain_to(start ^ 1);
        let (name, rating) = classify(&graph, &chain, one_value);
        finds.add(name, rating, graph.effect(start ^ 1), |names| {
            graph.tell(&chain, names) + ", which contradicts itself"
        });
    }
}

fn classify(graph: &Graph, chain: &[Literal], one_value: bool) -> (&'static str, u32) {
    let inner = &chain[1..chain.len() - 1];
    let is_loop = is_true(chain[0])
        && graph
            .implied(inner[inner.len() - 1], one_value)
            .any(|next| next == inner[0]);
    let within_cell =
        |link: &[Literal]| graph.candidates[link[0] / 2].0 == graph.candidates[link[1] / 2].0;
    let of_pairs = inner.chunks(2).all(within_cell);
    match (one_value, is_loop) {
        (true, true) => ("colouring", 65 + surcharge(inner.len())),
        (true, false) => ("colouring", 66 + surcharge(chain.len())),
        (false, true) => (
            "loop",
            if of_pairs { 65 } else { 70 } + surcharge(inner.len()),
        ),
        (false, false) => ("chain", 70 + surcharge(chain.len())),
    }
}
