//! Other rules, on the public puzzles in `EVODOKU_CORPUS`, and beside two peers.

mod common;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use evodoku::{Outcome, Puzzle, Status};
use rayon::prelude::*;

fn solve_all(method: &str, seconds: u64, puzzles: &[Puzzle]) -> Vec<Outcome> {
    let builder = evodoku::method(method).unwrap().solver();
    let solver = builder
        .time_limit(Duration::from_secs(seconds))
        .build()
        .unwrap();
    let puzzles = puzzles.par_iter().with_max_len(1);
    puzzles
        .map(|puzzle| solver.solve(puzzle, 1).unwrap())
        .collect()
}

fn summary(outcomes: &[Outcome]) -> String {
    let solved = outcomes
        .iter()
        .filter(|outcome| outcome.status() == Status::Solved);
    let median = common::median(outcomes.iter().map(|outcome| outcome.seconds));
    format!("{}/{}, {median:.3} s", solved.count(), outcomes.len())
}

fn metaheuristics(folder: &Path) {
    const METHODS: [&str; 3] = ["ga", "tabu", "anneal"];
    common::header(&[&["9×9, solved in 5 s, and median"], &METHODS[..]].concat());
    for set in ["jigsaw", "diagonal", "windoku", "killer"] {
        let mut puzzles = common::puzzles(&folder.join(format!("{set}.jsonl")));
        puzzles.retain(|puzzle| puzzle.givens().shape().size() == 9);
        let cells = METHODS.map(|method| summary(&solve_all(method, 5, &puzzles)));
        println!("| {set} | {} |", cells.join(" | "));
    }
}

/// The peer times itself, without its start. The set is the even entries of its own collection.
fn seconds_of_interactive_solver(checkout: &Path) -> f64 {
    let output = Command::new("node")
        .current_dir(checkout)
        .arg("tools/perf/benchmark_puzzles.js")
        .args([
            "--max-backtracks",
            "none",
            "--puzzles",
            "TAREK_ALL",
            "--repeat",
            "3",
            "--json",
        ])
        .output()
        .unwrap();
    let rows: Vec<serde_json::Value> = serde_json::from_slice(&output.stdout).unwrap();
    let milliseconds = rows
        .iter()
        .step_by(2)
        .map(|row| row["ms"].as_f64().unwrap());
    milliseconds.sum::<f64>() / 1e3
}

fn hard_killers(folder: &Path, checkout: &Path) {
    let check = |_| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_evodoku"));
        command
            .args(["check", "--threads", "1"])
            .arg(folder.join("killer-hard.jsonl"));
        let started = Instant::now();
        assert!(command.output().unwrap().status.success());
        started.elapsed().as_secs_f64()
    };
    let ours = common::median((0..3).map(check));
    let theirs = seconds_of_interactive_solver(checkout);
    common::header(&[
        "`check` on `killer-hard`",
        "Interactive-Sudoku-Solver",
        "ahead by",
    ]);
    println!("| {ours:.3} s | {theirs:.3} s | {:.1}× |", theirs / ours);
}

/// The time that the peer takes, or its limit. It reads the order, and then a line for each given.
fn seconds_of_latin_peer(peer: &Path, puzzle: &Puzzle, limit: u64) -> f64 {
    let order = puzzle.givens().shape().size();
    let mut input = format!("{order}\n");
    for (cell, &value) in puzzle.givens().cells().iter().enumerate() {
        if value != 0 {
            input += &format!("{} {} {}\n", cell / order, cell % order, value - 1);
        }
    }
    let started = Instant::now();
    let mut command = Command::new(peer);
    command
        .args([&limit.to_string(), "1"])
        .stdin(Stdio::piped());
    let mut child = command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    child.wait().unwrap();
    started.elapsed().as_secs_f64().min(limit as f64)
}

fn latin_squares(folder: &Path, peer: Option<&Path>) {
    let all = common::puzzles(&folder.join("latin"));
    common::header(&[
        "Latin squares",
        "limit",
        "`auto`",
        "`cover`",
        "LatinSquareCompletion",
    ]);
    for (class, limit) in [
        ("QWH-50-70", 10),
        ("QWH-60-70", 30),
        (".bal.", 10),
        ("qwh.", 10),
    ] {
        let is_of_class =
            |name: &str| name.contains(class) && name.contains(".bal.") == (class == ".bal.");
        let mut puzzles = all.clone();
        puzzles.retain(|puzzle| is_of_class(puzzle.name()));
        let [auto, cover] =
            ["auto", "cover"].map(|method| summary(&solve_all(method, limit, &puzzles)));
        let theirs = peer.filter(|_| class.starts_with("QWH")).map(|peer| {
            let time = |puzzle| seconds_of_latin_peer(peer, puzzle, limit);
            let times: Vec<f64> = puzzles.par_iter().with_max_len(1).map(time).collect();
            let in_time = times.iter().filter(|&&time| time < limit as f64).count();
            format!("{in_time}/{}, {:.1} s", times.len(), common::median(times))
        });
        println!(
            "| `{class}` | {limit} s | {auto} | {cover} | {} |",
            theirs.unwrap_or_default()
        );
    }
}

fn main() {
    let Some(corpus) = common::from_env("EVODOKU_CORPUS") else {
        return;
    };
    let folder = corpus.join("rules");
    if common::selected("metaheuristics") {
        metaheuristics(&folder);
    }
    if common::selected("killers")
        && let Some(checkout) = common::from_env("INTERACTIVE_SUDOKU_SOLVER")
    {
        hard_killers(&folder, &checkout);
    }
    if common::selected("latin") {
        latin_squares(
            &folder,
            common::from_env("LATIN_SQUARE_COMPLETION").as_deref(),
        );
    }
}
