//! Results in their order: to the output, with their messages and summaries.

use std::sync::Arc;

use anyhow::Result;

use super::progress::Progress;
use super::render::{CSV_HEADER, Remark, Rendered};
use crate::cli::args::Format;
use crate::cli::pipeline::Sink;
use crate::cli::results::Results;
use crate::cli::summary::Summary;
use crate::cli::{Exit, console};
use crate::format::printable;

pub struct Writer {
    results: Results,
    format: Format,
    repeats: u64,
    /// The puzzle that is being repeated, and its runs so far.
    name: String,
    summary: Summary,
    progress: Arc<Progress>,
    done: u64,
    exit: Exit,
}

impl Writer {
    pub fn new(
        mut results: Results,
        format: Format,
        repeats: u64,
        progress: Arc<Progress>,
    ) -> Result<Self> {
        if format == Format::Csv {
            results.push(CSV_HEADER.as_bytes())?;
        }
        Ok(Self {
            results,
            format,
            repeats,
            name: String::new(),
            summary: Summary::default(),
            progress,
            done: 0,
            exit: Exit::Done,
        })
    }

    /// Reports a drawn seed, in the one format that has no place for it.
    pub fn report_seed(&mut self, seed: u64) {
        if self.format == Format::Line {
            console::note(&format!("seed {seed}"));
        }
    }

    pub fn finish(mut self) -> Result<Exit> {
        self.sum_up()?;
        self.results.flush()?;
        Ok(self.exit)
    }

    /// In the grid format the summary is a result; the others hold nothing but records.
    fn sum_up(&mut self) -> Result<()> {
        let summary = std::mem::take(&mut self.summary);
        if summary.runs() == 0 {
            return Ok(());
        }
        let line = format!("{}: solved {}", printable(&self.name), summary.totals());
        match self.format {
            Format::Grid => self.results.push(format!("\n# {line}\n").as_bytes()),
            _ => self.results.flush().map(|()| console::note(&line)),
        }
    }
}

impl Sink for Writer {
    type Item = Result<Rendered>;

    fn bytes(item: &Self::Item) -> usize {
        item.as_ref().map_or(0, |rendered| rendered.text.capacity())
    }

    fn accept(&mut self, item: Self::Item) -> Result<()> {
        let rendered = item.or_else(|error| self.results.flush().and(Err(error)))?;
        if self.format == Format::Grid && self.done > 0 {
            self.results.push(b"\n")?;
        }
        self.results.push(&rendered.text)?;
        (self.done, self.exit) = (self.done + 1, self.exit.max(rendered.exit));
        match rendered.remark {
            Some(Remark::Error(message)) => {
                self.results.flush().map(|()| console::error(&message))?
            }
            Some(Remark::Note(message)) => {
                self.results.flush().map(|()| console::note(&message))?
            }
            None => {}
        }
        if let Some(run) = rendered.run.filter(|_| self.repeats > 1) {
            self.name = rendered.name.unwrap_or(std::mem::take(&mut self.name));
            self.summary.add(run);
        }
        if self.summary.runs() == self.repeats {
            self.sum_up()
        } else {
            Ok(())
        }
    }

    fn tick(&mut self) -> Result<()> {
        self.results.flush()?;
        self.progress.draw(self.done);
        Ok(())
    }
}
