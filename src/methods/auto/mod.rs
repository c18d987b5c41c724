//! `auto`: the fastest right answer. Exact methods and `cover` race on one thread, and more walkers of
//! `cover` may search beside them.

// Each imports only from those above it.
mod race;

mod team;

pub mod quick;

use self::race::Race;
use self::team::Team;
use super::{cover, exact};
use crate::board::{Candidates, Shape};
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Problem};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "auto",
    "The fastest right answer, or proof that there is none",
    Approach::Exact,
    "step",
    exact::PRESETS,
);

/// Up to this side, the exact methods do nearly all the solving, and more walkers would not help.
const LARGEST_SMALL_SIDE: usize = 16;
/// Each walker has tables of its own, so only so many are taken unasked.
const MOST_SPARE_WALKERS: usize = 16;

parameters! {
    struct Settings {
        /// Searches by cover that run side by side. More help on large boards. If unset, solve uses
        /// the spare threads.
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
        let placements: usize = (0..board.shape().area())
            .map(|cell| board.of(cell).len())
            .sum();
        self.walkers as u64 * (placements * cover::BYTES_A_PLACEMENT) as u64
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        // Only `exact` reasons about sums, so the others would waste their turns.
        if problem.board.rules().has_cages() {
            return Box::new(exact::WithCages::start(&problem.board, ledger));
        }
        let race = Race::start(problem, ledger);
        match self.walkers {
            1 => Box::new(race),
            walkers => Box::new(Team::new(race, walkers)),
        }
    }
}

/// Whether more walkers would help on this board.
pub fn gains_from_walkers(shape: Shape) -> bool {
    shape.size() > LARGEST_SMALL_SIDE
}

/// A walker for each of `threads`, as far as memory allows.
pub fn walkers_for(threads: usize, shape: Shape) -> usize {
    const SPARE_BYTES: usize = 1 << 30;
    let most_bytes_each = shape.area() * shape.size() * cover::BYTES_A_PLACEMENT;
    threads
        .min(SPARE_BYTES / most_bytes_each)
        .clamp(1, MOST_SPARE_WALKERS)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Generator, Outcome, Puzzle, Solver, Status, Stop};

    fn on_threads(threads: usize, solver: &Solver, puzzle: &Puzzle) -> Outcome {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        let outcome = pool.build().unwrap().install(|| solver.solve(puzzle, 1));
        Outcome {
            seconds: 0.0,
            ..outcome.unwrap()
        }
    }

    fn instance(size: usize, fill: f64, seed: u64) -> Puzzle {
        let generator = Generator::new(Shape::of_size(size).unwrap());
        generator.fill(fill).generate(seed).unwrap()
    }

    #[test]
    fn a_number_of_walkers_replays_on_any_number_of_threads() {
        let alone = INFO.solver().build().unwrap();
        let team = INFO.solver().param("walkers", 3).build().unwrap();
        let mut sooner = 0;
        for seed in 0..6 {
            let puzzle = instance(25, 48.0, seed);
            let outcome = on_threads(1, &team, &puzzle);
            assert_eq!(outcome.status(), Status::Solved);
            assert_eq!(outcome, on_threads(3, &team, &puzzle));
            sooner += usize::from(outcome.grid != on_threads(1, &alone, &puzzle).grid);
        }
        assert!(sooner > 0, "no other walker ever won");
    }

    #[test]
    fn walkers_meet_a_budget_exactly() {
        let puzzle = instance(49, 54.0, 1);
        let team = INFO.solver().param("walkers", 3).max_evals(500_001);
        let team = team.build().unwrap();
        let outcome = on_threads(2, &team, &puzzle);
        assert_eq!(outcome.stop, Stop::Evaluations);
        assert_eq!(outcome.evaluations, 500_001);
        assert_eq!(outcome, on_threads(1, &team, &puzzle));
    }
}
