//! `check`, `rate`, `convert`, `generate`, and the manual.

use serde_json::json;

use crate::support::{Folder, easy, run};

#[test]
fn check_gives_each_verdict() {
    let lines = format!(
        "{}\n1234..........2.\n123....4........\n11..............\n12\n",
        easy().0
    );
    let ran = Folder::new().pipe("check --format json --max-solutions 100", &lines);
    let verdicts: Vec<_> = ran
        .records()
        .iter()
        .map(|record| json!([record["status"], record["solutions"]]))
        .collect();
    assert_eq!(
        json!(verdicts),
        json!([
            ["unique", 1],
            ["multiple", 3],
            ["unsolvable", 0],
            ["invalid", 0],
            ["invalid", null]
        ])
    );
    assert_eq!((ran.code, run("check sample:25x25").code), (2, 0));
    let ran = run("check 1.3.3.1.21434321");
    assert!(
        ran.code == 1
            && ran
                .out
                .contains("two solutions differ in 4 cells: r1c2 is "),
        "{}",
        ran.out
    );
}

#[test]
fn the_samples_have_their_levels_and_a_puzzle_that_is_not_unique_has_none() {
    for level in ["easy", "medium", "hard", "extreme"] {
        assert_eq!(
            run(&format!("rate sample:{level} --format json")).records()[0]["level"],
            level
        );
    }
    assert!(run("rate sample:easy --explain").out.contains("\n# 1. "));
    let ran = run("rate 1............... --format json");
    assert!(
        ran.code == 1 && ran.err.contains("not unique") && ran.records()[0]["rating"].is_null()
    );
}

#[test]
fn what_any_command_writes_reads_back() {
    let folder = Folder::new();
    let made = folder
        .run("generate --size 12 --seed 1 --count 2 --format json")
        .out;
    let lines = folder
        .write("in.json", &made)
        .run("convert in.json --format line")
        .out;
    for command in ["convert", "check", "rate --explain"] {
        for format in ["grid", "line", "json", "csv"] {
            let written = folder
                .run(&format!("{command} in.json --format {format}"))
                .out;
            assert_eq!(
                folder.pipe("convert --format line", &written).out,
                lines,
                "{command} as {format}"
            );
        }
    }
}

#[test]
fn grid_output_keeps_the_symbols_of_the_input() {
    let hex = format!("0123456789ABCDEF{}", "-".repeat(240));
    let solved = Folder::new().pipe("solve", &hex).out;
    assert!(
        solved.contains("| 0 1 2 3 | 4 5 6 7 | 8 9 A B | C D E F |"),
        "{solved}"
    );
    assert!(
        Folder::new()
            .pipe("convert --format line", &solved)
            .out
            .starts_with("1 2 3 4 5 6 7 8 9 10 11 ")
    );
}

#[test]
fn workbooks_hold_a_grid_or_a_column_of_puzzles() {
    for name in ["book.xlsx", "book.ods"] {
        let book =
            std::fs::read(format!("{}/tests/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let ran = Folder::new()
            .write("book", book)
            .run("convert book --format line");
        assert_eq!(
            ran.out,
            format!(
                "{}\n",
                "..3.8.....5..4.1.7.......2.4..6.......9...5.......1..3.2.......6.8.9..7.....5.4.."
            )
            .repeat(4),
            "{}",
            ran.err
        );
    }
}

#[test]
fn an_svg_keeps_names_as_text() {
    let folder = Folder::new();
    folder
        .write("in.txt", format!("{} <b>bold</b>", easy().0))
        .run("convert in.txt -o out.svg");
    assert!(
        folder.read("out.svg").starts_with("<svg")
            && folder.read("out.svg").contains("&lt;b&gt;bold")
    );
    run("solve sample:easy --format svg").assert_refused("only `convert` and `generate`");
}

#[test]
fn generate_repeats_by_seed_and_gives_up_on_the_impossible() {
    let three = run("generate --seed 5 --count 3 --level hard --format line").out;
    assert_eq!(
        three.lines().nth(2),
        run("generate --seed 7 --level hard --format line --threads 1")
            .out
            .lines()
            .next()
    );
    run("generate --size 4 --level extreme").assert_refused("no extreme 4×4 puzzle");
    run("generate --size 7").assert_refused("cannot be divided into boxes");
}

#[test]
fn the_manual_and_the_completions_cover_the_commands() {
    assert!(
        run("man").out.contains(".SH \"EVODOKU BENCH\"")
            && run("completions bash").out.contains("--max-solutions")
    );
}
