//! Plans, stores and reports.

use std::process::Stdio;

use evodoku::lab::{Plan, Report, Runs};

use crate::support::{Folder, easy, records};
use crate::wait::wait_until;

const PLAN: &str = r#"puzzles = ["sample:4x4", "mine.txt"]
seeds = 3
max_evals = 3000
[[run]]
method = "ga"
sweep = { population = [20, 64], upset = [0.05, 0.1] }
"#;

fn folder() -> Folder {
    let folder = Folder::new();
    folder
        .write("plans/plan.toml", PLAN)
        .write("plans/mine.txt", easy().0);
    folder
}

fn bench(folder: &Folder, rest: &str) -> crate::support::Ran {
    folder.run(&format!("bench plans/plan.toml --out {rest}"))
}

/// The records of a store's files, without their times, in a fixed order.
fn stored(folder: &Folder, files: &[&str]) -> Vec<String> {
    let text: String = files.iter().map(|file| folder.read(file)).collect();
    let mut lines: Vec<_> = records(&text).iter().map(ToString::to_string).collect();
    lines.sort();
    lines
}

#[test]
fn a_plan_runs_into_a_store_and_a_report() {
    let folder = folder();
    let ran = bench(&folder, "out");
    assert!(
        ran.code == 0 && ran.out.starts_with("sample:4x4: population="),
        "{}{}",
        ran.out,
        ran.err
    );
    assert_eq!(
        (
            stored(&folder, &["out/runs.jsonl"]).len(),
            folder.read("out/summary.csv").lines().count()
        ),
        (24, 9)
    );
    for chart in ["success-by-budget", "best-2", "time-by-size"] {
        assert!(
            folder
                .read("out/report.html")
                .contains(&folder.read(&format!("out/{chart}.svg"))),
            "{chart}"
        );
    }
}

#[test]
fn a_plan_that_is_run_in_memory_gives_the_report_of_its_store() {
    let folder = folder();
    let plan = Plan::read(&folder.path("plans/plan.toml")).unwrap();
    let runs = plan.run(&Default::default()).unwrap();
    assert!(runs.is_complete());
    let in_memory = Report::new(runs, &[]).unwrap();
    assert_eq!(folder.path("").read_dir().unwrap().count(), 1);

    bench(&folder, "out");
    let stored = Report::new(Runs::read(&folder.path("out")).unwrap(), &[]).unwrap();
    assert_eq!(in_memory.files().len(), stored.files().len());
    for (made, (name, contents)) in in_memory.files().iter().zip(stored.files()) {
        assert_eq!(folder.read(&format!("out/{name}")).as_bytes(), contents);
        assert_eq!(made.0, *name);
        // No two runs take the same time.
        let with_times = [
            "time-by-size",
            "results-",
            "summary.csv",
            "puzzles.csv",
            "report.html",
        ];
        let shows_times = with_times.iter().any(|word| name.contains(word));
        assert!(shows_times || made.1 == *contents, "{name}");
    }
}

#[test]
fn a_record_replays_on_the_command_line_and_its_history_ends_at_its_result() {
    let folder = folder();
    bench(&folder, "out --threads 1");
    let record = records(&folder.read("out/runs.jsonl")).pop().unwrap();
    let replay = folder
        .run("solve plans/mine.txt -m ga --max-evals 3000 --seed 3 --format json")
        .records()
        .remove(0);
    assert!(
        ["grid", "evaluations", "params", "seed"]
            .iter()
            .all(|&key| record[key] == replay[key]),
        "{record}"
    );
    assert_eq!(
        record["history"].as_array().unwrap().last().unwrap()[1],
        record["conflicts"]
    );
}

#[test]
fn shards_together_are_the_whole_run() {
    let folder = folder();
    bench(&folder, "whole");
    let start = |shard| {
        folder
            .command(&format!(
                "bench plans/plan.toml --out parts --shard {shard}/2"
            ))
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    };
    assert!(
        [1, 2]
            .map(start)
            .iter_mut()
            .all(|shard| shard.wait().unwrap().success())
    );
    let parts = stored(
        &folder,
        &["parts/runs-1-of-2.jsonl", "parts/runs-2-of-2.jsonl"],
    );
    assert_eq!(parts, stored(&folder, &["whole/runs.jsonl"]));
    assert!(!folder.read("parts/report.html").contains("partial"));
    assert!(
        bench(&folder, "parts")
            .err
            .contains("24 of 24 runs are stored already")
    );
    bench(&folder, "parts --shard 0/2").assert_refused("I from 1 to N");
}

