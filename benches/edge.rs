//! `auto` on generated boards at the edge of what is solved, beside other programs. Each is a whole
//! process on one thread, and they take turns on each board.
//!
//! BASELINE names an earlier build of evodoku, KISSAT the SAT solver, and ALLDIFF_LS the local search.

mod common;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use evodoku::{Grid, Puzzle};
use rayon::prelude::*;

const BOARDS: u64 = 40;
const LIMIT: u32 = 10;

#[derive(Clone, Copy)]
enum Program {
    Ours,
    Baseline,
    Kissat,
    AllDiff,
}

/// The side, the percentage given, and the programs that run beside ours.
const CLASSES: [(usize, u32, &[Program]); 5] = [
    (25, 45, &[Program::Baseline, Program::AllDiff]),
    (36, 40, &[Program::Baseline, Program::AllDiff]),
    (36, 52, &[Program::Baseline, Program::Kissat]),
    (42, 54, &[Program::Baseline]),
    (49, 56, &[Program::Baseline]),
];

/// One program on one board.
struct Attempt {
    is_solved: bool,
    seconds: f64,
}

impl Program {
    fn name(self) -> &'static str {
        ["`auto`", "the baseline", "Kissat", "AllDiff-LS"][self as usize]
    }

    fn path(self) -> Option<PathBuf> {
        match self {
            Self::Ours => Some(env!("CARGO_BIN_EXE_evodoku").into()),
            Self::Baseline => common::from_env("BASELINE"),
            Self::Kissat => common::from_env("KISSAT"),
            Self::AllDiff => common::from_env("ALLDIFF_LS"),
        }
    }

    /// Writing its input is not timed.
    fn attempt(self, path: &Path, puzzle: &Puzzle) -> Attempt {
        let file = tempfile::Builder::new().suffix(".txt").tempfile().unwrap();
        let (input, arguments) = match self {
            Self::Ours | Self::Baseline => (
                evodoku::format::line(puzzle.givens()),
                format!("solve --threads 1 --format line --time-limit {LIMIT} FILE"),
            ),
            Self::Kissat => (clauses(puzzle.givens()), format!("--time={LIMIT} FILE")),
            Self::AllDiff => (table(puzzle.givens()), format!("FILE 1 {LIMIT} 0")),
        };
        std::fs::write(&file, input).unwrap();
        let mut command = Command::new(path);
        for word in arguments.split(' ') {
            command.arg(if word == "FILE" {
                file.path()
            } else {
                Path::new(word)
            });
        }

        let started = Instant::now();
        let output = command.output().unwrap();
        let seconds = started.elapsed().as_secs_f64();
        let says = |words| String::from_utf8_lossy(&output.stdout).contains(words);
        let has_answer = match self {
            Self::Ours | Self::Baseline => output.status.success(),
            Self::Kissat => says("s SATISFIABLE"),
            Self::AllDiff => says("find answer"),
        };
        Attempt {
            is_solved: has_answer && seconds <= LIMIT.into(),
            seconds: seconds.min(LIMIT.into()),
        }
    }
}

/// The board as AllDiff-LS reads it.
fn table(givens: &Grid) -> String {
    let size = givens.shape().size();
    let mut text = format!("{}\n1\n", size.isqrt());
    for row in givens.cells().chunks(size) {
        for &value in row {
            let number = if value == 0 { -1 } else { i32::from(value) };
            write!(text, "{number}\t").unwrap();
        }
        text.push('\n');
    }
    text
}

/// The board in DIMACS form, with a variable for each candidate. Its boxes must be square.
fn clauses(givens: &Grid) -> String {
    let size = givens.shape().size();
    let side = size.isqrt();
    // The variables of each cell, and of each value in each row, column and box.
    let mut constraints = vec![Vec::new(); 4 * size * size];
    let mut variables = 0;
    for (cell, values) in givens.candidates().into_iter().enumerate() {
        let row = cell / size;
        let column = cell % size;
        let in_box = row / side * side + column / side;
        for value in values {
            variables += 1;
            constraints[cell].push(variables);
            for unit in [size + row, 2 * size + column, 3 * size + in_box] {
                constraints[unit * size + usize::from(value) - 1].push(variables);
            }
        }
    }

    let mut lines = Vec::new();
    for members in constraints.iter().filter(|members| !members.is_empty()) {
        lines.push(String::from_iter(members.iter().map(|one| format!("{one} "))) + "0");
        for (index, one) in members.iter().enumerate() {
            let earlier = members[..index].iter();
            lines.extend(earlier.map(|other| format!("-{one} -{other} 0")));
        }
    }
    format!("p cnf {variables} {}\n{}\n", lines.len(), lines.join("\n"))
}

fn class(size: usize, fill: u32, others: &[Program]) {
    let with_path = |&program: &Program| Some((program, program.path()?));
    let all = [Program::Ours].iter().chain(others);
    let programs: Vec<(Program, PathBuf)> = all.filter_map(with_path).collect();
    let turns = |puzzle: &Puzzle| -> Vec<Attempt> {
        let attempt = |(program, path): &(Program, PathBuf)| program.attempt(path, puzzle);
        programs.iter().map(attempt).collect()
    };
    let puzzles = common::instances(size, fill, BOARDS);
    let boards: Vec<Vec<Attempt>> = puzzles.par_iter().with_max_len(1).map(turns).collect();

    let mut ours = None;
    for (index, (program, _)) in programs.iter().enumerate() {
        let attempts = || boards.iter().map(|attempts| &attempts[index]);
        let solved = attempts().filter(|attempt| attempt.is_solved).count();
        let expected = attempts().map(|attempt| attempt.seconds).sum::<f64>() / solved as f64;
        println!(
            "| {size}×{size} at {fill}% | {} | {solved}/{BOARDS} | {:.4} s | {expected:.4} s | {:.1}× |",
            program.name(),
            common::median(attempts().map(|attempt| attempt.seconds)),
            expected / *ours.get_or_insert(expected)
        );
    }
}

fn main() {
    common::header(&[
        "class",
        "program",
        "solved",
        "median",
        "expected time",
        "over ours",
    ]);
    for (size, fill, others) in CLASSES {
        if common::selected(&format!("{size}x{size}-{fill}")) {
            class(size, fill, others);
        }
    }
}
