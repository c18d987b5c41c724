//! Naked and hidden singles.

use crate::board::{Candidates, Values};
use crate::logic::step::Effect;
use crate::logic::{Board, Finds};

pub fn find_hidden(board: &Board, finds: &mut Finds<'_>) {
    for unit in board.shape().units().rev() {
        let is_last = board
            .cells_of(unit)
            .iter()
            .filter(|&&cell| !board.of(cell).is_empty())
            .count()
            == 1;
        for value in board.values() {
            let Some(place) = board.places(unit, value).single() else {
                continue;
            };
            let effect = Effect::Place((board.cells_of(unit)[usize::from(place) - 1], value));
            if is_last {
                finds.add("last value", 10, effect, |names| {
                    format!("{} lacks only {}", names.unit(unit), names.value(value))
                });
            } else {
                let rating = if board.is_box(unit) { 12 } else { 15 };
                finds.add("hidden single", rating, effect, |names| {
                    format!(
                        "{} has one place left in {}",
                        names.value(value),
                        names.unit(unit)
                    )
                });
            }
        }
    }
}

pub fn find_naked(board: &Board, finds: &mut Finds<'_>) {
    for (cell, value) in board
        .open_cells()
        .filter_map(|cell| Some((cell, board.of(cell).single()?)))
    {
        finds.add("naked single", 23, Effect::Place((cell, value)), |names| {
            format!("every other value is ruled out for {}", names.cell(cell))
        });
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
    let shape = board.shape();
    let mut progress = false;
    for unit in shape.units() {
        let (mut once, mut twice) = (Values::NONE, Values::NONE);
        for cell in shape.cells_of(unit) {
            twice |= once & board.of(cell);
            once |= board.of(cell);
        }
        for value in (once - twice).iter() {
            if let Some(cell) = shape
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
