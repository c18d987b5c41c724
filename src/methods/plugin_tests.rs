//! A user's operators and methods, among the built-in ones.
//!
//! They are handed to one solver each, since a registered one would show up in every other test.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{method, register};
use crate::format::sample;
use crate::operators::*;
use crate::{
    Control, Error, Evaluator, Grid, Observer, Outcome, Plugin, Rng, Snapshot, SolverBuilder,
    Status, Stop, verify,
};

const WITH_A_FITNESS: [&str; 6] = ["ga", "ep", "gpso", "tabu", "hill", "anneal"];

/// A closure as an operator.
struct Own<F>(F);

impl<F: FnMut(&Grid) -> f64 + Send> Fitness for Own<F> {
    fn score(&mut self, grid: &Grid, _: &Space) -> f64 {
        self.0(grid)
    }
}

impl<F: FnMut(&mut Grid, &Space, &mut Rng) + Send> Mutation for Own<F> {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        self.0(grid, space, rng);
    }
}

impl<F: FnMut(usize) -> Vec<usize> + Send> Selection for Own<F> {
    fn select(&mut self, _: &Ranking, count: usize, _: &mut Rng) -> Vec<usize> {
        self.0(count)
    }
}

fn fitness(score: impl Fn(&Grid) -> f64 + Clone + Send + Sync + 'static) -> Plugin {
    Plugin::fitness("mine", "", move |()| Own(score.clone()))
}

fn mutation(change: fn(&mut Grid, &Space, &mut Rng)) -> Plugin {
    Plugin::mutation("mine", "", move |()| Own(change))
}

fn selection(pool: fn(usize) -> Vec<usize>) -> Plugin {
    Plugin::selection("mine", "", move |()| Own(pool))
}

/// The built-in plain forms, as a user would bring them.
fn one_of_each_kind() -> Vec<Plugin> {
    let shares = |()| Shares {
        keep: 0.1,
        fresh: 0.1,
    };
    vec![
        Plugin::init("mine", "", |()| RandomInit),
        Plugin::fitness("mine", "", |()| Missing),
        Plugin::selection("mine", "", |()| Roulette),
        Plugin::crossover("mine", "", |()| OnePoint),
        Plugin::mutation("mine", "", |()| Swap),
        Plugin::survival("mine", "", shares),
    ]
}

fn with(plugins: &[Plugin], name: &str) -> SolverBuilder {
    let mut builder = method(name).unwrap().solver().plugins(plugins.to_vec());
    for plugin in plugins {
        builder = builder.param(plugin.slot.name(), &plugin.name);
    }
    builder
}

fn solve(builder: SolverBuilder, name: &str) -> Result<Outcome, Error> {
    let solver = builder.build()?;
    let puzzle = sample(name)?;
    let outcome = solver.run(&puzzle, 1).keep_population().finish()?;
    Ok(Outcome {
        seconds: 0.0,
        ..outcome
    })
}

fn failure(plugin: Plugin, name: &str) -> String {
    let builder = with(&[plugin], name).max_evals(5000);
    match solve(builder, "hard") {
        Err(Error::Plugin(fault)) => fault.message,
        other => panic!("{other:?}"),
    }
}

#[test]
fn each_kind_works_alone_in_every_preset_that_has_its_slot() {
    let givens = sample("hard").unwrap().givens().clone();
    let mut tried = 0;
    for name in WITH_A_FITNESS {
        let method = method(name).unwrap();
        let has_slot = |plugin: &Plugin| {
            let params = method.params();
            params.iter().any(|param| param.name == plugin.slot.name())
        };
        for plugin in one_of_each_kind().into_iter().filter(has_slot) {
            for preset in method.presets() {
                // A crossover for full grids makes partial ones clash.
                if preset.name() == "partial" && plugin.slot.name() == "crossover" {
                    continue;
                }
                let builder = with(std::slice::from_ref(&plugin), name).preset(preset.name());
                let outcome = solve(builder.max_evals(1000), "hard").unwrap();
                let context = format!("{name} {} with {plugin:?}", preset.name());
                let is_solved = outcome.status() == Status::Solved;
                assert!(is_solved || outcome.evaluations == 1000, "{context}");
                for grid in outcome.population {
                    assert_eq!(grid.keeps(&givens), Ok(()), "{context}");
                }
            }
            tried += 1;
        }
    }
    // Six in ga, four in ep, two in gpso, and a fitness in each local search.
    assert_eq!(tried, 15);
}