#[test]
fn a_store_cut_anywhere_resumes_to_the_same_runs() {
    let folder = folder();
    bench(&folder, "out");
    let whole = folder.read("out/runs.jsonl");
    let expected = stored(&folder, &["out/runs.jsonl"]);
    let line_end = whole.find('\n').unwrap();
    for cut in [0, 17, line_end, line_end + 1, whole.len() - 9] {
        folder.write("out/runs.jsonl", &whole[..cut]);
        assert!(folder.run("report out").out.contains("partial"));
        assert_eq!(bench(&folder, "out").code, 0);
        assert_eq!(
            stored(&folder, &["out/runs.jsonl"]),
            expected,
            "cut at {cut}"
        );
    }
    folder.write("out/runs.jsonl", whole.replacen("\"seed\"", "", 1));
    bench(&folder, "out").assert_refused("runs.jsonl:1: the record is damaged");
}

#[test]
fn more_seeds_and_settings_extend_a_store_and_other_changes_are_refused() {
    let folder = folder();
    bench(&folder, "out");
    let before = folder.read("out/runs.jsonl");
    folder.write(
        "plans/plan.toml",
        PLAN.replace("seeds = 3", "seeds = 4") + "[[run]]\nmethod = \"tabu\"",
    );
    bench(&folder, "out");
    assert!(folder.read("out/runs.jsonl").starts_with(&before));
    assert_eq!(stored(&folder, &["out/runs.jsonl"]).len(), 40);
    folder.write("plans/plan.toml", PLAN.replace("3000", "4000"));
    bench(&folder, "out")
        .assert_refused("its budget is max_evals = 3000, and the plan's is max_evals = 4000");
    folder
        .write("plans/plan.toml", PLAN)
        .write("plans/mine.txt", ".".repeat(81));
    bench(&folder, "out").assert_refused("the puzzle mine.txt:1 has changed");
}

#[test]
fn a_second_process_is_refused_until_the_first_is_killed() {
    let folder = Folder::new();
    let plan =
        "puzzles = \"sample:25x25\"\nseeds = 100_000\nmax_iters = 1\n[[run]]\nmethod = \"ga\"";
    let mut first = folder
        .write("plan.toml", plan)
        .command("bench plan.toml --out out --threads 1")
        .spawn()
        .unwrap();
    wait_until(|| {
        folder
            .path("out/runs.jsonl")
            .metadata()
            .is_ok_and(|about| about.len() > 0)
    });
    let second = [
        folder.run("bench plan.toml --out out"),
        folder.run("bench plan.toml --out out --shard 1/2"),
    ];
    first.kill().and_then(|()| first.wait()).unwrap();
    second
        .iter()
        .for_each(|ran| ran.assert_refused("another process is at work"));
    assert_eq!(
        folder
            .write("plan.toml", plan.replace("100_000", "2"))
            .run("bench plan.toml --out out")
            .code,
        0
    );
}

#[test]
fn names_stay_text_and_presolve_is_owned_up_to() {
    let folder = folder();
    folder.write(
        "plans/plan.toml",
        PLAN.to_owned() + "name = \"=1+1 <script>\\u001b\"\npresolve = \"full\"",
    );
    let ran = bench(&folder, "out");
    assert!(
        ran.out.contains("Presolve alone solved 24 of 24") && !ran.out.contains('\x1b'),
        "{}",
        ran.out
    );
    assert!(
        !folder.read("out/report.html").contains("<script")
            && !folder.read("out/success-by-budget.svg").contains("<script")
    );
    assert!(folder.read("out/summary.csv").contains(",'=1+1 <script>"));
}

#[test]
fn a_dry_run_counts_and_stores_nothing() {
    let folder = folder();
    let ran = bench(&folder, "out --dry-run");
    assert!(
        ran.out
            .starts_with("24 runs: 2 puzzles × 4 settings × 3 seeds\nworst case: "),
        "{}",
        ran.out
    );
    assert!(!folder.path("out").exists());
}

#[test]
fn groups_that_share_puzzles_get_a_warning() {
    let folder = Folder::new();
    for (name, seed) in [("train", 1), ("test", 2), ("apart", 100)] {
        folder.run(&format!(
            "generate --size 6 --count 10 --seed {seed} -o {name}.txt"
        ));
    }
    folder.write(
        "plan.toml",
        "puzzles = ['train.txt', 'test.txt', 'apart.txt']\n[[run]]\nmethod = 'dlx'",
    );
    let warnings = folder.run("bench plan.toml --dry-run").err;
    assert!(
        warnings.starts_with("warning: train.txt and test.txt share 9 puzzles"),
        "{warnings}"
    );
    assert_eq!(warnings.lines().count(), 1);
}
