//! Naked and hidden singles.

use crate::board::{Candidates, Values};
use crate::logic::board::{Board, Candidate};
use crate::logic::step::{Effect, Finds, Technique};

const LAST_VALUE: Technique = Technique::new("last value", 10);
const HIDDEN_IN_BOX: Technique = Technique::new("hidden single", 12);
const HIDDEN_IN_LINE: Technique = Technique::new("hidden single", 15);
const NAKED: Technique = Technique::new("naked single", 23);

/// A value that has one place left in a unit.
pub fn find_hidden(board: &Board, finds: &mut Finds<'_>) {
    for unit in board.units().rev() {
        let open_cells = board
            .cells_of(unit)
            .iter()
            .filter(|&&cell| !board.of(cell).is_empty());
        let lacks_one_value = open_cells.count() == 1;
        for value in board.values() {
            let Some(place) = board.places(unit, value).single() else {
                continue;
            };
            let cell = board.cell_at(unit, place);
            let effect = Effect::Place(Candidate { cell, value });
            if lacks_one_value {
                finds.add(LAST_VALUE, effect, |names| {
                    format!("{} lacks only {}", names.unit(unit), names.value(value))
                });
            } else {
                let technique = if board.is_box(unit) {
                    HIDDEN_IN_BOX
                } else {
                    HIDDEN_IN_LINE
                };
                finds.add(technique, effect, |names| {
                    let value = names.value(value);
                    format!("{value} has one place left in {}", names.unit(unit))
                });
            }
        }
    }
}

/// A cell that has one value left.
pub fn find_naked(board: &Board, finds: &mut Finds<'_>) {
    for cell in board.open_cells() {
        if let Some(value) = board.of(cell).single() {
            finds.add(NAKED, Effect::Place(Candidate { cell, value }), |names| {
                format!("every other value is ruled out for {}", names.cell(cell))
            });
        }
    }
}

// Presolve needs no steps, and on a large board is much faster placing as it goes.

/// Fills each cell that has one candidate left. Says whether it filled any.
pub fn place_naked(board: &mut Candidates) -> bool {
    let mut progress = false;
    for cell in 0..board.shape().area() {
        if let Some(value) = board.of(cell).single() {
            board.place(cell, value);
            progress = true;
        }
    }
    progress
}

/// Places each value that has one cell left in some unit. Says whether it placed any.
pub fn place_hidden(board: &mut Candidates) -> bool {
    let rules = board.rules().clone();
    let mut progress = false;
    for unit in rules.distinct_units() {
        let mut once = Values::NONE;
        let mut twice = Values::NONE;
        rules.cells_of(unit).for_each(|cell| {
            twice |= once & board.of(cell);
            once |= board.of(cell);
        });
        for value in (once - twice).iter() {
            if let Some(cell) = rules
                .cells_of(unit)
                .find(|&cell| board.of(cell).contains(value))
            {
                board.place(cell, value);
                progress = true;
            }
        }
    }
    progress
}
