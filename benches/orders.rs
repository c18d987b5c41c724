//! Puzzles to order, and the top of the rating scale. Each figure is from whole processes on one thread.
//!
//! TDOKU_GENERATE names tdoku's generator, and SKFR the rater skfr.

mod common;

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use common::{header, median, selected};
use evodoku::frontend::technique_names;
use evodoku::{Checker, Generator, Puzzle, Recipe, Rules, Shape, format};
use rayon::prelude::*;

/// Nothing was tuned on the seeds from here on.
const FIRST_SEED: u64 = 5000;
/// What tdoku's generator gets for one puzzle of 17 givens.
const PATIENCE: Duration = Duration::from_secs(20);

/// The puzzle, if the order was met, and the seconds that it took.
fn generate(flags: &[&str], index: u64) -> (Option<Puzzle>, f64) {
    let seed = (FIRST_SEED + index).to_string();
    let mut command = Command::new(env!("CARGO_BIN_EXE_evodoku"));
    command
        .args([
            "generate",
            "--threads",
            "1",
            "--format",
            "line",
            "--seed",
            &seed,
        ])
        .args(flags);
    let started = Instant::now();
    let line = String::from_utf8(command.output().unwrap().stdout).unwrap();
    let puzzle = line
        .trim()
        .parse()
        .ok()
        .map(|givens| Puzzle::new("", givens));
    (puzzle, started.elapsed().as_secs_f64())
}

fn print_times(name: &str, runs: &[(bool, f64)]) {
    let met = runs.iter().filter(|(is_met, _)| *is_met).count();
    let seconds = median(runs.iter().map(|&(_, seconds)| seconds));
    println!("| {name} | {met} of {} | {seconds:.3} s |", runs.len());
}

fn time_order(name: &str, runs: u64, run: impl Fn(u64) -> (Option<Puzzle>, f64) + Sync) {
    if selected(name) {
        let timed = (0..runs).into_par_iter().map(&run);
        let runs: Vec<_> = timed
            .map(|(puzzle, seconds)| (puzzle.is_some(), seconds))
            .collect();
        print_times(name, &runs);
    }
}

/// It weighs the givens alone, and prints each puzzle that enters its pool, with their number.
fn tdoku_to_17_givens(program: &Path) -> (bool, f64) {
    let mut command = Command::new("stdbuf");
    command
        .arg("-oL")
        .arg(program)
        .args(["-p0", "-c1", "-g0", "-e0", "-s0", "-d1", "-n100"]);
    let started = Instant::now();
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .map_while(Result::ok);
    let (sender, found) = mpsc::channel();
    std::thread::spawn(move || {
        let mut with_17 = lines.filter(|line| line.split(' ').nth(1) == Some("17"));
        with_17.next().map(|line| sender.send(line))
    });
    let is_met = found.recv_timeout(PATIENCE).is_ok();
    let seconds = started.elapsed().as_secs_f64();
    child.kill().unwrap();
    child.wait().unwrap();
    (is_met, seconds)
}

fn on_the_pattern_of(puzzle: &Puzzle, index: u64) -> (Option<Puzzle>, f64) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format::line(puzzle.givens())).unwrap();
    generate(
        &[
            "--pattern",
            file.path().to_str().unwrap(),
            "--time-limit",
            "10",
        ],
        index,
    )
}

/// Up to `count` of the puzzles with so many givens, from all over the set.
fn with_givens(set: &Path, givens: usize, count: usize) -> Vec<Puzzle> {
    let mut puzzles = common::puzzles(set);
    puzzles.retain(|puzzle| puzzle.givens().blanks() == 81 - givens);
    let step = (puzzles.len() / count).max(1);
    puzzles.into_iter().step_by(step).take(count).collect()
}

fn demands(corpus: Option<&Path>) {
    header(&["order", "met", "median time"]);
    time_order("17 givens", 41, |index| {
        generate(&["--givens", "17"], index)
    });
    if let Some(program) = common::from_env("TDOKU_GENERATE").filter(|_| selected("17 givens")) {
        let runs: Vec<_> = (0..9)
            .into_par_iter()
            .map(|_| tdoku_to_17_givens(&program))
            .collect();
        print_times("17 givens, by tdoku's generator", &runs);
    }
    for (set, givens) in [("hardest-11plus", 20), ("top1465", 18), ("17-clue", 17)] {
        let set = corpus.map(|corpus| corpus.join(format!("sets/9x9/{set}.txt")));
        let known = set.map_or(Vec::new(), |set| with_givens(&set, givens, 21));
        if !known.is_empty() {
            let name = format!("pattern of {givens}");
            time_order(&name, known.len() as u64, |index| {
                on_the_pattern_of(&known[index as usize], index)
            });
        }
    }
    let names = technique_names(&Rules::new(Shape::of_size(9).unwrap()));
    for technique in names.into_iter().take_while(|&name| name != "colouring") {
        let flags = ["--technique", technique, "--time-limit", "20"];
        time_order(&format!("technique {technique}"), 9, |index| {
            generate(&flags, index)
        });
    }
}

