//! Results in their order: to the output, with their messages and summaries.

use anyhow::Result;

use super::args::Format;
use super::console;
use super::exit::Exit;
use super::results::Results;
use super::summary::{RunFacts, Summary};
use crate::Shape;
use crate::format::{ReadError, printable};

/// A result, ready to be written in its turn.
#[derive(Default)]
pub struct Rendered {
    pub text: Vec<u8>,
    pub remark: Option<Remark>,
    pub exit: Exit,
    pub repeat: Option<Repeat>,
    /// For a puzzle in the `line` format, which does not show its boxes.
    pub shape_on_a_line: Option<Shape>,
    /// The results that `text` holds beyond one.
    pub further_results: u64,
    /// What comes after it, from the same job.
    pub following: Vec<Rendered>,
}

/// For standard error.
pub enum Remark {
    Error(String),
    Note(String),
}

/// One of several runs of a puzzle, which are summed up after the last.
pub struct Repeat {
    pub puzzle: String,
    pub facts: RunFacts,
    pub is_last: bool,
}

impl Rendered {
    pub fn of(text: Vec<u8>) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }

    /// An entry that could not be read. The formats that hold records get `record()` in its place.
    pub fn unreadable(error: &ReadError, format: Format, record: impl FnOnce() -> Vec<u8>) -> Self {
        let text = match format {
            Format::Grid | Format::Line => {
                format!("# {}: invalid\n", printable(&error.place)).into_bytes()
            }
            Format::Json | Format::Csv => record(),
        };
        Self {
            text,
            remark: Some(Remark::Error(error.to_string())),
            exit: Exit::Refused,
            ..Self::default()
        }
    }
}

pub struct Writer {
    results: Results,
    format: Format,
    /// It is given the number of results so far.
    draw_progress: Box<dyn Fn(u64) + Send>,
    done: u64,
    /// The box that a comment has last stated.
    stated_shape: Option<Shape>,
    exit: Exit,
    /// The puzzle that is being repeated, and its runs so far.
    repeated_puzzle: String,
    summary: Summary,
}

impl Writer {
    pub fn new(
        results: Results,
        format: Format,
        draw_progress: impl Fn(u64) + Send + 'static,
    ) -> Self {
        Self {
            results,
            format,
            draw_progress: Box::new(draw_progress),
            done: 0,
            stated_shape: None,
            exit: Exit::Done,
            repeated_puzzle: String::new(),
            summary: Summary::default(),
        }
    }

    /// A failed job ends the output, after all that came before it.
    pub fn write(&mut self, item: Result<Rendered>) -> Result<()> {
        if item.is_err() {
            self.results.flush()?;
        }
        let item = item?;
        if self.format == Format::Grid && self.done > 0 {
            self.results.push(b"\n")?;
        }
        if let Some(shape) = item.shape_on_a_line {
            self.state_box(shape)?;
        }
        self.results.push(&item.text)?;
        self.done += 1 + item.further_results;
        self.exit = self.exit.max(item.exit);

        if let Some(remark) = item.remark {
            self.remark(remark)?;
        }
        if let Some(repeat) = item.repeat {
            self.repeated_puzzle = repeat.puzzle;
            self.summary.add(repeat.facts);
            if repeat.is_last {
                self.sum_up()?;
            }
        }
        let mut following = item.following.into_iter();
        following.try_for_each(|item| self.write(Ok(item)))
    }

    /// To be called every few hundredths of a second.
    pub fn tick(&mut self) -> Result<()> {
        self.results.flush()?;
        (self.draw_progress)(self.done);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Exit> {
        self.sum_up()?;
        self.results.flush()?;
        Ok(self.exit)
    }

    /// Writes a comment wherever the next line would otherwise read back with other boxes.
    fn state_box(&mut self, shape: Shape) -> Result<()> {
        let assumed = self
            .stated_shape
            .or_else(|| Shape::of_size(shape.size()).ok());
        if assumed == Some(shape) {
            return Ok(());
        }
        self.stated_shape = Some(shape);
        self.results.push(format!("# box: {shape}\n").as_bytes())
    }

    fn remark(&mut self, remark: Remark) -> Result<()> {
        self.results.flush()?;
        match remark {
            Remark::Error(message) => console::error(&message),
            Remark::Note(message) => console::note(&message),
        }
        Ok(())
    }

    /// In the grid format the summary is a result; the others hold nothing but records.
    fn sum_up(&mut self) -> Result<()> {
        let summary = std::mem::take(&mut self.summary);
        if summary.runs() == 0 {
            return Ok(());
        }
        let line = format!(
            "{}: solved {}",
            printable(&self.repeated_puzzle),
            summary.totals()
        );
        match self.format {
            Format::Grid => self.results.push(format!("\n# {line}\n").as_bytes()),
            _ => self.remark(Remark::Note(line)),
        }
    }
}
