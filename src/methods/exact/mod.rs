//! `exact`: propagation and complete search, with a vector kernel for 9×9.

mod any_size;
mod nine_by_nine;
#[cfg(test)]
mod tests;
mod with_cages;

pub use self::any_size::DepthFirst;
pub use self::nine_by_nine::{Event, Kernel, NineByNine, Sketch};
pub use self::with_cages::WithCages;
use crate::logic::Presolve;
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Preset, Problem};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "exact",
    "Constraint propagation and complete search",
    Approach::Exact,
    "decision",
    PRESETS,
);

pub const PRESETS: &[Preset] = &[Preset {
    name: "tuned",
    summary: "For getting the answer. It needs no presolve, since it follows singles itself.",
    presolve: Presolve::None,
    settings: &[],
}];

parameters! {
    pub struct Settings {}
}

impl Config for Settings {
    fn evaluation(&self) -> &'static str {
        "a guess, with what follows from it"
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        if problem.board.rules().has_cages() {
            Box::new(WithCages::start(&problem.board, ledger))
        } else if Kernel::fits(problem.board.rules()) {
            Box::new(NineByNine::start(
                problem.board.grid(),
                problem.simd,
                ledger,
            ))
        } else {
            Box::new(DepthFirst::start(problem.board, ledger))
        }
    }
}
