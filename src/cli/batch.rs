//! What `check`, `rate`, `convert` and `generate` share: a result for each puzzle, in order, in any format.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::format::{self, ReadError, printable, spreadsheet_text};
use crate::{Grid, Puzzle};
use anyhow::Result;
use serde_json::{Map, Value, json};

use crate::cli::args::Format;
use crate::cli::pipeline::{self, Sharing, Sink};
use crate::cli::results::{Results, csv_line};
use crate::cli::{Exit, console};

/// A result, ready to be written in its turn.
#[derive(Default)]
pub struct Item {
    pub text: Vec<u8>,
    /// For standard error.
    pub error: Option<String>,
    pub exit: Exit,
}

/// What a command has to say about a puzzle.
#[derive(Default)]
pub struct Finding {
    /// The command's own keys. Those that its CSV has no column for are in JSON only.
    pub keys: Map<String, Value>,
    /// What follows the puzzle in the `line` format.
    pub brief: String,
    /// What follows it in the `grid` format, as comments.
    pub story: Vec<String>,
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub format: Format,
    /// After `puzzle,size,box,grid`.
    pub columns: &'static [&'static str],
}

pub fn keys(object: Value) -> Map<String, Value> {
    if let Value::Object(keys) = object {
        keys
    } else {
        Map::new()
    }
}

impl Layout {
    pub fn puzzle(self, puzzle: &Puzzle, finding: &Finding) -> Vec<u8> {
        let grid = puzzle.givens();
        match self.format {
            Format::Grid => {
                let name = printable(puzzle.name());
                let story: String = finding
                    .story
                    .iter()
                    .map(|line| format!("# {}\n", printable(line)))
                    .collect();
                format!(
                    "# {name}\n{}{story}",
                    format::framed_with(grid, puzzle.symbols(), |_| ["", ""])
                )
                .into_bytes()
            }
            Format::Line if finding.brief.is_empty() => (format::line(grid) + "\n").into_bytes(),
            Format::Line => format!("{} # {}\n", format::line(grid), finding.brief).into_bytes(),
            Format::Json | Format::Csv => self.record(puzzle.name(), Some(grid), &finding.keys),
        }
    }

    pub fn unreadable(self, error: &ReadError) -> Item {
        let text = match self.format {
            Format::Grid | Format::Line => {
                format!("# {}: invalid\n", printable(&error.place)).into_bytes()
            }
            Format::Json | Format::Csv => self.record(
                &error.place,
                None,
                &keys(json!({"status": "invalid", "message": error.reason})),
            ),
        };
        Item {
            text,
            error: Some(error.to_string()),
            exit: Exit::Refused,
        }
    }

    fn record(self, name: &str, grid: Option<&Grid>, own: &Map<String, Value>) -> Vec<u8> {
        let shape = grid.map(Grid::shape);
        if self.format == Format::Json {
            let sides = shape.map(|shape| [shape.box_rows(), shape.box_columns()]);
            let common = [
                ("puzzle", json!(name)),
                ("size", json!(shape.map(|shape| shape.size()))),
                ("box", json!(sides)),
                ("grid", json!(grid.map(Grid::cells))),
            ];
            let absent = self
                .columns
                .iter()
                .filter(|&&key| key != "message" && !own.contains_key(key))
                .map(|&key| (key, &Value::Null));
            let pairs = common
                .iter()
                .map(|(key, value)| (*key, value))
                .chain(own.iter().map(|(key, value)| (key.as_str(), value)))
                .chain(absent);
            return format!(
                "{{{}}}\n",
                pairs
                    .map(|(key, value)| format!("\"{key}\":{value}"))
                    .collect::<Vec<_>>()
                    .join(",")
            )
            .into_bytes();
        }
        let common = [
            Some(spreadsheet_text(name).into_owned()),
            shape.map(|shape| shape.size().to_string()),
            shape.map(|shape| shape.to_string()),
            grid.map(format::line),
        ];
        let own = self.columns.iter().map(|&key| match own.get(key)? {
            Value::Null => None,
            Value::String(text) => Some(spreadsheet_text(text).into_owned()),
            other => Some(other.to_string()),
        });
        csv_line(common.into_iter().chain(own).map(Option::unwrap_or_default))
    }

    /// Runs `work` on each job on all threads, and writes the results in order. `total` is for the progress line.
    pub fn run<I: Iterator + Send + 'static>(
        self,
        jobs: I,
        total: Option<u64>,
        mut results: Results,
        stop: &Arc<AtomicBool>,
        work: impl Fn(I::Item) -> Result<Item> + Send + Sync + 'static,
    ) -> Result<Exit> {
        if self.format == Format::Csv {
            results.push(&csv_line(
                ["puzzle", "size", "box", "grid"].iter().chain(self.columns),
            ))?;
        }
        let writer = Writer {
            results,
            format: self.format,
            started: Instant::now(),
            done: 0,
            total,
            exit: Exit::Done,
        };
        let (mut writer, written) = pipeline::run(
            jobs,
            Sharing {
                serial: false,
                interactive: total.is_none(),
            },
            stop,
            work,
            writer,
        );
        console::clear_progress();
        written.and(writer.results.flush())?;
        Ok(if stop.load(Relaxed) {
            Exit::Interrupted
        } else {
            writer.exit
        })
    }
}

struct Writer {
    results: Results,
    format: Format,
    started: Instant,
    done: u64,
    total: Option<u64>,
    exit: Exit,
}

impl Sink for Writer {
    type Item = Result<Item>;

    fn bytes(item: &Self::Item) -> usize {
        item.as_ref().map_or(0, |item| item.text.capacity())
    }

    fn accept(&mut self, item: Self::Item) -> Result<()> {
        let item = item?;
        if self.format == Format::Grid && self.done > 0 {
            self.results.push(b"\n")?;
        }
        self.results.push(&item.text)?;
        (self.done, self.exit) = (self.done + 1, self.exit.max(item.exit));
        item.error.map_or(Ok(()), |message| {
            self.results.flush().map(|()| console::error(&message))
        })
    }

    fn tick(&mut self) -> Result<()> {
        if self.started.elapsed() > Duration::from_millis(250) {
            let total = self
                .total
                .map(|total| format!(" of {total}"))
                .unwrap_or_default();
            console::show_progress(&format!(
                "{:.1} s, {}{total} done",
                self.started.elapsed().as_secs_f64(),
                self.done
            ));
        }
        self.results.flush()
    }
}
