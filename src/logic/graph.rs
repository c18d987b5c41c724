//! Candidates and the constraints between them, for chains.

use std::ops::Not;

use super::board::{Board, Candidate};
use super::step::{Effect, Names};

/// The claim that a candidate is true, or that it is false. `!` gives the opposite claim.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Literal(usize);

impl Literal {
    /// `candidate` is an index into [`Graph::candidates`].
    pub fn new(candidate: usize, is_true: bool) -> Self {
        Self(2 * candidate + usize::from(is_true))
    }

    pub fn candidate(self) -> usize {
        self.0 / 2
    }

    pub fn is_true(self) -> bool {
        self.0 % 2 == 1
    }

    /// Its place in a table that has an entry for each literal.
    pub fn index(self) -> usize {
        self.0
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Which constraints a chain may follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    AllValues,
    /// Not those of cells, so it keeps to one value.
    OneValue,
}

/// What Sudoku Explainer adds, in tenths, for a chain of this many nodes: one for each bound in
/// 4, 6, 8, 12, 16, 24, … that its inner nodes pass.
pub fn surcharge(nodes: usize) -> u32 {
    // The bounds are the powers of two from 4, and the points half way between them.
    let passed = nodes.saturating_sub(3);
    if passed < 4 {
        return 0;
    }
    let doublings = passed.ilog2() - 2;
    let is_past_half_way = passed >= 6 << doublings;
    1 + 2 * doublings + u32::from(is_past_half_way)
}

/// The constraints of a candidate: its cell's, and then those of its three to six units.
struct Links {
    list: [usize; 7],
    count: u8,
}

pub struct Graph {
    pub candidates: Vec<Candidate>,
    /// By candidate.
    links: Vec<Links>,
    /// For each constraint its candidates, of which exactly one is true.
    pub members: Vec<Vec<usize>>,
}

impl Graph {
    pub fn new(board: &Board) -> Self {
        let size = board.size;
        let area = size * size;
        let mut graph = Self {
            candidates: Vec::new(),
            links: Vec::new(),
            members: vec![Vec::new(); area + board.units().len() * size],
        };
        for cell in board.open_cells() {
            for value in board.of(cell).iter() {
                let in_unit = |unit| area + unit * size + usize::from(value) - 1;
                let [row, column, in_box] = board.units_of(cell).map(in_unit);
                let mut links = Links {
                    list: [cell, row, column, in_box, 0, 0, 0],
                    count: 4,
                };
                for &unit in board.rules().extra_units_of(cell) {
                    links.list[usize::from(links.count)] = in_unit(unit);
                    links.count += 1;
                }
                for &constraint in &links.list[..links.count.into()] {
                    graph.members[constraint].push(graph.candidates.len());
                }
                graph.candidates.push(Candidate { cell, value });
                graph.links.push(links);
            }
        }
        graph
    }

    pub fn literals(&self) -> impl ExactSizeIterator<Item = Literal> + Clone + use<> {
        (0..2 * self.candidates.len()).map(Literal)
    }

    pub fn cell_of(&self, literal: Literal) -> usize {
        self.candidates[literal.candidate()].cell
    }

    /// The constraints that a chain may use at a candidate.
    pub fn links(&self, literal: Literal, scope: Scope) -> &[usize] {
        let first = usize::from(scope == Scope::OneValue);
        let links = &self.links[literal.candidate()];
        // The remainder changes nothing, but spares a check on the bound.
        &links.list[..usize::from(links.count % 8)][first..]
    }

    /// The literals that one implies on the board as it stands: a true candidate makes its rivals
    /// false, and a false one makes an only rival true. They are not stored: an open board has billions.
    pub fn implied(&self, literal: Literal, scope: Scope) -> impl Iterator<Item = Literal> {
        let groups = self
            .links(literal, scope)
            .iter()
            .map(|&constraint| &self.members[constraint]);
        groups
            .filter(move |members| literal.is_true() || members.len() == 2)
            .flatten()
            .filter(move |&&rival| rival != literal.candidate())
            .map(move |&rival| Literal::new(rival, !literal.is_true()))
    }

