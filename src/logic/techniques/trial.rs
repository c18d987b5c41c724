//! Dynamic forcing chains, the last resort: a supposition is followed through singles, each building on
//! all before it, until something has no place left. Nishio does so on one value. Nested chains make
//! further suppositions within the first.

use crate::logic::board::Board;
use crate::logic::graph::{Graph, Literal, Scope, surcharge};
use crate::logic::step::{Finds, Names, Technique};

const NISHIO: Technique = Technique::new("nishio", 75);
const DYNAMIC: Technique = Technique::new("dynamic forcing chain", 85);

/// Why a literal holds.
#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Unknown,
    Supposed,
    /// A rival is true.
    Rival(Literal),
    /// The rest of this constraint is false.
    Last(usize),
}

/// A literal that holds together with its opposite.
#[derive(Clone, Copy)]
struct Contradiction(Literal);

struct Trial<'a> {
    graph: &'a Graph,
    scope: Scope,
    /// By literal.
    causes: Vec<Cause>,
    /// For each constraint, its members that are not known to be false.
    left: Vec<usize>,
    /// What is known, in order. The first `followed` have had their consequences drawn.
    trail: Vec<Literal>,
    followed: usize,
}

impl<'a> Trial<'a> {
    fn new(graph: &'a Graph, scope: Scope) -> Self {
        Self {
            graph,
            scope,
            causes: vec![Cause::Unknown; graph.literals().len()],
            left: graph.members.iter().map(Vec::len).collect(),
            trail: Vec::new(),
            followed: 0,
        }
    }

    fn holds(&self, literal: Literal) -> bool {
        self.causes[literal.index()] != Cause::Unknown
    }

    fn learn(&mut self, literal: Literal, cause: Cause) -> Result<(), Contradiction> {
        if !self.holds(literal) {
            self.causes[literal.index()] = cause;
            self.trail.push(literal);
        }
        if self.holds(!literal) {
            Err(Contradiction(literal))
        } else {
            Ok(())
        }
    }

    fn suppose(&mut self, literal: Literal) -> Result<(), Contradiction> {
        self.learn(literal, Cause::Supposed)?;
        while let Some(&known) = self.trail.get(self.followed) {
            self.followed += 1;
            if known.is_true() {
                self.rule_out_rivals(known)?;
            } else {
                self.place_last_options(known)?;
            }
        }
        Ok(())
    }

