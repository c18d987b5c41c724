//! Random puzzles in every layout, among titles, notes and padding, and some of them damaged: what
//! is read is the puzzle or a message, and never another puzzle.

use proptest::prelude::*;

use super::entries;
use super::writers::{Rows, Surroundings, WRITERS, Writer};
use crate::board::{Grid, Shape};
use crate::search::Rng;
use crate::testing::{cases, plant};

pub const TITLES: [&str; 12] = [
    "# few clues on the diagonal",
    "Difficulty: Killer",
    "Knight Street puzzle club",
    "mini-2021-03-07",
    "Sudoku",
    "Puzzle 17",
    "Monday 3 March 2025",
    "Difficulty: hard",
    "From the morning paper (page 12)",
    "# saved by hand",
    "Rätsel Nr. 4",
    "Grid 01",
];

const NOTES: [&str; 4] = [
    "# 26 givens",
    "# took me 12 minutes",
    "// checked twice",
    "% rating 4.5",
];

pub fn pick<T: Copy>(choices: &[T], rng: &mut Rng) -> T {
    choices[rng.below(choices.len())]
}

/// A file, and the puzzle that was written into it.
pub struct Written {
    pub text: String,
    puzzle: Grid,
    /// Whether the text settles what the puzzle is.
    is_clear: bool,
}

pub fn write_random_file(writer: &Writer, with_damage: bool, rng: &mut Rng) -> Written {
    let sides: Vec<usize> = [4, 6, 9, 9, 9, 12, 16, 25]
        .into_iter()
        .filter(|&side| side <= writer.largest)
        .collect();
    let shape = Shape::of_size(pick(&sides, rng)).unwrap();
    let puzzle = puzzle_of_every_value(shape, rng);
    let mut rows = as_rows(&puzzle);
    if with_damage {
        damage(&mut rows, writer, rng);
    }

    let body = (writer.write)(&rows);
    let mut text = match writer.surroundings {
        Surroundings::Text => among_text(&body, rng),
        Surroundings::Sheet(delimiter) => on_a_sheet(&body, delimiter, &puzzle, rng),
        Surroundings::Nothing => body + &"\n".repeat(rng.below(3)),
    };
    if rng.chance(0.3) {
        text = text.replace('\n', "\r\n");
    }
    let is_too_small = shape.size() < 9 && matches!(writer.name, "a link" | "rewrapped");
    let is_clear = !with_damage
        && !is_too_small
        && touches_every_edge(&puzzle)
        && !may_have_gaps(writer, &puzzle);
    Written {
        text,
        puzzle,
        is_clear,
    }
}

/// A layout that does not show its blanks shows its size only by its values.
fn puzzle_of_every_value(shape: Shape, rng: &mut Rng) -> Grid {
    loop {
        let fill = 0.3 + 0.3 * rng.unit();
        let (puzzle, _) = plant(shape, fill, rng.below(1 << 30) as u64);
        if (1..=shape.size() as u8).all(|value| puzzle.cells().contains(&value)) {
            return puzzle;
        }
    }
}

fn touches_every_edge(puzzle: &Grid) -> bool {
    let side = puzzle.shape().size();
    let has_given = |unit: usize| {
        puzzle
            .rules()
            .cells_of(unit)
            .any(|cell| puzzle.cells()[cell] != 0)
    };
    [0, side - 1, side, 2 * side - 1].into_iter().all(has_given)
}

/// On a sheet, two empty rows or columns may be the gaps between the boxes. On a small board, so may one.
fn may_have_gaps(writer: &Writer, puzzle: &Grid) -> bool {
    let side = puzzle.shape().size();
    let is_empty = |&unit: &usize| puzzle.rules().cells_of(unit).all(|cell| puzzle[cell] == 0);
    let least = if side < 9 { 1 } else { 2 };
    let has_enough = |units: std::ops::Range<usize>| units.filter(is_empty).count() >= least;
    matches!(writer.surroundings, Surroundings::Sheet(_))
        && (has_enough(0..side) || has_enough(side..2 * side))
}

pub fn as_rows(puzzle: &Grid) -> Rows {
    let as_text = |&value: &u8| {
        if value == 0 {
            String::new()
        } else {
            value.to_string()
        }
    };
    let rows = puzzle.cells().chunks(puzzle.shape().size());
    rows.map(|row| row.iter().map(as_text).collect()).collect()
}

