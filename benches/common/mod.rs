//! What the benchmarks share. Each prints Markdown tables, and takes words that select its rows.

#![allow(dead_code, reason = "each benchmark uses a part")]

use std::path::{Path, PathBuf};

use evodoku::format::Reader;
use evodoku::{Generator, Puzzle, Shape};

/// Whether the command line selects the row of this name. With no words given, it selects all.
pub fn selected(name: &str) -> bool {
    let words: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    words.is_empty() || words.iter().any(|word| name.starts_with(word.as_str()))
}

/// A path from the environment. If it is not set, this says so.
pub fn from_env(variable: &str) -> Option<PathBuf> {
    let path = std::env::var_os(variable).map(PathBuf::from);
    if path.is_none() {
        eprintln!("{variable} is not set: skipping what needs it");
    }
    path
}

/// The file, or the files of the folder in order.
pub fn files(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = path.read_dir() else {
        return vec![path.to_owned()];
    };
    let mut files: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort_by_key(|file| (file.as_os_str().len(), file.clone()));
    files
}

pub fn puzzles(path: &Path) -> Vec<Puzzle> {
    let read = |file: PathBuf| -> Vec<Puzzle> {
        Reader::new(&std::fs::read(&file).unwrap()[..], file.to_string_lossy())
            .map(Result::unwrap)
            .collect()
    };
    files(path).into_iter().flat_map(read).collect()
}

/// No setting was tuned on the instances from this seed on.
const FIRST_SEED: u64 = 5000;

pub fn instances(size: usize, fill: u32, count: u64) -> Vec<Puzzle> {
    let generator = Generator::new(Shape::of_size(size).unwrap()).fill(fill.into());
    let first = FIRST_SEED + 100 * u64::from(fill);
    let generate = |seed| generator.generate(seed).unwrap();
    (first..first + count).map(generate).collect()
}

pub fn median(numbers: impl IntoIterator<Item = f64>) -> f64 {
    let mut numbers: Vec<f64> = numbers.into_iter().collect();
    numbers.sort_by(f64::total_cmp);
    f64::midpoint(numbers[(numbers.len() - 1) / 2], numbers[numbers.len() / 2])
}

pub fn header(columns: &[&str]) {
    println!(
        "\n| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}
