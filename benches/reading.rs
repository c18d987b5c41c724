//! The reader: what other layouts, and prose, cost beside plain lines.

mod common;
#[path = "common/program.rs"]
#[expect(dead_code, reason = "it measures no memory")]
mod program;

use evodoku::format::{framed, line};

const ROUNDS: usize = 9;
const PROSE: &str =
    "It was a bright cold day, and line NUMBER of this text holds no puzzle at all.\n";

fn main() {
    let Some(corpus) = common::from_env("EVODOKU_CORPUS") else {
        return;
    };
    let mut plain = String::new();
    let mut table = "id,quiz\n".to_owned();
    let mut packed = String::new();
    let mut drawn = String::new();
    for (index, puzzle) in common::puzzles(&corpus.join("sets/9x9/17-clue.txt"))
        .iter()
        .enumerate()
    {
        let cells = line(puzzle.givens());
        plain += &format!("{cells}\n");
        table += &format!("{index},{cells}\n");
        for start in (0..81).step_by(9) {
            packed += &format!("{}\n", &cells[start..start + 9]);
        }
        packed += "\n";
        drawn += &(framed(puzzle.givens()) + "\n");
    }
    let spaced = drawn
        .replace("| ", "")
        .replace(['|', '+', '-'], "")
        .replace("\n\n", "\n");
    let damaged = plain
        .lines()
        .map(|cells| format!("{}\n", &cells[1..]))
        .collect();
    let prose = (0..200_000).map(|number| PROSE.replace("NUMBER", &number.to_string()));

    let folder = tempfile::tempdir().unwrap();
    let time =
        |file: &str| program::time(folder.path(), &format!("convert {file} --format line")).seconds;
    std::fs::write(folder.path().join("plain"), plain).unwrap();
    common::header(&["`convert` of 17-clue as", "time over plain lines"]);
    for (name, text) in [
        ("`id,quiz` CSV", table),
        ("nine packed lines", packed),
        ("nine spaced lines", spaced),
        ("framed grids", drawn),
        ("lines that lack a digit, refused", damaged),
        ("200,000 lines of prose, refused", prose.collect()),
    ] {
        std::fs::write(folder.path().join("other"), text).unwrap();
        let ratio = common::median((0..ROUNDS).map(|_| time("other") / time("plain")));
        println!("| {name} | {ratio:.1}× |");
    }
}