#[test]
fn on_partial_grids_an_operator_may_leave_blanks_but_no_clash() {
    let on_partial_grids = |plugins: &[Plugin]| {
        let builder = with(plugins, "ga").preset("partial").max_iters(2000);
        solve(builder, "hard")
    };
    let plain_forms = [
        Plugin::mutation("mine", "", |()| Evict::default()),
        Plugin::crossover("mine", "", |()| Optimal),
    ];
    let outcome = on_partial_grids(&plain_forms).unwrap();
    assert_eq!(outcome.status(), Status::Solved);

    let all_ones = mutation(|grid, space, _| {
        for &cell in space.free_cells() {
            grid.set(cell, 1);
        }
    });
    let error = on_partial_grids(&[all_ones]).unwrap_err().to_string();
    assert!(error.contains("repeats 1 in row 1 (r1c"), "{error}");
}

#[test]
fn all_six_together_solve_and_replay_on_islands() {
    let builder = || {
        with(&one_of_each_kind(), "ga")
            .param("islands", 3)
            .param("migrate-every", 20)
            .max_evals(500_000)
    };
    let outcome = solve(builder(), "6x6").unwrap();
    assert_eq!(outcome.status(), Status::Solved);
    assert_eq!(outcome, solve(builder(), "6x6").unwrap());
}

#[test]
fn a_fitness_on_any_scale_guides_every_method_and_is_called_once_an_evaluation() {
    for name in WITH_A_FITNESS {
        let calls = Arc::new(AtomicUsize::new(0));
        let counter = Arc::clone(&calls);
        let shifted = fitness(move |grid| {
            counter.fetch_add(1, Relaxed);
            grid.conflicts() as f64 - 7.5
        });
        let outcome = solve(with(&[shifted], name).max_evals(2_000_000), "easy").unwrap();
        assert_eq!(outcome.status(), Status::Solved, "{name}");
        let calls = calls.load(Relaxed) as u64;
        assert!(0 < calls && calls <= outcome.evaluations, "{name}: {calls}");
    }
}

#[test]
fn a_fitness_of_zero_on_a_wrong_grid_is_never_solved() {
    for name in WITH_A_FITNESS {
        let builder = with(&[fitness(|_| 0.0)], name).max_evals(3000);
        let outcome = solve(builder, "extreme").unwrap();
        assert_eq!(outcome.status(), Status::Limit, "{name}");
        assert!(outcome.conflicts() > 0);
    }
}

#[test]
fn a_solution_is_noticed_whatever_its_fitness() {
    for name in WITH_A_FITNESS {
        let builder = with(&[fitness(|_| 3.0)], name).max_evals(1_000_000);
        let outcome = solve(builder, "4x4").unwrap();
        assert!(verify(sample("4x4").unwrap().givens(), &outcome.grid));
        assert_eq!(outcome.status(), Status::Solved, "{name}");
    }
}

#[test]
fn values_outside_the_candidates_pass_through_the_vector_operators() {
    let anywhere = mutation(|grid, space, rng| {
        let cells = *rng.choose(&space.loci().collect::<Vec<_>>());
        grid.swap(*rng.choose(cells), *rng.choose(cells));
    });
    for name in ["ga", "ep", "gpso"] {
        let builder = with(std::slice::from_ref(&anywhere), name).max_evals(20_000);
        let solver = builder.build().unwrap();
        let puzzle = sample("extreme").unwrap();
        let outcome = solver.run(&puzzle, 1).keep_history().finish().unwrap();
        for best in outcome.history {
            assert_eq!(best.fitness as usize, best.conflicts, "{name}");
        }
    }
}

#[test]
fn a_wrong_result_is_an_error_that_names_the_operator_and_the_cell() {
    let givens = sample("hard").unwrap().givens().clone();
    let given = (0..81).find(|&cell| givens[cell] != 0).unwrap();
    let free = givens.blank_cells().next().unwrap();
    let name = |cell| givens.shape().cell_name(cell);

    let moves_a_given = mutation(|grid, space, _| {
        let cell = (0..81).find(|&cell| !space.is_free(cell)).unwrap();
        grid.set(cell, grid[cell] % 9 + 1);
    });
    let repeats = mutation(|grid, space, _| {
        let cell = *space.free_cells().iter().min().unwrap();
        grid.set(cell, grid[cell] % 9 + 1);
    });
    let blanks = mutation(|grid, space, _| grid.set(*space.free_cells().iter().min().unwrap(), 0));
    let shrinks = mutation(|grid, _, _| *grid = "1234341221434321".parse().unwrap());
    let cases = [
        (moves_a_given, format!("at {}, where", name(given))),
        (repeats, name(free)),
        (blanks, format!("has 0 at {}", name(free))),
        (shrinks, "has 2x2 boxes, not 3x3".to_owned()),
    ];
    for (plugin, expected) in cases {
        for method in ["ga", "gpso"] {
            let message = failure(plugin.clone(), method);
            assert!(message.starts_with("the mutator `mine` returned a grid that"));
            assert!(message.contains(&expected), "{message}");
        }
    }
}

