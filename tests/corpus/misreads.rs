//! Files that are easy to read wrongly.

use evodoku::format::{Inputs, line};
use serde_json::{Map, Value, json};

use crate::{path, set};

/// What the message must say, for the files that have a fault.
fn cause(name: &str) -> &'static str {
    match name {
        "damaged-line.txt" => "NUL",
        "short-first-record-picks-solution-column.csv" => ":2: there are 80 cells",
        "typo-ten-grows-board.xlsx" => "r2c5 holds 10, which is no value of a 9×9 board",
        "zero-based-hint.txt" => "--symbols 012345678",
        other => panic!("{other} should have no fault"),
    }
}

#[test]
fn every_file_has_its_right_reading() {
    let text = std::fs::read(path("misreads/expected.json")).unwrap();
    let files: Map<String, Value> = serde_json::from_slice(&text).unwrap();
    assert_eq!(files.len(), 27);
    for (name, expected) in files {
        let mut puzzles = Vec::new();
        let mut messages = Vec::new();
        for entry in Inputs::new(&[path("misreads").join(&name)])
            .unwrap()
            .entries()
        {
            match entry {
                Ok(puzzle) => puzzles.push(puzzle.givens().clone()),
                Err(error) => messages.push(error.to_string()),
            }
        }

        if let Some(key) = expected["variant"].as_str() {
            let record: Value = serde_json::from_str(&evodoku::format::json(&puzzles[0])).unwrap();
            assert!(
                record.get(key).is_some() && puzzles.len() == 1 && messages.is_empty(),
                "{name}"
            );
            continue;
        }
        let lines: Vec<String> = puzzles.iter().map(line).collect();
        assert_eq!(
            &json!(lines),
            expected.get("puzzles").unwrap_or(&json!([])),
            "{name}: {messages:?}"
        );
        if let Some(sides) = expected.get("box") {
            let shape = puzzles[0].shape();
            assert_eq!(&json!([shape.box_rows(), shape.box_columns()]), sides);
        }
        match expected.get("error").map(|_| cause(&name)) {
            Some(words) => assert!(
                matches!(&messages[..], [only] if only.contains(words)),
                "{messages:?}"
            ),
            None => assert_eq!(messages, [""; 0]),
        }
    }
}

#[test]
fn every_case_of_hodokus_library_is_read() {
    assert_eq!(set("rated/reglib-1.3.txt").len(), 1112);
}
