//! What `bench` costs over the solving, what a second thread gives it, and how `report` scales.

mod common;
#[path = "common/program.rs"]
mod program;

use std::path::Path;

use program::{megabytes, seconds};

/// The seconds of a fresh `bench`, and those of its runs.
fn bench(folder: &Path, threads: usize) -> (f64, f64) {
    drop(std::fs::remove_dir_all(folder.join("out")));
    let whole = seconds(
        folder,
        &format!("bench plan.toml --out out --threads {threads}"),
    );
    (whole, seconds_of_runs(&folder.join("out/runs.jsonl")))
}

fn seconds_of_runs(records: &Path) -> f64 {
    let seconds = |line| {
        serde_json::from_str::<serde_json::Value>(line).unwrap()["seconds"]
            .as_f64()
            .unwrap()
    };
    std::fs::read_to_string(records)
        .unwrap()
        .lines()
        .map(seconds)
        .sum()
}

/// What keeping a curve costs: the time of the runs of `bench`, over that of the same runs in `solve`.
fn curves(folder: &Path) {
    common::header(&["setting", "a run", "with its curve and its history"]);
    for setting in [
        "ga classic",
        "ga boxes",
        "ga tuned",
        "gpso rows",
        "tabu classic",
    ] {
        let (method, preset) = setting.split_once(' ').unwrap();
        let plan = format!(
            "puzzles = 'sample:easy'\nseeds = 40\nmax_evals = 50_000\nrun = {{ method = '{method}', preset = '{preset}' }}"
        );
        std::fs::write(folder.join("plan.toml"), plan).unwrap();
        let solve = format!(
            "solve sample:easy -m {method} --preset {preset} --max-evals 50000 --seed 1 --repeat 40 --threads 1 --format json -o plain.jsonl"
        );
        let turn = |_| {
            seconds(folder, &solve);
            (
                seconds_of_runs(&folder.join("plain.jsonl")),
                bench(folder, 1).1,
            )
        };
        let turns: Vec<(f64, f64)> = (0..15).map(turn).collect();
        let run = common::median(turns.iter().map(|(plain, _)| plain / 40.0 * 1e3));
        let ratio = common::median(turns.iter().map(|(plain, kept)| kept / plain));
        println!("| `{setting}` | {run:.2} ms | {ratio:.3}× |");
    }
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let plan = |text: String| std::fs::write(folder.join("plan.toml"), text).unwrap();
    if common::selected("bench") {
        plan(
            "puzzles = \"sample:25x25\"\nseeds = 300\nmax_evals = 100_000\n[[run]]\nmethod = \"ga\""
                .to_owned(),
        );
        let turns: Vec<_> = (0..5)
            .map(|_| (bench(folder, 1), bench(folder, 2).0))
            .collect();
        let run = common::median(turns.iter().map(|((_, solving), _)| solving / 300.0 * 1e3));
        let over = common::median(
            turns
                .iter()
                .map(|((whole, solving), _)| 100.0 * (whole / solving - 1.0)),
        );
        common::header(&["a run", "`bench` over the solving", "two threads over one"]);
        println!(
            "| {run:.0} ms | {over:.1}% | {:.2}× |",
            common::median(turns.iter().map(|((one, _), two)| one / two))
        );
    }
    if common::selected("curves") {
        curves(folder);
    }
    if common::selected("report") {
        common::header(&["runs", "`report`", "peak MB", "page"]);
        for runs in [100_000, 1_000_000] {
            let sweep =
                "sweep = { population = [8, 16, 24, 32, 64], upset = [0.02, 0.05, 0.1, 0.2, 0.3] }";
            plan(format!(
                "puzzles = [\"sample:easy\", \"sample:hard\"]\nseeds = {}\nmax_evals = 1000\n[[run]]\nmethod = \"ga\"\n{sweep}",
                runs / 50
            ));
            seconds(folder, "bench plan.toml --out large");
            let time = seconds(folder, "report large");
            let peak = megabytes(folder, "report large");
            println!(
                "| {runs} | {time:.2} s | {peak:.0} | {} kB |",
                folder.join("large/report.html").metadata().unwrap().len() / 1000
            );
        }
    }
}
