//! Ordinary files in which something is easily dropped or shifted.

use evodoku::format::{Inputs, line};
use serde_json::{Map, Value, json};

use crate::path;

#[test]
fn every_file_is_read_whole_or_refused_by_name() {
    check_folder("layouts", 27);
    check_folder("more-layouts", 12);
}

fn check_folder(folder: &str, count: usize) {
    let text = std::fs::read(path(folder).join("expected.json")).unwrap();
    let files: Map<String, Value> = serde_json::from_slice(&text).unwrap();
    assert_eq!(files.len(), count);
    let solver = evodoku::method("auto").unwrap().solver().build().unwrap();
    let mut wrong = Vec::new();
    for (name, expected) in files {
        let inputs = Inputs::new(&[path(folder).join(&name)]).unwrap();
        let entries: Result<Vec<_>, _> = inputs.entries().collect();
        let is_right = match (&entries, expected.get("solution")) {
            (Err(error), _) => {
                let word = expected["may_refuse_as"].as_str();
                // Where evodoku has the rules, the message shows a layout that is read.
                let helps = expected.get("solution").is_none() || error.reason.contains('`');
                helps && word.is_some_and(|word| error.reason.contains(word))
            }
            (Ok(puzzles), Some(solution)) => {
                let solved = solver.solve(&puzzles[0], 1).unwrap().grid;
                puzzles.len() == 1 && !solved.rules().is_classic() && line(&solved) == *solution
            }
            (Ok(puzzles), None) => {
                let lines: Vec<String> =
                    puzzles.iter().map(|puzzle| line(puzzle.givens())).collect();
                let are_classic = puzzles
                    .iter()
                    .all(|puzzle| puzzle.givens().rules().is_classic());
                are_classic && json!(lines) == expected["puzzles"]
            }
        };
        if !is_right {
            wrong.push(format!(
                "{name}: {:?}",
                entries.map(|puzzles| puzzles.len())
            ));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
