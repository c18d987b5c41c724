//! Techniques that hold only if the puzzle has one solution: no pattern may arise whose values could be
//! exchanged.

use crate::board::Values;
use crate::logic::step::{Effect, Names};
use crate::logic::{Board, Finds};

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    let size = board.size;
    for corner in board.open_cells().filter(|&cell| board.of(cell).len() == 2) {
        let (pair, [row, column, _]) = (board.of(corner), board.units_of(corner));
        let has_pair = |&cell: &usize| cell != corner && board.of(cell) & pair == pair;
        for beside in board.cells_of(row).iter().copied().filter(has_pair) {
            for below in board.cells_of(column).iter().copied().filter(has_pair) {
                let cells = [corner, beside, below, below - corner % size + beside % size];
                let [own, across, down, _] = cells.map(|cell| board.units_of(cell)[2]);
                if has_pair(&cells[3]) && (own == across) != (own == down) {
                    rectangle(board, cells, pair, finds);
                }
            }
        }
    }
    grave(board, finds);
}

/// Four cells in two rows, two columns and two boxes cannot all be left with one pair of values.
fn rectangle(board: &Board, cells: [usize; 4], pair: Values, finds: &mut Finds<'_>) {
    let roof: Vec<usize> = cells
        .into_iter()
        .filter(|&cell| board.of(cell) != pair)
        .collect();
    let extra = roof
        .iter()
        .fold(Values::NONE, |extra, &cell| extra | board.of(cell))
        - pair;
    let mut add = |rating, removed, more: &dyn Fn(Names<'_>) -> String| {
        finds.add(
            "unique rectangle",
            rating,
            Effect::Remove(removed),
            |names| {
                format!(
                    "if {} held only {}, the puzzle would have two solutions{}",
                    names.cells(cells),
                    names.values(pair),
                    more(names)
                )
            },
        );
    };
    if let [cell] = roof[..] {
        return add(
            45,
            pair.iter().map(|value| (cell, value)).collect(),
            &|_| String::new(),
        );
    }
    if let Some(value) = extra.single() {
        add(45, board.seeing(&roof, value), &|names| {
            format!(
                "; one of {} must be {}",
                names.cells(roof.iter().copied()),
                names.value(value)
            )
        });
    }
    let [first, second] = roof[..] else { return };
    for unit in board
        .units_of(first)
        .into_iter()
        .filter(|unit| board.units_of(second).contains(unit))
    {
        for value in pair
            .iter()
            .filter(|&value| board.places(unit, value).len() == 2)
        {
            let removed = (pair - Values::only(value))
                .iter()
                .flat_map(|other| [(first, other), (second, other)]);
            add(45, removed.collect(), &|names| {
                format!(
                    "; {} needs its {} in {} or {}",
                    names.unit(unit),
                    names.value(value),
                    names.cell(first),
                    names.cell(second)
                )
            });
        }
        // The two cells act as one that holds the extra values, and may complete a naked subset.
        let others = || {
            board
                .cells_of(unit)
                .iter()
                .copied()
                .filter(|cell| !roof.contains(cell) && !board.of(*cell).is_empty())
        };
        for values in std::iter::once(extra)
            .chain(others().map(|cell| board.of(cell) | extra))
            .filter(|values| (2..=4).contains(&values.len()))
        {
            let is_inside = |cell: &usize| (board.of(*cell) - values).is_empty();
            if others().filter(is_inside).count() + 1 == values.len() {
                let removed = others().filter(|cell| !is_inside(cell)).flat_map(|cell| {
                    (board.of(cell) & values)
                        .iter()
                        .map(move |value| (cell, value))
                });
                add(44 + values.len() as u32, removed.collect(), &|names| {
                    format!(
                        "; one of {} joins {} in using up {}",
                        names.cells([first, second]),
                        names.cells(others().filter(is_inside)),
                        names.values(values)
                    )
                });
            }
        }
    }
}

/// A board on which every open cell has two values, and every value two places in each unit, has no
/// solution or several. One of the candidates that stand in the way of that must be true.
fn grave(board: &Board, finds: &mut Finds<'_>) {
    let cells: Vec<usize> = board
        .open_cells()
        .filter(|&cell| board.of(cell).len() != 2)
        .take(8)
        .collect();
    let Some(&first) = cells
        .first()
        .filter(|_| cells.iter().all(|&cell| board.of(cell).len() == 3))
    else {
        return;
    };
    for value in board
        .of(first)
        .iter()
        .filter(|&value| cells.iter().all(|&cell| board.of(cell).contains(value)))
    {
        let is_even = |unit: usize, other: u8| {
            matches!(
                board
                    .holders(unit, other)
                    .filter(|cell| other != value || !cells.contains(cell))
                    .count(),
                2
            ) || board.places(unit, other).is_empty()
        };
        if cells.len() < 8
            && board
                .shape()
                .units()
                .all(|unit| board.values().all(|other| is_even(unit, other)))
        {
            let (rating, effect) = if cells.len() == 1 {
                (56, Effect::Place((first, value)))
            } else {
                (57, Effect::Remove(board.seeing(&cells, value)))
            };
            finds.add("bivalue universal grave", rating, effect, |names| {
                format!("without {} in {}, every open cell would have two values and the solution could not be unique", names.value(value), names.cells(cells.iter().copied()))
            });
        }
    }
}