    /// That each other member of `constraint` is false.
    fn denials(
        &self,
        constraint: usize,
        known: Literal,
    ) -> impl Iterator<Item = Literal> + Clone + use<'a> {
        let rivals = self.graph.members[constraint]
            .iter()
            .filter(move |&&member| member != known.candidate());
        rivals.map(|&rival| Literal::new(rival, false))
    }

    fn rule_out_rivals(&mut self, known: Literal) -> Result<(), Contradiction> {
        for &constraint in self.graph.links(known, self.scope) {
            for denial in self.denials(constraint, known) {
                self.learn(denial, Cause::Rival(known))?;
            }
        }
        Ok(())
    }

    fn place_last_options(&mut self, known: Literal) -> Result<(), Contradiction> {
        let links = self.graph.links(known, self.scope);
        for &constraint in links {
            self.left[constraint] -= 1;
        }
        for &constraint in links {
            if self.left[constraint] != 1 {
                continue;
            }
            let denials = self.denials(constraint, known);
            let still_open = denials.clone().find(|&denial| !self.holds(denial));
            // If it is denied too, but not yet followed, placing it shows the contradiction.
            let latest_denied = || {
                self.trail
                    .iter()
                    .copied()
                    .rfind(|&literal| denials.clone().any(|denial| denial == literal))
            };
            if let Some(denial) = still_open.or_else(latest_denied) {
                self.learn(!denial, Cause::Last(constraint))?;
            }
        }
        Ok(())
    }

    fn undo(&mut self, mark: usize) {
        for (index, literal) in (mark..).zip(self.trail.drain(mark..)) {
            self.causes[literal.index()] = Cause::Unknown;
            if index < self.followed && !literal.is_true() {
                for &constraint in self.graph.links(literal, self.scope) {
                    self.left[constraint] += 1;
                }
            }
        }
        self.followed = mark;
    }

    /// The literals that a contradiction rests on, in order.
    fn proof(&self, Contradiction(clash): Contradiction) -> Vec<Literal> {
        let mut is_needed = vec![false; self.causes.len()];
        is_needed[clash.index()] = true;
        is_needed[(!clash).index()] = true;
        for &literal in self.trail.iter().rev() {
            if !is_needed[literal.index()] {
                continue;
            }
            match self.causes[literal.index()] {
                Cause::Rival(rival) => is_needed[rival.index()] = true,
                Cause::Last(constraint) => {
                    for denial in self.denials(constraint, literal) {
                        is_needed[denial.index()] = true;
                    }
                }
                Cause::Supposed | Cause::Unknown => {}
            }
        }
        self.trail
            .iter()
            .copied()
            .filter(|literal| is_needed[literal.index()])
            .collect()
    }

    /// A literal with its cause.
    fn say(&self, literal: Literal, names: Names<'_>) -> String {
        let claim = self.graph.say(literal, names);
        match self.causes[literal.index()] {
            Cause::Last(constraint) => {
                let subject = self.graph.constraint_name(constraint, names);
                format!("{claim} (the last option for {subject})")
            }
            Cause::Rival(rival) => format!("{claim} (since {})", self.graph.say(rival, names)),
            Cause::Supposed | Cause::Unknown => claim,
        }
    }

    /// It tells the supposition, and then only what is placed.
    fn tell(
        &self,
        proof: &[Literal],
        Contradiction(clash): Contradiction,
        names: Names<'_>,
    ) -> String {
        let is_placement =
            |literal: Literal| literal.is_true() && literal.candidate() != clash.candidate();
        let told = proof
            .iter()
            .filter(|&&literal| literal == proof[0] || is_placement(literal));
        let steps: Vec<String> = told.map(|&literal| self.say(literal, names)).collect();
        let placed = self.say(Literal::new(clash.candidate(), true), names);
        let denied = self.say(Literal::new(clash.candidate(), false), names);
        format!(
            "if {}; but then {placed} and yet {denied}",
            steps.join(", then ")
        )
    }

    /// Whether `literal` leads to a contradiction with suppositions `depth` deep within it. If so, the
    /// inner suppositions that were refuted on the way.
    fn refute(&mut self, literal: Literal, depth: u32, finds: &Finds<'_>) -> Option<Vec<Literal>> {
        let mark = self.trail.len();
        let mut is_refuted = self.suppose(literal).is_err();
        let mut inner = Vec::new();
        let mut tries_without_news = 0;
        for next in self.graph.literals().filter(|next| next.is_true()).cycle() {
            let has_gone_round = tries_without_news > self.graph.candidates.len();
            if is_refuted || depth == 0 || has_gone_round || finds.is_halted() {
                break;
            }
            tries_without_news += 1;
            let is_open = !self.holds(next) && !self.holds(!next);
            if is_open && self.refute(next, depth - 1, finds).is_some() {
                inner.push(next);
                tries_without_news = 0;
                is_refuted = self.suppose(!next).is_err();
            }
        }
        self.undo(mark);
        is_refuted.then_some(inner)
    }
}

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
        if let Err(contradiction) = trial.suppose(start) {
            let proof = trial.proof(contradiction);
            let technique = Technique::new(shortest.name, shortest.rating + surcharge(proof.len()));
            finds.add(technique, graph.effect(!start), |names| {
                trial.tell(&proof, contradiction, names)
            });
        }
        trial.undo(0);
    }
}

/// Nesting as deep as it takes, it always finds a step. Its rating is an estimate: it grows with the
/// depth, and with the inner suppositions that the first step found needs.
pub fn find_nested(board: &Board, finds: &mut Finds<'_>) {
    let has_an_easier_step = finds.ceiling < u32::MAX;
    if has_an_easier_step {
        return;
    }
    let graph = Graph::new(board);
    let mut trial = Trial::new(&graph, Scope::AllValues);
    let mut starts: Vec<Literal> = graph.literals().filter(|start| start.is_true()).collect();
    // Those with the fewest rivals in some constraint go first.
    starts.sort_by_key(|&start| {
        let constraints = graph.links(start, Scope::AllValues).iter();
        constraints
            .map(|&constraint| graph.members[constraint].len())
            .min()
    });
    for depth in 1..=graph.candidates.len() as u32 {
        for &start in &starts {
            if let Some(inner) = trial.refute(start, depth, finds) {
                let rating = (86 + 10 * depth + 2 * surcharge(inner.len() + 2)).min(119);
                let technique = Technique::new("nested forcing chain", rating);
                return finds.add(technique, graph.effect(!start), |names| {
                    tell_nested(&graph, start, &inner, names)
                });
            }
        }
        if finds.is_halted() {
            return;
        }
    }
}

fn tell_nested(graph: &Graph, start: Literal, inner: &[Literal], names: Names<'_>) -> String {
    let ruled_out: Vec<_> = inner
        .iter()
        .map(|&literal| graph.say(!literal, names))
        .collect();
    format!(
        "if {}, forcing chains show in turn that {}; singles then end in a contradiction",
        graph.say(start, names),
        ruled_out.join(", ")
    )
}
