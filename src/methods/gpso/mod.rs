//! `gpso`: the geometric particle swarm of Moraglio and Togelius (2007). `swarm.rs` has the step.

// Each imports only from those above it.
mod topology;

mod settings;

mod swarm;

use self::settings::Settings;
use self::swarm::Swarm;
use crate::board::Candidates;
use crate::logic::Presolve;
use crate::population::Population;
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Preset, Problem};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "gpso",
    "Geometric particle swarm: each particle is crossed with its own and its neighbours' best",
    Approach::Metaheuristic,
    "iteration",
    &[
        Preset {
            name: "tuned",
            summary: "The fastest setting for 9×9 puzzles. Each particle mostly searches near its \
                  own best.",
            presolve: Presolve::Candidates,
            settings: &[
                "encoding=boxes swarm=64 topology=ring",
                "inertia=0.02 cognition=0.97 sociality=0.01",
                "mutator=cycle mutation=1 fade=0.1 restart=50000",
            ],
        },
        Preset {
            name: "rows",
            summary: "For study. Each whole row comes from one parent, after Moraglio and Togelius \
                  (2007).",
            presolve: Presolve::None,
            settings: &[],
        },
        Preset {
            name: "sorting",
            summary: "For study. It is like rows, but each cell may come from another parent.",
            presolve: Presolve::None,
            settings: &["cross=sorting"],
        },
    ],
)
.interactive(&["inertia", "cognition", "sociality", "mutation", "fade"]);

impl Config for Settings {
    fn check(&self) -> Result<(), String> {
        if self.inertia + self.cognition + self.sociality == 0.0 {
            let weights = "`inertia`, `cognition` and `sociality`";
            return Err(format!(
                "{weights} are all 0, which leaves no parent to pick"
            ));
        }
        Ok(())
    }

    fn memory(&self, board: &Candidates) -> u64 {
        Population::bytes(board, self.swarm, 2)
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Swarm::new(self.clone(), &problem, ledger))
    }
}
