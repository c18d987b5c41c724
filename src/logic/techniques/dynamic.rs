//! Dynamic forcing chains: a supposition is followed through singles, each building on all before it,
//! until something has no place left. Nishio does so on one value.

use crate::logic::board::Board;
use crate::logic::graph::{Graph, Scope, surcharge};
use crate::logic::step::{Finds, Technique};
use crate::logic::trial::{Links, Mark, Trial};

const NISHIO: Technique = Technique::new("nishio", 75);
pub const DYNAMIC: Technique = Technique::new("dynamic forcing chain", 85);

pub fn find_nishio(board: &Board, finds: &mut Finds<'_>) {
    search(board, Scope::OneValue, NISHIO, finds);
}

pub fn find_dynamic(board: &Board, finds: &mut Finds<'_>) {
    search(board, Scope::AllValues, DYNAMIC, finds);
}

fn search(board: &Board, scope: Scope, shortest: Technique, finds: &mut Finds<'_>) {
    let graph = Graph::new(board);
    let mut trial = Trial::new(&graph, scope);
    for start in graph.literals() {
        if !finds.wants(shortest.rating) {
            return;
        }
        if let Err(contradiction) = trial.suppose(start, Links::Dynamic) {
            let nodes = trial.proof(&contradiction.sides(), Mark::default()).nodes;
            let technique = Technique::new(shortest.name, shortest.rating + surcharge(nodes));
            finds.add(technique, graph.effect(!start), |names| {
                trial.tell_contradiction(contradiction, names)
            });
        }
        trial.undo(Mark::default());
    }
}
