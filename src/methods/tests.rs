//! What every method and preset must do. A new method is covered by being in the registry.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, LazyLock};

use super::methods;
use crate::board::{Puzzle, Shape, verify};
use crate::format::sample;
use crate::search::{Budget, Control, Observer, Outcome, Snapshot, SolverBuilder, Status, Stop};
use crate::testing::{plant, puzzle};
use crate::{Generator, Presolve, Simd};

/// These take a step of reasoning for an evaluation, which is too slow for the large boards here.
const BY_TECHNIQUES: [&str; 2] = ["logic", "hyper"];

fn presets() -> impl Iterator<Item = SolverBuilder> {
    let of = |method: &'static crate::MethodInfo| {
        method
            .presets()
            .iter()
            .map(move |preset| method.solver().preset(preset.name()))
    };
    methods()
        .into_iter()
        .filter(|method| !BY_TECHNIQUES.contains(&method.name()))
        .flat_map(of)
}

fn metaheuristics() -> impl Iterator<Item = SolverBuilder> {
    presets().filter(|builder| builder.clone().build().unwrap().method().is_metaheuristic())
}

fn run(builder: &SolverBuilder, puzzle: &Puzzle, seed: u64) -> Outcome {
    Outcome {
        seconds: 0.0,
        ..builder
            .clone()
            .build()
            .unwrap()
            .solve(puzzle, seed)
            .unwrap()
    }
}

fn planted(rows: usize, columns: usize, fill: f64) -> Puzzle {
    Puzzle::new(
        "planted",
        plant(Shape::new(rows, columns).unwrap(), fill, 7).0,
    )
}

/// No search of a few thousand evaluations solves this, and singles do not either.
fn stubborn() -> Puzzle {
    static PUZZLE: LazyLock<Puzzle> = LazyLock::new(|| {
        Generator::new(Shape::of_size(49).unwrap())
            .fill(54.0)
            .generate(1)
            .unwrap()
    });
    PUZZLE.clone()
}

#[test]
fn every_default_preset_solves_small_and_rectangular_boards() {
    let samples = ["4x4", "6x6", "easy", "medium", "hard"].map(|name| sample(name).unwrap());
    for method in methods().iter().filter(|method| method.name() != "logic") {
        for puzzle in
            samples
                .iter()
                .chain(&[planted(3, 2, 0.0), planted(2, 4, 0.4), planted(4, 3, 0.7)])
        {
            let outcome = run(&method.solver().max_evals(50_000_000), puzzle, 1);
            assert_eq!(
                outcome.status(),
                Status::Solved,
                "{} on {puzzle:?}",
                method.name()
            );
            assert!(verify(puzzle.givens(), &outcome.grid));
        }
    }
}

#[test]
fn a_seed_replays_on_every_vector_level() {
    for builder in presets().map(|builder| builder.max_evals(6000)) {
        for puzzle in [
            sample("extreme").unwrap(),
            planted(3, 4, 0.3),
            planted(4, 5, 0.4),
        ] {
            let at = |simd| run(&builder.clone().simd(simd), &puzzle, 3);
            assert_eq!(
                [at(Simd::Avx2), at(Simd::Avx512)],
                [(); 2].map(|()| at(Simd::Scalar)),
                "{builder:?}"
            );
        }
    }
}

#[test]
fn another_seed_is_another_run() {
    for builder in metaheuristics().map(|builder| builder.max_evals(300)) {
        assert_ne!(
            run(&builder, &stubborn(), 1).grid,
            run(&builder, &stubborn(), 2).grid,
            "{builder:?}"
        );
    }
}

/// Asks for the statistics of every iteration.
#[derive(Default)]
struct Nosy(Vec<u64>);

impl Observer for Nosy {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        let stats = snapshot.stats().unwrap();
        assert!(stats.best <= stats.mean && stats.mean <= stats.worst);
        self.0.push(snapshot.iteration());
        Control::Continue
    }

    fn due(&self) -> Option<u64> {
        self.0.last().map(|last| last + 1)
    }
}

#[test]
fn observing_every_iteration_changes_nothing() {
    for builder in presets().map(|builder| builder.max_evals(20_000)) {
        let puzzle = planted(4, 4, 0.3);
        let solver = builder.clone().build().unwrap();
        let mut nosy = Nosy::default();
        let observed = solver.run(&puzzle, 5).observe(&mut nosy).finish().unwrap();
        assert!(
            nosy.0.into_iter().eq(0..=observed.iterations),
            "{builder:?}"
        );
        assert_eq!(
            Outcome {
                seconds: 0.0,
                ..observed
            },
            run(&builder, &puzzle, 5),
            "{builder:?}"
        );
    }
}

