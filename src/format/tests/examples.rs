//! Worked examples of each layout, and of each message.

use proptest::prelude::*;

use super::{FOUR, NINE, entries, error, grids, rows};
use crate::board::Shape;
use crate::format::write::{printable, spreadsheet_text};
use crate::format::{Hints, Reader, framed, framed_with, line};
use crate::testing::{grid, plant, planted};

fn labelled(rows: &str, labels: &str) -> String {
    rows.lines()
        .zip(labels.chars())
        .map(|(row, label)| format!("{label}{row}\n"))
        .collect()
}

#[test]
fn an_empty_grid_is_one_board_though_each_row_could_be_a_smaller_one() {
    let sizes = |blank: &str, width: usize, height: usize| -> Vec<usize> {
        let text =
            (blank.repeat(width).trim_end_matches([' ', ',']).to_owned() + "\n").repeat(height);
        grids(&text)
            .iter()
            .map(|grid| grid.shape().size())
            .collect()
    };
    for (blank, size) in [(".", 16), ("0", 36), ("0,", 64), ("0 ", 81), ("0 ", 100)] {
        assert_eq!(sizes(blank, size, size), [size]);
    }
    assert_eq!(sizes(".", 16, 32), [4; 32]);
    assert_eq!(sizes(".", 81, 81), [9; 81]);
}

#[test]
fn the_box_says_whether_long_lines_are_boards_or_rows() {
    for side in [4, 6, 8, 9, 10, 11] {
        let size = side * side;
        let text =
            format!("1{}\n", ".".repeat(size - 1)) + &(".".repeat(size) + "\n").repeat(size - 1);
        let sizes = |shape: Shape| -> Vec<usize> {
            let reader =
                Reader::new(text.as_bytes(), "f").hints(Hints::new(Some(shape), None).unwrap());
            reader
                .map(|entry| entry.unwrap().givens().shape().size())
                .collect()
        };
        assert_eq!(sizes(Shape::new(side, side).unwrap()), [size]);
        if side % 2 == 0 {
            assert_eq!(sizes(Shape::new(2, side / 2).unwrap()), vec![side; size]);
        }
    }
}

