//! Large boards on generated instances: where the hard band lies, and what more threads gain.

mod common;

use std::time::Duration;

use common::instances;
use evodoku::{Outcome, Puzzle, SolverBuilder, Status};
use rayon::prelude::*;

fn within(seconds: u64, method: &str) -> SolverBuilder {
    let solver = evodoku::method(method).unwrap().solver();
    solver.time_limit(Duration::from_secs(seconds))
}

/// A run on each core.
fn solve_all(builder: SolverBuilder, puzzles: &[Puzzle]) -> Vec<Outcome> {
    let solver = builder.build().unwrap();
    let puzzles = puzzles.par_iter().with_max_len(1);
    puzzles.map(|each| solver.solve(each, 1).unwrap()).collect()
}

fn solved(outcomes: &[Outcome]) -> usize {
    let is_solved = |outcome: &&Outcome| outcome.status() == Status::Solved;
    outcomes.iter().filter(is_solved).count()
}

fn map() {
    const FILLS: [u32; 9] = [40, 45, 50, 52, 54, 56, 58, 60, 65];
    let heads = FILLS.map(|fill| format!("{fill}%"));
    let heads = heads.each_ref().map(String::as_str);
    common::header(&[&["`auto`, solved of 4 in 5 s"], &heads[..]].concat());
    for size in [25, 36, 49, 64, 81] {
        let cell = |fill| solved(&solve_all(within(5, "auto"), &instances(size, fill, 4)));
        let cells = FILLS.map(|fill| cell(fill).to_string());
        println!("| {size}×{size} | {} |", cells.join(" | "));
    }
}

fn partial() {
    common::header(&["`ga` `partial`", "limit", "solved", "median", "slowest"]);
    for (size, fill, limit) in [(25, 45, 2), (36, 40, 5), (49, 40, 10), (36, 50, 10)] {
        let builder = within(limit, "ga").preset("partial");
        let outcomes = solve_all(builder, &instances(size, fill, 40));
        let times = || outcomes.iter().map(|outcome| outcome.seconds);
        println!(
            "| {size}×{size} at {fill}% | {limit} s | {}/40 | {:.3} s | {:.2} s |",
            solved(&outcomes),
            common::median(times()),
            times().fold(0.0, f64::max)
        );
    }
}

/// One walker and two take turns on each instance. A run that reaches the limit counts as that long.
fn walkers() {
    const COUNT: u64 = 40;
    let solver = |walkers| within(5, "auto").param("walkers", walkers).build();
    let solvers = [1, 2].map(|walkers| solver(walkers).unwrap());
    let mut outcomes = [Vec::new(), Vec::new()];
    for puzzle in instances(42, 54, COUNT) {
        for (solver, outcomes) in solvers.iter().zip(&mut outcomes) {
            outcomes.push(solver.solve(&puzzle, 1).unwrap());
        }
    }
    common::header(&["walkers, 42×42 at 54%", "solved in 5 s", "mean", "median"]);
    for (outcomes, walkers) in outcomes.iter().zip(1..) {
        let times = || outcomes.iter().map(|outcome| outcome.seconds);
        println!(
            "| {walkers} | {}/{COUNT} | {:.3} s | {:.3} s |",
            solved(outcomes),
            times().sum::<f64>() / COUNT as f64,
            common::median(times())
        );
    }
}

/// It takes up to 100 minutes of processor time, so it runs only when it is named.
fn beyond() {
    common::header(&["49×49 at 55%", "status", "time"]);
    let solver = within(600, "auto").build().unwrap();
    let puzzles = instances(49, 55, 10);
    puzzles.par_iter().with_max_len(1).for_each(|puzzle| {
        let outcome = solver.solve(puzzle, 1).unwrap();
        let status = outcome.status().name();
        println!(
            "| {} | {status} | {:.2} s |",
            puzzle.name(),
            outcome.seconds
        );
    });
}

fn main() {
    if std::env::args().any(|word| word == "beyond") {
        beyond();
    }
    if common::selected("partial") {
        partial();
    }
    if common::selected("walkers") {
        walkers();
    }
    if common::selected("map") {
        map();
    }
}
