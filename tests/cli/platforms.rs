//! What differs on Windows. These run on every platform.

use crate::support::Folder;

const PUZZLE: &str = "1..4.4..2......1\n";

fn names(folder: &Folder, arguments: &str) -> Vec<String> {
    let records = folder
        .run(&format!("solve --format json {arguments}"))
        .records();
    let name = |record: &serde_json::Value| record["puzzle"].as_str().unwrap().to_owned();
    records.iter().map(name).collect()
}

#[test]
fn wildcards_are_expanded_where_no_shell_has() {
    let folder = Folder::new();
    for name in ["[a]/10.txt", "[a]/2.txt", "[a]/.hidden.txt", "[a]/2.csv"] {
        folder.write(name, PUZZLE);
    }
    let both = names(&folder, "[a]/*.txt");
    assert_eq!(both.len(), 2);
    assert!(both[0].starts_with("[a]/2.txt") && both[1].starts_with("[a]/10.txt"));
    assert_eq!(names(&folder, r"[a]\?.txt"), both[..1]);
    folder
        .run("solve *.sdk")
        .assert_refused("no file fits this pattern");
}

#[test]
fn an_output_that_a_wildcard_also_reads_is_refused() {
    let folder = Folder::new();
    folder.write("a.txt", PUZZLE);
    folder
        .run("solve *.txt -o a.txt")
        .assert_refused("is also an input");
    assert_eq!(folder.read("a.txt"), PUZZLE);
}

#[test]
fn a_row_of_blanks_is_a_board_and_not_the_present_folder() {
    let folder = Folder::new();
    folder.write("a.txt", PUZZLE);
    for blank in [".", "*"] {
        let ran = folder.run(&format!("convert --format line {}", blank.repeat(16)));
        assert_eq!(ran.out, "................\n");
    }
}

#[test]
fn a_plan_finds_its_puzzles_whichever_way_it_writes_a_path() {
    let bench = |path: &str| {
        let folder = Folder::new();
        let plan = format!("puzzles = [{path}]\nseeds = 2\n[[run]]\nmethod = \"tabu\"\n");
        folder
            .write("sets/new.txt", PUZZLE)
            .write("plan.toml", plan);
        (folder.run("bench plan.toml --out store"), folder)
    };
    for path in [r"'sets\new.txt'", "'sets/*.txt'", "'sets'"] {
        let (ran, folder) = bench(path);
        assert_eq!(ran.code, 0, "{}", ran.err);
        assert!(folder.read("store/runs.jsonl").contains("sets/new.txt:1"));
    }
    let (ran, _) = bench(r#""sets\old.txt""#);
    ran.assert_refused("write a path with `/`");
}

#[test]
fn the_null_device_is_an_output() {
    let device = if cfg!(windows) { "NUL" } else { "/dev/null" };
    let ran = Folder::new().run(&format!("solve sample:easy -o {device}"));
    assert_eq!((ran.code, ran.out.as_str()), (0, ""));
}
