//! What `check`, `rate`, `convert` and `generate` share: a result for each puzzle, in order, in any format.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use anyhow::Result;
use serde_json::{Map, Value, json};

use super::args::Format;
use super::console;
use super::exit::Exit;
use super::input::{self, Entry};
use super::pipeline::{self, Sharing};
use super::results::{Results, csv_line, json_text};
use super::writer::{Remark, Rendered, Writer};
use crate::format::{self, Inputs, ReadError, RuleKeys, printable, spreadsheet_text};
use crate::{Grid, Puzzle, Shape};

const COMMON_COLUMNS: [&str; 4] = ["puzzle", "size", "box", "grid"];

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

/// The keys of a JSON object.
pub fn keys(object: Value) -> Map<String, Value> {
    match object {
        Value::Object(keys) => keys,
        _ => Map::new(),
    }
}

/// The last fields of a CSV record. They are empty for a classic puzzle, and where there is no grid.
pub fn rule_fields(grid: Option<&Grid>) -> [String; 3] {
    let fields = |grid: &Grid| RuleKeys::of(grid.rules()).fields(grid.shape());
    grid.map(fields).unwrap_or_default()
}

/// On a line, a puzzle under these `rules` would read back as another puzzle.
pub fn line_cannot_hold(rules: impl std::fmt::Display) -> String {
    format!(
        "the line format cannot hold this puzzle's rules ({rules}); use --format grid, json or csv"
    )
}

/// How a command writes its findings.
#[derive(Clone, Copy)]
pub struct Style {
    pub format: Format,
    /// After the common ones.
    pub columns: &'static [&'static str],
}

impl Style {
    pub fn item(self, puzzle: &Puzzle, finding: &Finding) -> Rendered {
        let grid = puzzle.givens();
        if self.format == Format::Line && !grid.rules().is_classic() {
            let place = puzzle.place();
            let reason = line_cannot_hold(grid.rules());
            return Rendered {
                remark: Some(Remark::Error(format!("{place}: {reason}"))),
                exit: Exit::Refused,
                ..Rendered::of(format!("# {}: left out\n", printable(place)).into_bytes())
            };
        }
        let text = match self.format {
            Format::Grid => {
                let mut text = format!("# {}\n", printable(puzzle.name()));
                text += &format::framed_with(grid, puzzle.symbols(), |_| ["", ""]);
                for line in &finding.story {
                    text += &format!("# {}\n", printable(line));
                }
                text
            }
            Format::Line if finding.brief.is_empty() => format::line(grid) + "\n",
            Format::Line => format!("{} # {}\n", format::line(grid), finding.brief),
            Format::Json | Format::Csv => {
                return Rendered::of(self.record(puzzle.name(), Some(grid), &finding.keys));
            }
        };
        Rendered {
            shape_on_a_line: (self.format == Format::Line).then(|| grid.shape()),
            ..Rendered::of(text.into_bytes())
        }
    }

    fn unreadable(self, error: &ReadError) -> Rendered {
        let own = keys(json!({"status": "invalid", "message": error.reason}));
        Rendered::unreadable(error, self.format, || self.record(&error.place, None, &own))
    }

    fn record(self, name: &str, grid: Option<&Grid>, own: &Map<String, Value>) -> Vec<u8> {
        match self.format {
            Format::Json => self.json_record(name, grid, own).into_bytes(),
            _ => self.csv_record(name, grid, own),
        }
    }

    /// It is put together by hand, so that the common keys come first.
    fn json_record(self, name: &str, grid: Option<&Grid>, own: &Map<String, Value>) -> String {
        let shape = grid.map(Grid::shape);
        let sides = shape.and_then(Shape::box_sides);
        let common = [
            json_text(&name),
            json_text(&shape.map(Shape::size)),
            json_text(&sides),
            json_text(&grid.map(Grid::cells)),
        ];
        let mut members = Vec::new();
        for (key, value) in COMMON_COLUMNS.iter().zip(common) {
            members.push(format!("\"{key}\":{value}"));
        }
        let rules = grid.map(|grid| keys(json!(RuleKeys::of(grid.rules()))));
        for (key, value) in rules.iter().flatten().chain(own) {
            members.push(format!("\"{key}\":{value}"));
        }
        for &key in self.columns {
            if key != "message" && !own.contains_key(key) {
                members.push(format!("\"{key}\":null"));
            }
        }
        format!("{{{}}}\n", members.join(","))
    }

    fn csv_record(self, name: &str, grid: Option<&Grid>, own: &Map<String, Value>) -> Vec<u8> {
        let mut fields = vec![spreadsheet_text(name).into_owned()];
        fields.extend(match grid {
            Some(grid) => [
                grid.shape().size().to_string(),
                if grid.shape().has_boxes() {
                    grid.shape().to_string()
                } else {
                    String::new()
                },
                format::line(grid),
            ],
            None => Default::default(),
        });
        for &key in self.columns {
            fields.push(match own.get(key) {
                None | Some(Value::Null) => String::new(),
                Some(Value::String(text)) => spreadsheet_text(text).into_owned(),
                Some(other) => other.to_string(),
            });
        }
        fields.extend(rule_fields(grid));
        csv_line(fields)
    }

    /// Runs `work` on each puzzle of `inputs`, and reports each entry that is none.
    pub fn run_on_inputs(
        self,
        inputs: Inputs,
        results: Results,
        stop: &Arc<AtomicBool>,
        work: impl Fn(&Puzzle) -> Result<Rendered> + Send + Sync + 'static,
    ) -> Result<Exit> {
        let work = move |entry: Entry| match entry {
            Ok(puzzle) => work(&puzzle),
            Err(error) => Ok(self.unreadable(&error)),
        };
        self.run(input::entries(inputs), None, results, stop, work)
    }

    /// Runs `work` on each job on all threads, and writes the results in order. `total` is for the
    /// progress line.
    pub fn run<I: Iterator + Send + 'static>(
        self,
        jobs: I,
        total: Option<u64>,
        mut results: Results,
        stop: &Arc<AtomicBool>,
        work: impl Fn(I::Item) -> Result<Rendered> + Send + Sync + 'static,
    ) -> Result<Exit> {
        if self.format == Format::Csv {
            let columns = [&COMMON_COLUMNS, self.columns, &RuleKeys::COLUMNS].concat();
            results.push(&csv_line(columns))?;
        }
        let started = Instant::now();
        let of_total = total
            .map(|total| format!(" of {total}"))
            .unwrap_or_default();
        let writer = Writer::new(results, self.format, move |done| {
            if started.elapsed() > console::QUIET {
                let seconds = started.elapsed().as_secs_f64();
                console::show_progress(&format!("{seconds:.1} s, {done}{of_total} done"));
            }
        });
        let sharing = Sharing {
            is_serial: false,
            is_interactive: total.is_none(),
        };
        pipeline::run(jobs, sharing, stop, writer, work)
    }
}
