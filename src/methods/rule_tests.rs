//! Every method, under every kind of rules.

use super::methods;
use crate::board::{Cage, Grid, Puzzle, Rules, Shape, verify};
use crate::format::sample;
use crate::operators::{Collisions, Encoding, Fitness, Space, Sums};
use crate::search::Status;
use crate::testing::{solver, under_other_rules};
use crate::{Checker, Presolve, Simd, Verdict};

fn small_puzzles() -> impl Iterator<Item = &'static (Puzzle, Grid)> {
    let is_small = |(_, solution): &&(Puzzle, Grid)| solution.shape().size() <= 6;
    under_other_rules().iter().filter(is_small)
}

#[test]
fn every_default_preset_finds_the_one_solution() {
    for method in methods().iter().filter(|method| method.name() != "logic") {
        let solver = method.solver().max_evals(300_000_000).build().unwrap();
        for (puzzle, solution) in small_puzzles() {
            if method.name() == "guided" && solution.rules().has_cages() {
                continue;
            }
            let outcome = solver.solve(puzzle, 1).unwrap();
            assert_eq!(
                outcome.grid,
                *solution,
                "{} under {}",
                method.name(),
                solution.rules()
            );
        }
    }
}

#[test]
fn complete_methods_agree_on_the_number_of_solutions() {
    for (puzzle, solution) in small_puzzles() {
        assert_eq!(
            Checker::new(2, None).unwrap().check(puzzle).unwrap().status,
            Verdict::Unique
        );
        // Without its first givens and cages, it has more.
        let mut cells = puzzle.givens().cells().to_vec();
        cells[..solution.shape().size()].fill(0);
        let cages = solution.rules().cages().iter().skip(4).cloned().collect();
        let rules = solution.rules().clone().with_cages(cages).unwrap();
        let looser = Puzzle::new("looser", Grid::with_rules(rules, cells).unwrap());
        let count = |name| {
            let solver = solver(name, "tuned", "").build().unwrap();
            let run = solver.run(&looser, 0).count_to(500);
            run.finish().unwrap().solutions
        };
        let counts = ["exact", "dlx", "sat", "auto"].map(count);
        assert_eq!(counts, [counts[0]; 4], "{}", solution.rules());
        if !solution.rules().has_cages() {
            assert_eq!(count("guided"), counts[0], "{}", solution.rules());
        }
    }
}

#[test]
fn the_fitness_of_a_search_is_the_conflicts_of_its_grid() {
    for (puzzle, _) in under_other_rules() {
        for (name, pairs) in [
            ("ga", ""),
            (
                "ga",
                "encoding=cells mutator=redraw mutation=0.1 init=checked",
            ),
            ("ep", ""),
            ("gpso", "encoding=rows"),
            ("tabu", ""),
            ("hill", "move=multi-swap"),
            ("anneal", "encoding=rows"),
        ] {
            let solver = solver(name, "tuned", pairs)
                .max_evals(3000)
                .build()
                .unwrap();
            let outcome = solver.run(puzzle, 1).keep_history().finish().unwrap();
            for best in outcome.history {
                assert_eq!(
                    best.fitness as usize, best.conflicts,
                    "{solver:?} on {puzzle:?}"
                );
            }
        }
    }
}

#[test]
fn the_other_fitness_functions_agree_with_their_plain_forms() {
    let collisions = Collisions {
        given: 5,
        free: 2,
        empty: 1,
    };
    let plain_forms: [(&str, Box<dyn Fitness>); 2] = [
        ("collisions", Box::new(collisions)),
        ("sums", Box::new(Sums)),
    ];
    for (fitness, mut plain) in plain_forms {
        for (puzzle, _) in under_other_rules() {
            let space = Space::new(puzzle.givens(), Encoding::Boxes).unwrap();
            for name in ["ga", "anneal", "tabu"] {
                let builder = solver(name, "tuned", "").param("fitness", fitness);
                let solver = builder
                    .presolve(Presolve::None)
                    .max_evals(300)
                    .build()
                    .unwrap();
                let outcome = solver.run(puzzle, 1).keep_history().finish().unwrap();
                let best = outcome.history.last().unwrap().fitness;
                assert_eq!(
                    best,
                    plain.score(&outcome.grid, &space),
                    "{solver:?} on {puzzle:?}"
                );
            }
        }
    }
}

#[test]
fn every_preset_runs_alike_on_every_vector_level_or_says_why_not() {
    for (puzzle, _) in under_other_rules() {
        for method in methods().iter().filter(|method| method.name() != "hyper") {
            for preset in method.presets() {
                let builder = method.solver().preset(preset.name()).max_evals(1500);
                let run = |simd| builder.clone().simd(simd).build().unwrap().solve(puzzle, 2);
                match (run(Simd::Scalar), run(Simd::Avx512)) {
                    (Ok(portable), Ok(vector)) => {
                        assert_eq!(portable.grid, vector.grid, "{builder:?}");
                        assert_eq!(portable.grid.rules(), puzzle.givens().rules());
                        assert_eq!(
                            portable.status() == Status::Solved,
                            verify(puzzle.givens(), &portable.grid)
                        );
                    }
                    (refused, _) => {
                        let advice = match (method.name(), preset.name()) {
                            (_, "partial") => "use --preset tuned",
                            ("guided", _) => "use `auto` or `exact`",
                            _ => panic!("{builder:?} was refused"),
                        };
                        assert!(puzzle.givens().rules().has_cages());
                        assert!(refused.unwrap_err().to_string().contains(advice));
                    }
                }
            }
        }
    }
}

#[test]
fn partial_grids_solve_boards_with_extra_units() {
    for name in ["latin", "jigsaw", "diagonal", "windoku"] {
        let solver = solver("ga", "partial", "")
            .max_evals(100_000_000)
            .build()
            .unwrap();
        assert_eq!(
            solver.solve(&sample(name).unwrap(), 1).unwrap().status(),
            Status::Solved,
            "{name}"
        );
    }
}

#[test]
fn bands_need_boxes() {
    let solver = solver("ga", "tuned", "crossover=best-bands")
        .build()
        .unwrap();
    let refusal = solver.solve(&sample("jigsaw").unwrap(), 1).unwrap_err();
    assert!(refusal.to_string().contains("set crossover=uniform"));
}

#[test]
fn sums_that_each_could_be_made_may_still_have_no_solution() {
    let cages = vec![Cage::new(3, [0, 1]), Cage::new(4, [2, 3])];
    let rules = Rules::new(Shape::of_size(4).unwrap())
        .with_cages(cages)
        .unwrap();
    let puzzle = Puzzle::new("row of 7", Grid::with_rules(rules, vec![0; 16]).unwrap());
    for name in ["auto", "exact", "dlx", "sat", "backtrack"] {
        let outcome = solver(name, "tuned", "")
            .build()
            .unwrap()
            .solve(&puzzle, 1)
            .unwrap();
        assert_eq!(outcome.status(), Status::Unsolvable, "{name}");
    }
}

#[test]
fn a_puzzle_under_other_rules_gets_a_level_and_no_rating() {
    for (puzzle, _) in under_other_rules() {
        let rating = Checker::new(2, None).unwrap().rate(puzzle, true).unwrap();
        assert!(rating.rating.is_nan());
        let placed = rating.steps.iter().filter(|step| step.placed.is_some());
        assert_eq!(placed.count(), puzzle.givens().blanks());
    }
}