#[test]
fn budgets_are_met_exactly_and_givens_stay() {
    let puzzle = stubborn();
    for builder in presets() {
        for limit in [1, 63, 700] {
            let outcome = run(&builder.clone().max_evals(limit), &puzzle, 1);
            assert_eq!(
                (outcome.stop, outcome.evaluations),
                (Stop::Evaluations, limit),
                "{builder:?}"
            );
            let mut cells = puzzle.givens().cells().iter().zip(outcome.grid.cells());
            assert!(
                cells.all(|(&given, &value)| given == 0 || given == value),
                "{builder:?}"
            );
        }
        let outcome = run(&builder.clone().max_iters(3), &puzzle, 1);
        assert_eq!(
            (outcome.stop, outcome.iterations),
            (Stop::Iterations, 3),
            "{builder:?}"
        );
    }
}

#[test]
fn stagnation_and_the_stop_flag_end_a_run() {
    for builder in metaheuristics() {
        let stale = builder.clone().budget(Budget {
            max_stale: Some(2),
            ..Budget::default()
        });
        assert_eq!(run(&stale, &stubborn(), 1).stop, Stop::Stale, "{builder:?}");
        let solver = builder.build().unwrap();
        let puzzle = stubborn();
        let outcome = solver
            .run(&puzzle, 1)
            .stop_on(&Arc::new(AtomicBool::new(true)))
            .finish()
            .unwrap();
        assert_eq!(
            (outcome.status(), outcome.iterations),
            (Status::Interrupted, 0)
        );
    }
}

#[test]
fn clashing_givens_are_reported_before_any_work() {
    for builder in presets() {
        let outcome = run(&builder, &puzzle("1..1............"), 1);
        assert_eq!(
            (outcome.status(), outcome.evaluations),
            (Status::Invalid, 0)
        );
        assert_eq!(
            outcome.message.unwrap(),
            "1 is given twice in row 1 (columns 1 and 4)"
        );
    }
}

#[test]
fn awkward_boards_end_with_the_right_status_at_every_presolve_level() {
    // Full; one blank; one blank in each unit; then two that have no solution.
    let solvable = ["1234341221434321", ".234341221434321", ".23434.22.43432."];
    let unsolvable = ["123....4........", "4.3.......1..2.."];
    for (builder, &level) in presets().flat_map(|builder| {
        Presolve::ALL
            .iter()
            .map(move |level| (builder.clone(), level))
    }) {
        let builder = builder.presolve(level).max_evals(20_000);
        for text in solvable {
            assert_eq!(
                run(&builder, &puzzle(text), 1).status(),
                Status::Solved,
                "{builder:?} on {text}"
            );
        }
        let proves = !builder.clone().build().unwrap().method().is_metaheuristic();
        for text in unsolvable {
            let status = run(&builder, &puzzle(text), 1).status();
            assert!(
                status == Status::Unsolvable || status == Status::Limit && !proves,
                "{builder:?} on {text}"
            );
        }
    }
}

#[test]
fn each_parameter_alone_runs_at_its_extremes_or_is_refused() {
    for method in methods() {
        for param in method.params() {
            let values: Vec<String> = match param.kind {
                crate::Kind::Int(least, most) => {
                    vec![least.to_string(), most.min(2000).to_string()]
                }
                crate::Kind::Real(least, most) => vec![least.to_string(), most.to_string()],
                crate::Kind::Choice(names) => names.iter().map(|name| name.to_string()).collect(),
            };
            for (value, preset) in values
                .iter()
                .flat_map(|value| method.presets().iter().map(move |preset| (value, preset)))
            {
                let builder = method
                    .solver()
                    .preset(preset.name())
                    .param(&param.name, value)
                    .max_evals(if method.name() == "hyper" { 40 } else { 3000 });
                let solver = match builder.build() {
                    Ok(solver) => solver,
                    Err(refusal) => {
                        // A refusal names the parameter that was set, or its value.
                        let refusal = refusal.to_string();
                        let is_to_the_point =
                            refusal.contains(&param.name) || refusal.contains(value);
                        assert!(
                            is_to_the_point,
                            "{} {}={value}: {refusal}",
                            preset.name(),
                            param.name
                        );
                        continue;
                    }
                };
                let outcome = solver.solve(&planted(2, 3, 0.3), 1).unwrap();
                assert_eq!(
                    outcome.status() == Status::Solved,
                    outcome.grid.conflicts() == 0,
                    "{solver:?}"
                );
            }
        }
    }
}

#[test]
fn logic_solves_without_guessing_or_says_that_it_cannot() {
    let status =
        |puzzle: &Puzzle| run(&super::method("logic").unwrap().solver(), puzzle, 1).status();
    assert_eq!(status(&sample("extreme").unwrap()), Status::Solved);
    assert_eq!(status(&planted(3, 3, 0.1)), Status::Limit);
    assert_eq!(status(&puzzle("123....4........")), Status::Unsolvable);
}
