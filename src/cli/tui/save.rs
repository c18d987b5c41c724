//! Saving the grid, the trace and the plot.

use std::fs::OpenOptions;
use std::io::{ErrorKind, Write};

use std::path::Path;

use super::attempt::Attempt;
use super::field::Field;
use crate::cli::guard::Guard;
use crate::cli::outputs::refuse_other_pictures;
use crate::format::{framed, printable};
use crate::lab::Trace;
use crate::{Grid, Outcome};

#[derive(Clone, Copy)]
pub enum FileKind {
    Grid,
    Trace,
    Plot,
}

impl FileKind {
    pub const ALL: [Self; 3] = [Self::Grid, Self::Trace, Self::Plot];

    pub fn name(self) -> &'static str {
        ["Grid", "Trace", "Plot"][self as usize]
    }
}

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

pub fn grid(name: &str, grid: &Grid) -> Vec<u8> {
    format!("# {}\n{}", printable(name), framed(grid)).into_bytes()
}

pub fn plot(run: &Attempt) -> Result<Vec<u8>, String> {
    let svg = crate::cli::solve::plot(
        &run.live.history,
        &run.solver,
        &run.puzzle,
        outcome_of(run)?,
    );
    Ok(svg.into_bytes())
}

pub fn trace(run: &Attempt) -> Result<Vec<u8>, String> {
    let mut text = Vec::new();
    let mut trace = Trace::new(&mut text);
    trace.begin(&run.solver, &run.puzzle, outcome_of(run)?.seed);
    for point in run.live.history.points() {
        trace.record(point);
    }
    trace.finish().map_err(|error| error.to_string())?;
    Ok(text)
}

fn outcome_of(run: &Attempt) -> Result<&Outcome, &'static str> {
    run.live.outcome.as_ref().ok_or("This run never started.")
}
