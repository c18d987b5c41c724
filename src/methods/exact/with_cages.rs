//! The search for boards with cages, as a method.

use crate::board::Candidates;
use crate::logic::{CageSearch, Found};
use crate::search::{Ledger, Method, Sample, Stop};

pub struct WithCages {
    search: CageSearch,
}

impl WithCages {
    pub fn start(board: &Candidates, ledger: &mut Ledger) -> Self {
        let mut method = Self {
            search: CageSearch::new(board.rules()),
        };
        let found = method.search.start(board);
        method.report(found, ledger);
        method
    }

    /// Makes or takes back one guess, unless the run is over. Says whether it did.
    pub fn decide(&mut self, ledger: &mut Ledger) -> bool {
        if ledger.has_ended() || ledger.spend(1) == 0 {
            return false;
        }
        let found = self.search.step();
        self.report(found, ledger);
        true
    }

    fn report(&self, found: Found, ledger: &mut Ledger) {
        match found {
            Found::End => ledger.end(Stop::Exhausted),
            Found::NothingYet if self.search.must_retreat() => {}
            Found::NothingYet | Found::Solution => {
                ledger.offer(self.search.blanks() as u32, |best| self.search.write(best));
            }
        }
    }
}

impl Method for WithCages {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.decide(ledger);
        }
    }

    fn sample(&self) -> Sample {
        Sample::of_one(
            self.search.blanks() as u32,
            &[("depth", self.search.depth() as f64)],
        )
    }
}
