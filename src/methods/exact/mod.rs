//! `exact`: propagation and complete search, with a vector kernel for 9×9.

mod any;
mod nine;
#[cfg(test)]
mod tests;

pub use self::any::Search;
pub use self::nine::Search as NineSearch;
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "exact",
    "Constraint propagation and complete search",
    Family::Exact,
    "decision",
    PRESETS,
);

pub const PRESETS: &[Preset] = &[Preset {
    name: "tuned",
    summary: "It propagates for itself",
    presolve: Presolve::None,
    settings: &[],
}];

parameters! {
    pub struct Settings {}
}

impl Config for Settings {
    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        if problem.board.shape().size() == 9 {
            Box::new(NineSearch::start(
                problem.board.grid(),
                problem.simd,
                ledger,
            ))
        } else {
            Box::new(Search::start(problem.board, ledger))
        }
    }
}