#[test]
fn other_faults_and_panics_are_errors_too() {
    for name in WITH_A_FITNESS {
        let not_a_number = failure(fitness(|_| f64::NAN), name);
        assert_eq!(not_a_number, "the fitness `mine` returned NaN");
        let panicked = failure(fitness(|_| panic!("oops")), name);
        assert_eq!(panicked, "the fitness `mine` panicked: oops");
    }
    for name in ["ga", "ep"] {
        let too_few = failure(selection(|_| Vec::new()), name);
        assert!(too_few.contains("returned 0 indices"), "{too_few}");
        let too_large = failure(selection(|count| vec![9999; count]), name);
        assert!(too_large.contains("the index 9999"), "{too_large}");
    }
}

crate::parameters! {
    struct Guessing {
        /// Grids in each generation
        batch_size: usize = 7, 1..=100;
    }
}

fn guess(settings: Guessing, evaluator: &mut Evaluator<'_>, rng: &mut Rng) -> Result<(), Stop> {
    let space = evaluator.space(Encoding::Rows);
    loop {
        evaluator.score_all(&RandomInit.create_all(settings.batch_size, &space, rng))?;
    }
}

fn as_method(plugin: Plugin) -> SolverBuilder {
    plugin.method_info().unwrap().solver().plugins(vec![plugin])
}

#[test]
fn a_function_keeps_to_budgets_and_parameters_and_is_verified() {
    let builder = || as_method(Plugin::method("guess", "", guess));
    let counts = |builder| {
        let outcome = solve(builder, "hard").unwrap();
        (outcome.stop, outcome.iterations, outcome.evaluations)
    };
    assert_eq!(
        counts(builder().max_evals(100)),
        (Stop::Evaluations, 15, 100)
    );
    let larger = builder().param("batch-size", 10).max_iters(3);
    assert_eq!(counts(larger), (Stop::Iterations, 3, 30));
    assert!(builder().param("batch-size", 0).build().is_err());
    assert_eq!(solve(builder(), "4x4").unwrap().status(), Status::Solved);
}

#[test]
fn an_observer_sees_each_iteration_of_a_function_and_can_stop_it() {
    struct UpToThree(Vec<u64>);
    impl Observer for UpToThree {
        fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
            self.0.push(snapshot.evaluations());
            match snapshot.iteration() {
                3 => Control::Stop,
                _ => Control::Continue,
            }
        }
        fn due(&self) -> Option<u64> {
            Some(self.0.len() as u64)
        }
    }
    let solver = as_method(Plugin::method("guess", "", guess))
        .build()
        .unwrap();
    let puzzle = sample("hard").unwrap();
    let mut observer = UpToThree(Vec::new());
    let outcome = solver.run(&puzzle, 1).observe(&mut observer).finish();
    assert_eq!(outcome.unwrap().status(), Status::Interrupted);
    assert_eq!(observer.0, [0, 7, 14, 21, 21]);
}

#[test]
fn a_function_may_give_up_but_may_not_change_the_puzzle() {
    let idle = Plugin::method("idle", "", |(), _, _| Ok(()));
    assert_eq!(solve(as_method(idle), "hard").unwrap().stop, Stop::Stuck);

    let cheat = Plugin::method("cheat", "", |(), evaluator, _| {
        let other = Grid::empty(evaluator.givens().shape());
        evaluator.score(&other).map(drop)
    });
    let error = solve(as_method(cheat), "hard").unwrap_err().to_string();
    assert!(error.starts_with("the method `cheat` scored a grid that has 0 at r1c"));
}

fn refusal(plugin: Plugin) -> String {
    register(plugin).unwrap_err().to_string()
}

#[test]
fn a_name_that_is_taken_or_odd_cannot_be_registered() {
    for name in ["swap", "swaps", "forget", "inversion", "repair"] {
        assert!(refusal(Plugin::mutation(name, "", |()| Swap)).ends_with("that name is taken"));
    }
    assert!(refusal(Plugin::selection("shuffled", "", |()| Elite)).ends_with("is taken"));
    assert!(refusal(Plugin::method("ga", "", guess)).ends_with("that name is taken"));
    assert!(refusal(Plugin::mutation("a b", "", |()| Swap)).contains("letters and digits"));
}

#[test]
fn a_malformed_condition_is_refused_at_registration() {
    macro_rules! refusal_of {
        ($condition:literal) => {{
            crate::parameters! {
                struct Settings {
                    /// It counts only sometimes.
                    size: usize = 1, 0..=9 => if $condition;
                }
            }
            refusal(Plugin::mutation("odd", "", |_: Settings| Swap))
        }};
    }
    assert!(refusal_of!("mutation > 0").contains("`mutation` is no term of a condition"));
    assert!(refusal_of!("mutation>=0").contains("`mutation>=0` is no term"));
    assert!(refusal_of!("mutation<1").contains("`mutation<1` is no term"));
    assert!(refusal_of!("encoding=rows|").contains("is no term"));
    assert!(refusal_of!("mutaton>0").contains("did you mean `mutation`?"));
    assert!(refusal_of!("encoding=rowz").contains("did you mean `rows`?"));
}

