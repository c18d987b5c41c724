use proptest::prelude::*;

use super::climber::Climber;
use super::settings::Settings;
use crate::board::Grid;
use crate::search::{Ledger, Method, Stop};
use crate::testing::{any_settings, grid, parameters, planted, problem, puzzle, solver};

fn started(givens: &Grid, pairs: &str, seed: u64) -> (Climber, Ledger) {
    let mut ledger = Ledger::open(givens);
    let climber = Climber::new(
        parameters(pairs),
        &problem(givens, false, seed),
        &mut ledger,
    );
    (climber, ledger)
}

proptest! {
    #![proptest_config(crate::testing::cases(100))]
    #[test]
    fn every_move_keeps_the_grid_sound_and_none_goes_downhill(
        settings in any_settings::<Settings>("hill"),
        (givens, _) in planted(),
        restrict: bool,
    ) {
        let mut ledger = Ledger::open(&givens);
        let mut climber = Climber::new(settings.clone(), &problem(&givens, restrict, 1), &mut ledger);
        for _ in 0..20 {
            let before = climber.walk.fitness();
            let restarts = climber.stagnation.restarts;
            climber.step(ledger.allow(1));
            climber.walk.assert_true(settings.scoring.objective());
            prop_assert!(climber.walk.fitness() <= before || climber.stagnation.restarts > restarts);
        }
    }
}

#[test]
fn a_grid_is_scored_once_and_a_climb_with_nothing_left_restarts() {
    // Two arrangements, and neither is a solution.
    let (mut climber, mut ledger) = started(&grid("..34341234123412"), "patience=0", 1);
    climber.step(ledger.allow(100));
    assert!(ledger.evaluations() <= 3);
    assert_eq!(climber.stagnation.restarts, 0);
    climber.step(ledger.allow(50));
    assert_eq!(climber.stagnation.restarts, 1);
}

#[test]
fn plus_minus_adds_one_to_a_cell_and_takes_one_from_another() {
    let (mut climber, _) = started(&grid(&".".repeat(81)), "", 1);
    for _ in 0..20 {
        let before: Vec<u8> = climber.walk.genome().collect();
        climber
            .trial
            .plus_minus(&mut climber.walk, &mut climber.rng);
        let genes = climber.walk.genome().zip(before);
        let mut changes: Vec<i8> = genes.map(|(now, was)| now as i8 - was as i8).collect();
        changes.retain(|&change| change != 0);
        assert!(changes == [1, -1] || changes == [-1, 1], "{changes:?}");
    }
}

#[test]
fn zero_sums_on_a_wrong_grid_are_not_a_solution() {
    let ends_on_a_false_zero = |seed| {
        let (mut climber, mut ledger) = started(
            &grid(&".".repeat(36)),
            "move=permute fitness=sums patience=0",
            seed,
        );
        climber.step(ledger.allow(3000));
        climber.walk.fitness() == 0.into() && !ledger.is_solved()
    };
    assert!((0..10).any(ends_on_a_false_zero));

    let solver = solver("hill", "beta", "")
        .max_evals(20_000)
        .build()
        .unwrap();
    let outcome = solver.solve(&puzzle(&".".repeat(81)), 1).unwrap();
    assert_eq!(outcome.stop, Stop::Evaluations);
}

#[test]
fn steepest_ascent_gains_most_in_a_move_and_both_ascents_end_at_an_optimum() {
    let puzzle = crate::format::sample("extreme").unwrap();
    let run = |pick: &str, moves: u64| {
        let builder = crate::testing::solver("hill", "classic", &format!("pick={pick} patience=0"));
        builder
            .max_iters(moves)
            .build()
            .unwrap()
            .solve(&puzzle, 1)
            .unwrap()
    };
    let best_neighbour = |grid: &crate::Grid| {
        let is_swap = |&(a, b): &(usize, usize)| {
            a / 9 == b / 9 && puzzle.givens()[a] == 0 && puzzle.givens()[b] == 0
        };
        let pairs = (0..81)
            .flat_map(|a| (0..a).map(move |b| (a, b)))
            .filter(is_swap);
        let conflicts = pairs.map(|(a, b)| {
            let mut neighbour = grid.clone();
            neighbour.swap(a, b);
            neighbour.conflicts()
        });
        conflicts.min().unwrap()
    };
    assert_eq!(
        run("steepest", 1).conflicts(),
        best_neighbour(&run("steepest", 0).grid)
    );
    assert!(run("first", 1).evaluations < run("steepest", 1).evaluations);
    for pick in ["first", "steepest"] {
        let end = run(pick, 1000);
        assert_eq!(end.stop, crate::Stop::Stuck);
        assert!(best_neighbour(&end.grid) >= end.conflicts());
    }
}
