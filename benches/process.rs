//! The whole program: what a second thread gives, peak memory (by GNU time), and how promptly it stops.

mod common;
#[path = "common/program.rs"]
mod program;

use program::{megabytes, seconds};

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let line = evodoku::format::line(evodoku::format::sample("hard").unwrap().givens()) + "\n";
    for count in [1000, 50_000, 500_000] {
        std::fs::write(folder.join(format!("{count}.txt")), line.repeat(count)).unwrap();
    }
    if common::selected("threads") {
        common::header(&["command", "two threads over one"]);
        for call in [
            "solve 1000.txt -m ga --seed 1",
            "solve 1000.txt -m tabu --seed 1",
        ] {
            let on = |threads| seconds(folder, &format!("{call} --threads {threads}"));
            println!(
                "| `{call}` | {:.2}× |",
                common::median((0..9).map(|_| on(1) / on(2)))
            );
        }
    }
    if common::selected("memory") {
        common::header(&["command", "peak MB"]);
        let traced = "solve sample:extreme -m ga --preset multi-point --trace t.csv --plot p.svg --max-iters";
        let batch = |count| format!("solve {count}.txt --format line");
        for call in [
            format!("{traced} 1000"),
            format!("{traced} 200000"),
            batch(50_000),
            batch(500_000),
        ] {
            println!("| `{call}` | {:.1} |", megabytes(folder, &call));
        }
    }
    if common::selected("stopping")
        && let Some(corpus) = common::from_env("EVODOKU_CORPUS")
    {
        std::fs::copy(
            corpus.join("sets/large/100x100.txt"),
            folder.join("large.txt"),
        )
        .unwrap();
        common::header(&["100×100", "worst ms past the limit, whole process"]);
        for method in evodoku::methods() {
            let calls = method
                .presets()
                .iter()
                .flat_map(|preset| [0.01, 0.1, 0.3, 1.0].map(|limit| (preset.name(), limit)));
            let late = calls.map(|(preset, limit)| {
                seconds(
                    folder,
                    &format!(
                        "solve large.txt -m {} --preset {preset} --time-limit {limit}",
                        method.name()
                    ),
                ) - limit
            });
            println!(
                "| `{}` | {:.0} |",
                method.name(),
                late.fold(0.0, f64::max) * 1e3
            );
        }
    }
}
