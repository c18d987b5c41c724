//! Saving the grid, the trace and the plot.

use std::fs::OpenOptions;
use std::io::{ErrorKind, Write};

use crate::format::{framed, printable};
use crate::lab::Trace;

use super::app::App;
use super::field::Field;
use crate::cli::guard::Guard;
use crate::cli::outputs::refuse_other_pictures;
use std::path::Path;

pub const KINDS: [&str; 3] = ["Grid", "Trace", "Plot"];

pub struct Saving {
    /// A file name for each kind.
    pub names: [Field; 3],
    pub selected: usize,
    /// Whether the user is being asked to overwrite the file.
    pub asking: bool,
}

impl Saving {
    pub fn new() -> Self {
        Self {
            names: ["grid.txt", "trace.csv", "plot.svg"].map(Field::new),
            selected: 0,
            asking: false,
        }
    }

    /// Writes the selected file, and says what happened. One that exists is overwritten only after asking.
    pub fn write(&mut self, contents: &[u8], guard: &Guard) -> String {
        let name = &self.names[self.selected].text;
        let overwrite = std::mem::take(&mut self.asking);
        let path = Path::new(name);
        if let Err(refusal) = refuse_other_pictures(path).and_then(|()| guard.check(path)) {
            return refusal.to_string();
        }
        let file = OpenOptions::new()
            .write(true)
            .create_new(!overwrite)
            .create(true)
            .truncate(true)
            .open(name);
        match file.and_then(|mut file| file.write_all(contents)) {
            Ok(()) => format!("Saved {name}."),
            Err(error) if error.kind() == ErrorKind::AlreadyExists && path.is_file() => {
                self.asking = true;
                format!("{name} exists. Overwrite it? Press y, or any other key to keep it.")
            }
            Err(error) => format!("Cannot write {name}: {error}"),
        }
    }
}

/// What goes in the file of this kind.
pub fn contents(app: &App, kind: usize) -> Result<Vec<u8>, String> {
    if kind == 0 {
        let [_, _, grid] = app.grids().ok_or("There is no grid to save.")?;
        return Ok(format!("# {}\n{}", printable(app.puzzles.name()), framed(grid)).into_bytes());
    }
    let run = app
        .run()
        .filter(|run| run.live.finished)
        .ok_or("Run a method to its end, or stop it, first.")?;
    let outcome = run.live.outcome.as_ref().ok_or("This run never started.")?;
    if kind == 2 {
        return Ok(
            crate::cli::solve::plot(&run.live.history, &run.solver, &run.puzzle, outcome)
                .into_bytes(),
        );
    }
    let mut text = Vec::new();
    let mut trace = Trace::new(&mut text);
    trace.begin(&run.solver, &run.puzzle, outcome.seed);
    run.live
        .history
        .points()
        .iter()
        .for_each(|point| trace.record(point));
    trace.finish().map_err(|error| error.to_string())?;
    Ok(text)
}
