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
        let mut climber = Climber::new(settings, &problem(&givens, restrict, 1), &mut ledger);
        for _ in 0..20 {
            let before = climber.walk.fitness();
            climber.step(ledger.allow(1));
            climber.walk.assert_true(settings.scoring.objective());
            prop_assert!(climber.walk.fitness() <= before);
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
