//! Where results go: the `-o` file, or standard output.

use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::args::{Format, Shared};
use super::exit::Exit;
use super::guard::Guard;
use super::outputs::{self, Output};
use super::{console, log};
use crate::lab::Picture;

/// Results are gathered up to this many bytes before they are written.
const BUFFER_BYTES: usize = 1 << 16;

pub struct Results {
    file: Option<Output>,
    pending: Vec<u8>,
    pub colour: bool,
    /// While this is set, nothing is written over the old contents of a file.
    pub spares_old_contents: bool,
}

impl Results {
    pub fn new(file: Option<Output>) -> Self {
        Self {
            colour: file.is_none() && console::wants_colour(&io::stdout()),
            file,
            pending: Vec::new(),
            spares_old_contents: false,
        }
    }

    /// Opens `-o` and `--log`, for a command that writes nothing else.
    pub fn open(shared: &Shared, guard: &Guard) -> Result<Self> {
        let (results, _) = Self::open_beside(shared, shared.format(), [None; 2], guard)?;
        Ok(results)
    }

    /// The same for results in `format`, together with a trace and a plot.
    pub fn open_beside(
        shared: &Shared,
        format: Format,
        [trace, plot]: [Option<&Path>; 2],
        guard: &Guard,
    ) -> Result<(Self, [Option<Output>; 2])> {
        let output = shared.output.as_deref();
        let is_pdf = format == Format::Pdf;
        ensure!(
            !is_pdf || output.is_some() || !io::stdout().is_terminal(),
            "a PDF cannot be shown here; add -o book.pdf"
        );
        let booklet = output.filter(|&path| is_pdf && Picture::of_path(path) == Picture::Pdf);
        let paths = [output, shared.log.as_deref(), trace, plot];
        let [output, log_file, trace, plot] = outputs::create(paths, &[booklet, plot], guard)?;
        log::start(shared, log_file)?;
        Ok((Self::new(output), [trace, plot]))
    }

    /// All that a command has to do if it reads no file and has one text to show.
    pub fn write_only(text: &[u8], shared: &Shared) -> Result<Exit> {
        let mut results = Self::open(shared, &Guard::default())?;
        results.push(text)?;
        results.flush()?;
        Ok(Exit::Done)
    }

    pub fn push(&mut self, text: &[u8]) -> Result<()> {
        self.pending.extend_from_slice(text);
        if self.pending.len() >= BUFFER_BYTES {
            self.flush()?;
        }
        Ok(())
    }

    /// A command that only writes puzzles, and had none, leaves no empty file behind.
    pub fn close(mut self) -> Result<()> {
        self.flush()?;
        if let Some(file) = self.file.filter(|_| self.spares_old_contents) {
            file.remove_if_unused();
        }
        Ok(())
    }

    pub fn flush(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let written = match &mut self.file {
            Some(file) if file.has_old_contents && self.spares_old_contents => return Ok(()),
            Some(file) => console::write(file, &self.pending).map_err(Into::into),
            // The library looks at every byte, so it is used only where there is colour.
            None if self.colour => Ok(console::write(anstream::stdout(), &self.pending)?),
            None => console::write(io::stdout(), &self.pending).context("cannot write the results"),
        };
        self.pending.clear();
        written
    }
}
