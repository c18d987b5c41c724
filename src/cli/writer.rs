//! Results in their order: to the output, with their messages and summaries.

use std::time::Instant;

use anyhow::{Result, ensure};

use super::args::Format;
use super::exit::Exit;
use super::results::Results;
use super::summary::{RunFacts, Totals};
use super::{console, progress};
use crate::format::booklet::{Booklet, Exhibit};
use crate::format::{self, ReadError, printable};
use crate::lab::{pdf_of_pages, warning_on_letters};
use crate::{Error, Shape};

/// More puzzles than this make a picture too long for viewers.
const MOST_DRAWN: usize = 200;

/// A result, ready to be written in its turn.
#[derive(Default)]
pub struct Rendered {
    pub text: Vec<u8>,
    pub remark: Option<Remark>,
    pub exit: Exit,
    pub repeat: Option<Repeat>,
    /// For a puzzle in the `line` format, which does not show its boxes.
    pub shape_on_a_line: Option<Shape>,
    /// In the formats `svg` and `pdf`, the puzzle waits for the one picture that has them all.
    pub to_draw: Option<Box<Exhibit>>,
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

    /// An entry that could not be read. The formats that hold records get `record` in its place.
    pub fn unreadable(error: &ReadError, format: Format, record: Vec<u8>) -> Self {
        let text = match format {
            Format::Grid | Format::Line => {
                format!("# {}: invalid\n", printable(&error.place)).into()
            }
            Format::Json | Format::Csv => record,
            Format::Svg | Format::Pdf => Vec::new(),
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
    started: Instant,
    /// The results so far, and how many there will be if that is known.
    done: u64,
    total: Option<u64>,
    /// The box that a comment has last stated.
    stated_shape: Option<Shape>,
    exit: Exit,
    /// The runs so far of the puzzle that is being repeated, and its name.
    repeats: Vec<RunFacts>,
    repeated_puzzle: String,
    to_draw: Vec<Exhibit>,
    pub booklet: Booklet,
}

impl Writer {
    pub fn new(results: Results, format: Format, total: Option<u64>) -> Self {
        Self {
            results,
            format,
            started: Instant::now(),
            done: 0,
            total,
            stated_shape: None,
            exit: Exit::Done,
            repeats: Vec::new(),
            repeated_puzzle: String::new(),
            to_draw: Vec::new(),
            booklet: Booklet::default(),
        }
    }

    /// A failed job ends the output, after all that came before it.
    pub fn write(&mut self, item: Result<Rendered, Error>) -> Result<()> {
        let item = match item {
            Ok(item) => item,
            Err(Error::Interrupted) => return Ok(()),
            Err(error) => return self.results.flush().and(Err(error.into())),
        };
        let has_a_result = !item.text.is_empty() || item.to_draw.is_some();
        if has_a_result && item.exit != Exit::Refused {
            self.results.spares_old_contents = false;
        }
        self.to_draw.extend(item.to_draw.map(|exhibit| *exhibit));
        ensure!(
            self.format != Format::Svg || self.to_draw.len() <= MOST_DRAWN,
            "an SVG holds at most {MOST_DRAWN} puzzles; write a PDF, or split the input"
        );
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
            self.repeats.push(repeat.facts);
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
        progress::draw(self.started.elapsed(), self.done, self.total);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Exit> {
        self.sum_up()?;
        if self.format == Format::Svg {
            let puzzles = Vec::from_iter(self.to_draw.into_iter().map(|exhibit| exhibit.puzzle));
            self.results.push(format::svg(&puzzles, &[]).as_bytes())?;
        } else if !self.to_draw.is_empty() {
            let pages = self.booklet.pages(&self.to_draw);
            if let Some(warning) = warning_on_letters(pages.iter().map(String::as_str)) {
                console::note(&format!("warning: {warning}"));
            }
            self.results.push(&pdf_of_pages(&pages)?)?;
        }
        self.results.close()?;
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
        if self.repeats.is_empty() {
            return Ok(());
        }
        let totals = Totals::of(&std::mem::take(&mut self.repeats));
        let line = format!("{}: solved {totals}", printable(&self.repeated_puzzle));
        match self.format {
            Format::Grid => self.results.push(format!("\n# {line}\n").as_bytes()),
            _ => self.remark(Remark::Note(line)),
        }
    }
}
