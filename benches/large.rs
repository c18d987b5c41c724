//! `auto` on the hard classes, a run on each thread.

mod common;

use std::time::Duration;

use evodoku::Status;
use rayon::prelude::*;

const CLASSES: [(&str, u64); 7] = [
    ("36x36-50", 5),
    ("49x49-50", 10),
    ("64x64-60", 10),
    ("81x81-40", 5),
    ("64x64-50", 60),
    ("81x81-50", 60),
    ("49x49-55", 60),
];

fn main() {
    let Some(corpus) = common::from_env("EVODOKU_CORPUS") else {
        return;
    };
    common::header(&[
        "class",
        "limit",
        "solved",
        "median",
        "blank cells left in the others",
    ]);
    for (name, limit) in CLASSES
        .into_iter()
        .filter(|class| common::selected(class.0))
    {
        let solver = evodoku::method("auto")
            .unwrap()
            .solver()
            .time_limit(Duration::from_secs(limit))
            .build()
            .unwrap();
        let puzzles = common::puzzles(&corpus.join("sets/large").join(name));
        let outcomes: Vec<_> = puzzles
            .par_iter()
            .with_max_len(1)
            .map(|puzzle| solver.solve(puzzle, 1).unwrap())
            .collect();
        let left: Vec<_> = outcomes
            .iter()
            .filter(|outcome| outcome.status() != Status::Solved)
            .map(|outcome| outcome.grid.blanks().to_string())
            .collect();
        let median = common::median(outcomes.iter().map(|outcome| outcome.seconds));
        println!(
            "| `{name}` | {limit} s | {}/{} | {median:.3} s | {} |",
            outcomes.len() - left.len(),
            outcomes.len(),
            left.join(", ")
        );
    }
}
