//! A deduction as data, and the collector that keeps the easiest ones.

use super::board::{Board, Candidate};
use crate::board::{Shape, Values, symbol};

/// One step of a solution. It displays as a sentence that a player can follow.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Step {
    /// The technique's name.
    pub technique: &'static str,
    /// Its difficulty on the Sudoku Explainer scale.
    pub rating: f64,
    /// The cell that it fills, by its index in row order, and the value.
    pub placed: Option<(usize, u8)>,
    /// The candidates that it rules out, likewise.
    pub removed: Vec<(usize, u8)>,
    /// Why, and what follows.
    pub text: String,
}

impl std::fmt::Display for Step {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} ({:.1}): {}", self.technique, self.rating, self.text)
    }
}

pub enum Effect {
    Place(Candidate),
    Remove(Vec<Candidate>),
}

/// How cells and values are written.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub shape: Shape,
    pub symbols: Option<&'a [char]>,
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = String>, last: &str) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let tail = items.pop().unwrap_or_default();
    if items.is_empty() {
        tail
    } else {
        format!("{} {last} {tail}", items.join(", "))
    }
}

impl Names<'_> {
    pub fn cell(self, cell: usize) -> String {
        self.shape.cell_name(cell)
    }

    pub fn cells(self, cells: impl IntoIterator<Item = usize>) -> String {
        listed(cells.into_iter().map(|cell| self.cell(cell)), "and")
    }

    pub fn unit(self, unit: usize) -> String {
        self.shape.unit_name(unit)
    }

    pub fn value(self, value: u8) -> String {
        symbol(value, self.symbols)
    }

    pub fn values(self, values: Values) -> String {
        listed(values.iter().map(|value| self.value(value)), "and")
    }

    fn conclusion(self, step: &Step) -> String {
        if let Some((cell, value)) = step.placed {
            return format!("{} is {}", self.cell(cell), self.value(value));
        }
        let values: Values = step.removed.iter().map(|candidate| candidate.1).collect();
        let clause = |value| {
            let cells = step
                .removed
                .iter()
                .filter(|candidate| candidate.1 == value)
                .map(|candidate| self.cell(candidate.0));
            format!("{} cannot be {}", listed(cells, "and"), self.value(value))
        };
        values.iter().map(clause).collect::<Vec<_>>().join("; ")
    }
}

/// The easiest steps found on one board. Ratings are in tenths.
pub struct Finds<'a> {
    steps: Vec<Step>,
    /// No harder step is wanted.
    pub ceiling: u32,
    /// Without them, steps get no text.
    names: Option<Names<'a>>,
    halted: &'a dyn Fn() -> bool,
}

impl<'a> Finds<'a> {
    pub fn new(ceiling: u32, names: Option<Names<'a>>, halted: &'a dyn Fn() -> bool) -> Self {
        Self {
            steps: Vec::new(),
            ceiling,
            names,
            halted,
        }
    }

    /// Whether to go on looking for steps of this rating.
    pub fn wants(&self, rating: u32) -> bool {
        rating <= self.ceiling && !(self.halted)()
    }

    pub fn add(
        &mut self,
        technique: &'static str,
        rating: u32,
        effect: Effect,
        reason: impl FnOnce(Names<'_>) -> String,
    ) {
        let (placed, removed) = match effect {
            _ if rating > self.ceiling => return,
            Effect::Place(candidate) => (Some(candidate), Vec::new()),
            Effect::Remove(removed) if removed.is_empty() => return,
            Effect::Remove(removed) => (None, removed),
        };
        if rating < self.ceiling {
            self.steps.clear();
            self.ceiling = rating;
        }
        let text = self.names.map(reason).unwrap_or_default();
        self.steps.push(Step {
            technique,
            rating: f64::from(rating) / 10.0,
            placed,
            removed,
            text,
        });
    }

    /// Takes every step, and returns those that still changed something in their turn. Taking all of the
    /// easiest at once is what keeps a rating from depending on the order of cells or values.
    pub fn apply(mut self, board: &mut Board) -> Vec<Step> {
        let candidates = &mut board.candidates;
        self.steps.retain_mut(|step| {
            step.placed
                .take_if(|&mut (cell, value)| !candidates.of(cell).contains(value));
            step.placed
                .inspect(|&(cell, value)| candidates.place(cell, value));
            step.removed
                .retain(|&(cell, value)| candidates.remove(cell, Values::only(value)));
            if let Some(names) = self.names {
                step.text = format!("{}, so {}.", step.text, names.conclusion(step));
            }
            step.placed.is_some() || !step.removed.is_empty()
        });
        if !self.steps.is_empty() {
            board.refresh();
        }
        self.steps
    }
}