#[test]
fn one_puzzle_in_many_layouts() {
    let mut misread = String::new();
    let threes = NINE
        .replace('.', "0")
        .as_bytes()
        .chunks(3)
        .map(|three| String::from_utf8_lossy(three).into_owned())
        .collect::<Vec<_>>();
    for text in [
        format!("\u{feff}# a comment\r\n\r\n{NINE}\r\n"),
        format!("My puzzles\n1\n{}\r", NINE.replace('.', "0")),
        format!("49151\n{NINE} 4.5"),
        NINE.replace('.', "-"),
        rows(".", "", "", " "),
        rows("0", " ", "", " "),
        rows("0", ",", "", "\n"),
        rows("", ";", "", "\n"),
        rows("X", "", "", "\n"),
        rows("-", "", "", "\n"),
        rows("_", " ", "  ", "\n\n"),
        threes.chunks(3).map(|row| row.join(" ") + "\n").collect(),
        format!("Grid 01\n{}", rows("0", "", "", "\n")),
        format!("[Puzzle]\n{}", rows(".", "", "", "\n")),
        format!("3\r\n1\r\n{}", rows("-1", "\t", "", "\t\r\n")),
        framed(&grid(NINE)).replace('+', "*"),
        framed(&grid(NINE)).replace('+', "-").replace('.', "0"),
        framed(&grid(NINE))
            .replace('|', "│")
            .replace('-', "─")
            .replace('+', "┼"),
        format!("[{}]", rows("0", ",", "[", "],")),
        format!(
            "board = [\n{}]\n",
            rows("None", ", ", "    [", "],  # a row\n")
        ),
        format!("[{}]", rows(".", "', '", "['", "'],\n")),
        format!("[{}]", rows(".", "", "\"", "\",\n")),
        format!("[{}]", rows("0", " ", " [", "]\n")),
        format!("[{}]", rows("0", ",", "", ",")),
        rows("0", ", ", "[", "]\n"),
        rows("", "\t", "", "\n"),
        rows("o", "", "", "\n"),
        rows(" ", " & ", "", " \\\\ \\hline\n"),
        format!("Sudoku of the day, 21 May\n\n{}", rows("", ",", "", "\n")),
        rows("0", ".000e+00 ", "", ".000e+00\n"),
        rows("", ",", "", "\n").replacen('\n', "\n,,,,,,,,\n", 2),
        format!("puzzle,grid\n<b>,{NINE}\n"),
        rows("#", " ", "", "\n"),
        rows(" ", "", "", "\n"),
        rows("", "\",\"", "\"", "\"\r\n"),
        rows("0", ",", "", ",\n"),
        rows("0", ",", ",,", ",,\n"),
        rows(".", "", "", "/"),
        rows("0", ",", "", ",").trim_end_matches(',').to_owned() + ",Red",
        rows("．", "", "", "\n")
            .chars()
            .map(|symbol| {
                char::from_u32(symbol as u32 + if symbol.is_ascii_digit() { 0xFEE0 } else { 0 })
                    .unwrap()
            })
            .collect(),
        framed(&grid(NINE)).replace('.', " "),
        format!(
            "2024-01-05\n{}\nSolution:\n{}",
            rows(".", " ", "", "\n"),
            framed(&plant(Shape::of_size(9).unwrap(), 0.0, 1).1)
        ),
        format!(
            "My puzzle,,,,,,,,\n,,,,,,,,\n{},,,,,,,,\n",
            rows("", ",", "", "\n")
        ),
        format!("0,1,2,3,4,5,6,7,8\n{}", rows("0", ",", "", "\n")),
        format!("c1,c2,c3,c4,c5,c6,c7,c8,c9\n{}", rows("", ",", "", "\n")),
        format!(
            ",A,B,C,D,E,F,G,H,I\n{}",
            labelled(&rows("", ",", ",", "\n"), "123456789")
        ),
        format!(
            "   1 2 3 4 5 6 7 8 9\n{}",
            labelled(&rows(".", " ", " | ", "\n"), "ABCDEFGHJ")
        ),
        format!(
            "  123456789\n{}",
            labelled(&rows(".", "", " ", "\n"), "123456789")
        ),
        labelled(&rows(".", " ", ": ", "\n"), "123456789")
            .lines()
            .map(|row| format!("Row {row}\n"))
            .collect(),
        format!(
            "{}|\n{}|\n{}",
            "|   ".repeat(9),
            "|---".repeat(9),
            rows(" ", " | ", "| ", " |\n")
        ),
        rows(" ", " | ", "| ", " |\n").replacen('\n', &format!("\n{}|\n", "|:-:".repeat(9)), 1),
        format!(
            "| |1|2|3|4|5|6|7|8|9|\n{}|\n{}",
            "|---".repeat(10),
            labelled(&rows("", "|", "|", "|\n"), "ABCDEFGHI")
                .lines()
                .map(|row| format!("|{row}\n"))
                .collect::<String>()
        ),
        format!(
            "import numpy as np\nGRID = np.array([\n{}])\nprint(GRID)\n",
            rows("0", ", ", "    [", "],\n")
        ),
        format!("int grid[9][9] = {{\n{}}};\n", rows("0", ",", "{", "},\n")),
        format!("PUZZLE = (\n{})\n", rows("0", ", ", "  (", "),\n")),
        format!(
            "{{\"id\": 7, \"solution\": \"{}\", \"mission\": \"{NINE}\"}}",
            "123456789".repeat(9)
        ),
        format!(
            "{{\"a\": {{\"b\": [{{\"board\": [{}]}}]}}}}",
            rows("null", ",", "[", "],").trim_end_matches(',')
        ),
        format!("<?xml version=\"1.0\"?>\n<set><name>x</name><game data='{NINE}'/></set>"),
        format!(
            "<sudoku>{}</sudoku>",
            rows("", "</c><c>", "<row><c>", "</c></row>\n")
        ),
        format!("<sudoku>\n{}</sudoku>", rows(".", "", "<row>", "</row>\n")),
        format!("<s><puzzle>\n{}</puzzle></s>", rows(".", " ", "", "\n")),
        format!("solution;id;Sudoku\n{};1;{NINE}\n", "123456789".repeat(9)),
        format!("name,puzzle\n\"a, b\",\"{}\"\n", rows(".", "", "", "\n")),
        format!("0a1b2c3d4e5f {NINE}  1.2"),
        format!("{NINE}:1:{}", "123456789".repeat(9)),
    ] {
        let read: Vec<_> = entries(&text)
            .into_iter()
            .map(|entry| entry.map(|puzzle| line(puzzle.givens())))
            .collect();
        if read != [Ok(NINE.to_owned())] {
            misread += &format!("{text:?}\n gave {read:?}\n");
        }
    }
    assert!(misread.is_empty(), "{misread}");
}

#[test]
fn puzzles_follow_one_another() {
    let list = format!("[{}]", rows("0", ",", "[", "],"));
    for text in [
        rows(".", "", "", "\n").repeat(2),
        format!("[{list},\n{list}]\n"),
        format!("{list}\n{NINE}\n"),
    ] {
        assert_eq!(grids(&text), [grid(NINE), grid(NINE)], "{text}");
    }
}

