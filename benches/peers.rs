//! evodoku beside other solvers: whole processes on one thread, taking turns on the same files. Each
//! peer is built elsewhere, and named by a variable.

mod common;

use std::fs::File;
use std::path::Path;
use std::process::{Command, Output};
use std::time::Instant;

use evodoku::Rng;

/// This set is tiny, so 100,000 disguised copies of its puzzles are solved.
const EASY: &str = "norvig-easy50";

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
    if solved(&output) && seconds <= limit {
        seconds
    } else {
        f64::INFINITY
    }
}

/// A row for a class of instances, on each of which `ours` and `theirs` take a turn.
fn class(corpus: &Path, name: &str, limit: f64, ours: &str, theirs: impl Fn(&Path) -> f64) {
    let ours = format!("{ours} --seed 1 --time-limit {limit}");
    let turns = |file: &_| {
        [
            attempt(&mut evodoku(file, &ours), limit, |output| {
                output.status.success()
            }),
            theirs(file),
        ]
    };
    let times: Vec<[f64; 2]> = common::files(&corpus.join("sets/large").join(name))
        .iter()
        .map(|file| turns(file))
        .collect();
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

/// It gets 5 s. It looks at its own time limit too seldom, so another is put round it.
fn alldiff_ls(peer: &Path, file: &Path) -> f64 {
    let mut command = Command::new("timeout");
    command.arg("5").arg(peer).arg(file).args(["1", "5", "0"]);
    let has_solved =
        |output: &Output| String::from_utf8_lossy(&output.stdout).contains("find answer");
    attempt(&mut command, 5.0, has_solved)
}

/// The same puzzle to a solver, and another to the eye: its values, bands, rows, stacks and columns
/// are each shuffled.
fn disguised(line: &str, rng: &mut Rng) -> String {
    let mut order = || {
        let mut bands = [[0, 1, 2], [3, 4, 5], [6, 7, 8]];
        rng.shuffle(&mut bands);
        bands.iter_mut().for_each(|band| rng.shuffle(band));
        bands.concat()
    };
    let rows = order();
    let columns = order();
    let mut values = *b"123456789";
    rng.shuffle(&mut values);
    let symbol = |cell: usize| match line.as_bytes()[9 * rows[cell / 9] + columns[cell % 9]] {
        b'.' => '.',
        digit => char::from(values[usize::from(digit - b'1')]),
    };
    (0..81).map(symbol).collect()
}

/// The puzzles of a set, as bare lines, since Schoku reads no others.
fn lines_of(corpus: &Path, name: &str) -> Vec<String> {
    let puzzles = common::puzzles(&corpus.join(format!("sets/9x9/{name}.txt")));
    let lines: Vec<String> = puzzles
        .iter()
        .map(|puzzle| evodoku::format::line(puzzle.givens()))
        .collect();
    if name != EASY {
        return lines;
    }
    let mut rng = Rng::new(1);
    lines
        .iter()
        .cycle()
        .take(100_000)
        .map(|line| disguised(line, &mut rng))
        .collect()
}

/// The peers whose variables are set. Each writes its answers to a file.
///
/// SUDOKU_CRATE is a program that solves each line of the file that it is given with the crate
/// `sudoku`, and prints the answers.
fn nine(corpus: &Path) {
    let found = |variable| Some((variable, common::from_env(variable)?));
    let peers: Vec<_> = ["TDOKU", "SCHOKU", "SUDOKU_CRATE"]
        .into_iter()
        .filter_map(found)
        .collect();
    if peers.is_empty() {
        return;
    }
    let names: Vec<&str> = peers.iter().map(|peer| peer.0).collect();
    common::header(
        &[
            &["set", "evodoku"],
            &names[..],
            &["ahead of the fastest by"],
        ]
        .concat(),
    );
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("in.txt");
    let output = folder.path().join("out.txt");
    for name in [EASY, "17-clue", "hardest-11plus", "top1465"] {
        let lines = lines_of(corpus, name);
        std::fs::write(&input, lines.join("\n") + "\n").unwrap();
        let run = |side: usize| {
            let _ = std::fs::remove_file(&output);
            let fresh = || File::create(&output).unwrap();
            let peer = side.checked_sub(1).map(|index| &peers[index]);
            let (ran, seconds) = match peer {
                None => timed(evodoku(&input, "").stdout(fresh())),
                Some(("TDOKU", path)) => timed(
                    Command::new(path)
                        .arg("1")
                        .stdin(File::open(&input).unwrap())
                        .stdout(fresh()),
                ),
                Some(("SCHOKU", path)) => {
                    timed(Command::new(path).arg("-t1").args([&input, &output]))
                }
                Some((_, path)) => timed(Command::new(path).arg(&input).stdout(fresh())),
            };
            assert!(ran.status.success());
            assert_eq!(
                std::fs::read_to_string(&output).unwrap().lines().count(),
                lines.len()
            );
            seconds
        };
        let sides = || 0..=peers.len();
        let turns = if name == "hardest-11plus" { 3 } else { 11 };
        let turns: Vec<Vec<f64>> = (0..turns).map(|_| sides().map(run).collect()).collect();
        let medians: Vec<f64> = sides()
            .map(|side| common::median(turns.iter().map(|turn| turn[side])))
            .collect();
        let fastest = medians[1..].iter().copied().fold(f64::INFINITY, f64::min);
        let times: Vec<String> = medians
            .iter()
            .map(|seconds| format!("{seconds:.4} s"))
            .collect();
        println!(
            "| `{name}` | {} | {:.2}× |",
            times.join(" | "),
            fastest / medians[0]
        );
    }
}

fn generate(qqwing: &Path) {
    let mut ours = Command::new(env!("CARGO_BIN_EXE_evodoku"));
    let (made, seconds) =
        timed(ours.args("generate --count 1000 --seed 1 --threads 1 --format line".split(' ')));
    let theirs = timed(Command::new(qqwing).args(["--generate", "1000", "--one-line"])).1;
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, made.stdout).unwrap();
    let counted = timed(
        Command::new(qqwing)
            .args(["--solve", "--count-solutions", "--one-line"])
            .stdin(File::open(&file).unwrap()),
    )
    .0;
    let unique = String::from_utf8_lossy(&counted.stdout)
        .matches("is unique")
        .count();
    common::header(&["1,000 puzzles", "qqwing", "ahead by", "unique by qqwing"]);
    println!(
        "| {seconds:.3} s | {theirs:.2} s | {:.0}× | {unique} |",
        theirs / seconds
    );
}

