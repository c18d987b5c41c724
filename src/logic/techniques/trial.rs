//! Dynamic forcing chains, the last resort: a supposition is followed through singles, each building on
//! all before it, until something has no place left. Nishio does so on one value. Nested chains make
//! further suppositions within the first.

use crate::logic::graph::{Graph, Literal, is_true, surcharge};
use crate::logic::step::Names;
use crate::logic::{Board, Finds};

#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Unknown,
    Supposed,
    /// A rival is true.
    Rival(Literal),
    /// The rest of this constraint is false.
    Last(usize),
}

struct Trial<'a> {
    graph: &'a Graph,
    one_value: bool,
    causes: Vec<Cause>,
    /// For each constraint, its members that are not known to be false.
    left: Vec<usize>,
    /// What is known, in order. The first `followed` have had their consequences drawn.
    trail: Vec<Literal>,
    followed: usize,
}

impl<'a> Trial<'a> {
    fn new(graph: &'a Graph, one_value: bool) -> Self {
        let (causes, left) = (
            vec![Cause::Unknown; graph.literals().len()],
            graph.members.iter().map(Vec::len).collect(),
        );
        Self {
            graph,
            one_value,
            causes,
            left,
            trail: Vec::new(),
            followed: 0,
        }
    }

    fn holds(&self, literal: Literal) -> bool {
        self.causes[literal] != Cause::Unknown
    }

    /// The error is a literal that holds together with its opposite.
    fn learn(&mut self, literal: Literal, cause: Cause) -> Result<(), Literal> {
        if !self.holds(literal) {
            self.causes[literal] = cause;
            self.trail.push(literal);
        }
        if self.holds(literal ^ 1) {
            Err(literal)
        } else {
            Ok(())
        }
    }

    fn suppose(&mut self, literal: Literal) -> Result<(), Literal> {
        self.learn(literal, Cause::Supposed)?;
        while let Some(&known) = self.trail.get(self.followed) {
            let (graph, links) = (self.graph, self.graph.links(known, self.one_value));
            self.followed += 1;
            links
                .iter()
                .for_each(|&constraint| self.left[constraint] -= usize::from(!is_true(known)));
            for &constraint in links {
                let mut others = graph.members[constraint]
                    .iter()
                    .map(|member| 2 * member)
                    .filter(|&other| other / 2 != known / 2);
                if is_true(known) {
                    others.try_for_each(|other| self.learn(other, Cause::Rival(known)))?;
                } else if self.left[constraint] == 1 {
                    let last = others
                        .clone()
                        .find(|&other| !self.holds(other))
                        .or_else(|| {
                            self.trail
                                .iter()
                                .rev()
                                .copied()
                                .find(|literal| others.clone().any(|other| other == *literal))
                        });
                    last.map_or(Ok(()), |last| self.learn(last + 1, Cause::Last(constraint)))?;
                }
            }
        }
        Ok(())
    }

    fn undo(&mut self, mark: usize) {
        for (index, literal) in (mark..).zip(self.trail.drain(mark..)) {
            self.causes[literal] = Cause::Unknown;
            if index < self.followed && !is_true(literal) {
                self.graph
                    .links(literal, self.one_value)
                    .iter()
                    .for_each(|&constraint| self.left[constraint] += 1);
            }
        }
        self.followed = mark;
    }

    /// The literals that a contradiction rests on, in order.
    fn proof(&self, clash: Literal) -> Vec<Literal> {
        let mut needed = vec![false; self.causes.len()];
        (needed[clash], needed[clash ^ 1]) = (true, true);
        for &literal in self.trail.iter().rev() {
            match self.causes[literal] {
                Cause::Rival(rival) if needed[literal] => needed[rival] = true,
                Cause::Last(constraint) if needed[literal] => self.graph.members[constraint]
                    .iter()
                    .for_each(|&member| needed[2 * member] |= member != literal / 2),
                _ => {}
            }
        }
        self.trail
            .iter()
            .copied()
            .filter(|&literal| needed[literal])
            .collect()
    }