    /// What it means that `literal` holds.
    pub fn effect(&self, literal: Literal) -> Effect {
        let candidate = self.candidates[literal.candidate()];
        if literal.is_true() {
            Effect::Place(candidate)
        } else {
            Effect::Remove(vec![candidate])
        }
    }

    /// `r1c2 is not 5`.
    pub fn say(&self, literal: Literal, names: Names<'_>) -> String {
        let Candidate { cell, value } = self.candidates[literal.candidate()];
        let verb = if literal.is_true() { "is" } else { "is not" };
        format!("{} {verb} {}", names.cell(cell), names.value(value))
    }

    /// `if a, then b, then c`.
    pub fn tell(&self, chain: &[Literal], names: Names<'_>) -> String {
        let claims: Vec<String> = chain
            .iter()
            .map(|&literal| self.say(literal, names))
            .collect();
        format!("if {}", claims.join(", then "))
    }

    /// `r1c2`, or `5 in row 3`.
    pub fn constraint_name(&self, constraint: usize, names: Names<'_>) -> String {
        let shape = names.rules.shape();
        let Some(index) = constraint.checked_sub(shape.area()) else {
            return names.cell(constraint);
        };
        let value = names.value((index % shape.size()) as u8 + 1);
        let unit = names.unit(index / shape.size());
        format!("{value} in {unit}")
    }
}

const UNREACHED: u32 = u32::MAX;

/// The literals that follow from one, each by a shortest chain.
pub struct Reach {
    /// By literal: the nodes on the chain to it, and the one before it.
    lengths: Vec<u32>,
    parents: Vec<Literal>,
    pub found: Vec<Literal>,
}

impl Reach {
    pub fn new(graph: &Graph) -> Self {
        let literals = graph.literals().len();
        Self {
            lengths: vec![UNREACHED; literals],
            parents: vec![Literal(0); literals],
            found: Vec::new(),
        }
    }

    /// Follows chains of up to `longest` nodes from `start`, breadth first.
    pub fn explore(&mut self, graph: &Graph, scope: Scope, start: Literal, longest: u32) {
        for literal in self.found.drain(..) {
            self.lengths[literal.index()] = UNREACHED;
        }
        self.lengths[start.index()] = 1;
        self.found.push(start);
        let mut next = 0;
        while let Some(&literal) = self.found.get(next)
            && self.lengths[literal.index()] < longest
        {
            let length = self.lengths[literal.index()] + 1;
            // As slices, their places and sizes stay in registers.
            let lengths = &mut self.lengths[..];
            let parents = &mut self.parents[..lengths.len()];
            graph.implied(literal, scope).for_each(|implied| {
                if lengths[implied.index()] == UNREACHED {
                    lengths[implied.index()] = length;
                    parents[implied.index()] = literal;
                    self.found.push(implied);
                }
            });
            next += 1;
        }
    }

    pub fn has(&self, literal: Literal) -> bool {
        self.lengths[literal.index()] != UNREACHED
    }

    /// The nodes on the chain to `end`.
    pub fn length_to(&self, end: Literal) -> usize {
        self.lengths[end.index()] as usize
    }

    pub fn chain_to(&self, end: Literal) -> Vec<Literal> {
        let backwards =
            std::iter::successors(Some(end), |literal| Some(self.parents[literal.index()]));
        let mut chain: Vec<_> = backwards.take(self.length_to(end)).collect();
        chain.reverse();
        chain
    }
}

#[test]
fn a_chain_costs_a_tenth_for_each_bound_that_its_inner_nodes_pass() {
    let bounds = [4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128];
    for inner in 0..190 {
        let passed = bounds.iter().filter(|&&bound| inner > bound).count();
        assert_eq!(surcharge(inner + 2), passed as u32);
    }
}
