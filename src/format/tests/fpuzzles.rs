//! The JSON of f-puzzles, and other objects in which a grid is easily lost or turned.

use serde_json::{Value, json};

use super::{FOUR, NINE, entries, error, grids};
use crate::board::{Cage, Rule, Rules};
use crate::testing::grid;

/// FOUR, with these keys added.
fn export(keys: Value) -> Value {
    let cell = |&value: &u8| {
        if value == 0 {
            json!({})
        } else {
            json!({"value": value, "given": true})
        }
    };
    let row = |cells: &[u8]| Vec::from_iter(cells.iter().map(cell));
    let rows = Vec::from_iter(grid(FOUR).cells().chunks(4).map(row));
    let mut puzzle = json!({"size": 4, "title": "Tuesday", "author": "Ada", "grid": rows});
    puzzle
        .as_object_mut()
        .unwrap()
        .extend(keys.as_object().unwrap().clone());
    puzzle
}

#[test]
fn a_key_that_is_not_known_to_be_harmless_is_refused_by_name() {
    for key in [
        "difference",
        "ratio",
        "xv",
        "sandwichsum",
        "line",
        "newrule",
    ] {
        let message = error(export(json!({key: [{"cells": ["R1C2", "R1C3"]}]})).to_string());
        assert!(message.contains(&format!("`{key}`")), "{message}");
    }
    assert!(error(export(json!({"antiknight": true})).to_string()).contains("`antiknight`"));
    assert!(error(export(json!({"diagonal+": true})).to_string()).contains("one diagonal"));

    let mut restricted = export(json!({}));
    restricted["grid"][0][1] = json!({"givenPencilMarks": [2, 3]});
    assert!(error(restricted.to_string()).contains("`givenpencilmarks`"));
}

#[test]
fn harmless_keys_and_the_players_digits_change_nothing() {
    let mut puzzle = export(
        json!({"ratio": [], "antiking": false, "solution": [1, 2], "disabledlogic": ["tuples"]}),
    );
    puzzle["grid"][0][1] = json!({"value": 2, "c": "#ffa0a0"});
    assert_eq!(grids(puzzle.to_string()), [grid(FOUR)]);
}

#[test]
fn diagonals_regions_and_cages_are_read() {
    let cages = json!([{"cells": ["R1C2", "R1C3"], "value": "5"}]);
    let mut puzzle = export(json!({"diagonal+": true, "diagonal-": true, "killercage": cages}));
    puzzle["grid"][0][2] = json!({"region": 0});
    puzzle["grid"][1][1]["region"] = json!(1);
    let jigsaw = Rules::jigsaw(&[1, 1, 1, 2, 1, 2, 2, 2, 3, 3, 4, 4, 3, 3, 4, 4]).unwrap();
    let diagonal = jigsaw.with_extra_units(&[Rule::Diagonal]).unwrap();
    let rules = diagonal.with_cages(vec![Cage::new(5, [1, 2])]).unwrap();
    assert_eq!(*grids(puzzle.to_string())[0].rules(), rules);
}

#[test]
fn a_link_is_read_or_refused_by_name() {
    let link = |keys| {
        format!(
            "https://f-puzzles.com/?load={}",
            lz_str::compress_to_base64(&export(keys).to_string())
        )
    };
    assert_eq!(grids(link(json!({}))), [grid(FOUR)]);
    assert!(error(link(json!({"xv": [1]}))).contains("`xv`"));
    assert!(error(&link(json!({}))[..80]).contains("f-puzzles"));
    assert!(error("https://www.f-puzzles.com/?id=y5abc").contains("f-puzzles"));
}

#[test]
fn no_grid_of_an_object_vanishes_for_a_fault() {
    let clashing = NINE.replacen('.', "3", 1);
    for keys in [
        ["sudoku_1.png", "sudoku_2.png", "sudoku_3.png"],
        ["puzzle", "monday", "tuesday"],
    ] {
        let other = String::from_iter(NINE.chars().rev());
        let text = json!({keys[0]: other, keys[1]: clashing, keys[2]: NINE}).to_string();
        let read = grids(&text);
        assert!(read.len() == 3 && read.contains(&grid(&clashing)), "{text}");
    }
    let damaged = json!({"sudoku_1.png": NINE, "sudoku_2.png": &NINE[1..]});
    assert!(error(damaged.to_string()).contains("80 cells"));
}

#[test]
fn numbered_keys_are_columns_and_the_user_is_told() {
    let column = |column: usize| {
        Value::from_iter((0..4).map(|row| (row.to_string(), grid(FOUR)[4 * row + column])))
    };
    let frame = Value::from_iter((0..4).map(|index| (index.to_string(), column(index))));
    let puzzle = entries(frame.to_string()).remove(0).unwrap();
    assert_eq!(puzzle.givens(), &grid(FOUR));
    assert!(puzzle.notice.unwrap().contains("taken as the columns"));
}