/// The geometric mean of the evaluations, over a run on each puzzle.
fn cost(setting: &str, puzzles: &[Puzzle]) -> f64 {
    let recipe: Recipe = setting.parse().unwrap();
    let solver = recipe
        .builder(&[])
        .unwrap()
        .max_evals(1_000_000_000)
        .build()
        .unwrap();
    let evaluations = |(puzzle, seed)| solver.solve(puzzle, seed).unwrap().evaluations.max(1);
    let logarithms = puzzles
        .iter()
        .zip(FIRST_SEED..)
        .map(|run| (evaluations(run) as f64).ln());
    (logarithms.sum::<f64>() / puzzles.len() as f64).exp()
}

fn hard_for_a_method() {
    header(&["hard for, in 10 s", "times the usual cost", "median"]);
    let generator = Generator::new(Shape::of_size(9).unwrap());
    let usual = Vec::from_iter(
        (FIRST_SEED..)
            .take(200)
            .map(|seed| generator.generate(seed).unwrap()),
    );
    for setting in ["tabu", "anneal", "ga"] {
        let usual = cost(setting, &usual);
        let ratio = |index| {
            let (puzzle, _) = generate(&["--hard-for", setting, "--time-limit", "10"], index);
            (cost(setting, &vec![puzzle.unwrap(); 20]) / usual).round()
        };
        let ratios: Vec<f64> = (0..6).into_par_iter().map(ratio).collect();
        println!(
            "| `{setting}` | {ratios:?} | {} |",
            median(ratios.iter().copied())
        );
    }
}

/// Its rating of each puzzle, and the seconds that it took for all.
fn skfr(program: &Path, puzzles: &[Puzzle]) -> (Vec<f64>, f64) {
    let folder = tempfile::tempdir().unwrap();
    let lines = puzzles
        .iter()
        .map(|puzzle| format::line(puzzle.givens()) + "\n");
    std::fs::write(folder.path().join("set.txt"), String::from_iter(lines)).unwrap();
    let mut command = Command::new(program);
    command
        .arg("-iset")
        .current_dir(&folder)
        .env("OMP_NUM_THREADS", "1");
    let started = Instant::now();
    command.output().unwrap();
    let seconds = started.elapsed().as_secs_f64();
    let rated = std::fs::read_to_string(folder.path().join("set_rat.txt")).unwrap();
    let rating = |rest: &str| rest.split('/').next().unwrap().parse().unwrap();
    let ratings: Vec<f64> = rated.split("ED=").skip(1).map(rating).collect();
    assert_eq!(ratings.len(), puzzles.len());
    (ratings, seconds)
}

fn compare_ratings(name: &str, puzzles: &[Puzzle], program: &Path) {
    let checker = Checker::new(2, None).unwrap();
    let rate_all = || {
        let started = Instant::now();
        let ratings = Vec::from_iter(
            puzzles
                .iter()
                .map(|puzzle| checker.rate(puzzle, false).unwrap().rating),
        );
        (ratings, started.elapsed().as_secs_f64())
    };
    let ((ours, our_seconds), (theirs, their_seconds)) =
        rayon::join(rate_all, || skfr(program, puzzles));
    let at_the_top = ours
        .iter()
        .zip(&theirs)
        .filter(|&(ours, &theirs)| ours.max(theirs) >= 9.5);
    let gaps = Vec::from_iter(at_the_top.map(|(ours, theirs)| (ours - theirs).abs()));
    let near = gaps.iter().filter(|&&gap| gap < 0.35).count();
    println!(
        "| {name} | {near} of {} | {our_seconds:.1} s | {their_seconds:.1} s |",
        gaps.len()
    );
}

fn beside_skfr(program: &Path, corpus: Option<&Path>) {
    let evolve = |seconds: &str, seeds: std::ops::Range<u64>| -> Vec<Puzzle> {
        let flags = ["--hardest", "--time-limit", seconds];
        seeds
            .into_par_iter()
            .filter_map(|index| generate(&flags, index).0)
            .collect()
    };
    if selected("hardest") {
        let (ratings, _) = skfr(program, &evolve("60", 0..6));
        println!(
            "\nThe hardest in 60 s, by skfr: {ratings:?}, median {:.2}",
            median(ratings.iter().copied())
        );
    }
    header(&["set", "from 9.5 up, within 0.35 of skfr", "`rate`", "skfr"]);
    if selected("rate evolved") {
        compare_ratings("evolved", &evolve("5", 100..130), program);
    }
    for (name, folder) in [("hardest-1106", "9x9"), ("cbg000-ser", "rated")] {
        if let Some(corpus) = corpus.filter(|_| selected(&format!("rate {name}"))) {
            let set = corpus.join(format!("sets/{folder}/{name}.txt"));
            compare_ratings(name, &common::puzzles(&set), program);
        }
    }
}

fn main() {
    let corpus = common::from_env("EVODOKU_CORPUS");
    demands(corpus.as_deref());
    if selected("hard for") {
        hard_for_a_method();
    }
    if let Some(program) = common::from_env("SKFR") {
        beside_skfr(&program, corpus.as_deref());
    }
}
