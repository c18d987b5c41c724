//! `guided`: a complete search that tries the likeliest values first. `docs/methods/guided.md`
//! describes it in full.
//!
//! Read `scout.rs` and `scouts.rs` for how it finds a solution, and `tree.rs` for how it proves that
//! there is none.

// Each imports only from those above it.
mod settings;

mod chances;

mod tree;

mod scout;

mod scouts;

mod team;

mod search;

#[cfg(test)]
mod tests;

pub use self::search::Guided;
pub use self::settings::Settings;
pub use self::team::{Leader, Team, gains_from_walkers, memory_of_walkers, walkers_for};
use crate::board::{Candidates, Rules, Shape};
use crate::logic::Presolve;
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Preset, Problem};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "guided",
    "Complete search that tries the likeliest values first",
    Approach::Exact,
    "turn",
    &[Preset::as_declared(
        "The fastest setting for hard boards from 25×25 up. It serves every size, and every rule but \
         cages.",
        Presolve::Singles,
    )],
);

impl Config for Settings {
    fn evaluation(&self) -> &'static str {
        "a placement weighed by the scouts, or made or ruled out by a search"
    }

    fn memory(&self, board: &Candidates) -> u64 {
        memory_of_walkers(self.walkers, board)
    }

    fn check_rules(&self, rules: &Rules) -> Result<(), String> {
        if rules.has_cages() {
            return Err(
                "guided cannot solve a killer puzzle, since it takes no notice of cages; \
                 use `auto` or `exact`"
                    .to_owned(),
            );
        }
        Ok(())
    }

    fn advice(&self, _: Shape) -> Option<&'static str> {
        Some("if the puzzle may have no solution, `auto` and `sat` prove that sooner")
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        ledger.expect_repeats();
        let guided = Guided::start(problem.board, *self, problem.simd, ledger);
        Team::around(guided, *self, problem.simd)
    }
}
