//! A deduction as data, and the collector that keeps the easiest ones.

use super::board::{Board, Candidate};
use crate::board::{Candidates, Rules, Values, symbol};

/// One step of a solution. It displays as a sentence that a player can follow.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Step {
    /// The technique's name.
    pub technique: &'static str,
    /// Its difficulty on the Sudoku Explainer scale. That is for classic boards, and on others it is NaN.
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
        if self.rating.is_nan() {
            return write!(f, "{}: {}", self.technique, self.text);
        }
        write!(f, "{} ({:.1}): {}", self.technique, self.rating, self.text)
    }
}

/// What a step is called, and its rating in tenths.
#[derive(Clone, Copy)]
pub struct Technique {
    pub name: &'static str,
    pub rating: u32,
}

impl Technique {
    pub const fn new(name: &'static str, rating: u32) -> Self {
        Self { name, rating }
    }
}

pub enum Effect {
    Place(Candidate),
    Remove(Vec<Candidate>),
}

/// How cells and values are written.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub rules: &'a Rules,
    pub symbols: Option<&'a [char]>,
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} and {last}", items.join(", "))
    }
}

impl Names<'_> {
    pub fn cell(self, cell: usize) -> String {
        self.rules.shape().cell_name(cell)
    }

    pub fn cells(self, cells: impl IntoIterator<Item = usize>) -> String {
        listed(cells.into_iter().map(|cell| self.cell(cell)))
    }

    pub fn unit(self, unit: usize) -> String {
        self.rules.unit_name(unit)
    }

    pub fn value(self, value: u8) -> String {
        symbol(value, self.symbols)
    }

    pub fn values(self, values: Values) -> String {
        listed(values.iter().map(|value| self.value(value)))
    }

    fn conclusion(self, step: &Step) -> String {
        if let Some((cell, value)) = step.placed {
            return format!("{} is {}", self.cell(cell), self.value(value));
        }
        let values: Values = step.removed.iter().map(|&(_, value)| value).collect();
        let clause = |value| {
            let losses = step.removed.iter().filter(|&&(_, lost)| lost == value);
            let cells = self.cells(losses.map(|&(cell, _)| cell));
            format!("{cells} cannot be {}", self.value(value))
        };
        values.iter().map(clause).collect::<Vec<_>>().join("; ")
    }
}

/// The easiest steps found on one board. Ratings are in tenths.
pub struct Finds<'a> {
    steps: Vec<Step>,
    /// No harder step is wanted.
    pub ceiling: u32,
    /// The rating of the hardest step that the puzzle has needed before.
    pub hardest_so_far: u32,
    /// Steps up to this rating count as equally easy.
    floor: u32,
    /// Without them, steps get no text.
    names: Option<Names<'a>>,
    pub halted: &'a dyn Fn() -> bool,
}

impl<'a> Finds<'a> {
    pub fn new(ceiling: u32, names: Option<Names<'a>>, halted: &'a dyn Fn() -> bool) -> Self {
        Self {
            steps: Vec::new(),
            ceiling,
            hardest_so_far: 0,
            floor: 0,
            names,
            halted,
        }
    }

    /// Whether to go on looking for steps of this rating.
    pub fn wants(&self, rating: u32) -> bool {
        rating <= self.ceiling && !self.is_halted()
    }

    pub fn has_a_step(&self) -> bool {
        !self.steps.is_empty()
    }

    /// From now on, it keeps all steps up to this rating, and not just the easiest of them.
    pub fn take_as_equal_up_to(&mut self, rating: u32) {
        self.floor = rating;
    }

    pub fn is_halted(&self) -> bool {
        (self.halted)()
    }

    /// Keeps a step, unless it has no effect or an easier one is known.
    pub fn add(
        &mut self,
        technique: Technique,
        effect: Effect,
        reason: impl FnOnce(Names<'_>) -> String,
    ) {
        let has_no_effect = matches!(&effect, Effect::Remove(removed) if removed.is_empty());
        let rank = technique.rating.max(self.floor);
        if rank > self.ceiling || has_no_effect {
            return;
        }
        if rank < self.ceiling {
            self.steps.clear();
            self.ceiling = rank;
        }
        let mut step = Step {
            technique: technique.name,
            rating: f64::from(technique.rating) / 10.0,
            placed: None,
            removed: Vec::new(),
            text: self.names.map(reason).unwrap_or_default(),
        };
        let as_pair = |candidate: Candidate| (candidate.cell, candidate.value);
        match effect {
            Effect::Place(candidate) => step.placed = Some(as_pair(candidate)),
            Effect::Remove(removed) => step.removed = removed.into_iter().map(as_pair).collect(),
        }
        self.steps.push(step);
    }

    /// Takes every step, and returns those that still changed something in their turn. Taking all of the
    /// easiest at once is what keeps a rating from depending on the order of cells or values.
    pub fn apply(mut self, board: &mut Board) -> Vec<Step> {
        self.steps
            .retain_mut(|step| take(step, &mut board.candidates));
        if let Some(names) = self.names {
            for step in &mut self.steps {
                step.text = format!("{}, so {}.", step.text, names.conclusion(step));
            }
        }
        if !self.steps.is_empty() {
            board.refresh();
        }
        self.steps
    }
}

/// Takes a step, and leaves in it only what was news. Says whether anything was.
fn take(step: &mut Step, candidates: &mut Candidates) -> bool {
    if let Some((cell, value)) = step.placed {
        let is_still_open = candidates.of(cell).contains(value);
        if is_still_open {
            candidates.place(cell, value);
        }
        return is_still_open;
    }
    step.removed
        .retain(|&(cell, value)| candidates.remove(cell, Values::only(value)));
    !step.removed.is_empty()
}
