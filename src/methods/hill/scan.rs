//! Going through all the neighbours of a grid, for first and steepest ascent.

use super::settings::Pick;
use crate::local::Walk;
use crate::search::Ledger;

/// The first or the best of the moves that lower the fitness. `None` at a local optimum.
///
/// The moves are the swaps in each unit, starting with the unit at `start`. If it may `use_cycles`,
/// they are also the cycles of three cells of which the first two cannot swap.
pub fn better_move(
    walk: &mut Walk,
    pick: Pick,
    use_cycles: bool,
    start: usize,
    ledger: &mut Ledger,
) -> Option<Vec<u16>> {
    let mut best = None;
    let mut best_delta = 0;
    let units = walk.space.swappable.len();
    for index in (start..units).chain(0..start) {
        for cycle in moves_in(walk.space.swappable[index], use_cycles, walk) {
            if ledger.halted(cycle.len()) || ledger.spend(1) == 0 {
                return best;
            }
            let delta = walk.delta(&cycle);
            if delta < best_delta {
                best_delta = delta;
                best = Some(cycle);
                if pick == Pick::First {
                    return best;
                }
            }
        }
    }
    best
}

/// Each gene of a move takes the value of the next.
fn moves_in(unit: usize, use_cycles: bool, walk: &Walk) -> Vec<Vec<u16>> {
    let genes = &walk.space.units[unit].genes;
    let mut moves = Vec::new();
    for &first in genes {
        for &second in genes
            .iter()
            .filter(|&&second| second != first && walk.accepts(first, second))
        {
            if walk.accepts(second, first) {
                moves.extend((first < second).then(|| vec![first, second]));
            } else if use_cycles {
                let closes = |&&third: &&u16| {
                    third != first
                        && third != second
                        && walk.accepts(second, third)
                        && walk.accepts(third, first)
                };
                moves.extend(
                    genes
                        .iter()
                        .filter(closes)
                        .map(|&third| vec![first, second, third]),
                );
            }
        }
    }
    moves
}