fn main() {
    let Some(corpus) = common::from_env("EVODOKU_CORPUS") else {
        return;
    };
    if common::selected("aco")
        && let Some(peer) = common::from_env("SUDOKU_ACS")
    {
        common::header(&["class, limit", "`aco`", "sudoku_acs", "ahead by"]);
        for name in ["16x16-45", "25x25-45"] {
            class(&corpus, name, 5.0, "-m aco", |file| {
                let mut command = Command::new(&peer);
                attempt(
                    command.args(["--timeout", "5", "--file"]).arg(file),
                    5.0,
                    |output| output.stdout.starts_with(b"0"),
                )
            });
        }
    }

    if common::selected("cover")
        && let Some(peer) = common::from_env("ALLDIFF_LS")
    {
        let theirs = |file: &Path| alldiff_ls(&peer, file);
        common::header(&["class, limit", "`cover`", "AllDiff-LS", "ahead by"]);
        for name in [
            "25x25-45", "36x36-40", "49x49-40", "64x64-40", "36x36-50", "49x49-50", "64x64-60",
        ] {
            class(&corpus, name, 5.0, "-m cover", theirs);
        }
    }
    if common::selected("partial")
        && let Some(peer) = common::from_env("ALLDIFF_LS")
    {
        let theirs = |file: &Path| alldiff_ls(&peer, file);
        common::header(&["class, limit", "`ga` `partial`", "AllDiff-LS", "ahead by"]);
        for name in ["25x25-45", "36x36-40", "49x49-40", "36x36-50"] {
            class(&corpus, name, 5.0, "-m ga --preset partial", theirs);
        }
    }
    if common::selected("nine") {
        nine(&corpus);
    }
    if common::selected("generate")
        && let Some(qqwing) = common::from_env("QQWING")
    {
        generate(&qqwing);
    }
}
