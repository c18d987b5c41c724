//! Puzzles under other rules, in each way that files have them.

use super::{FOUR, NINE, entries, error, grids, rows};
use crate::board::{Cage, Grid, Rule, Rules, Shape};
use crate::format::{Hints, Reader, framed, json};
use crate::testing::under_other_rules;

const LABELS: [u32; 16] = [1, 1, 1, 2, 1, 2, 2, 2, 3, 3, 4, 4, 3, 3, 4, 4];
const CAGE_MAP: &str = "a a b b\nc d d e\nc f f e\ng g h h\n";

fn four() -> Rules {
    Rules::new(Shape::of_size(4).unwrap())
}

fn killer() -> Grid {
    let sums = [7, 3, 3, 5, 7, 5, 7, 3];
    let cells = [
        [0, 1],
        [2, 3],
        [4, 8],
        [5, 6],
        [7, 11],
        [9, 10],
        [12, 13],
        [14, 15],
    ];
    let cages = sums
        .into_iter()
        .zip(cells)
        .map(|(sum, cells)| Cage::new(sum, cells));
    Grid::with_rules(four().with_cages(cages.collect()).unwrap(), vec![0; 16]).unwrap()
}

#[track_caller]
fn named(text: &str) -> Vec<Vec<Rule>> {
    grids(text)
        .iter()
        .map(|grid| grid.rules().named())
        .collect()
}

#[test]
fn what_we_write_reads_back() {
    for (puzzle, solution) in under_other_rules() {
        for grid in [puzzle.givens(), solution] {
            assert_eq!(grids(json(grid)), std::slice::from_ref(grid));
            let drawn = framed(grid);
            // Labels of regions are not drawn, so the drawings are compared.
            let read = grids(format!("# sample:killer\n{drawn}\n# next\n{NINE}\n"));
            assert_eq!(framed(&read[0]), drawn);
            assert!(read[1].rules().is_classic());
        }
    }
}

#[test]
fn a_cage_in_pieces_and_a_cell_without_one_are_drawn_so_that_they_read_back() {
    let rules = four()
        .with_cages(vec![Cage::new(5, [0, 5]), Cage::new(4, [3])])
        .unwrap();
    let grid = Grid::with_rules(rules, vec![0; 16]).unwrap();
    assert!(
        framed(&grid).contains("+5a=+~~~+~~~+4==+"),
        "{}",
        framed(&grid)
    );
    assert_eq!(grids(framed(&grid)), [grid]);
}

#[test]
fn a_region_map_is_read_in_any_of_its_forms() {
    let givens = "1 . . .\n. . . .\n. . 3 .\n. . . .\n";
    for text in [
        format!("{givens}\n1 1 1 2\n1 2 2 2\n3 3 4 4\n3 3 4 4\n"),
        format!("Jigsaw\n{givens}\nRegions:\nAAAB\nABBB\nCCDD\nCCDD\n"),
        format!("a a a b\na b b b\nc c d d\nc c d d\n\n{givens}"),
        r#"{"grid": "1.........3.....", "regions": ["AAAB", "ABBB", "CCDD", "CCDD"]}"#.to_owned(),
        r#"{"grid": "1.........3.....", "regions": [[0,1,2,4], [3,5,6,7], [8,9,12,13], [10,11,14,15]]}"#.to_owned(),
        "id,puzzle,regions\n7,1.........3.....,1112122233443344\n".to_owned(),
        ] { let read = grids(&text);
        assert_eq!(read.len(), 1, "{text}");
        assert_eq!(*read[0].rules(), Rules::jigsaw(&LABELS).unwrap(), "{text}");
        assert_eq!(read[0].blanks(), 14);
    }
}

#[test]
fn a_jigsaw_may_have_a_prime_side() {
    let text = "1 . . . .\n. . . . .\n. . 3 . .\n. . . . .\n. . . . 2\n\n\
                1 1 1 2 2\n1 1 2 2 2\n3 3 4 4 4\n3 3 5 4 4\n3 5 5 5 5\n";
    assert_eq!(named(text), [[Rule::Jigsaw]]);
    assert!(error(&text[..50]).contains("give --rules latin"));
}

