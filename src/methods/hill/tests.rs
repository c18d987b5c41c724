use proptest::prelude::*;

use super::*;
use crate::board::Grid;
use crate::search::{Status, Stop};
use crate::testing::{any_settings, grid, planted, problem, puzzle, settings, solver};

fn started(givens: &Grid, pairs: &str) -> (Hill, Ledger) {
    let mut ledger = Ledger::open(givens);
    (
        Hill::new(
            settings(&INFO, "classic", pairs),
            &problem(givens, false, 1),
            &mut ledger,
        ),
        ledger,
    )
}

proptest! {
    #![proptest_config(crate::testing::cases(100))]
    #[test]
    fn every_move_keeps_the_grid_sound_and_none_goes_downhill(
        settings in any_settings::<Settings>(&INFO), (givens, _) in planted(), restrict: bool,
    ) {
        let mut ledger = Ledger::open(&givens);
        let mut hill = Hill::new(settings, &problem(&givens, restrict, 1), &mut ledger);
        for _ in 0..20 {
            let before = hill.walk.fitness();
            hill.step(ledger.allow(1));
            hill.walk.assert_true(settings.scoring.function(), &givens);
            prop_assert!(hill.walk.fitness() <= before);
        }
    }
}

#[test]
fn a_grid_is_scored_once_and_a_climb_with_nothing_left_restarts() {
    // Two arrangements, and neither is a solution.
    let (mut hill, mut ledger) = started(&grid("..34341234123412"), "patience=0");
    hill.step(ledger.allow(100));
    assert!(ledger.evaluations() <= 3 && hill.tried.climb == 0);
    hill.step(ledger.allow(50));
    assert_eq!(hill.tried.climb, 1);
}

#[test]
fn plus_minus_adds_one_to_a_cell_and_takes_one_from_another() {
    let (mut hill, _) = started(&grid(&".".repeat(81)), "");
    for _ in 0..20 {
        let before: Vec<u8> = hill.walk.genome().collect();
        hill.trial.plus_minus(&mut hill.walk, &mut hill.rng);
        let mut changes: Vec<i8> = hill
            .walk
            .genome()
            .zip(before)
            .map(|(now, was)| now as i8 - was as i8)
            .collect();
        changes.retain(|&change| change != 0);
        assert!(changes == [1, -1] || changes == [-1, 1], "{changes:?}");
    }
}

#[test]
fn zero_sums_on_a_wrong_grid_are_not_a_solution() {
    let mut zeros = Vec::new();
    for seed in 0..10 {
        let (givens, mut ledger) = (grid(&".".repeat(36)), Ledger::open(&grid(&".".repeat(36))));
        let mut hill = Hill::new(
            settings(&INFO, "beta", "patience=0"),
            &problem(&givens, false, seed),
            &mut ledger,
        );
        hill.step(ledger.allow(3000));
        zeros.push(hill.walk.fitness() == 0 && !ledger.is_solved());
    }
    assert!(zeros.contains(&true));
    let outcome = solver(&INFO, "beta", "")
        .max_evals(20_000)
        .build()
        .unwrap()
        .solve(&puzzle(&".".repeat(81)), 1)
        .unwrap();
    assert_eq!(
        (outcome.status(), outcome.stop),
        (Status::Limit, Stop::Evaluations)
    );
}
