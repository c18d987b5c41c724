//! Nested forcing chains, the last resort. They are dynamic forcing chains that may use lemmas.
//!
//! Every candidate is supposed in turn. It is false if that ends in a contradiction.
//! It is also false if every case of some constraint rules it out.

use super::dynamic::DYNAMIC;
use crate::logic::board::Board;
use crate::logic::graph::{Graph, Literal, Scope, surcharge};
use crate::logic::lemmas::suppose;
use crate::logic::step::{Finds, Names, Technique};
use crate::logic::trial::{Mark, Trial};

/// The end of the scale.
pub const HARDEST: u32 = 119;

/// It goes as deep as it takes, so it always finds a step. Like Sudoku Explainer, it goes no deeper
/// than the first depth that has one.
pub fn find(board: &Board, finds: &mut Finds<'_>) {
    if finds.has_a_step() && finds.ceiling <= finds.hardest_so_far {
        return;
    }
    let graph = Graph::new(board);
    for depth in 0..graph.candidates.len() as u32 {
        let is_deeper_than_needed = depth > 0 && finds.has_a_step();
        if is_deeper_than_needed || !finds.wants(technique(depth, 0).rating) {
            return;
        }
        let mut search = Search {
            trial: Trial::new(&graph, Scope::AllValues),
            depth,
            halted: finds.halted,
        };
        let refutations = search.refutations();
        if !refutations.is_empty() {
            // One search is dear. So it takes every step that cannot raise the puzzle's rating.
            finds.take_as_equal_up_to(finds.hardest_so_far);
            return search.report(&refutations, finds);
        }
    }
}

fn technique(depth: u32, nodes: usize) -> Technique {
    let name = match depth {
        0 => DYNAMIC.name,
        1 => "dynamic forcing chain plus",
        _ => "nested forcing chain",
    };
    let rating = DYNAMIC.rating + 5 * depth + surcharge(nodes);
    Technique::new(name, rating.min(HARDEST))
}

/// The proof that a candidate is false.
#[derive(Clone, Copy)]
struct Refutation {
    candidate: usize,
    nodes: usize,
    /// The constraint whose cases all rule it out. Without one, it contradicts itself.
    cases: Option<usize>,
}

/// The candidates that one supposition rules out, in rising order, each with the nodes of its proof.
type RuledOut = Vec<(usize, usize)>;

struct Search<'a> {
    trial: Trial<'a>,
    depth: u32,
    halted: &'a dyn Fn() -> bool,
}

impl Search<'_> {
    /// The shortest for each candidate that has one, and the shortest of all first.
    fn refutations(&mut self) -> Vec<Refutation> {
        let graph = self.trial.graph;
        let mut found = Vec::new();
        let mut ruled_out_by = Vec::new();
        for candidate in 0..graph.candidates.len() {
            if (self.halted)() {
                return Vec::new();
            }
            ruled_out_by.push(self.try_out(candidate, &mut found));
        }
        for (constraint, members) in graph.members.iter().enumerate() {
            let cases = Vec::from_iter(members.iter().map(|&member| &ruled_out_by[member]));
            for &(candidate, _) in cases.first().copied().into_iter().flatten() {
                let nodes_in = |case: &&RuledOut| {
                    let place = case.binary_search_by_key(&candidate, |&(other, _)| other);
                    place.ok().map(|place| case[place].1)
                };
                if let Some(nodes) = cases.iter().map(nodes_in).sum() {
                    found.push(Refutation {
                        candidate,
                        nodes,
                        cases: Some(constraint),
                    });
                }
            }
        }
        found.sort_by_key(|refutation| (refutation.candidate, refutation.nodes));
        found.dedup_by_key(|refutation| refutation.candidate);
        found.sort_by_key(|refutation| refutation.nodes);
        found
    }

    /// Supposes `candidate`, and adds it to `found` if it contradicts itself.
    fn try_out(&mut self, candidate: usize, found: &mut Vec<Refutation>) -> RuledOut {
        let trial = &mut self.trial;
        let start = Literal::new(candidate, true);
        if let Err(contradiction) = suppose(trial, start, self.depth, self.halted) {
            found.push(Refutation {
                candidate,
                nodes: trial.proof(&contradiction.sides(), Mark::default()).nodes,
                cases: None,
            });
        }
        let mut denials = trial.trail().to_vec();
        denials.retain(|literal| !literal.is_true());
        denials.sort_by_key(|literal| literal.index());
        let with_nodes = |denial: Literal| {
            let nodes = trial.proof(&[denial], Mark::default()).nodes;
            (denial.candidate(), nodes)
        };
        let ruled_out = denials.into_iter().map(with_nodes).collect();
        trial.undo(Mark::default());
        ruled_out
    }

    fn report(&mut self, refutations: &[Refutation], finds: &mut Finds<'_>) {
        for &refutation in refutations {
            let denial = Literal::new(refutation.candidate, false);
            let effect = self.trial.graph.effect(denial);
            finds.add(technique(self.depth, refutation.nodes), effect, |names| {
                self.tell(refutation, names)
            });
        }
    }

    /// Few steps are told, so their suppositions are made again instead of being kept.
    fn tell(&mut self, refutation: Refutation, names: Names<'_>) -> String {
        let graph = self.trial.graph;
        let denial = Literal::new(refutation.candidate, false);
        let mut tell_case = |&case: &usize| {
            let trial = &mut self.trial;
            let ending = suppose(trial, Literal::new(case, true), self.depth, &|| false);
            let words = match ending {
                Err(clash) if refutation.cases.is_none() => trial.tell_contradiction(clash, names),
                _ => trial.tell_conclusion(denial, names),
            };
            trial.undo(Mark::default());
            words
        };
        let Some(constraint) = refutation.cases else {
            return tell_case(&refutation.candidate);
        };
        let subject = graph.constraint_name(constraint, names);
        let cases = Vec::from_iter(graph.members[constraint].iter().map(tell_case));
        format!("every case for {subject} ends alike: {}", cases.join("; "))
    }
}