#[test]
fn cages_are_read_in_any_of_their_forms() {
    let pairs = "[[[0,0],[0,1]], [[0,2],[0,3]], [[1,0],[2,0]], [[1,1],[1,2]], [[1,3],[2,3]], [[2,1],[2,2]], [[3,0],[3,1]], [[3,2],[3,3]]]";
    let pairs: Vec<serde_json::Value> = serde_json::from_str(pairs).unwrap();
    let cages = killer().rules().cages().to_vec();
    let in_pairs = cages
        .iter()
        .zip(pairs)
        .map(|(cage, cells)| serde_json::json!({"sum": cage.sum, "cells": cells}));
    let as_line = |cage: &Cage| {
        let names = cage
            .cells
            .iter()
            .map(|&cell| four().shape().cell_name(cell));
        format!("{}: {}\n", cage.sum, Vec::from_iter(names).join(" "))
    };
    for text in [
        format!("{CAGE_MAP}\na=7 b=3 c=3 d=5\ne=7 f=5 g=7 h=3\n"),
        format!("Killer\n{CAGE_MAP}\nSums:\n7 3 3 5 7 5 7 3\n"),
        format!(
            "....\n....\n....\n....\n\nCages:\n{}\nh: 3\ng: 7\nf: 5\ne: 7\nd: 5\nc: 3\nb: 3\na: 7\n",
            CAGE_MAP.replace(' ', "")
        ),
        "0,0,1,1\n2,3,3,4\n2,5,5,4\n6,6,7,7\nsums: 7, 3, 3, 5, 7, 5, 7, 3\n".to_owned(),
        cages.iter().map(as_line).collect(),
        serde_json::json!({"type": "killer", "cages": Vec::from_iter(in_pairs)}).to_string(),
        r#"{"cage_map": ["aabb", "cdde", "cffe", "gghh"], "sums": [7, 3, 3, 5, 7, 5, 7, 3]}"#
            .to_owned(),
    ] {
        assert_eq!(grids(&text), [killer()], "{text}");
    }
}

#[test]
fn the_short_killer_line_has_sums_and_arrows() {
    let line = "j<<<<<<<<".repeat(8) + "3<^0K<<<<";
    assert!(error(&line).contains("has 10 cells"));
    let line = "j<<<<<<<<".repeat(8) + "3<70K<<<<";
    let cages = grids(&line)[0].rules().cages().to_vec();
    assert_eq!(cages[0], Cage::new(45, Vec::from_iter(0..9)));
    assert_eq!(
        cages[8..],
        [
            Cage::new(3, [72, 73]),
            Cage::new(7, [74]),
            Cage::new(20, [76, 77, 78, 79, 80])
        ]
    );
}

#[test]
fn solo_has_walls_along_the_rows_and_then_down_the_columns() {
    assert_eq!(
        *grids("4j:1i3e,b_cbba_a_ba")[0].rules(),
        Rules::jigsaw(&LABELS).unwrap()
    );
    assert_eq!(named("2x2x:1b4a4b2f1"), [[Rule::Diagonal]]);
    assert!(error("2x2k:p,aaa").contains("walls"));
}

#[test]
fn a_latin_square_counts_from_zero_under_its_order() {
    let text = "order 5\n0 1 -1 3 -1\n-1 4 1 2 0\n-1 -1 -1 -1 -1\n-1 -1 -1 -1 -1\n-1 -1 -1 -1 4\n";
    let square = &grids(text)[0];
    assert_eq!(square.rules().named(), [Rule::Latin]);
    assert_eq!(square.cells()[..5], [1, 2, 0, 4, 0]);
    assert_eq!(
        error(text.replace("4 1 2", "7 1 2")),
        "f:3: r2c2 holds 7, which is no value of a 5×5 board"
    );
    assert!(error(&text[..47]).contains("there are 3 rows of 5 cells"));
}

