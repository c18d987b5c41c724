//! More walkers beside the race, each on a thread of its own.
//!
//! All do the same estimated work in a *round*, and compare notes at its end. So the number of walkers
//! decides the result, and the number of threads only how soon it comes.

use super::race::{Race, start_cover};
use crate::methods::cover::Cover;
use crate::search::{Ledger, Method, Sample};
use crate::threads::beside;

/// Estimated microseconds: long enough that waking the threads costs little, and short enough that the
/// one with the answer does not wait long.
const ROUND: f64 = 2000.0;

/// A walker other than the race's own.
struct Helper {
    number: u64,
    cover: Option<Cover>,
}

pub struct Team {
    race: Race,
    helpers: Vec<Helper>,
}

impl Team {
    pub fn new(race: Race, walkers: usize) -> Self {
        let helper = |number| Helper {
            number,
            cover: None,
        };
        Self {
            race,
            helpers: (1..walkers as u64).map(helper).collect(),
        }
    }

    fn round(&mut self, ledger: &mut Ledger) {
        let work = self.race.length_of_round(ROUND);
        let sweeps = (work / self.race.sweep_cost()).ceil() as u64;
        let board = self.race.board.clone();
        let at_start = ledger.fork(sweeps, 0);

        let help = |helper: &mut Helper| {
            let mut books = at_start.clone();
            let start = || start_cover(&board, helper.number);
            let cover = helper.cover.get_or_insert_with(start);
            while !books.halted_now() && books.proceed() {
                cover.sweep(&mut books);
            }
            books
        };
        let race = || self.race.take_turns(work, ledger);
        for books in beside(race, &mut self.helpers, help) {
            ledger.absorb(&books, &at_start);
        }
    }
}

impl Method for Team {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            // An easy board is solved before any walker would pay.
            if self.race.has_come_to_cover() {
                self.round(ledger);
            } else {
                self.race.take_turn(ledger);
            }
        }
    }

    fn sample(&self) -> Sample {
        let mut sample = self.race.sample();
        for cover in self.helpers.iter().flat_map(|helper| &helper.cover) {
            sample.fitness.extend(cover.sample().fitness);
        }
        sample
    }
}
