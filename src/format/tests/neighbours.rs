//! What the keys, headings and sheets near a puzzle do to it.

use super::accounted_for::{sheet_of, workbook};
use super::{FOUR, NINE, entries, error, grids, rows};
use crate::format::{line, sample};
use crate::testing::grid;

#[test]
fn a_puzzle_under_a_key_that_mentions_a_solution_is_kept() {
    let easy = line(sample("easy").unwrap().givens());
    let full = "1234341221434321";
    for key in ["no_solution", "multipleSolutions", "locked_candidates"] {
        let json = format!(r#"{{"easy": "{easy}", "{key}": "{NINE}"}}"#);
        assert_eq!(grids(json), [grid(&easy), grid(NINE)], "{key}");
    }
    let json = format!(r#"{{"puzzle": "{FOUR}", "expected_solution": "{full}"}}"#);
    assert_eq!(grids(json), [grid(FOUR)]);
}

#[test]
fn listed_dots_and_thermometers_are_refused_by_name() {
    let nine = rows(".", " ", "", "\n");
    for (list, name) in [
        (
            "White dots: r1c1-r1c2, r3c4-r3c5\nBlack dots: r2c2-r3c2",
            "kropki",
        ),
        ("White dots\nA1-A2\nC4-C5", "kropki"),
        ("thermo: r1c1 r1c2 r1c3", "thermometer"),
    ] {
        let text = format!("{nine}\n{list}\n");
        assert!(entries(&text).iter().all(Result::is_err), "{list}");
        assert!(error(text).contains(name), "{list}");
    }
    let json = format!(r#"{{"grid": "{NINE}", "white_dots": [[0, 1]]}}"#);
    assert!(error(json).contains("kropki"));
}

#[test]
fn the_rule_in_a_heading_ends_at_the_next() {
    let nine = rows(".", " ", "", "\n");
    let read = grids(format!("## Sudoku X\n\n{nine}\n## Puzzle 2\n\n{nine}"));
    assert!(!read[0].rules().is_classic());
    assert_eq!(read[1], grid(NINE));
}

#[test]
fn a_sheet_of_maps_goes_to_the_sheet_that_it_names_and_none_is_dropped() {
    let sheet = |name, text: &str| {
        let row = |row: &str| row.chars().map(String::from).collect();
        sheet_of(name, &text.split(' ').map(row).collect())
    };
    let read = |names: [&'static str; 2]| {
        workbook(vec![
            sheet("P1", "1000 0200 0000 0003"),
            sheet("P2", "2000 0100 0000 0003"),
            sheet(names[0], "1112 3122 3342 3444"),
            sheet(names[1], "1222 1123 1433 4443"),
        ])
    };
    let named = read(["Map P1", "Map P2"]).into_iter().map(Result::unwrap);
    let second_labels = named.map(|puzzle| puzzle.givens().rules().regions().unwrap()[1]);
    assert_eq!(Vec::from_iter(second_labels), [1, 2]);
    assert!(
        read(["A", "B"])[1]
            .as_ref()
            .unwrap_err()
            .contains("do not pair off")
    );
}

#[test]
fn the_title_of_the_next_map_is_no_sum_of_a_cage() {
    let text =
        format!("{FOUR}\n\n1112\n3122\n3342\n3444\n\nMap 2\n1222\n1123\n1433\n4443\n\n{FOUR}");
    let read = grids(text);
    assert!(read.iter().all(|grid| grid.rules().regions().is_some()));
    assert_eq!(read.len(), 2);
}

#[test]
fn a_csv_file_may_have_lost_the_empty_last_row_of_its_grid() {
    let easy = line(sample("easy").unwrap().givens());
    let row = |row: usize| Vec::from_iter(easy[9 * row..][..9].matches(|_| true)).join(",");
    let eight_rows = Vec::from_iter((0..8).map(row)).join("\n").replace('.', "");
    let text = format!("Puzzle 4,,,,,,,,\n,,,,,,,,\n{eight_rows}\n").replace('\n', ",\n");
    assert_eq!(grids(text), [grid(&format!("{}.........", &easy[..72]))]);
    assert!(error(eight_rows).contains("there are 8 rows of 9 cells"));
}