#[test]
fn a_title_or_a_key_names_rules() {
    let nine = rows(".", " ", "", "\n");
    for (text, rules) in [
        (format!("Sudoku X\n{nine}"), &[Rule::Diagonal][..]),
        (
            format!("Windoku 12\nBoth diagonals must also hold 1 to 9\n{nine}"),
            &[Rule::Diagonal, Rule::Windoku],
        ),
        (format!("{nine}variant: windoku\n"), &[Rule::Windoku]),
        (format!("Latin square\n{nine}"), &[Rule::Latin]),
        (
            format!("puzzle,variant\n{NINE},diagonal\n"),
            &[Rule::Diagonal],
        ),
        (
            format!(r#"{{"grid": "{NINE}", "rules": {{"diagonal": true, "windoku": false}}}}"#),
            &[Rule::Diagonal],
        ),
        (
            format!(r#"{{"grid": "{NINE}", "box": null}}"#),
            &[Rule::Latin],
        ),
    ] {
        assert_eq!(named(&text), [rules], "{text}");
    }
    let over_the_second = format!("{NINE}\n# variant: diagonal\n{NINE}\n");
    assert_eq!(named(&over_the_second), [vec![], vec![Rule::Diagonal]]);
}

#[test]
fn hinted_rules_go_to_puzzles_that_state_none() {
    let text = format!("{FOUR}\n1.3...2.....4...........5\n{}\n", json(&killer()));
    let reader = Reader::new(text.as_bytes(), "f").hints(Hints::default().rules(&[Rule::Latin]));
    let read: Vec<_> = reader
        .map(|entry| entry.unwrap().givens().rules().named())
        .collect();
    assert_eq!(read, [[Rule::Latin], [Rule::Latin], [Rule::Killer]]);
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let with = |keys: &str| format!(r#"{{"grid": "{FOUR}", {keys}}}"#);
    for (text, cause) in [
        (with(r#""type": "anti-knight""#), "anti-knight"),
        (with(r#""rules": ["diagonal", "thermo"]"#), "thermometer"),
        (with(r#""rules": "diagonal, zipper""#), "zipper"),
        (with(r#""diagonal+": true"#), "one diagonal"),
        (
            format!("Diagonal anti-knight Sudoku\n{NINE}"),
            "anti-knight",
        ),
        (format!("Killer Sudoku\n{NINE}"), "no cages"),
        (with(r#""type": "jigsaw""#), "no map of its regions"),
        (
            with(r#""regions": "1111222233334443""#),
            "the region at r3c1 has the wrong size",
        ),
        (
            with(r#""cages": [{"sum": 9, "cells": [1, 2]}]"#),
            "impossible sum",
        ),
        (
            with(r#""cages": [{"cells": [1, 2]}]"#),
            "cage 1 of the list has no sum",
        ),
        (
            with(r#""cages": [{"sum": 5, "cells": [[0, 0], [0, 4]]}]"#),
            "off the 4×4 board",
        ),
        (
            format!("{CAGE_MAP}\n7 3 3 5 7 5 7\n"),
            "the map has 8 cages, but there are 7 sums",
        ),
        (
            format!("{CAGE_MAP}\na=7 b=3 c=3 d=5 e=7 f=5 g=7 x=3\n"),
            "the cage h of the map has no sum",
        ),
        (
            "1...\n....\n..3.\n....\n\n1112\n1122\n3344\n3344\n".to_owned(),
            "wrong size",
        ),
    ] {
        let read = entries(&text);
        assert!(
            matches!(&read[..], [Err(message)] if message.contains(cause)),
            "{text}\n gave {read:?}"
        );
    }
}

/// For each cell, the fields that `keys` name.
fn cell_records(grid: &Grid, keys: &[&str]) -> Vec<Vec<String>> {
    let side = grid.shape().size();
    let rules = grid.rules();
    let record = |cell: usize| {
        let cage = rules.cage_number_of(cell).unwrap_or(0);
        let field = |key: &&str| match *key {
            "row" => cell / side + 1,
            "col" => cell % side + 1,
            "value" => usize::from(grid[cell]),
            "region" => match rules.regions() {
                Some(labels) => labels[cell] as usize,
                None => rules.main_units_of(cell)[2],
            },
            "cage" => cage,
            _ => rules.cages()[cage].sum as usize,
        };
        keys.iter().map(|key| field(key).to_string()).collect()
    };
    (0..side * side).map(record).collect()
}

#[test]
fn records_of_cells_keep_their_regions_and_cages() {
    let six = || crate::Generator::new(Shape::of_size(6).unwrap());
    for (rules, keys) in [
        (&[][..], &["row", "col", "value", "region"][..]),
        (&[Rule::Jigsaw], &["row", "col", "value", "region"]),
        (&[Rule::Killer], &["row", "col", "value", "cage", "sum"]),
        (&[Rule::Killer], &["cage", "sum", "row", "col"]),
    ] {
        let grid = six().rules(rules).generate(1).unwrap().givens().clone();
        let records = cell_records(&grid, keys);
        let lines: Vec<String> = records.iter().map(|record| record.join(",")).collect();
        let table = format!("{}\n{}\n", keys.join(","), lines.join("\n"));
        assert_eq!(grids(&table), std::slice::from_ref(&grid), "{table}");

        let object = |record: &Vec<String>| {
            let members = keys.iter().zip(record);
            let members = members.map(|(key, field)| format!("\"{key}\": {field}"));
            format!("{{{}}}", Vec::from_iter(members).join(", "))
        };
        let list = format!(
            "[{}]",
            Vec::from_iter(records.iter().map(object)).join(", ")
        );
        assert_eq!(grids(&list), [grid], "{list}");
    }
}

#[test]
fn records_of_cells_with_cages_and_no_sums_are_refused() {
    let keys = ["row", "col", "value", "cage"];
    let lines = cell_records(&killer(), &keys).into_iter();
    let lines: String = lines.map(|record| record.join(",") + "\n").collect();
    let message = error(format!("{}\n{lines}", keys.join(",")));
    assert!(message.contains("no cages that can be read"), "{message}");
}
