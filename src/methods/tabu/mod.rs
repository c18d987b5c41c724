//! `tabu`: tabu search. `search.rs` has the step.

// Each imports only from those above it.
mod settings;

mod memory;

mod neighbourhood;

mod scan;

mod search;

#[cfg(test)]
mod tests;

use self::search::Tabu;
use self::settings::Settings;
use crate::board::Candidates;
use crate::local::MoveKind;
use crate::logic::Presolve;
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Preset, Problem};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "tabu",
    "Tabu search: always the best move that memory allows",
    Approach::Metaheuristic,
    "iteration",
    PRESETS,
)
.interactive(&[]);

const PRESETS: &[Preset] = &[
    Preset {
        name: "tuned",
        summary: "The fastest setting for 9×9 puzzles. A cell may not take back a value for a \
                  few iterations.",
        presolve: Presolve::Candidates,
        settings: &[
            "move=cycle focus=clashes tabu-on=value tenure=1 jitter=5",
            "memory=0 aspiration=0 restart=5000",
        ],
    },
    Preset {
        name: "classic",
        summary: "For study. It scores every swap in a box, and remembers the grids that it has \
                  visited.",
        presolve: Presolve::None,
        settings: &[],
    },
];

/// A hash in a queue and in a half-empty map.
const BYTES_PER_MEMORY: u64 = 80;

impl Config for Settings {
    fn check(&self) -> Result<(), String> {
        if self.r#move == MoveKind::Plugin {
            return Err("it scores every move, so it cannot take a function that draws one; use hill or anneal".to_owned());
        }
        Ok(())
    }

    fn memory(&self, _: &Candidates) -> u64 {
        BYTES_PER_MEMORY * (self.tenure + self.memory) as u64
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Tabu::new(self.clone(), &problem, ledger))
    }
}
