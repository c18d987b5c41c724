//! XY-wings and XYZ-wings: whichever value a pivot takes, it or one of two pincers holds z.

use crate::logic::board::Board;
use crate::logic::step::{Effect, Finds, Technique};

const XY_WING: Technique = Technique::new("XY-wing", 42);
const XYZ_WING: Technique = Technique::new("XYZ-wing", 44);

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    let pairs: Vec<usize> = board
        .open_cells()
        .filter(|&cell| board.of(cell).len() == 2)
        .collect();
    for pivot in board
        .open_cells()
        .filter(|&cell| matches!(board.of(cell).len(), 2 | 3))
    {
        let pincers: Vec<usize> = pairs
            .iter()
            .copied()
            .filter(|&cell| board.sees(pivot, cell))
            .collect();
        for (index, &first) in pincers.iter().enumerate() {
            for &second in &pincers[index + 1..] {
                try_wing(board, pivot, first, second, finds);
            }
        }
    }
}

fn try_wing(board: &Board, pivot: usize, first: usize, second: usize, finds: &mut Finds<'_>) {
    let in_either = board.of(first) | board.of(second);
    let in_both = board.of(first) & board.of(second);
    let Some(z) = in_both.single() else {
        return;
    };
    let (technique, holders) = if board.of(pivot) == in_either {
        (XYZ_WING, &[first, second, pivot][..])
    } else if board.of(pivot) == in_either - in_both {
        (XY_WING, &[first, second][..])
    } else {
        return;
    };
    finds.add(
        technique,
        Effect::Remove(board.seeing(holders, z)),
        |names| {
            let has = |cell| {
                format!(
                    "{} has only {}",
                    names.cell(cell),
                    names.values(board.of(cell))
                )
            };
            let premise = format!("{}, {}, and {}", has(pivot), has(first), has(second));
            let holders = names.cells(holders.iter().copied());
            format!(
                "{premise}; either way one of {holders} is {}",
                names.value(z)
            )
        },
    );
}
