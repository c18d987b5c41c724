//! The plain engine against the vector one, and the textbook's operators under both.

use crate::board::{Puzzle, Shape};
use crate::format::sample;
use crate::logic::Presolve;
use crate::search::{Outcome, SolverBuilder};
use crate::testing::{plant, solver, under_other_rules};

const CHOICES: [&str; 14] = [
    "crossover=pmx",
    "crossover=order",
    "crossover=cycle",
    "mutator=inversion",
    "mutator=scramble",
    "mutator=insertion",
    "selection=truncation",
    "selection=boltzmann",
    "survival=crowding",
    "survival=one-to-one",
    "survival=steady-state",
    "survival=plus",
    "survival=comma",
    "sharing=10",
];

fn run(builder: &SolverBuilder, puzzle: &Puzzle, seed: u64) -> Outcome {
    let solver = builder.clone().build().unwrap();
    solver.run(puzzle, seed).keep_population().finish().unwrap()
}

fn mean_conflicts(outcome: &Outcome) -> f64 {
    let total: usize = outcome.population.iter().map(crate::Grid::conflicts).sum();
    total as f64 / outcome.population.len() as f64
}

/// The mean of `values`, and the square of its standard error.
fn estimate(values: &[f64]) -> (f64, f64) {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let squares: f64 = values
        .iter()
        .map(|value| (value - mean) * (value - mean))
        .sum();
    (mean, squares / (count - 1.0) / count)
}

#[test]
fn the_engines_agree_in_distribution() {
    let puzzle = sample("extreme").unwrap();
    for preset in ["classic", "cells", "multi-point", "boxes", "lsga", "tuned"] {
        let [plain, vector] = ["engine=plain", "engine=vector"].map(|engine| {
            let builder = solver("ga", preset, engine).max_iters(12);
            Vec::from_iter((0..40).map(|seed| run(&builder, &puzzle, seed)))
        });
        // In `lsga`, chance decides whether a generation has a fresh individual.
        assert!(
            plain[0].evaluations.abs_diff(vector[0].evaluations) <= 12,
            "{preset}"
        );
        let best_conflicts = |outcome: &Outcome| outcome.conflicts() as f64;
        for measure in [mean_conflicts, best_conflicts] {
            let [(first, first_error), (second, second_error)] =
                [&plain, &vector].map(|runs| estimate(&Vec::from_iter(runs.iter().map(measure))));
            let standard_errors = (first - second).abs() / (first_error + second_error).sqrt();
            assert!(standard_errors < 3.5, "{preset}: {first} and {second}");
        }
    }
}

#[test]
fn the_engines_agree_under_each_choice() {
    let puzzle = sample("hard").unwrap();
    let more = [
        "sharing=20",
        "selection=ring",
        "selection=sus pairing=in-turn",
        "crossover=best-bands",
        "children=3",
        "survival=one-to-one population=80",
    ];
    for choice in CHOICES.into_iter().chain(more) {
        let [(first, first_error), (second, second_error)] = ["plain", "vector"].map(|engine| {
            let pairs = format!("population=30 engine={engine} {choice}");
            let builder = solver("ga", "classic", &pairs).presolve(Presolve::Candidates);
            let builder = builder.max_evals(1500);
            // Sharing once parted them by a tenth, which takes many runs to see.
            let runs = if choice == "sharing=20" { 1000 } else { 100 };
            let conflicts = |seed| run(&builder, &puzzle, seed).conflicts() as f64;
            estimate(&Vec::from_iter((0..runs).map(conflicts)))
        });
        let standard_errors = (first - second).abs() / (first_error + second_error).sqrt();
        assert!(standard_errors < 3.5, "{choice}: {first} and {second}");
    }
}

#[test]
fn each_selection_and_survival_improves_the_population_when_it_is_the_only_change() {
    let puzzle = sample("extreme").unwrap();
    let after = |pairs: &str| {
        // Without an elite, only selection or survival can improve it.
        let builder = solver("ga", "classic", &format!("keep=0 {pairs}")).max_evals(5000);
        mean_conflicts(&run(&builder, &puzzle, 1))
    };
    let unselected = after("tournament=1");
    for choice in CHOICES.into_iter().filter(|choice| choice.starts_with('s')) {
        for engine in ["plain", "vector"] {
            let selected = after(&format!("{choice} engine={engine}"));
            assert!(
                selected < 0.75 * unselected,
                "{choice} {engine}: {selected}"
            );
        }
    }
}

