//! Files that a careless reader takes for another puzzle, or for more puzzles than they hold.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{NINE, entries, error, grids, rows};
use crate::board::{Grid, Shape};
use crate::format::{framed, line};
use crate::testing::{grid, plant};

fn solution() -> String {
    let solver = crate::method("exact").unwrap().solver().build().unwrap();
    line(&solver.solve(&crate::testing::puzzle(NINE), 0).unwrap().grid)
}

fn as_rows(cells: &str) -> String {
    let starts = (0..81).step_by(9);
    starts
        .map(|start| format!("{}\n", &cells[start..start + 9]))
        .collect()
}

#[track_caller]
fn assert_each_is_just_nine(files: &[String]) {
    let mut misread = String::new();
    for text in files {
        let read: Vec<_> = entries(text)
            .into_iter()
            .map(|entry| entry.map(|puzzle| line(puzzle.givens())))
            .collect();
        if read != [Ok(NINE.to_owned())] {
            misread += &format!("{text}\n gave {read:?}\n");
        }
    }
    assert!(misread.is_empty(), "{misread}");
}

#[test]
fn a_solution_or_a_mask_beside_a_puzzle_is_none() {
    let solution = solution();
    let mask: String = NINE
        .chars()
        .map(|symbol| if symbol == '.' { '0' } else { '1' })
        .collect();
    assert_each_is_just_nine(&[
        format!("{solution} {NINE}"),
        format!("{NINE}\n{mask}\n"),
        format!("{}\n{}", as_rows(NINE), as_rows(&solution)),
        format!("Answer\n{}\nPuzzle\n{}", as_rows(&solution), as_rows(NINE)),
        format!("{{\"fixed\": \"{mask}\", \"values\": \"{NINE}\"}}"),
        format!("{{\"a\": \"{mask}\", \"b\": \"{NINE}\", \"c\": \"{solution}\"}}"),
        format!("solution,mask,quiz\n{solution},{mask},{NINE}\n"),
    ]);
}

#[test]
fn one_bad_record_does_not_change_the_column() {
    let solution = solution();
    let read = entries(format!(
        "quiz,other\n{},{solution}\n{NINE},{solution}\n",
        &NINE[1..]
    ));
    assert!(
        read[0]
            .as_ref()
            .unwrap_err()
            .starts_with("f:2: there are 80 cells")
    );
    assert_eq!(read[1].as_ref().unwrap().givens(), &grid(NINE));
}

#[test]
fn padding_and_notes_make_no_puzzle() {
    let sheet = rows("", ",", "", "\n");
    let empty_row = ",,,,,,,,\n";
    assert_each_is_just_nine(&[
        sheet.clone() + &empty_row.repeat(9),
        sheet.clone() + &empty_row.repeat(40) + "checked,,,,,,,,\n",
        rows("", ",", "", ",,\n").replacen(",,\n", ",,4.5\n", 1),
        rows(".", " ", "", "\n").replacen('\n', "     24 givens\n", 1),
    ]);
}

#[test]
fn a_stray_ten_is_a_fault_of_its_cell() {
    let sheet = rows("", ",", "", ",,\n").replacen('4', "10", 1) + ",,,,,,,,,,\n";
    assert_eq!(
        error(sheet),
        "f:2: r2c5 holds 10, which is no value of a 9×9 board"
    );
}

#[test]
fn an_empty_sixteen_is_one_board() {
    let row = format!("[{}0]", "0,".repeat(15));
    let text = format!("[{}]", vec![row; 16].join(","));
    assert_eq!(grids(text), [Grid::empty(Shape::of_size(16).unwrap())]);
}

#[test]
fn upright_boxes_are_found_from_the_givens() {
    let upright = Shape::new(3, 2).unwrap();
    let puzzles: Vec<Grid> = (0..50).map(|seed| plant(upright, 0.3, seed).0).collect();
    let lines: String = puzzles.iter().map(|puzzle| line(puzzle) + "\n").collect();
    assert_eq!(grids(lines), puzzles);
}

#[test]
fn a_stated_box_is_obeyed() {
    let empty = Grid::empty(Shape::new(3, 2).unwrap());
    for statement in ["3 2", "box: 3x2", "# 6x6 with 3×2 boxes"] {
        assert_eq!(
            grids(format!("{statement}\n{}", line(&empty))),
            std::slice::from_ref(&empty)
        );
    }
}

#[test]
fn games_and_words_are_read() {
    let letters: String = NINE
        .chars()
        .map(|symbol| match symbol.to_digit(10) {
            Some(value) => char::from(b"WORDPLAYS"[value as usize - 1]),
            None => '.',
        })
        .collect();
    assert_each_is_just_nine(&[
        "3x3:b3a8e5b4a1a7g2a4b6g9c5g1b3a2g6a8a9b7e5a4b".to_owned(),
        "https://example.org/solo.html#3x3:b3a8e5b4a1a7g2a4b6g9c5g1b3a2g6a8a9b7e5a4b".to_owned(),
        NINE.replace('5', "+5"),
        format!(":0003:8:{}:::829:", NINE.replace('4', "+4")),
        format!("Letters: WORDPLAYS\n{}", as_rows(&letters)),
        format!("# symbols: WORDPLAYS\n{letters}"),
        as_rows(NINE).replace('4', "+4"),
        format!("{}=\n{}\n", &NINE[..75], &NINE[75..]),
    ]);
}

