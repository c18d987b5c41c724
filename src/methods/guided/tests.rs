//! What `guided` does as a whole. `exact/tests.rs` and `rule_tests.rs` also check its counts.

use super::chances::Chances;
use super::tree::{Reached, Tree};
use super::*;
use crate::logic::{Placement, Propagator};
use crate::search::{Control, Observer, Snapshot};
use crate::testing::candidates;
use crate::{Generator, Outcome, Puzzle, Rule, Simd, Solver, Status, Stop};

fn instance(size: usize, fill: f64, rules: &[Rule], seed: u64) -> Puzzle {
    let generator = Generator::for_board(Some(size), None, rules).unwrap();
    generator.fill(fill).generate(seed).unwrap()
}

fn on_threads(threads: usize, solver: &Solver, puzzle: &Puzzle) -> Outcome {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
    let outcome = pool.build().unwrap().install(|| solver.solve(puzzle, 1));
    Outcome {
        seconds: 0.0,
        ..outcome.unwrap()
    }
}

fn tree_of(text: &str) -> (Tree, Chances) {
    let (board, _) = Propagator::new(candidates(text));
    let chances = Chances::new(board.grid().shape());
    (Tree::new(board), chances)
}

#[test]
fn the_tree_guesses_the_likelier_placement_first_and_the_other_next() {
    // Two solutions, with 1 or 2 in the first cell.
    for (likelier, other) in [(1, 2), (2, 1)] {
        let (mut tree, mut chances) = tree_of("..343412..434321");
        let placement = Placement {
            cell: 0,
            value: likelier,
        };
        chances.set(placement, 0.7);
        for value in [likelier, other] {
            assert_eq!(tree.step(&chances, true), Reached::Grid);
            assert_eq!((tree.board.blanks(), tree.board.grid()[0]), (0, value));
        }
        assert_eq!(tree.step(&chances, true), Reached::End);
    }
}

#[test]
fn probes_save_most_of_the_guesses_of_a_proof() {
    let line = crate::format::line(crate::format::sample("extreme").unwrap().givens());
    let [with_probes, without] = [true, false].map(|probes| {
        let (mut tree, chances) = tree_of(&line);
        let steps = std::iter::repeat_with(|| tree.step(&chances, probes));
        steps.take_while(|&reached| reached != Reached::End).count()
    });
    assert!(3 * with_probes < without, "{with_probes} and {without}");
}

#[test]
fn the_scouts_solve_large_boards_under_each_rule_from_empty_to_tight() {
    let solver = INFO.solver().max_evals(20_000_000).build().unwrap();
    let classes: [(usize, f64, &[Rule]); 8] = [
        (25, 0.0, &[]),
        (36, 40.0, &[]),
        (36, 50.0, &[]),
        (42, 56.0, &[]),
        (30, 58.0, &[Rule::Latin]),
        (25, 45.0, &[Rule::Jigsaw]),
        (25, 42.0, &[Rule::Diagonal]),
        (25, 35.0, &[Rule::Windoku]),
    ];
    for (size, fill, rules) in classes {
        let outcome = solver.solve(&instance(size, fill, rules, 1), 1).unwrap();
        assert_eq!(outcome.status(), Status::Solved, "{size} {fill} {rules:?}");
    }
}

#[test]
fn it_agrees_with_sat_on_large_boards_with_a_doubtful_given() {
    let mut proofs_by_search = 0;
    for seed in 0..12 {
        let mut givens = instance(25, 50.0, &[], seed).givens().clone();
        let candidates = givens.candidates();
        let cell = (0..candidates.len()).max_by_key(|&cell| candidates[cell].len());
        let cell = cell.unwrap();
        givens.set(cell, candidates[cell][0]);

        let puzzle = Puzzle::new("doubtful", givens);
        let [guided, sat] = [&INFO, &crate::methods::sat::INFO].map(|method| {
            // The default budget is one of time, which a slow machine can use up.
            let solver = method.solver().max_evals(1 << 40).build().unwrap();
            solver.solve(&puzzle, 1).unwrap()
        });
        assert_eq!(guided.status(), sat.status(), "seed {seed}");
        let is_proof = guided.status() == Status::Unsolvable;
        proofs_by_search += usize::from(is_proof && guided.evaluations > 0);
    }
    assert!(proofs_by_search >= 3, "{proofs_by_search}");
}

#[test]
fn a_long_run_is_the_same_at_every_vector_level_and_for_every_seed() {
    let puzzle = instance(49, 54.0, &[], 1);
    let run = |simd, seed| {
        let builder = INFO.solver().param("life", 400).max_evals(4_000_000);
        let outcome = builder.simd(simd).build().unwrap().solve(&puzzle, seed);
        let outcome = outcome.unwrap();
        (outcome.iterations, outcome.grid)
    };
    let portable = run(Simd::Scalar, 1);
    assert!(portable.1.blanks() < 800, "no dive came far");
    assert_eq!(run(Simd::Avx2, 2), portable);
    assert_eq!(run(Simd::Avx512, 3), portable);
}

#[test]
fn a_number_of_walkers_replays_on_any_number_of_threads() {
    for method in [&INFO, &crate::methods::auto::INFO] {
        let alone = method.solver().build().unwrap();
        let team = method.solver().param("walkers", 3).build().unwrap();
        let mut sooner = 0;
        for seed in 0..6 {
            let puzzle = instance(36, 49.0, &[], seed);
            let outcome = on_threads(1, &team, &puzzle);
            assert_eq!(outcome.status(), Status::Solved);
            assert_eq!(outcome, on_threads(3, &team, &puzzle));
            sooner += usize::from(outcome.grid != on_threads(1, &alone, &puzzle).grid);
        }
        assert!(sooner > 0, "no other walker of {} ever won", method.name());
    }
}

#[test]
fn walkers_meet_a_budget_exactly() {
    let puzzle = instance(49, 54.0, &[], 1);
    for method in [&INFO, &crate::methods::auto::INFO] {
        let team = method.solver().param("walkers", 3).max_evals(1_500_001);
        let team = team.build().unwrap();
        let outcome = on_threads(2, &team, &puzzle);
        assert_eq!(outcome.stop, Stop::Evaluations);
        assert_eq!(outcome.evaluations, 1_500_001);
        assert_eq!(outcome, on_threads(1, &team, &puzzle));
    }
}

/// Checks each snapshot, and counts those that come after a dive.
struct AfterDives(usize);

impl Observer for AfterDives {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        let of_latest_dive = snapshot.stats().unwrap().mean;
        assert!(of_latest_dive >= snapshot.grid().blanks() as f64);
        self.0 += usize::from(of_latest_dive < 800.0);
        Control::Continue
    }

    fn due(&self) -> Option<u64> {
        Some(0)
    }
}

#[test]
fn no_dive_claims_a_fuller_grid_than_the_best() {
    let solver = INFO.solver().max_evals(6_000_000).build().unwrap();
    let mut after_dives = AfterDives(0);
    let puzzle = instance(49, 54.0, &[], 1);
    let run = solver.run(&puzzle, 1).observe(&mut after_dives);
    run.finish().unwrap();
    assert!(after_dives.0 > 0);
}
