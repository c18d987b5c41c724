//! A run that is taken step by step, looked at and retuned, as the web page does.

use crate::format::sample;
use crate::search::{Breeding, Choosing, Crossing, Stage, Underway};
use crate::{
    Control, Grid, Observer, Outcome, Snapshot, Solver, SolverBuilder, Value, method, methods,
};

/// Asks for one iteration in a step.
struct Always;

impl Observer for Always {
    fn observe(&mut self, _: &Snapshot<'_>) -> Control {
        Control::Continue
    }

    fn due(&self) -> Option<u64> {
        Some(0)
    }
}

fn begin(solver: &Solver) -> Underway {
    let puzzle = sample("extreme").unwrap();
    solver.run(&puzzle, 3).observe(&mut Always).begin().unwrap()
}

fn builder(name: &str, preset: &str) -> SolverBuilder {
    method(name).unwrap().solver().preset(preset)
}

fn path(outcome: Outcome) -> (u64, u64, Grid) {
    (outcome.iterations, outcome.evaluations, outcome.grid)
}

fn plain_path(solver: &Solver) -> (u64, u64, Grid) {
    path(solver.solve(&sample("extreme").unwrap(), 3).unwrap())
}

fn individuals(run: &Underway) -> Vec<Grid> {
    run.inspect(|snapshot| snapshot.individuals(usize::MAX))
        .unwrap()
}

#[test]
fn looking_through_the_microscope_never_changes_a_run() {
    for method in methods() {
        for preset in method.presets() {
            let solver = builder(method.name(), preset.name())
                .max_evals(1500)
                .build()
                .unwrap();
            let mut run = begin(&solver);
            while !run.has_ended() {
                run.set_microscope(true);
                run.step(&mut [&mut Always]);
                run.breedings();
            }
            assert_eq!(
                path(run.conclude().unwrap()),
                plain_path(&solver),
                "{solver:?}"
            );
        }
    }
}

/// Whether crossover has done just what the breeding says of it.
fn takes_every_cell_from_a_parent(breeding: &Breeding) -> bool {
    let crossed = breeding
        .stages
        .iter()
        .find(|(stage, _)| *stage == Stage::Crossover);
    let crossed = crossed.map_or(&breeding.parents[0].grid, |(_, grid)| grid);
    match &breeding.crossing {
        Crossing::Absent | Crossing::Skipped => *crossed == breeding.parents[0].grid,
        Crossing::Traced(sources) => (0..81)
            .all(|cell| breeding.parents[sources[cell].unwrap_or(0)].grid[cell] == crossed[cell]),
        Crossing::Untraced => false,
    }
}

fn breedings_of(builder: crate::SolverBuilder) -> Vec<Breeding> {
    let mut run = begin(&builder.build().unwrap());
    for _ in 0..3 {
        run.set_microscope(true);
        run.step(&mut [&mut Always]);
    }
    run.breedings()
}

#[test]
fn in_every_preset_the_sources_and_the_ranks_are_true() {
    for method in methods().into_iter().filter(|one| one.has_microscope()) {
        for preset in method.presets() {
            let name = format!("{} {}", method.name(), preset.name());
            for breeding in breedings_of(builder(method.name(), preset.name())) {
                let is_repaired = breeding.stages.iter().any(|one| one.0 == Stage::Repair);
                assert!(!is_repaired || method.name() == "gpso", "{name}");
                if breeding.crossing != Crossing::Untraced {
                    assert!(takes_every_cell_from_a_parent(&breeding), "{name}");
                }
                let Choosing {
                    rule,
                    population,
                    pool,
                } = &*breeding.choosing;
                assert!(!rule.is_empty(), "{name}");
                assert_eq!(population.is_empty(), method.name() == "gpso");
                let selected = breeding.parents.last().unwrap().fitness;
                let is_in_the_pool = pool.iter().any(|&place| population[place] == selected);
                assert!(pool.is_empty() || is_in_the_pool, "{name}");
            }
        }
    }
}

#[test]
fn a_parent_has_the_fitness_of_its_grid_and_the_rank_of_that_fitness() {
    for engine in ["plain", "vector"] {
        let solver = builder("ga", "classic").param("engine", engine);
        let mut run = begin(&solver.build().unwrap());
        let before = individuals(&run);
        run.set_microscope(true);
        run.step(&mut [&mut Always]);
        assert!(!run.breedings().is_empty());
        for Breeding {
            parents, choosing, ..
        } in run.breedings()
        {
            for parent in &parents {
                let conflicts = parent.grid.conflicts();
                let fitter = before.iter().filter(|one| one.conflicts() < conflicts);
                assert_eq!(parent.fitness, conflicts as f64);
                assert_eq!(choosing.rank_of(parent), Some(1 + fitter.count()));
            }
        }
    }
}

#[test]
fn no_method_shows_the_fitness_of_a_grid_that_it_has_not_scored() {
    for method in methods() {
        let run = begin(&method.solver().build().unwrap());
        let best = run.inspect(|snapshot| snapshot.best_so_far()).flatten();
        assert!(best.is_none_or(|best| best < 1000.0), "{}", method.name());
    }
}

#[test]
fn nothing_comes_from_a_parent_of_weight_zero() {
    for preset in ["tuned", "rows", "sorting"] {
        for breeding in breedings_of(builder("gpso", preset).param("inertia", 0)) {
            let Crossing::Traced(sources) = breeding.crossing else {
                panic!("{preset} is not traced");
            };
            assert!(!sources.contains(&Some(0)) && sources.contains(&Some(1)));
        }
    }
}

