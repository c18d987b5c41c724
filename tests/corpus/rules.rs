//! Public puzzles under other rules.

use evodoku::{Checker, Puzzle, Status, Verdict};
use serde_json::{Value, json};

use crate::{path, read};

fn puzzles(name: &str) -> Vec<Puzzle> {
    read(&path("rules").join(name))
}

fn records(name: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(path("rules").join(name)).unwrap();
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn each_puzzle_has_its_one_solution() {
    let checker = Checker::new(2, None).unwrap();
    for set in [
        "jigsaw",
        "diagonal",
        "windoku",
        "killer",
        "killer-hard",
        "solo",
    ] {
        let name = format!("{set}.jsonl");
        let records = records(&name);
        assert_eq!(puzzles(&name).len(), records.len());
        for (puzzle, record) in puzzles(&name).iter().zip(records) {
            let check = checker.check(puzzle).unwrap();
            assert_eq!(check.status, Verdict::Unique, "{}", puzzle.name());
            if let Some(solution) = record.get("solution") {
                assert_eq!(&json!(check.examples[0].cells()), solution);
            }
        }
    }
}

/// Labels and the order of cages may differ between two readings, and drawings do not.
fn drawing(puzzle: &Puzzle) -> String {
    evodoku::format::framed(puzzle.givens())
}

#[test]
fn game_ids_and_short_lines_mean_what_their_records_say() {
    let short = puzzles("killer-hard-short.txt");
    assert!(
        short
            .iter()
            .map(drawing)
            .eq(puzzles("killer-hard.jsonl").iter().map(drawing))
    );
    for puzzle in puzzles("solo.jsonl") {
        let mut reader = evodoku::format::Reader::new(puzzle.name().as_bytes(), "id");
        assert_eq!(drawing(&reader.next().unwrap().unwrap()), drawing(&puzzle));
    }
}

#[test]
fn drawings_read_back() {
    for name in [
        "jigsaw.jsonl",
        "killer.jsonl",
        "killer-hard.jsonl",
        "solo.jsonl",
        "latin",
    ] {
        for drawn in puzzles(name).iter().map(drawing) {
            let mut reader = evodoku::format::Reader::new(drawn.as_bytes(), "drawn");
            assert_eq!(drawing(&reader.next().unwrap().unwrap()), drawn);
        }
    }
}

#[test]
fn cover_completes_latin_squares() {
    assert_eq!(puzzles("latin").len(), 24);
    let cover = evodoku::method("cover")
        .unwrap()
        .solver()
        .max_evals(500_000_000)
        .build()
        .unwrap();
    for name in [
        "qwh.order30.holes320",
        "qwh.order70.holes2450",
        "QWH-50-70-1",
    ] {
        let puzzle = &puzzles(&format!("latin/{name}.pls"))[0];
        assert_eq!(
            cover.solve(puzzle, 1).unwrap().status(),
            Status::Solved,
            "{name}"
        );
    }
}
