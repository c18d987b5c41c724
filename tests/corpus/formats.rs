use evodoku::format::Inputs;
use serde_json::{Value, json};

use crate::path;

#[test]
fn every_file_is_read_as_expected_or_names_its_fault() {
    let expected: serde_json::Map<String, Value> =
        serde_json::from_slice(&std::fs::read(path("formats/expected.json")).unwrap()).unwrap();
    assert_eq!(expected.len(), 40);
    let mut wrong = Vec::new();
    for (name, expected) in expected {
        let read = Inputs::new(&[path("formats").join(&name)])
            .unwrap()
            .entries()
            .collect::<Result<Vec<_>, _>>();
        let cause = match name.as_str() {
            "broken-scientific-notation.csv" => {
                ":2: a spreadsheet has turned the digits into the number 4.30021E+78"
            }
            "broken-short-row.txt" => ":8: row 8 has 8 cells, not 9",
            _ => ":1: there are 9 rows of 8 cells",
        };
        let right = match &read {
            Ok(puzzles) => {
                let shape = puzzles[0].givens().shape();
                let cells = puzzles.iter().map(|puzzle| puzzle.givens().cells());
                expected
                    == json!({"box": [shape.box_rows(), shape.box_columns()], "puzzles": cells.collect::<Vec<_>>()})
            }
            Err(error) => expected.get("error").is_some() && error.to_string().contains(cause),
        };
        wrong.extend((!right).then(|| (name, read.map(|puzzles| puzzles.len()))));
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