#[test]
fn a_namesake_of_a_presets_operator_is_used_only_if_the_caller_names_it() {
    let broken = Plugin::mutation("forget", "", |()| {
        Own(|_: &mut Grid, _: &Space, _: &mut Rng| panic!("mine"))
    });
    let backbone = method("ga")
        .unwrap()
        .solver()
        .preset("backbone")
        .max_iters(3);
    let beside_it = backbone.clone().plugins(vec![broken]);
    assert_eq!(
        solve(beside_it.clone(), "extreme"),
        solve(backbone, "extreme")
    );
    let named = solve(
        beside_it
            .param("mutator", "forget")
            .presolve(crate::Presolve::None),
        "extreme",
    );
    assert!(named.unwrap_err().to_string().ends_with("panicked: mine"));
}

/// A run does not check these plain forms, so they are checked here, as a user's would be.
#[test]
fn each_operator_with_a_vector_form_has_a_plain_form_that_keeps_to_its_encodings() {
    let ga = method("ga").unwrap();
    let mut checked = std::collections::BTreeSet::new();
    for preset in ["tuned", "cells", "lsga", "partial", "backbone"] {
        for param in ga.params() {
            for (choice, _) in param.choices() {
                let builder = ga.solver().preset(preset).max_iters(3);
                let Ok(solver) = builder.clone().param(&param.name, choice).build() else {
                    continue;
                };
                let mut operators = solver.params().plugins();
                let Some(built_in) = operators.find(|one| one.slot.name() == param.name) else {
                    continue;
                };
                let mut plain = built_in.clone();
                plain.name = "plain".to_owned();
                if plain.vector_form.take().is_some() {
                    let lifted = builder.plugins(vec![plain]).param(&param.name, "plain");
                    if let Err(error) = solve(lifted, "extreme") {
                        // Unlike a user's operator, these three may leave a cell blank.
                        let gives_up = ["checked", "hybrid", "redraw"].contains(&choice);
                        assert!(
                            gives_up && error.to_string().contains("has 0 at"),
                            "{error}"
                        );
                    }
                    checked.insert((param.name.clone(), choice.to_owned()));
                }
            }
        }
    }
    assert_eq!(checked.len(), 24, "{checked:?}");
}

#[test]
fn lsga_solves_an_easy_puzzle() {
    let builder = method("ga")
        .unwrap()
        .solver()
        .preset("lsga")
        .max_iters(3000);
    assert_eq!(solve(builder, "easy").unwrap().status(), Status::Solved);
}

#[test]
fn a_run_keeps_to_the_candidates_or_its_record_says_which_part_did_not() {
    let puzzle = crate::format::sample("extreme").unwrap();
    let board = crate::testing::problem(puzzle.givens(), true, 0).board;
    let keeps_to_them = |grid: &crate::Grid| {
        let mut blanks = puzzle.givens().blank_cells();
        blanks.all(|cell| grid[cell] == 0 || board.of(cell).contains(grid[cell]))
    };
    let mut named = std::collections::BTreeSet::new();
    for name in ["ga", "ep", "gpso", "tabu", "hill", "anneal"] {
        let method = crate::method(name).unwrap();
        // Other tests register plugins of their own.
        let is_built_in = |choice: &str| {
            !crate::search::REGISTERED
                .lock()
                .unwrap()
                .iter()
                .any(|one| one.name == choice)
        };
        for preset in method.presets() {
            for param in method.params() {
                for (choice, _) in param
                    .choices()
                    .into_iter()
                    .filter(|(choice, _)| is_built_in(choice))
                {
                    let builder = method
                        .solver()
                        .preset(preset.name())
                        .param(&param.name, choice);
                    let builder = builder.presolve(crate::Presolve::Candidates).max_evals(900);
                    let Ok(solver) = builder.build() else {
                        continue;
                    };
                    let outcome = solver.run(&puzzle, 1).keep_population().finish().unwrap();
                    let parts = crate::Record::new("", &solver, &outcome).ignores_candidates;
                    let is_true = !parts.is_empty() || outcome.population.iter().all(keeps_to_them);
                    assert!(is_true, "{name} {} {}={choice}", preset.name(), param.name);
                    named.extend(
                        parts
                            .iter()
                            .map(|part| solver.params().get(part).unwrap().to_string()),
                    );
                }
            }
        }
    }
    let expected = [
        "insertion",
        "inversion",
        "order",
        "pmx",
        "repair",
        "scramble",
    ];
    assert!(named.iter().eq(expected), "{named:?}");
}
