use std::sync::Arc;

use proptest::prelude::*;

use super::island::Island;
use super::settings::Settings;
use crate::board::Candidates;
use crate::format::sample;
use crate::population::Space;
use crate::population::testing::assert_all_true;
use crate::search::{Ledger, Outcome, Restarting, Stop};
use crate::simd::Simd;
use crate::testing::{any_settings, planted, problem, settings, solver};

fn island(settings: Settings, board: &Candidates) -> (Island, Ledger) {
    let space = Arc::new(Space::of(board, settings.encoding, Simd::Avx512));
    let mut ledger = Ledger::open(board.grid());
    let island = Island::new(&settings, space, 1, &mut ledger);
    (island, ledger)
}

fn on_extreme(preset: &str, pairs: &str) -> (Island, Ledger) {
    let board = Candidates::unrestricted(sample("extreme").unwrap().givens().clone());
    island(settings("ga", preset, pairs), &board)
}

fn fitness(island: &Island) -> Vec<u32> {
    island
        .population
        .fitness()
        .map(|score| score.sort_key())
        .collect()
}

fn sorted_fitness(island: &Island) -> Vec<u32> {
    let mut fitness = fitness(island);
    fitness.sort_unstable();
    fitness
}

proptest! {
    #![proptest_config(crate::testing::cases(300))]
    #[test]
    fn any_combination_keeps_individuals_sound_and_their_fitness_true(
        settings in any_settings::<Settings>("ga"),
        (givens, _) in planted(),
        restrict: bool,
    ) {
        let board = problem(&givens, restrict, 1).board;
        let quick = Settings { children: 2, local_search: settings.local_search % 3, ..settings.clone() };
        let (mut island, mut ledger) = island(quick, &board);
        for _ in 0..3 {
            island.advance(&mut ledger);
        }
        let space = Space::of(&board, settings.encoding, Simd::Scalar);
        assert_all_true(&island.population, settings.scoring.objective(), &space);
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
        island.advance(&mut ledger);
        assert_eq!(ledger.evaluations(), first + each, "{preset}");
    }
}

#[test]
fn the_kept_share_is_the_best_of_the_last_generation() {
    let (mut island, mut ledger) = on_extreme("multi-point", "");
    let before = sorted_fitness(&island);
    island.advance(&mut ledger);
    assert_eq!(fitness(&island)[..50], before[..50]);
    assert_eq!(island.last_parent.sort_key(), before[49]);
}

#[test]
fn under_strict_one_to_one_survival_no_place_gets_worse() {
    let (mut island, mut ledger) = on_extreme("tuned", "upset=0 population=100");
    let first = sorted_fitness(&island);
    for _ in 0..50 {
        let before = fitness(&island);
        island.advance(&mut ledger);
        for (now, before) in fitness(&island).into_iter().zip(before) {
            assert!(now <= before);
        }
    }
    assert!(sorted_fitness(&island)[50] < first[0]);
}

#[test]
fn stale_generations_bring_a_restart() {
    let (mut island, mut ledger) = on_extreme("tuned", "mutation=0 crossover=none restart=5");
    for _ in 0..18 {
        island.advance(&mut ledger);
    }
    assert_eq!(island.stagnation.restarts, 3);
}

#[test]
fn an_identical_population_stops_a_study_preset_or_restarts() {
    let stop = |pairs| {
        let solver = solver("ga", "multi-point", pairs)
            .max_iters(500)
            .build()
            .unwrap();
        solver.solve(&sample("extreme").unwrap(), 1).unwrap().stop
    };
    assert_eq!(stop("mutation=0"), Stop::Stuck);
    assert_eq!(stop("mutation=0 identical=restart"), Stop::Iterations);
}

#[test]
fn islands_replay_on_any_number_of_threads() {
    let puzzle = sample("extreme").unwrap();
    for (preset, limit) in [
        ("tuned", 50_000_000),
        ("tuned", 30_001),
        ("boxes", 100_003),
        ("partial", 50_000_000),
        ("partial", 9001),
    ] {
        let solver = solver("ga", preset, "islands=3 migrate-every=70")
            .max_evals(limit)
            .build()
            .unwrap();
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            let outcome = pool.install(|| solver.solve(&puzzle, 4)).unwrap();
            Outcome {
                seconds: 0.0,
                ..outcome
            }
        };
        let outcome = on(1);
        assert_eq!(outcome, on(3));
        if limit > 1_000_000 {
            assert_eq!(outcome.stop, Stop::Solved);
        } else {
            assert_eq!(outcome.evaluations, limit);
        }
    }
}

