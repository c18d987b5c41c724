//! No output destroys an input or a store.

use std::fs::{self, File};

use crate::support::{Folder, Ran, easy};

const PLAN: &str = "puzzles = [\"in.txt\"]\nmax_evals = 500\n[[run]]\nmethod = \"ga\"\n";

fn folder_with_store() -> Folder {
    let folder = Folder::new();
    folder.write("in.txt", easy().0).write("plan.toml", PLAN);
    assert_eq!(folder.run("bench plan.toml --out store").code, 0);
    folder
}

/// What must not change.
fn data(folder: &Folder) -> [String; 4] {
    [
        "in.txt",
        "plan.toml",
        "store/runs.jsonl",
        "store/manifest.json",
    ]
    .map(|name| folder.read(name))
}

#[test]
fn an_output_that_is_an_input_or_part_of_the_store_is_refused() {
    let folder = folder_with_store();
    fs::hard_link(folder.path("in.txt"), folder.path("linked.txt")).unwrap();
    fs::hard_link(folder.path("store/runs.jsonl"), folder.path("runs.txt")).unwrap();
    let before = data(&folder);
    for call in [
        "report store -o store/runs.jsonl",
        "report store -o store/runs-new.jsonl",
        "report store -o runs.txt",
        "report store -o store/manifest.json",
        "report store -o store/../store/report.html",
        "bench plan.toml --out store --log store/manifest.json",
        "bench plan.toml --out store -o in.txt",
        "bench plan.toml --dry-run --log linked.txt",
        "bench plan.toml --out store -o plan.toml",
        "solve in.txt -o linked.txt",
        "solve in.txt --trace linked.txt",
        "solve in.txt --plot linked.txt",
        "check linked.txt -o in.txt",
        "rate in.txt --log linked.txt",
        "convert in.txt -o fresh.txt --log in.txt",
    ] {
        folder.run(call).assert_refused("write to another file");
        assert_eq!(data(&folder), before, "{call}");
    }
    assert!(!folder.path("fresh.txt").exists());
    assert_eq!(folder.run("report store -o store/ranking.txt").code, 0);
}

#[test]
fn a_store_does_not_take_the_name_of_an_input() {
    let folder = Folder::new();
    folder.write("summary.csv", easy().0);
    folder.write("plan.toml", PLAN.replace("in.txt", "summary.csv"));
    folder
        .run("bench plan.toml --out .")
        .assert_refused("use another folder");
    assert_eq!(folder.read("summary.csv"), easy().0);
}

#[test]
fn redirections_are_guarded_too() {
    let folder = folder_with_store();
    let before = data(&folder);
    let appended = |name| {
        File::options()
            .append(true)
            .open(folder.path(name))
            .unwrap()
    };
    for (call, name) in [
        ("convert in.txt", "in.txt"),
        ("report store", "store/runs.jsonl"),
    ] {
        let output = folder
            .command(call)
            .stdout(appended(name))
            .output()
            .unwrap();
        Ran::from(output).assert_refused("standard output is");
    }
    let input = File::open(folder.path("in.txt")).unwrap();
    let output = folder
        .command("convert -o in.txt")
        .stdin(input)
        .output()
        .unwrap();
    Ran::from(output).assert_refused("in.txt is also an input");
    assert_eq!(data(&folder), before);
}

#[test]
fn svg_is_never_written_under_another_pictures_name() {
    let folder = Folder::new();
    for call in [
        "solve sample:easy -m ga --plot run.jpg",
        "convert sample:easy -o run.png",
    ] {
        folder.run(call).assert_refused("as in run.svg");
        assert!(!folder.path("run.png").exists());
    }
}

#[test]
fn a_refused_command_leaves_its_output_as_it_was() {
    let folder = Folder::new();
    folder.write("many.txt", format!("{}\n", easy().0).repeat(201));
    folder.write("prose.txt", "hello");
    for (call, reason) in [
        ("convert many.txt --format svg", "at most 200 puzzles"),
        ("convert prose.txt", "no puzzle found"),
        ("convert prose.txt --format svg", "no puzzle found"),
        ("convert prose.txt --format csv", "no puzzle found"),
        ("convert sample:killer --format line", "cannot hold"),
        (
            "generate --size 4 --level extreme --format csv",
            "no extreme",
        ),
        ("methods ga --preset nothing", "nothing"),
    ] {
        folder.write("kept", "old");
        folder
            .run(&format!("{call} -o kept"))
            .assert_refused(reason);
        assert_eq!(folder.read("kept"), "old", "{call}");
    }
}

#[test]
fn one_good_puzzle_is_enough_to_replace_all_of_an_old_output() {
    let folder = Folder::new();
    folder
        .write("prose.txt", "hello")
        .write("out", "old".repeat(1000));
    let call = "convert prose.txt sample:easy --format line";
    assert_eq!(folder.run(&format!("{call} -o out")).code, 2);
    assert_eq!(folder.read("out"), folder.run(call).out);
}

#[test]
fn colour_goes_into_a_pipe_only_by_force_and_never_into_a_file() {
    let folder = Folder::new();
    let with = |variables: &[(&str, &str)], call: &str| {
        let mut command = folder.command(call);
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        Ran::from(command.envs(variables.iter().copied()).output().unwrap()).out
    };
    let force = ("CLICOLOR_FORCE", "1");
    assert!(!with(&[], "solve sample:4x4").contains('\x1b'));
    assert!(with(&[force], "solve sample:4x4").contains('\x1b'));
    assert!(!with(&[force, ("NO_COLOR", "1")], "solve sample:4x4").contains('\x1b'));
    with(&[force], "solve sample:4x4 -o out");
    assert!(!folder.read("out").contains('\x1b'));
}

#[cfg(target_os = "linux")]
#[test]
fn a_log_that_cannot_be_written_is_an_error() {
    let ran = Folder::new().run("solve sample:easy --log /dev/full");
    ran.assert_refused("cannot write /dev/full");
}