    fn tell(&self, proof: &[Literal], clash: Literal, names: Names<'_>) -> String {
        let say = |literal: Literal| match self.causes[literal] {
            Cause::Last(constraint) => format!(
                "{} (the last option for {})",
                self.graph.say(literal, names),
                self.graph.constraint_name(constraint, names)
            ),
            Cause::Rival(rival) => {
                format!(
                    "{} (since {})",
                    self.graph.say(literal, names),
                    self.graph.say(rival, names)
                )
            }
            Cause::Supposed | Cause::Unknown => self.graph.say(literal, names),
        };
        let placed = proof
            .iter()
            .copied()
            .filter(|&literal| literal == proof[0] || is_true(literal) && literal / 2 != clash / 2);
        format!(
            "if {}; but then {} and yet {}",
            placed.map(say).collect::<Vec<_>>().join(", then "),
            say(clash | 1),
            say(clash & !1)
        )
    }

    /// Whether `literal` leads to a contradiction with suppositions `depth` deep within it. If so, the
    /// inner suppositions that were refuted on the way.
    fn refute(&mut self, literal: Literal, depth: u32, finds: &Finds<'_>) -> Option<Vec<Literal>> {
        let (mark, mut inner) = (self.trail.len(), Vec::new());
        let mut broken = self.suppose(literal).is_err();
        let (literals, mut idle) = (self.graph.literals(), 0);
        for next in literals.clone().filter(|&next| is_true(next)).cycle() {
            if broken || depth == 0 || idle * 2 > literals.len() || !finds.wants(0) {
                break;
            }
            idle += 1;
            if !self.holds(next)
                && !self.holds(next ^ 1)
                && self.refute(next, depth - 1, finds).is_some()
            {
                inner.push(next);
                (idle, broken) = (0, self.suppose(next ^ 1).is_err());
            }
        }
        self.undo(mark);
        broken.then_some(inner)
    }
}

pub fn find_nishio(board: &Board, finds: &mut Finds<'_>) {
    search(board, true, "nishio", 75, finds);
}

pub fn find_dynamic(board: &Board, finds: &mut Finds<'_>) {
    search(board, false, "dynamic forcing chain", 85, finds);
}

fn search(board: &Board, one_value: bool, name: &'static str, easiest: u32, finds: &mut Finds<'_>) {
    let graph = Graph::new(board);
    let mut trial = Trial::new(&graph, one_value);
    for start in graph.literals() {
        if !finds.wants(easiest) {
            return;
        }
        if let Err(clash) = trial.suppose(start) {
            let proof = trial.proof(clash);
            finds.add(
                name,
                easiest + surcharge(proof.len()),
                graph.effect(start ^ 1),
                |names| trial.tell(&proof, clash, names),
            );
        }
        trial.undo(0);
    }
}

/// Nesting as deep as it takes, it always finds a step. Its rating is an estimate: it grows with the
/// depth, and with the inner suppositions that the first step found needs.
pub fn find_nested(board: &Board, finds: &mut Finds<'_>) {
    let graph = Graph::new(board);
    let (mut trial, mut starts) = (
        Trial::new(&graph, false),
        (0..graph.candidates.len()).collect::<Vec<_>>(),
    );
    starts.sort_by_key(|&index| {
        graph.constraints[index]
            .map(|constraint| graph.members[constraint].len())
            .into_iter()
            .min()
    });
    for depth in (1..=graph.candidates.len() as u32).take_while(|_| finds.ceiling == u32::MAX) {
        if let Some((start, inner)) = starts
            .iter()
            .find_map(|index| Some((2 * index + 1, trial.refute(2 * index + 1, depth, finds)?)))
        {
            let rating = (86 + 10 * depth + 2 * surcharge(inner.len() + 2)).min(119);
            return finds.add("nested forcing chain", rating, graph.effect(start ^ 1), |names| {
                let ruled_out: Vec<_> = inner.iter().map(|literal| graph.say(literal ^ 1, names)).collect();
                format!(
                    "if {}, forcing chains show in turn that {}; singles then end in a contradiction",
                    graph.say(start, names),
                    ruled_out.join(", ")
                )
            });
        }
        if !finds.wants(0) {
            return;
        }
    }
}