#[test]
fn senseless_combinations_are_refused_with_the_reason() {
    for (pairs, reason) in [
        (
            "mutator=reset",
            "set encoding=cells, or set mutator=swap|cycle|",
        ),
        ("survival=shares keep=0.7 fresh=0.5", "leave no room"),
        ("islands=2 migrants=64", "a whole population"),
        ("mutator=evict", "set encoding=partial"),
        ("crossover=optimal", "set encoding=partial"),
        ("encoding=partial crossover=none", "set mutator=evict"),
        ("encoding=partial mutator=evict", "set crossover=optimal"),
    ] {
        let error = solver("ga", "tuned", pairs).build().unwrap_err();
        assert!(error.to_string().contains(reason), "{pairs}");
    }
}

#[test]
fn partial_grids_solve_a_large_board_and_full_ones_point_to_backbone() {
    let generator = crate::Generator::new(crate::Shape::of_size(25).unwrap());
    let puzzle = generator.fill(45.0).generate(1).unwrap();
    let solve = |method, preset, budget| {
        let solver = solver(method, preset, "").max_evals(budget).build();
        solver.unwrap().solve(&puzzle, 1).unwrap()
    };
    for method in ["ga", "ep"] {
        assert_eq!(solve(method, "partial", 100_000_000).stop, Stop::Solved);
    }

    let cut_short = solve("ga", "partial", 5000);
    assert_eq!(cut_short.message, None);
    assert!(cut_short.grid.blanks() > 0 && !cut_short.grid.clashing().contains(&true));

    let advice = solve("ga", "tuned", 5000).message.unwrap();
    assert!(advice.contains("--preset backbone"));
}

#[test]
fn the_best_of_each_island_replace_the_worst_of_the_next() {
    let puzzle = crate::format::sample("extreme").unwrap();
    let after_a_generation = |migrants: usize| {
        let pairs = format!("population=10 islands=2 migrate-every=1 migrants={migrants}");
        let solver = crate::testing::solver("ga", "boxes", &pairs)
            .max_iters(1)
            .build()
            .unwrap();
        solver
            .run(&puzzle, 1)
            .keep_population()
            .finish()
            .unwrap()
            .population
    };
    let conflicts = |grids: &[crate::Grid]| {
        let mut conflicts: Vec<usize> = grids.iter().map(crate::Grid::conflicts).collect();
        conflicts.sort_unstable();
        conflicts
    };
    let apart = after_a_generation(0);
    let joined = after_a_generation(2);
    for (own, other) in [(0..10, 10..20), (10..20, 0..10)] {
        let mut expected = [
            &conflicts(&apart[own.clone()])[..8],
            &conflicts(&apart[other])[..2],
        ]
        .concat();
        expected.sort_unstable();
        assert_eq!(conflicts(&joined[own]), expected);
    }
}

#[test]
fn backbone_solves_every_kind_of_board_and_needs_its_crossover() {
    let run = |puzzle: &crate::Puzzle, pairs: &str, seed| {
        let builder = crate::testing::solver("ga", "backbone", pairs).max_evals(20_000);
        builder.build().unwrap().solve(puzzle, seed).unwrap()
    };
    for name in crate::format::sample_names() {
        let outcome = run(&crate::format::sample(name).unwrap(), "", 1);
        assert_eq!(outcome.status(), crate::Status::Solved, "{name}");
    }
    let sparse = crate::Generator::new(crate::Shape::of_size(16).unwrap())
        .generate(1)
        .unwrap();
    let large = crate::Generator::new(crate::Shape::of_size(25).unwrap())
        .fill(46.0)
        .generate(1)
        .unwrap();
    let builds = |pairs| run(&large, pairs, 1).evaluations;
    assert!(builds("crossover=none") > 5 * builds(""));
    for pairs in [
        "selection=tournament",
        "survival=crowding",
        "survival=one-to-one",
        "survival=plus",
        "islands=2 migrate-every=5",
    ] {
        assert_eq!(
            run(&sparse, pairs, 1).status(),
            crate::Status::Solved,
            "{pairs}"
        );
    }
}