#[test]
fn adaptation_and_local_search_are_not_called_mutation() {
    let cases = [
        ("ep", "tuned", Stage::Adaptation),
        ("ga", "memetic", Stage::LocalSearch),
    ];
    for (method, preset, other) in cases {
        for breeding in breedings_of(builder(method, preset).param("mutation", 0)) {
            let stages = &breeding.stages;
            let mutation = stages
                .iter()
                .position(|(stage, _)| *stage == Stage::Mutation)
                .unwrap();
            assert_eq!(stages[mutation].1, stages[mutation - 1].1);
            assert!(stages.iter().any(|(stage, _)| *stage == other));
            assert_eq!(breeding.crossing == Crossing::Absent, method == "ep");
        }
    }
}

#[test]
fn the_microscope_ends_on_the_solution() {
    let many = |method, preset, size| builder(method, preset).param(size, 200);
    let builders = [
        builder("ga", "classic"),
        builder("ga", "memetic"),
        many("ga", "tuned", "population").param("islands", 3),
        many("ep", "tuned", "population"),
        many("gpso", "tuned", "swarm"),
    ];
    for builder in builders {
        let solver = builder.presolve(crate::Presolve::None).build().unwrap();
        let puzzle = sample("6x6").unwrap();
        let mut run = solver.run(&puzzle, 1).observe(&mut Always).begin().unwrap();
        while !run.has_ended() {
            run.set_microscope(true);
            run.step(&mut [&mut Always]);
        }
        assert_eq!(run.breedings()[0].child().conflicts(), 0, "{solver:?}");
    }
}

#[test]
fn a_breeding_is_one_that_really_happened() {
    for (name, preset) in [
        ("ga", "tuned"),
        ("ga", "boxes"),
        ("ga", "lsga"),
        ("ga", "classic"),
        ("ep", "tuned"),
    ] {
        let mut run = begin(&builder(name, preset).build().unwrap());
        for _ in 0..5 {
            let before = individuals(&run);
            run.set_microscope(true);
            run.step(&mut [&mut Always]);
            let after = individuals(&run);

            assert!(!run.breedings().is_empty(), "{name} {preset}");
            for breeding in run.breedings() {
                assert!(before.contains(&breeding.parents[0].grid));
                assert!(takes_every_cell_from_a_parent(&breeding));
                assert_eq!(breeding.survives, after.contains(breeding.child()));
                if let Some((_, rival)) = breeding.rival {
                    assert!(breeding.survives || breeding.fitness > rival);
                }
            }
        }
    }
}

#[test]
fn a_particle_has_three_parents_and_competes_with_its_own_best() {
    let mut run = begin(&builder("gpso", "rows").build().unwrap());
    run.set_microscope(true);
    run.step(&mut [&mut Always]);
    assert_eq!(run.breedings().len(), 16);
    for breeding in run.breedings() {
        assert_eq!(breeding.parents.len(), 3);
        assert!(takes_every_cell_from_a_parent(&breeding));
        assert_eq!(
            breeding.survives,
            breeding.fitness <= breeding.rival.unwrap().1
        );
    }
}

#[test]
fn a_rate_that_is_moved_at_the_start_gives_the_run_of_that_rate() {
    for method in methods() {
        for preset in method.presets() {
            for rate in method.rates() {
                let builder = builder(method.name(), preset.name()).max_evals(3000);
                let as_preset = builder.clone().build().unwrap();
                // A first temperature of 0 is measured, which takes moves.
                if *rate == "temperature" && as_preset.params().get(rate) == Some(Value::Real(0.0))
                {
                    continue;
                }
                let Ok(moved) = builder.param(rate, 0.37).build() else {
                    panic!("{} cannot have {rate}", method.name());
                };
                let mut run = begin(&as_preset);
                run.retune(&moved);
                while !run.has_ended() {
                    run.step(&mut []);
                }
                assert_eq!(
                    path(run.conclude().unwrap()),
                    plain_path(&moved),
                    "{moved:?}"
                );
            }
        }
    }
}

#[test]
fn a_rate_that_is_moved_during_a_run_counts_from_then_on() {
    let puzzle = crate::format::sample("extreme").unwrap();
    for (name, rate) in [
        ("ga", "mutation"),
        ("ep", "mutation"),
        ("gpso", "mutation"),
        ("anneal", "temperature"),
    ] {
        let builder = super::method(name).unwrap().solver().max_iters(100);
        let as_preset = builder.clone().build().unwrap();
        let changed = builder.param(rate, 0.2).build().unwrap();
        let end_after_moving_to = |solver: &crate::Solver| {
            let mut run = as_preset.run(&puzzle, 1).keep_population().begin().unwrap();
            run.step(&mut []);
            assert!((1..50).contains(&run.iterations()));
            run.retune(solver);
            while !run.has_ended() {
                run.step(&mut []);
            }
            run.conclude().unwrap().population
        };
        let end_of = |solver: &crate::Solver| {
            solver
                .run(&puzzle, 1)
                .keep_population()
                .finish()
                .unwrap()
                .population
        };
        assert_eq!(
            end_after_moving_to(&as_preset),
            end_of(&as_preset),
            "{name}"
        );
        assert_ne!(end_after_moving_to(&changed), end_of(&as_preset), "{name}");
    }
}
