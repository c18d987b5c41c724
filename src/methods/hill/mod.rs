//! `hill`: hill climbing and β-hill climbing, after Al-Betar and others (2017). `climber.rs` has the step.

// Each imports only from those above it.
mod settings;

mod trial;

mod tried;

mod scan;

mod climber;

#[cfg(test)]
mod tests;

use self::climber::Climber;
use self::settings::{Neighbour, Pick, Settings};
use crate::board::Candidates;
use crate::logic::Presolve;
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Preset, Problem};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "hill",
    "Hill climbing: a neighbour is taken if it is no worse",
    Approach::Metaheuristic,
    "move",
    PRESETS,
)
.interactive(&[]);

const PRESETS: &[Preset] = &[
    Preset {
        name: "tuned",
        summary: "The fastest setting for 9×9 puzzles. When it is stuck, it starts again close \
                  by.",
        presolve: Presolve::Candidates,
        settings: &["encoding=boxes move=cycle memory=0 patience=16 kick=7"],
    },
    Preset {
        name: "classic",
        summary: "For study. It swaps two cells of a row, and starts again when it is stuck.",
        presolve: Presolve::None,
        settings: &[],
    },
    Preset {
        name: "beta",
        summary: "For study. It is a variant of β-hill climbing that scores by sums, and seldom \
                  solves a puzzle.",
        presolve: Presolve::None,
        settings: &["move=permute fitness=sums"],
    },
];

impl Config for Settings {
    fn check(&self) -> Result<(), String> {
        let can_be_listed = matches!(self.r#move, Neighbour::Swap | Neighbour::Cycle);
        if self.pick != Pick::Random && !can_be_listed {
            return Err(
                "this pick goes through all neighbours, and this move has too many; \
                 set move=swap, move=cycle or pick=random"
                    .to_owned(),
            );
        }
        Ok(())
    }

    fn memory(&self, _: &Candidates) -> u64 {
        (size_of::<u64>() * self.memory) as u64
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Climber::new(self.clone(), &problem, ledger))
    }
}