#[test]
fn a_name_follows_its_puzzle_or_is_the_place() {
    let text = format!("{NINE}\tRed 2 (b)\n\n{NINE}\n{FOUR} tiny\n{NINE} # note\n");
    let names: Vec<String> = entries(&text)
        .into_iter()
        .map(|entry| entry.unwrap().name().to_owned())
        .collect();
    assert_eq!(names, ["Red 2 (b)", "f:3", "tiny", "note"]);
}

#[test]
fn sixteen_cells_are_a_small_puzzle_or_a_row_by_what_they_hold() {
    assert_eq!(grids(format!("{FOUR}\n").repeat(16)), vec![grid(FOUR); 16]);
    let large = format!("{}{:.<240}", ".".repeat(16), "1..G..A");
    let lines: String = large
        .as_bytes()
        .chunks(16)
        .map(|row| String::from_utf8_lossy(row) + "\n")
        .collect();
    assert_eq!(grids(&lines), [grid(&large)]);
}

#[test]
fn alphabets_count_from_one() {
    let first_row = |start: &str| grids(format!("{start:.<256}"))[0].cells()[..3].to_vec();
    assert_eq!(first_row("1AG"), [1, 10, 16]);
    assert_eq!(first_row("0af9"), [1, 11, 16]);
    assert_eq!(first_row("ABP"), [1, 2, 16]);
}

#[test]
fn the_box_shape_comes_from_the_caller_a_header_or_the_frame() {
    let tall = plant(Shape::new(3, 2).unwrap(), 0.5, 1).0;
    assert_eq!(
        Reader::new(line(&tall).as_bytes(), "f")
            .hints(Hints::new(Some(tall.shape()), None).unwrap())
            .next()
            .unwrap()
            .unwrap()
            .givens(),
        &tall
    );
    assert_eq!(
        grids(format!("3x2\n{}", framed(&tall).replace('|', ""))),
        [tall]
    );
    let wrong = Reader::new(NINE.as_bytes(), "f")
        .hints(Hints::new("2x3".parse().ok(), None).unwrap())
        .next()
        .unwrap()
        .unwrap_err();
    assert_eq!(
        wrong.reason,
        "there are 81 cells, but 2x3 boxes make a board of 36"
    );
}

#[test]
fn an_error_names_the_line_and_the_cause() {
    let spaced = rows("0", " ", "", "\n");
    for (text, expected) in [
        (
            format!("\n{}", &NINE[1..]),
            "f:2: there are 80 cells, which is no square board; a 9×9 puzzle has 81",
        ),
        (
            NINE.replacen('8', "$", 1),
            "f:1: r1c5 holds '$', which is no value of a 9×9 board",
        ),
        (
            spaced.replacen("4 0 0 6", "4 0 6", 1),
            "f:4: row 4 has 8 cells, not 9",
        ),
        (
            spaced.replacen("0 0 3", "0 3", 1),
            "f:1: row 1 has 8 cells, not 9",
        ),
        (
            spaced.replacen("4 0 0 6", "14 0 0 6", 1),
            "f:4: r4c1 holds 14, which is no value of a 9×9 board",
        ),
        ("1.......\n".repeat(9), "f:1: there are 9 rows of 8 cells"),
        (spaced[18..].to_owned(), "f:1: there are 8 rows of 9 cells"),
        (
            "1......\n".repeat(7),
            "f:1: a 7×7 board cannot be divided into boxes",
        ),
        (
            "[[1,0,0,0],\n[0,0,0],[0,0,0,0],[0,0,0,0]]".into(),
            "f:2: row 2 has 3 cells, not 4",
        ),
        (
            "[[1,0,0,0],".into(),
            "f:1: this list or record is never closed",
        ),
        (
            "[".repeat(40),
            "f:1: the document is nested past the limit of 32",
        ),
        (
            format!("{NINE} {NINE}"),
            "f:1: there is more than one puzzle on this line",
        ),
        ("1".repeat(2 << 20), "f:1: the line is longer than 1 MiB"),
        (
            "0 ".repeat(144 * 144),
            "f:1: a 144×144 board is outside the limits",
        ),
        (
            "a,quizzes\n1,4.3E+78".into(),
            "f:2: a spreadsheet has turned the digits into the number 4.3E+78",
        ),
        (
            rows(".", "", "", "\n")
                .replacen('.', "0", 1)
                .replace('9', "."),
            "f:1: 0 may be a blank or a value",
        ),
        (
            format!("{spaced}{}", &spaced[..18]),
            "f:1: there are 10 rows of 9 cells",
        ),
        (
            "<a>".repeat(40),
            "f:1: the document is nested past the limit of 32",
        ),
        (
            "PK\u{3}\u{4}".into(),
            "f:1: this is no readable workbook or zip archive",
        ),
        (
            rows("", "\t", "", "\n").replacen('3', "#DIV/0!", 1),
            "f:1: r1c3 holds text",
        ),
        ("# nothing\n".into(), "f:1: no puzzle found"),
        ("\0\0".into(), "f:1: this line is not text"),
    ] {
        assert!(
            error(&text).starts_with(expected),
            "{}, not {expected}",
            error(&text)
        );
    }
}

