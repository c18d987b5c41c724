//! `evodoku convert`.

use std::ffi::OsString;

use crate::Puzzle;
use anyhow::{Result, bail};

use crate::cli::args::Shared;
use crate::cli::batch::{Finding, Style};
use crate::cli::exit::Exit;
use crate::cli::guard::Guard;
use crate::cli::input;
use crate::cli::results::Results;
use crate::cli::{console, pipeline};

/// More puzzles than this make a picture too long for viewers.
pub const MOST_DRAWN: usize = 200;

pub fn run(arguments: &[OsString], shared: &Shared) -> Result<Exit> {
    let inputs = input::open(arguments, shared)?;
    let results = Results::open(shared, &Guard::new(inputs.files()))?;
    if shared.wants_svg() {
        return draw(input::entries(inputs).map(|entry| Ok(entry?)), results);
    }
    pipeline::use_threads(Some(1))?;
    let style = Style {
        format: shared.format(),
        columns: &[],
    };
    let stop = pipeline::interrupt_flag()?;
    style.run_on_inputs(inputs, results, &stop, move |puzzle| {
        Ok(style.item(puzzle, &Finding::default()))
    })
}

pub fn draw(entries: impl Iterator<Item = Result<Puzzle>>, mut results: Results) -> Result<Exit> {
    let mut puzzles = Vec::new();
    let mut exit = Exit::Done;
    for entry in entries {
        match entry {
            Ok(_) if puzzles.len() == MOST_DRAWN => {
                bail!("an SVG holds at most {MOST_DRAWN} puzzles; split the input")
            }
            Ok(puzzle) => puzzles.push(puzzle),
            Err(error) => {
                console::error(&error.to_string());
                exit = Exit::Refused;
            }
        }
    }
    results.push(crate::format::svg(&puzzles, &[]).as_bytes())?;
    results.flush().map(|()| exit)
}
