//! `gpso`: the geometric particle swarm of Moraglio and Togelius (2007).

mod swarm;
mod topology;

use self::swarm::Swarm;
use self::topology::Topology;
use super::shared::population::Population;
use super::shared::scoring::{Scoring, needs_permutations};
use crate::board::Candidates;
use crate::kernel::Encoding;
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "gpso",
    "Geometric particle swarm: each particle is crossed with its own and its neighbours' best",
    Family::Metaheuristic,
    "iteration",
    &[
        Preset {
            name: "tuned",
            summary: "Boxes within the candidates, on a ring, pulled mostly to an own best that can fade",
            presolve: Presolve::Candidates,
            settings: &[
                "encoding=boxes swarm=64 topology=ring inertia=0.02 cognition=0.97 sociality=0.01 \
                         mutator=cycle mutation=1 fade=0.1 restart=50000",
            ],
        },
        Preset {
            name: "rows",
            summary: "Study: one mask picks the parent of each whole row",
            presolve: Presolve::None,
            settings: &[],
        },
        Preset {
            name: "sorting",
            summary: "Study: one mask for each row picks the parent of each cell",
            presolve: Presolve::None,
            settings: &["cross=sorting"],
        },
    ],
);

choices! {
    enum Cross { Rows = "rows", Sorting = "sorting" }
}

choices! {
    enum Mutator { Swaps = "swaps", Cycle = "cycle" }
}

parameters! {
    struct Settings {
        /// The units that are kept as permutations
        encoding: Encoding = Encoding::Rows;
        scoring: Scoring;
        /// Particles
        swarm: usize = 100, 2..=1_000_000;
        /// Whose bests a particle knows: everyone's, two neighbours', or four on a lattice
        topology: Topology = Topology::Global;
        /// Whether a parent is picked for each whole row (or box), or for each cell
        cross: Cross = Cross::Rows;
        /// The weight of a particle's position
        inertia: f64 = 0.2, 0.0..=1.0;
        /// The weight of its own best
        cognition: f64 = 0.6, 0.0..=1.0;
        /// The weight of its neighbourhood's best
        sociality: f64 = 0.2, 0.0..=1.0;
        /// A swap in each of a few units, or one cycle that keeps to the candidates
        mutator: Mutator = Mutator::Swaps;
        /// The odds that a particle mutates after the cross
        mutation: f64 = 0.5, 0.0..=1.0;
        /// The odds that a position worse by 1 still replaces the own best; worse by 2, their square
        fade: f64 = 0.0, 0.0..=1.0;
        /// Start afresh after this many iterations without progress; 0 for never
        restart: usize = 0, 0..=1_000_000_000;
    }
}

impl Config for Settings {
    fn check(&self) -> Result<(), String> {
        if self.inertia + self.cognition + self.sociality == 0.0 {
            return Err(
                "`inertia`, `cognition` and `sociality` are all 0, which leaves no parent to pick"
                    .into(),
            );
        }
        needs_permutations(self.encoding)
    }

    fn memory(&self, board: &Candidates) -> u64 {
        Population::bytes(board, self.swarm, 2)
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Swarm::new(*self, &problem, ledger))
    }
}
