//! More walkers beside a search, each on a thread of its own. A *walker* here is a group of scouts.
//!
//! All do the same estimated work in a *round*, and compare notes at its end. So the number of walkers
//! decides the result, and the number of threads only how soon it comes.

use super::scouts::Scouts;
use super::settings::Settings;
use crate::board::{Candidates, Grid, Shape};
use crate::logic::Propagator;
use crate::search::{Ledger, Method, Sample};
use crate::simd::Simd;
use crate::threads::beside;

/// Estimated microseconds: long enough that waking the threads costs little, and short enough that the
/// one with the answer does not wait long.
const ROUND: f64 = 2000.0;
/// Up to this side, more walkers would not help.
const LARGEST_SMALL_SIDE: usize = 16;
/// Each walker has tables of its own, so only so many are taken unasked.
const MOST_SPARE_WALKERS: usize = 16;
/// Roughly what one walker needs.
const BYTES_A_PLACEMENT: usize = 132;

/// The search that a team helps. Work is in estimated microseconds.
pub trait Leader: Method {
    /// Returns the work of the turn.
    fn take_turn(&mut self, ledger: &mut Ledger) -> f64;

    /// The grid that the helpers start from. It has no contradiction.
    fn grid(&self) -> &Grid;

    /// The work of its own scouts.
    fn work_of_scouts(&self) -> f64;

    /// The work of its next turn, if that is long and cannot be cut short.
    fn long_turn(&self) -> Option<f64> {
        None
    }
}

/// A walker other than the leader's own.
struct Helper {
    number: u64,
    scouts: Option<Scouts>,
}

pub struct Team<L> {
    leader: L,
    helpers: Vec<Helper>,
    settings: Settings,
    simd: Simd,
}

impl<L: Leader + 'static> Team<L> {
    /// The leader, with as many helpers as make up the walkers of `settings`.
    pub fn around(leader: L, settings: Settings, simd: Simd) -> Box<dyn Method> {
        if settings.walkers == 1 {
            return Box::new(leader);
        }
        let helper = |number| Helper {
            number,
            scouts: None,
        };
        Box::new(Self {
            leader,
            helpers: (1..settings.walkers as u64).map(helper).collect(),
            settings,
            simd,
        })
    }

    fn round(&mut self, ledger: &mut Ledger) {
        let work = self.leader.long_turn().unwrap_or(ROUND);
        let grid = self.leader.grid().clone();
        let at_start = ledger.fork(0, 0);

        let help = |helper: &mut Helper| {
            let number = helper.number;
            let start = || {
                let (board, _) = Propagator::new(Candidates::unrestricted(grid.clone()));
                Scouts::new(board, self.settings, self.simd, number)
            };
            let mut books = at_start.clone();
            let mut done = 0.0;
            while done < work && can_go_on(&mut books) {
                done += helper.scouts.get_or_insert_with(start).round(&mut books);
            }
            books
        };
        let lead = || {
            let mut done = self.leader.take_turn(ledger);
            // A long turn is a round of its own.
            while done < work && self.leader.long_turn().is_none() && can_go_on(ledger) {
                done += self.leader.take_turn(ledger);
            }
        };
        for books in beside(lead, &mut self.helpers, help) {
            ledger.absorb(&books, &at_start);
        }
    }
}

fn can_go_on(ledger: &mut Ledger) -> bool {
    !ledger.has_ended() && ledger.evaluations_left() > 0 && !ledger.halted_now()
}

impl<L: Leader + 'static> Method for Team<L> {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            // An easy board is solved before any helper would pay.
            if self.leader.work_of_scouts() < ROUND {
                self.leader.take_turn(ledger);
            } else {
                self.round(ledger);
            }
        }
    }

    fn sample(&self) -> Sample {
        self.leader.sample()
    }
}

/// Whether more walkers would help on this board.
pub fn gains_from_walkers(shape: Shape) -> bool {
    shape.size() > LARGEST_SMALL_SIDE
}

/// A walker for each of `threads`, as far as memory allows.
pub fn walkers_for(threads: usize, shape: Shape) -> usize {
    const SPARE_BYTES: usize = 1 << 30;
    let most_bytes_each = shape.area() * shape.size() * BYTES_A_PLACEMENT;
    threads
        .min(SPARE_BYTES / most_bytes_each)
        .clamp(1, MOST_SPARE_WALKERS)
}

/// Roughly the bytes that so many walkers need.
pub fn memory_of_walkers(walkers: usize, board: &Candidates) -> u64 {
    walkers as u64 * (board.placements() * BYTES_A_PLACEMENT) as u64
}
