//! When an entry of a pipe or a terminal is handed on, and that timing changes nothing.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use proptest::prelude::*;

use super::never_another_puzzle::write_random_file;
use super::writers::WRITERS;
use super::{FOUR, NINE, rows};
use crate::board::Puzzle;
use crate::format::source::Pace;
use crate::format::{Reader, framed};
use crate::search::Rng;
use crate::testing::{cases, grid};

const MAP: &str = "1112\n1222\n3344\n3344\n";

/// It gives one piece at each read, and counts them.
struct Pieces {
    pieces: std::vec::IntoIter<Vec<u8>>,
    given: Arc<AtomicUsize>,
}

impl Read for Pieces {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.given.fetch_add(1, Relaxed);
        self.pieces
            .next()
            .unwrap_or_default()
            .as_slice()
            .read(buffer)
    }
}

/// Each entry, with the number of reads after which it came.
fn read(pieces: Vec<Vec<u8>>, pace: Pace) -> Vec<(Result<Puzzle, String>, usize)> {
    let given = Arc::new(AtomicUsize::new(0));
    let input = Pieces {
        pieces: pieces.into_iter(),
        given: Arc::clone(&given),
    };
    let reader = Reader::at_pace(Box::new(input), "f".into(), pace);
    let entries = reader.map(|entry| (entry.map_err(|error| error.reason), given.load(Relaxed)));
    entries.collect()
}

fn by_line(text: &str, pace: Pace) -> Vec<(Result<Puzzle, String>, usize)> {
    read(text.split_inclusive('\n').map(Vec::from).collect(), pace)
}

/// The lines that had been read when each puzzle came.
#[track_caller]
fn moments(text: &str, pace: Pace) -> Vec<usize> {
    let moment = |(entry, lines): (Result<Puzzle, String>, usize)| entry.map(|_| lines).unwrap();
    by_line(text, pace).into_iter().map(moment).collect()
}

#[test]
fn a_puzzle_on_one_line_is_answered_at_once() {
    let spaced = rows("0", " ", "", " ");
    for line in [
        NINE,
        FOUR,
        &spaced,
        &format!("{NINE} easy"),
        &format!("7,{NINE},2.5"),
        &format!(r#"{{"grid": "{NINE}"}}"#),
    ] {
        assert_eq!(
            moments(&format!("{line}\n").repeat(3), Pace::Pipe),
            [1, 2, 3],
            "{line}"
        );
    }
    assert_eq!(
        moments(&format!("id,quiz\n1,{NINE}\n2,{NINE}\n"), Pace::Pipe),
        [2, 3]
    );
}

#[test]
fn a_grid_on_a_pipe_is_answered_when_the_next_begins() {
    for grid in [
        rows(".", "", "", "\n"),
        rows("0", " ", "", "\n"),
        rows("0", ",", "", "\n"),
    ] {
        assert_eq!(moments(&grid.repeat(3), Pace::Pipe)[..2], [10, 19]);
        assert_eq!(moments(&(grid + "\n").repeat(3), Pace::Pipe)[..2], [11, 21]);
    }
    assert_eq!(
        moments(&(rows("", ",", "", "\n") + "\n").repeat(2), Pace::Pipe)[0],
        11
    );
    assert_eq!(moments(&framed(&grid(NINE)).repeat(2), Pace::Pipe)[0], 15);
}

#[test]
fn a_typed_grid_is_answered_at_its_last_row() {
    for grid in [
        rows(".", "", "", "\n"),
        rows("0", " ", "", "\n"),
        rows("", ",", "", "\n"),
    ] {
        assert_eq!(moments(&grid.repeat(2), Pace::Terminal), [9, 18]);
    }
    assert_eq!(moments(&framed(&grid(NINE)), Pace::Terminal), [12]);
}

#[test]
fn a_map_after_a_grid_on_a_pipe_is_that_grids() {
    let read = by_line(&format!("1...\n....\n..3.\n....\n\n{MAP}"), Pace::Pipe);
    assert!(matches!(&read[..], [(Ok(puzzle), _)] if puzzle.givens().rules().regions().is_some()));
}

#[test]
fn rules_that_come_after_an_answer_are_an_error_unless_a_title_announced_them() {
    for late in [MAP, "rules: diagonal\n"] {
        let read = by_line(&format!("{FOUR}\n{late}"), Pace::Pipe);
        assert!(
            matches!(&read[..], [(Ok(_), 1), (Err(reason), _)] if reason.contains("answered already")),
            "{read:?}"
        );
    }
    let read = by_line(&format!("Jigsaw\n{FOUR}\n{MAP}"), Pace::Pipe);
    assert!(matches!(&read[..], [(Ok(puzzle), _)] if puzzle.givens().rules().regions().is_some()));
}

proptest! {
    #![proptest_config(cases(300))]
    #[test]
    fn how_the_bytes_arrive_changes_nothing(seed: u64) {
        let rng = &mut Rng::new(seed);
        let mut text = String::new();
        for _ in 0..1 + rng.below(3) {
            let writer = &WRITERS[rng.below(WRITERS.len())];
            text += &write_random_file(writer, rng.chance(0.2), rng).text;
        }
        let entries = |length: usize| {
            let pieces = text.as_bytes().chunks(length).map(Vec::from).collect();
            Vec::from_iter(read(pieces, Pace::Pipe).into_iter().map(|(entry, _)| entry))
        };
        prop_assert_eq!(entries(1 + rng.below(40)), entries(4096), "{}", text);
    }
}
