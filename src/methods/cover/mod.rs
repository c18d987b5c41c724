//! `cover`: annealed exact-cover search, for large boards. `docs/methods/cover.md` describes it in full.
//!
//! Read the pictures in `logic/exact_cover.rs` and `state.rs`, and then `walker.rs`.

// Each imports only from those above it.
mod settings;

mod problem;

mod state;

mod any_length;

mod walker;

mod search;

pub use self::search::Cover;
pub use self::settings::Settings;
use crate::board::{Candidates, Rules};
use crate::logic::{ExactCover, Presolve};
use crate::search::{
    Approach, Config, Ledger, Method, MethodInfo, PLACEMENT_SCORED, Preset, Problem,
};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "cover",
    "Annealed exact-cover search, for large boards",
    Approach::Metaheuristic,
    "sweep",
    &[Preset::as_declared(
        "The fastest setting for large boards. It serves every size.",
        Presolve::Singles,
    )],
);

/// Roughly what the tables and one walker need.
const BYTES_A_PLACEMENT: usize = 132;

impl Config for Settings {
    fn evaluation(&self) -> &'static str {
        PLACEMENT_SCORED
    }

    fn memory(&self, board: &Candidates) -> u64 {
        let placements = board.grid().blanks() * board.shape().size();
        let bytes_each = BYTES_A_PLACEMENT + 12 * (self.walkers - 1);
        placements as u64 * bytes_each as u64
    }

    fn check_rules(&self, rules: &Rules) -> Result<(), String> {
        ExactCover::check_rules(rules)
    }

    fn start(&self, problem: Problem, _: &mut Ledger) -> Box<dyn Method> {
        Box::new(Cover::new(
            ExactCover::new(problem.board),
            *self,
            problem.seed,
        ))
    }
}
