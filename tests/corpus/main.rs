//! Tests on public puzzles, which are not in the repository. `EVODOKU_CORPUS` names their folder.

mod formats;
mod layouts;
mod metaheuristics;
mod misreads;
mod rules;
mod sets;
mod tools;

use std::path::{Path, PathBuf};

use evodoku::Puzzle;
use evodoku::format::Reader;

fn path(name: &str) -> PathBuf {
    Path::new(&std::env::var_os("EVODOKU_CORPUS").expect("set EVODOKU_CORPUS to the corpus folder"))
        .join(name)
}

/// The puzzles of a file, or of each file of a folder.
fn read(path: &Path) -> Vec<Puzzle> {
    if path.is_dir() {
        return path
            .read_dir()
            .unwrap()
            .flat_map(|entry| read(&entry.unwrap().path()))
            .collect();
    }
    Reader::new(&std::fs::read(path).unwrap()[..], path.to_string_lossy())
        .map(Result::unwrap)
        .collect()
}

fn set(name: &str) -> Vec<Puzzle> {
    read(&path("sets").join(name))
}
