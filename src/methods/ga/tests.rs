use std::sync::Arc;

use proptest::prelude::*;

use super::INFO;
use super::island::Island;
use super::settings::Settings;
use crate::board::Candidates;
use crate::format::sample;
use crate::kernel::{Genes, Simd};
use crate::search::{Ledger, Outcome, Stop};
use crate::testing::{any_settings, planted, problem, settings, solver};

fn island(settings: Settings, board: &Candidates) -> (Island, Arc<Genes>, Ledger) {
    let (genes, mut ledger) = (
        Arc::new(Genes::new(board, settings.encoding, Simd::Avx512)),
        Ledger::open(board.grid()),
    );
    (
        Island::new(settings, Arc::clone(&genes), 1, &mut ledger),
        genes,
        ledger,
    )
}

fn on_extreme(preset: &str, pairs: &str) -> (Island, Ledger) {
    let board = Candidates::unrestricted(sample("extreme").unwrap().givens().clone());
    let (island, _, ledger) = island(settings(&INFO, preset, pairs), &board);
    (island, ledger)
}

fn sorted(island: &Island) -> Vec<u32> {
    let mut fitness: Vec<u32> = island.population.fitness().collect();
    fitness.sort_unstable();
    fitness
}

proptest! {
    #![proptest_config(crate::testing::cases(300))]
    #[test]
    fn any_combination_keeps_individuals_sound_and_their_fitness_true(
        settings in any_settings::<Settings>(&INFO), (givens, _) in planted(), restrict: bool,
    ) {
        let board = problem(&givens, restrict, 1).board;
let (mut island, genes, mut ledger) = island(Settings { children: 2, local_search: settings.local_search % 3, ..settings }, &board);
        (0..3).for_each(|_| island.generation(&mut ledger));
        island.population.assert_true(&genes, settings.scoring.function(), &givens);
    }
}

#[test]
fn a_generation_costs_one_evaluation_for_each_new_individual() {
    for (preset, first, each) in [
        ("cells", 100, 100),
        ("multi-point", 200, 150),
        ("boxes", 400, 320),
        ("tuned", 64, 64),
        ("memetic", 64, 576),
    ] {
        let (mut island, mut ledger) = on_extreme(preset, "");
        island.generation(&mut ledger);
        assert_eq!(ledger.evaluations(), first + each, "{preset}");
    }
}

#[test]
fn the_kept_share_is_the_best_of_the_last_generation() {
    let (mut island, mut ledger) = on_extreme("multi-point", "");
    let before = sorted(&island);
    island.generation(&mut ledger);
    assert!(
        island
            .population
            .fitness()
            .take(50)
            .eq(before[..50].iter().copied())
    );
    assert_eq!(island.last_parent, before[49]);
}

#[test]
fn under_strict_crowding_no_place_gets_worse() {
    let (mut island, mut ledger) = on_extreme("tuned", "upset=0 population=100");
    let first = sorted(&island);
    for _ in 0..50 {
        let before: Vec<u32> = island.population.fitness().collect();
        island.generation(&mut ledger);
        assert!(
            island
                .population
                .fitness()
                .zip(before)
                .all(|(now, before)| now <= before)
        );
    }
    assert!(sorted(&island)[50] < first[0]);
}

#[test]
fn stale_generations_bring_a_restart() {
    let (mut island, mut ledger) = on_extreme("tuned", "mutation=0 crossover=none restart=5");
    (0..18).for_each(|_| island.generation(&mut ledger));
    assert_eq!(island.restarts, 3);
}

#[test]
fn an_identical_population_stops_a_study_preset_or_restarts() {
    let run = |pairs| {
        solver(&INFO, "multi-point", pairs)
            .max_iters(500)
            .build()?
            .solve(&sample("extreme")?, 1)
    };
    assert_eq!(run("mutation=0").unwrap().stop, Stop::Stuck);
    assert_eq!(
        run("mutation=0 identical=restart").unwrap().stop,
        Stop::Iterations
    );
}

#[test]
fn islands_replay_on_any_number_of_threads() {
    for (preset, limit) in [("tuned", 50_000_000), ("tuned", 30_001), ("boxes", 100_003)] {
        let solver = solver(&INFO, preset, "islands=3 migrate-every=70")
            .max_evals(limit)
            .build()
            .unwrap();
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            Outcome {
                seconds: 0.0,
                ..pool
                    .install(|| solver.solve(&sample("extreme")?, 4))
                    .unwrap()
            }
        };
        assert_eq!(on(1), on(3));
        assert!(if limit > 1_000_000 {
            on(2).stop == Stop::Solved
        } else {
            on(2).evaluations == limit
        });
    }
}

#[test]
fn senseless_combinations_are_refused_with_the_reason() {
    for (pairs, reason) in [
        ("mutator=reset", "would break a permutation"),
        ("survival=shares keep=0.7 fresh=0.5", "leave no room"),
        ("islands=2 migrants=64", "a whole population"),
    ] {
        assert!(
            solver(&INFO, "tuned", pairs)
                .build()
                .unwrap_err()
                .to_string()
                .contains(reason),
            "{pairs}"
        );
    }
}
