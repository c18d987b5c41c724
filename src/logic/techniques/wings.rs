//! XY-wings and XYZ-wings: whichever value a pivot takes, it or one of two pincers holds z.

use crate::logic::step::Effect;
use crate::logic::{Board, Finds};

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    let pairs: Vec<usize> = board
        .open_cells()
        .filter(|&cell| board.of(cell).len() == 2)
        .collect();
    for pivot in board
        .open_cells()
        .filter(|&cell| matches!(board.of(cell).len(), 2 | 3))
    {
        let (held, near) = (
            board.of(pivot),
            pairs
                .iter()
                .copied()
                .filter(|&cell| board.sees(pivot, cell))
                .collect::<Vec<_>>(),
        );
        for (first, second) in near.iter().enumerate().flat_map(|(index, &first)| {
            near[index + 1..].iter().map(move |&second| (first, second))
        }) {
            let (either, both) = (
                board.of(first) | board.of(second),
                board.of(first) & board.of(second),
            );
            let Some(z) = both
                .single()
                .filter(|_| held == either || held == either - both)
            else {
                continue;
            };
            let (name, rating, holders) = if held == either {
                ("XYZ-wing", 44, &[first, second, pivot][..])
            } else {
                ("XY-wing", 42, &[first, second][..])
            };
            finds.add(name, rating, Effect::Remove(board.seeing(holders, z)), |names| {
                let [pivot_holds, first_holds, second_holds] = [pivot, first, second]
                    .map(|cell| format!("{} has only {}", names.cell(cell), names.values(board.of(cell))));
                format!(
                    "{pivot_holds}, {first_holds}, and {second_holds}; either way one of {} is {}",
                    names.cells(holders.iter().copied()),
                    names.value(z)
                )
            });
        }
    }
}
