//! Candidates and the constraints between them, for chains.
//!
//! A *literal* says that a candidate is true (`2 × index + 1`) or false (`2 × index`).

use super::board::{Board, Candidate};
use super::step::{Effect, Names};

pub type Literal = usize;
pub const UNREACHED: u32 = u32::MAX;

pub struct Graph {
    pub candidates: Vec<Candidate>,
    /// For each candidate its cell's constraint, then those of its row, column and box.
    pub constraints: Vec<[usize; 4]>,
    /// For each constraint its candidates, of which exactly one is true.
    pub members: Vec<Vec<usize>>,
    area: usize,
    size: usize,
}

pub fn is_true(literal: Literal) -> bool {
    literal % 2 == 1
}

/// What Sudoku Explainer adds, in tenths, for a chain of this many nodes.
pub fn surcharge(nodes: usize) -> u32 {
    let bounds = (0..32).flat_map(|doubling| [4_u64 << doubling, 6 << doubling]);
    bounds.take_while(|&bound| nodes as u64 > bound + 2).count() as u32
}

/// The literals that follow from one, each by a shortest chain.
pub struct Reach {
    /// Nodes on the chain to each literal, and the one before it.
    pub lengths: Vec<u32>,
    parents: Vec<Literal>,
    pub found: Vec<Literal>,
}

impl Graph {
    pub fn new(board: &Board) -> Self {
        let (size, area) = (board.size, board.size * board.size);
        let candidates: Vec<Candidate> = board
            .open_cells()
            .flat_map(|cell| board.of(cell).iter().map(move |value| (cell, value)))
            .collect();
        let constraints_of = |&(cell, value): &Candidate| {
            let [row, column, in_box] = board
                .units_of(cell)
                .map(|unit| area + unit * size + usize::from(value) - 1);
            [cell, row, column, in_box]
        };
        let (constraints, mut members) = (
            candidates.iter().map(constraints_of).collect::<Vec<_>>(),
            vec![Vec::new(); 4 * area],
        );
        constraints.iter().enumerate().for_each(|(index, four)| {
            four.iter()
                .for_each(|&constraint| members[constraint].push(index))
        });
        Self {
            candidates,
            constraints,
            members,
            area,
            size,
        }
    }

    pub fn literals(&self) -> std::ops::Range<Literal> {
        0..2 * self.candidates.len()
    }

    /// The constraints that a chain may use at a candidate: with `one_value`, not its cell.
    pub fn links(&self, literal: Literal, one_value: bool) -> &[usize] {
        &self.constraints[literal / 2][usize::from(one_value)..]
    }

    /// The literals that one implies on the board as it stands. They are not stored: an open board has billions.
    pub fn implied(&self, literal: Literal, one_value: bool) -> impl Iterator<Item = Literal> {
        let groups = self
            .links(literal, one_value)
            .iter()
            .map(|&constraint| &self.members[constraint]);
        let others = groups
            .filter(move |members| is_true(literal) || members.len() == 2)
            .flatten();
        others
            .filter(move |&&other| other != literal / 2)
            .map(move |other| 2 * other + usize::from(!is_true(literal)))
    }

    /// What it means that `literal` holds.
    pub fn effect(&self, literal: Literal) -> Effect {
        let candidate = self.candidates[literal / 2];
        if is_true(literal) {
            Effect::Place(candidate)
        } else {
            Effect::Remove(vec![candidate])
        }
    }

    pub fn say(&self, literal: Literal, names: Names<'_>) -> String {
        let (cell, value) = self.candidates[literal / 2];
        format!(
            "{} is {}{}",
            names.cell(cell),
            if is_true(literal) { "" } else { "not " },
            names.value(value)
        )
    }

    /// `if a, then b, then c`.
    pub fn tell(&self, chain: &[Literal], names: Names<'_>) -> String {
        format!(
            "if {}",
            chain
                .iter()
                .map(|&literal| self.say(literal, names))
                .collect::<Vec<_>>()
                .join(", then ")
        )
    }

    /// `r1c2`, or `5 in row 3`.
    pub fn constraint_name(&self, constraint: usize, names: Names<'_>) -> String {
        match constraint.checked_sub(self.area) {
            Some(index) => {
                format!(
                    "{} in {}",
                    names.value((index % self.size) as u8 + 1),
                    names.unit(index / self.size)
                )
            }
            None => names.cell(constraint),
        }
    }
}

impl Reach {
    pub fn new(graph: &Graph) -> Self {
        Self {
            lengths: vec![UNREACHED; graph.literals().len()],
            parents: vec![0; graph.literals().len()],
            found: Vec::new(),
        }
    }

    /// Follows chains of up to `longest` nodes from `start`.
    pub fn explore(&mut self, graph: &Graph, one_value: bool, start: Literal, longest: u32) {
        self.found
            .drain(..)
            .for_each(|literal| self.lengths[literal] = UNREACHED);
        self.lengths[start] = 1;
        self.found.push(start);
        let mut next = 0;
        while let Some(&literal) = self
            .found
            .get(next)
            .filter(|&&literal| self.lengths[literal] < longest)
        {
            graph.implied(literal, one_value).for_each(|implied| {
                if self.lengths[implied] == UNREACHED {
                    (self.lengths[implied], self.parents[implied]) =
                        (self.lengths[literal] + 1, literal);
                    self.found.push(implied);
                }
            });
            next += 1;
        }
    }

    pub fn chain_to(&self, end: Literal) -> Vec<Literal> {
        let backwards = std::iter::successors(Some(end), |&literal| Some(self.parents[literal]));
        let mut chain: Vec<_> = backwards.take(self.lengths[end] as usize).collect();
        chain.reverse();
        chain
    }
}
