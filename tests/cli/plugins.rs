//! The example programs that add an operator and a method to the whole of evodoku.

use std::path::Path;
use std::process::Command;

use crate::support::{Folder, Ran};

/// `cargo test` builds the examples beside the program.
fn run_example(name: &str, folder: &Folder, arguments: &str) -> Ran {
    let program = Path::new(env!("CARGO_BIN_EXE_evodoku"));
    let output = Command::new(program.with_file_name("examples").join(name))
        .current_dir(folder.path(""))
        .args(arguments.split_whitespace())
        .output();
    output.expect("run `cargo build --examples` first").into()
}

#[test]
fn a_registered_operator_is_listed_chosen_and_checked() {
    let folder = Folder::new();
    let run = |arguments| run_example("own_operator", &folder, arguments);
    assert!(run("methods ga").out.contains("rotate-cells"));

    let ran = run("solve sample:easy -m ga -p mutator=rotate -p rotate-cells=2 --format json");
    let record = &ran.records()[0];
    assert_eq!(record["status"], "solved");
    assert_eq!(record["params"]["mutator"], "rotate");
    assert_eq!(record["params"]["rotate-cells"], 2);

    run("solve sample:easy -m ga -p rotate-cells=1").assert_refused("from 2 to 9");
}

#[test]
fn a_registered_method_is_swept_and_then_reported_without_its_code() {
    let folder = Folder::new();
    let plan = "puzzles = 'sample:easy'\nseeds = 3\nmax_evals = 2000\n\
                run = [{ method = 'ga' }, { method = 'one-plus-lambda', sweep.lambda = [1, 8] }]";
    folder.write("plan.toml", plan);
    let ran = run_example("own_method", &folder, "bench plan.toml --out store");
    assert_eq!(ran.code, 0, "{}", ran.err);
    assert_eq!(folder.read("store/runs.jsonl").lines().count(), 9);

    let report = folder.run("report store");
    assert!(report.out.contains("one-plus-lambda lambda=8"));
}