/// Only damage that a careful person could notice. A given changed to another is a puzzle too.
fn damage(rows: &mut Rows, writer: &Writer, rng: &mut Rng) {
    let side = rows.len();
    let row = rng.below(side);
    let column = rng.below(side);
    // Among empty padding, a lost row looks like a blank one.
    let shows_its_rows =
        !matches!(writer.surroundings, Surroundings::Sheet(_)) || writer.name == "CSV with zeros";
    let kinds = match (writer.is_sparse, shows_its_rows) {
        (true, _) => 2,
        (false, false) => 4,
        (false, true) => 6,
    };
    match rng.below(kinds) {
        0 => rows[row][column] = "@".to_owned(),
        1 => rows[row][column] = (side + 31).to_string(),
        2 => drop(rows[row].remove(column)),
        3 => rows[row].insert(column, "1".to_owned()),
        4 => drop(rows.remove(row)),
        _ => rows.insert(row, rows[row].clone()),
    }
}

pub fn among_text(body: &str, rng: &mut Rng) -> String {
    let mut text = "\n".repeat(rng.below(2));
    for _ in 0..rng.below(3) {
        text += pick(&TITLES, rng);
        text += pick(&["\n", "\n\n"], rng);
    }
    text += body;
    for _ in 0..rng.below(3) {
        text += pick(&["", "\n"], rng);
        text += pick(&NOTES, rng);
        text += "\n";
    }
    text
}

fn on_a_sheet(body: &str, delimiter: &str, puzzle: &Grid, rng: &mut Rng) -> String {
    let side = puzzle.shape().size();
    // A grid with an empty edge may fit in two places. The reader then takes the file's corner, so
    // padding before such a grid makes it another one for anybody.
    let margins = if touches_every_edge(puzzle) { 3 } else { 1 };
    let left = rng.below(margins);
    // Nine rows of nine fields are a 9×9, however few its givens.
    let right = rng.below(if side == 4 { 3 } else { 4 });
    let empty_row = delimiter.repeat(left + side + right - 1) + "\n";
    let mut text = String::new();
    if rng.chance(0.5) {
        text += pick(&TITLES, rng);
        text += &empty_row;
    }
    text += &empty_row.repeat(rng.below(margins));
    for line in body.lines() {
        let has_note = right > 1 && rng.chance(0.1);
        let note = if has_note { "easy" } else { "" };
        text += &format!(
            "{}{line}{}{note}\n",
            delimiter.repeat(left),
            delimiter.repeat(right)
        );
    }
    text += &empty_row.repeat(pick(&[0, 1, 2, side, 30], rng));
    if rng.chance(0.3) {
        text += "checked by Ada";
        text += &empty_row;
    }
    text
}

/// Givens that clash are a message too: no command answers such a puzzle.
fn puzzles_and_messages(text: &str) -> (Vec<Vec<u8>>, Vec<String>) {
    let mut puzzles = Vec::new();
    let mut messages = Vec::new();
    for entry in entries(text) {
        match entry {
            Ok(puzzle) => match puzzle.clash() {
                Some(clash) => messages.push(clash.to_string()),
                None => puzzles.push(puzzle.givens().cells().to_vec()),
            },
            Err(message) => messages.push(message),
        }
    }
    (puzzles, messages)
}

proptest! {
    #![proptest_config(cases(4000))]
    #[test]
    fn what_is_read_is_the_puzzle_or_a_message(
        writer in prop::sample::select(Vec::from_iter(WRITERS)),
        with_damage: bool,
        seed: u64,
    ) {
        let written = write_random_file(writer, with_damage, &mut Rng::new(seed));
        let (puzzles, messages) = puzzles_and_messages(&written.text);

        let is_the_puzzle = puzzles == [written.puzzle.cells()];
        let is_a_message = puzzles.is_empty() && !messages.is_empty();
        let is_right = if written.is_clear { is_the_puzzle && messages.is_empty() } else { is_the_puzzle || is_a_message };
        prop_assert!(is_right, "{}\ngave {puzzles:?} and {messages:?}", written.text);
    }
}