#[test]
fn each_choice_keeps_the_givens_at_every_size_and_under_all_rules() {
    let planted = [(2, 2), (3, 2), (5, 5)].map(|(rows, columns)| {
        Puzzle::new("", plant(Shape::new(rows, columns).unwrap(), 0.3, 1).0)
    });
    let others = under_other_rules().iter().map(|(puzzle, _)| puzzle);
    for puzzle in planted.iter().chain(others) {
        for choice in CHOICES {
            for engine in ["plain", "vector"] {
                let builder = solver(
                    "ga",
                    "classic",
                    &format!("{choice} engine={engine} population=10"),
                )
                .max_evals(200);
                for grid in run(&builder, puzzle, 1).population {
                    assert_eq!(grid.keeps(puzzle.givens()), Ok(()), "{choice}");
                }
            }
        }
    }
}

#[test]
fn a_generation_costs_as_many_evaluations_as_it_has_offspring() {
    let puzzle = sample("extreme").unwrap();
    for (pairs, offspring) in [
        ("", 98),
        ("survival=plus", 700),
        ("survival=comma comma-ratio=2", 200),
        ("survival=steady-state", 2),
        ("survival=crowding", 100),
        ("survival=one-to-one", 200),
    ] {
        for engine in ["plain", "vector"] {
            let builder = solver("ga", "classic", &format!("{pairs} engine={engine}")).max_iters(3);
            assert_eq!(run(&builder, &puzzle, 1).evaluations, 100 + 3 * offspring);
        }
    }
}

#[test]
fn sharing_keeps_a_population_diverse() {
    let puzzle = sample("extreme").unwrap();
    let spread = |pairs| {
        let population = run(&solver("ga", "classic", pairs).max_iters(100), &puzzle, 1).population;
        let mut differences = 0;
        for pair in population.windows(2) {
            pair[0].for_each_difference(&pair[1], |_| differences += 1);
        }
        differences
    };
    assert!(spread("sharing=30") > 2 * spread("sharing=0"));
}

#[test]
fn what_cannot_work_is_refused_with_the_reason() {
    for (pairs, reason) in [
        ("islands=2", "has no islands; set engine=vector"),
        (
            "encoding=cells crossover=pmx",
            "`pmx` does not work with encoding=cells",
        ),
        ("elitism=2", "keep=0.02 keeps the best 2 of 100"),
        ("mutation-rate=0.1", "did you mean `mutation`?"),
        ("crossover=ox", "did you mean `order`?"),
    ] {
        let refusal = solver("ga", "classic", pairs)
            .build()
            .unwrap_err()
            .to_string();
        assert!(refusal.contains(reason), "{refusal}");
    }
    assert!(
        crate::method("sa")
            .unwrap_err()
            .to_string()
            .contains("`anneal`")
    );
}

#[test]
fn a_setting_that_hides_the_callers_choice_is_warned_of() {
    for (preset, pairs, words) in [
        (
            "tuned",
            "crossover=pmx",
            "only 5% of the children are crossed",
        ),
        ("tuned", "selection=rank", "picks only the fathers"),
        (
            "boxes",
            "mutator=inversion",
            "only 6% of the children are mutated",
        ),
        ("classic", "selection=elite", "selects nothing"),
        ("classic", "encoding=cells mutator=reset", "nearly random"),
    ] {
        let warnings = solver("ga", preset, pairs).warnings();
        assert!(
            matches!(&warnings[..], [only] if only.contains(words)),
            "{warnings:?}"
        );
    }
    for (preset, pairs) in [
        ("tuned", "crossover=pmx crossover-rate=0.05"),
        ("classic", "crossover=pmx"),
    ] {
        assert_eq!(solver("ga", preset, pairs).warnings(), [""; 0]);
    }
}
