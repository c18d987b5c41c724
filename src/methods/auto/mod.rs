//! `auto`: the fastest right answer. Exact methods and `cover` race on one thread, and more walkers of
//! `guided` may search beside them.

// Each imports only from those above it.
mod shares;

mod race;

pub mod quick;

use self::race::Race;
use super::exact;
use super::guided::{self, Team};
use crate::board::Candidates;
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Problem};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "auto",
    "The fastest right answer, or proof that there is none",
    Approach::Exact,
    "step",
    exact::PRESETS,
);

parameters! {
    struct Settings {
        /// Searches by guided that run side by side. Raise it to use more cores. If you leave it,
        /// solve takes the spare threads.
        walkers: usize = 1, 1..=256;
    }
}

impl Config for Settings {
    fn evaluation(&self) -> &'static str {
        "a step of whichever method has the turn"
    }

    fn memory(&self, board: &Candidates) -> u64 {
        if self.walkers == 1 {
            return 0;
        }
        guided::memory_of_walkers(self.walkers, board)
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        // Only `exact` reasons about sums, so the others would waste their turns.
        if problem.board.rules().has_cages() {
            return Box::new(exact::WithCages::start(&problem.board, ledger));
        }
        let simd = problem.simd;
        let race = Race::start(problem, ledger);
        // Reading the settings of `guided` would slow a run on a 9×9.
        if self.walkers == 1 {
            return Box::new(race);
        }
        let settings = guided::Settings {
            walkers: self.walkers,
            ..guided::INFO.defaults()
        };
        Team::around(race, settings, simd)
    }
}
