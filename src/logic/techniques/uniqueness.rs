//! Techniques that hold only if the puzzle has one solution: no pattern may arise whose values could be
//! exchanged.

use crate::board::Values;
use crate::logic::board::{Board, Candidate};
use crate::logic::step::{Effect, Finds, Names, Technique};

const RECTANGLE: u32 = 45;
const GRAVE: &str = "bivalue universal grave";
/// With more cells in the way, a grave is not looked for.
const MOST_OBSTACLES: usize = 7;

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    for corner in board.open_cells().filter(|&cell| board.of(cell).len() == 2) {
        let pair = board.of(corner);
        let [row, column, _] = board.units_of(corner);
        let has_pair = |&cell: &usize| cell != corner && board.of(cell) & pair == pair;
        let shares_box = |cell| board.units_of(cell)[2] == board.units_of(corner)[2];
        for beside in board.cells_of(row).iter().copied().filter(has_pair) {
            for below in board.cells_of(column).iter().copied().filter(has_pair) {
                let opposite = below + beside - corner;
                let is_in_two_boxes = shares_box(beside) != shares_box(below);
                if has_pair(&opposite) && is_in_two_boxes {
                    Rectangle::new(board, [corner, beside, below, opposite], pair).report(finds);
                }
            }
        }
    }
    find_grave(board, finds);
}

/// Four cells in two rows, two columns and two boxes cannot all be left with one pair of values.
struct Rectangle<'a> {
    board: &'a Board,
    cells: [usize; 4],
    pair: Values,
    /// The cells that have more candidates, and those candidates.
    roof: Vec<usize>,
    extra: Values,
}

impl<'a> Rectangle<'a> {
    fn new(board: &'a Board, cells: [usize; 4], pair: Values) -> Self {
        let roof: Vec<usize> = cells
            .into_iter()
            .filter(|&cell| board.of(cell) != pair)
            .collect();
        let mut extra = Values::NONE;
        for &cell in &roof {
            extra |= board.of(cell) - pair;
        }
        Self {
            board,
            cells,
            pair,
            roof,
            extra,
        }
    }

    fn report(&self, finds: &mut Finds<'_>) {
        let board = self.board;
        if let [cell] = self.roof[..] {
            let removed = board.candidates_in(cell, self.pair).collect();
            return self.add(RECTANGLE, removed, finds, |_| String::new());
        }
        if let Some(value) = self.extra.single() {
            self.add(RECTANGLE, board.seeing(&self.roof, value), finds, |names| {
                format!(
                    "; one of {} must be {}",
                    self.roof_name(names),
                    names.value(value)
                )
            });
        }
        if let [first, second] = self.roof[..] {
            for unit in board.units_of(first) {
                if board.units_of(second).contains(&unit) {
                    self.report_needed_value(unit, finds);
                    self.report_subsets(unit, finds);
                }
            }
        }
    }

    /// If one of the pair must be in the roof, the other cannot be.
    fn report_needed_value(&self, unit: usize, finds: &mut Finds<'_>) {
        for needed in self.pair.iter() {
            if self.board.places(unit, needed).len() != 2 {
                continue;
            }
            let other = self.pair - Values::only(needed);
            let removed = self
                .roof
                .iter()
                .flat_map(|&cell| self.board.candidates_in(cell, other));
            self.add(RECTANGLE, removed.collect(), finds, |names| {
                let places = format!(
                    "{} or {}",
                    names.cell(self.roof[0]),
                    names.cell(self.roof[1])
                );
                format!(
                    "; {} needs its {} in {places}",
                    names.unit(unit),
                    names.value(needed)
                )
            });
        }
    }

    /// The two cells of the roof act as one that holds the extra values, and may complete a naked subset.
    fn report_subsets(&self, unit: usize, finds: &mut Finds<'_>) {
        let board = self.board;
        let is_other = |cell: &usize| !self.roof.contains(cell) && !board.of(*cell).is_empty();
        let others = || board.cells_of(unit).iter().copied().filter(is_other);
        let subsets =
            std::iter::once(self.extra).chain(others().map(|cell| board.of(cell) | self.extra));
        for values in subsets.filter(|values| (2..=4).contains(&values.len())) {
            let is_inside = |cell: &usize| (board.of(*cell) - values).is_empty();
            if others().filter(is_inside).count() + 1 != values.len() {
                continue;
            }
            let outside = others().filter(|cell| !is_inside(cell));
            let removed =
                outside.flat_map(|cell| board.candidates_in(cell, board.of(cell) & values));
            let rating = RECTANGLE + values.len() as u32 - 1;
            self.add(rating, removed.collect(), finds, |names| {
                let roof = self.roof_name(names);
                let inside = names.cells(others().filter(is_inside));
                format!(
                    "; one of {roof} joins {inside} in using up {}",
                    names.values(values)
                )
            });
        }
    }

    fn roof_name(&self, names: Names<'_>) -> String {
        names.cells(self.roof.iter().copied())
    }

    fn add(
        &self,
        rating: u32,
        removed: Vec<Candidate>,
        finds: &mut Finds<'_>,
        detail: impl FnOnce(Names<'_>) -> String,
    ) {
        let technique = Technique::new("unique rectangle", rating);
        finds.add(technique, Effect::Remove(removed), |names| {
            let cells = names.cells(self.cells);
            let pair = names.values(self.pair);
            let detail = detail(names);
            format!("if {cells} held only {pair}, the puzzle would have two solutions{detail}")
        });
    }
}

/// A board on which every open cell has two values, and every value two places in each unit, has no
/// solution or several. One of the candidates that stand in the way of that must be true.
fn find_grave(board: &Board, finds: &mut Finds<'_>) {
    let not_pairs = board.open_cells().filter(|&cell| board.of(cell).len() != 2);
    let obstacles: Vec<usize> = not_pairs.take(MOST_OBSTACLES + 1).collect();
    let are_triples = obstacles.iter().all(|&cell| board.of(cell).len() == 3);
    if obstacles.is_empty() || obstacles.len() > MOST_OBSTACLES || !are_triples {
        return;
    }
    for value in board.of(obstacles[0]).iter() {
        let is_in_all = obstacles.iter().all(|&cell| board.of(cell).contains(value));
        if !is_in_all || !is_grave_without(board, &obstacles, value) {
            continue;
        }
        let (rating, effect) = match obstacles[..] {
            [cell] => (56, Effect::Place(Candidate { cell, value })),
            _ => (57, Effect::Remove(board.seeing(&obstacles, value))),
        };
        finds.add(Technique::new(GRAVE, rating), effect, |names| {
            let value = names.value(value);
            let cells = names.cells(obstacles.iter().copied());
            let result =
                "every open cell would have two values and the solution could not be unique";
            format!("without {value} in {cells}, {result}")
        });
    }
}

fn is_grave_without(board: &Board, obstacles: &[usize], removed: u8) -> bool {
    board.units_and_values().all(|(unit, value)| {
        let stays = |cell: &usize| value != removed || !obstacles.contains(cell);
        board.holders(unit, value).filter(stays).count() == 2
            || board.places(unit, value).is_empty()
    })
}
