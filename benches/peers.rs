//! evodoku beside other solvers: whole processes on one thread, taking turns on the same files. Each
//! peer is built elsewhere, and named by a variable.

mod common;

use std::path::Path;
use std::process::{Command, Output};
use std::time::Instant;

fn timed(command: &mut Command) -> (Output, f64) {
    let started = Instant::now();
    (command.output().unwrap(), started.elapsed().as_secs_f64())
}

fn evodoku(file: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_evodoku"));
    command
        .args(["solve", "--threads", "1", "--format", "line"])
        .arg(file)
        .args(arguments.split_whitespace());
    command
}

/// The seconds that one file took, or infinity if it was not solved within the limit.
fn attempt(command: &mut Command, limit: f64, solved: impl Fn(&Output) -> bool) -> f64 {
    let (output, seconds) = timed(command);
    if solved(&output) && seconds <= limit { seconds } else { f64::INFINITY }
}

/// A row for a class of instances, on each of which `ours` and `theirs` take a turn.
fn class(corpus: &Path, name: &str, limit: f64, ours: &str, theirs: impl Fn(&Path) -> f64) {
    let ours = format!("{ours} --seed 1 --time-limit {limit}");
    let turns = |file: &_| {
        [attempt(&mut evodoku(file, &ours), limit, |output| output.status.success()), theirs(file)]
    };
    let times: Vec<[f64; 2]> =
        common::files(&corpus.join("sets/large").join(name)).iter().map(|file| turns(file)).collect();
    let medians = [0, 1].map(|side| common::median(times.iter().map(|pair| pair[side])));
    let cells = [0, 1].map(|side| {
        let solved = times.iter().filter(|pair| pair[side].is_finite()).count();
        let median = if medians[side].is_finite() {
            format!(", median {:.4} s", medians[side])
        } else {
            String::new()
        };
        format!("{solved}/{}{median}", times.len())
    });
    let ratio = match medians.map(f64::is_finite) {
        [true, true] => format!("{:.1}×", medians[1] / medians[0]),
        [true, false] => format!("over {:.0}×", (limit / medians[0]).floor()),
        _ => String::new(),
    };
    println!("| `{name}`, {limit} s | {} | {ratio} |", cells.join(" | "));
}

fn main() {
    let Some(corpus) = common::from_env("EVODOKU_CORPUS") else { return };
    if common::selected("aco")
        && let Some(peer) = common::from_env("SUDOKU_ACS")
    {
        common::header(&["class, limit", "`aco`", "sudoku_acs", "ahead by"]);
        for name in ["16x16-45", "25x25-45"] {
            class(&corpus, name, 5.0, "-m aco", |file| {
                let mut command = Command::new(&peer);
                attempt(command.args(["--timeout", "5", "--file"]).arg(file), 5.0, |output| {
                    output.stdout.starts_with(b"0")
                })
            });
        }
    }
}