#[test]
fn a_bad_entry_keeps_its_place_and_the_rest_go_on() {
    for bad in [
        &NINE[..80],
        &NINE[..30],
        &NINE[..9],
        "123",
        "not a puzzle",
        "{oops",
    ] {
        let read: Vec<bool> = entries(format!("{NINE}\n{bad}\n{NINE}\n"))
            .iter()
            .map(Result::is_ok)
            .collect();
        assert_eq!(read, [true, false, true], "{bad}");
    }
}

#[test]
fn encodings_are_told_by_content() {
    let text = format!("Rätsel\r{}", framed(&grid(NINE)).replace('\n', "\r"));
    let wide = |bom: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{bom}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect::<Vec<u8>>()
    };
    let legacy =
        |page: &'static encoding_rs::Encoding, text: &str| page.encode(text).0.into_owned();
    for bytes in [
        wide("\u{feff}", u16::to_le_bytes),
        wide("\u{feff}", u16::to_be_bytes),
        legacy(encoding_rs::WINDOWS_1252, &text.replace('.', "·")),
    ] {
        let read: Vec<_> = Reader::new(&bytes[..], "f")
            .map(|entry| entry.unwrap().givens().clone())
            .collect();
        assert_eq!(read, [grid(NINE)]);
    }
}

#[test]
fn text_that_cannot_be_decoded_names_the_cause() {
    let in_dos = framed(&grid(NINE))
        .replace('|', "│")
        .replace(['-', '+'], "─");
    assert!(error(encoding_rs::IBM866.encode(&in_dos).0).contains("old code page"));
    let without_a_mark = Vec::from_iter(NINE.encode_utf16().flat_map(u16::to_le_bytes));
    assert!(error(without_a_mark).contains("UTF-16"));
}

#[test]
fn a_name_in_an_old_code_page_keeps_its_letters() {
    let text = format!("name,puzzle\nRätsel für Anfänger,{NINE}\n");
    let read = entries(encoding_rs::WINDOWS_1252.encode(&text).0);
    assert_eq!(read[0].as_ref().unwrap().name(), "Rätsel für Anfänger");
}

#[test]
fn symbols_are_kept_and_can_be_given() {
    let read = |text: &str, symbols| {
        Reader::new(text.as_bytes(), "f")
            .hints(Hints::new(None, symbols).unwrap())
            .next()
            .unwrap()
            .unwrap()
    };
    let puzzle = read("W..D\n.O..\n..R.\nD...", None);
    assert_eq!(
        (puzzle.symbols(), puzzle.givens().cells()[0]),
        (Some(&['D', 'O', 'R', 'W'][..]), 4)
    );
    assert!(framed_with(puzzle.givens(), puzzle.symbols(), |_| ["", ""]).contains("| W . | . D |"));
    assert_eq!(
        read("0..3\n.1..\n..2.\n3...", Some("0123")).givens(),
        &grid("1..4.2....3.4...")
    );
}

#[test]
fn users_text_stays_text() {
    assert_eq!(printable("a\u{1b}[2J\n×"), "a\\u{1b}[2J\\n×");
    assert_eq!(spreadsheet_text("=1+1"), "'=1+1");
}

#[test]
fn the_largest_and_the_most_ambiguous_boards_read_back() {
    for (size, fill) in [10, 36, 64, 81, 100, 121]
        .into_iter()
        .flat_map(|size| [(size, 0.0), (size, 0.4)])
    {
        let givens = plant(Shape::of_size(size).unwrap(), fill, 1).0;
        assert_eq!(
            grids(format!("{}\n{}", line(&givens), framed(&givens))),
            [givens.clone(), givens],
            "{size} {fill}"
        );
    }
}

proptest! {
    #![proptest_config(crate::testing::cases(200))]
    #[test]
    fn what_is_written_reads_back((givens, solution) in planted()) {
        prop_assert_eq!(grids(framed(&solution)), [solution]);
        prop_assert_eq!(grids(framed(&givens).repeat(2)), [givens.clone(), givens.clone()]);
        let lines = grids(format!("{0}\n{0}\n", line(&givens)));
        prop_assert!(lines.len() == 2 && lines.iter().all(|read| read.cells() == givens.cells()));
    }
}