#[test]
fn a_damaged_line_costs_that_line() {
    for damaged in ["..3.8\0\0\0..".to_owned(), "1".repeat(3 << 20)] {
        let read = entries(format!("{NINE}\n{damaged}\n{NINE}\n"));
        let are_read: Vec<bool> = read.iter().map(Result::is_ok).collect();
        assert_eq!(are_read, [true, false, true]);
        assert_eq!(read[2].as_ref().unwrap().place(), "f:3");
    }
}

#[test]
fn a_board_past_the_limit_gets_one_message() {
    let row = |between: &str| format!("1{}", format!("{between}0").repeat(143));
    for text in [
        (row(" ") + "\n").repeat(144),
        (row(",") + "\n").repeat(144),
        format!("[{}]", vec![format!("[{}]", row(",")); 144].join(",\n")),
    ] {
        let read = entries(text);
        assert_eq!(read.len(), 1);
        assert!(
            read[0]
                .as_ref()
                .unwrap_err()
                .ends_with("a 144×144 board is outside the limits, 4×4 to 121×121")
        );
    }
}

fn gzipped(contents: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(contents).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn archives_are_unpacked() {
    assert_eq!(grids(gzipped(NINE.as_bytes())), [grid(NINE)]);

    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in [
        ("README.txt", b"These are our puzzles.\n".to_vec()),
        ("picture.png", (0..=255).collect()),
        ("set/a.txt", framed(&grid(NINE)).into_bytes()),
        ("__MACOSX/set/._a.txt", vec![0, 5, 22, 7]),
        ("set/b.txt.gz", gzipped(NINE.as_bytes())),
    ] {
        archive
            .start_file(name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(&contents).unwrap();
    }
    let read = entries(archive.finish().unwrap().into_inner());
    let places: Vec<&str> = read
        .iter()
        .map(|entry| entry.as_ref().unwrap().place())
        .collect();
    assert_eq!(places, ["f[set/a.txt]:2", "f[set/b.txt.gz]:1"]);
}

#[test]
fn a_gzip_that_is_cut_short_keeps_its_whole_lines_and_says_so() {
    let whole = gzipped(format!("{NINE}\n").repeat(3000).as_bytes());
    let read = entries(&whole[..whole.len() - 20]);
    let (last, before) = read.split_last().unwrap();
    assert!(
        last.as_ref()
            .unwrap_err()
            .contains("cannot read on from here")
    );
    assert!(before.len() > 1000 && before.iter().all(Result::is_ok));
}

#[test]
fn four_columns_of_a_damaged_table_are_no_small_board() {
    let text = ",,2,,,\n5,,3,,2,4\n,,4,,,\n,,,2,,\n,,,,,\n";
    assert!(super::entries(text).iter().all(Result::is_err));
}

#[test]
fn a_title_with_a_date_is_no_row() {
    for title in [
        "2024-01-05 12:30",
        "05/01/2024",
        "No. 1234 - 05.01.2024",
        "sudoku_20240105_0001",
        "2024-01-05T12:30:00Z",
    ] {
        let text = format!("{title}\n{}", rows("0", "", "", "\n"));
        assert_eq!(grids(text), grids(NINE), "{title}");
    }
}

#[test]
fn a_frame_is_read_whatever_its_columns_are_called() {
    let names: [fn(usize) -> String; 4] = [
        |column| column.to_string(),
        |column| char::from(b'A' + column as u8).to_string(),
        |column| format!("c{}", column + 1),
        |column| format!("col_{column}"),
    ];
    let value = |cell: usize| NINE[cell..=cell].replace('.', "");
    for name in names {
        let cell_line = |cell: usize| format!("{},{},{}\n", cell / 9, name(cell % 9), value(cell));
        let long: String = (0..81).map(cell_line).collect();
        let mut wide: String = (0..9).map(|column| format!(",{}", name(column))).collect();
        for row in 0..9 {
            wide += &format!("\n{row}");
            wide.extend((0..9).map(|column| format!(",{}", value(9 * row + column))));
        }
        for text in [
            format!(",,0\n{long}"),
            format!("index,variable,value\n{long}"),
            wide,
        ] {
            assert_eq!(grids(&text), grids(NINE), "{text}");
        }
    }
}

/// A space at the end of each line keeps it out of a plain list.
#[test]
fn a_long_list_reads_as_its_lines_would_one_by_one() {
    let shape = Shape::of_size(9).unwrap();
    let rng = &mut crate::Rng::new(1);
    let mut lines = Vec::new();
    for seed in 0..600 {
        let (givens, solution) = plant(shape, 0.4, seed);
        let mask = givens
            .cells()
            .iter()
            .map(|&value| char::from(b'0' + value.min(1)));
        let puzzle = line(&givens);
        lines.extend(match rng.below(40) {
            0 => vec![puzzle, line(&solution)],
            1 => vec![line(&solution), puzzle],
            2 => vec![puzzle, mask.collect()],
            3 => vec![puzzle[1..].to_owned()],
            4 => vec![puzzle, "rules: diagonal".to_owned(), String::new()],
            5 => vec![puzzle.replace('.', "0")],
            _ => vec![puzzle],
        });
    }
    let one_by_one = entries(lines.join(" \n"));
    assert_eq!(one_by_one.len(), 600);
    for ending in ["\n", "\r\n"] {
        assert_eq!(entries(lines.join(ending)), one_by_one);
    }
}
